import { DEFAULT_CONFIG, loadPlatform, type MachineConfig, platformOf, SETTING_RULES } from '../../machine';
import { languageOf } from '../store/language-of';
import { failureNotice } from '../store/load-failure';
import { notify, type PageState, usePage } from '../store/store';
import { edit } from './edit';
import { settingsIn, withSettings } from './machine-line';

export type PlatformName = MachineConfig['platform'];
type Settings = Readonly<Record<string, string | number>>;

export const keyOf = (setting: string): string => setting.split('=')[0]!;

/** The one that the open program is built for, even while it has errors. */
export function platformIn({ document, platform }: PageState): PlatformName {
  const chosen = document.machine.findLast((setting) => keyOf(setting) === 'platform')?.split('=')[1];
  return SETTING_RULES.platform.words!.includes(chosen!) ? (chosen as PlatformName) : platform;
}

/** A litmus file has no place for settings, and a program for MARS or SPIM should stay one that they accept. */
export function keepsSettingsBeside(state: PageState): boolean {
  const { source } = state.document;
  return languageOf(source) === 'litmus' || (platformIn(state) !== 'mips86' && settingsIn(source).size === 0);
}

/** Those that the platform has, apart from the choice of a platform. */
export async function settingsFor(platform: PlatformName, machine: readonly string[]): Promise<string[]> {
  if (machine.length === 0) return [];
  await loadPlatform({ platform });
  const dropped: readonly string[] = ['platform', ...platformOf({ ...DEFAULT_CONFIG, platform }).lacks];
  return machine.filter((setting) => !dropped.includes(keyOf(setting)));
}

function apply(settings: Settings, isBeside: boolean, machine = usePage.getState().document.machine): void {
  const { source } = usePage.getState().document;
  const others = machine.filter((setting) => !(keyOf(setting) in settings));
  if (isBeside) edit(source, [...others, ...Object.entries(settings).map((setting) => setting.join('='))]);
  else edit(withSettings(source, settings), others);
}

async function changePlatform(platform: PlatformName): Promise<void> {
  const { id, machine } = usePage.getState().document;
  const kept = await settingsFor(platform, machine);
  const { document } = usePage.getState();
  if (document.id === id) apply({ platform }, !settingsIn(document.source).has('platform'), kept);
}

/** Writes settings into the `.machine` line, or else lays them over the file. */
export function changeSettings(settings: Settings): void {
  if (!('platform' in settings)) return apply(settings, keepsSettingsBeside(usePage.getState()));
  changePlatform(settings.platform as PlatformName).catch((error) => notify(failureNotice('The platform', error)));
}
