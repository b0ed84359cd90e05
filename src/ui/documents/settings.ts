import { languageOf } from '../store/language-of';
import { usePage } from '../store/store';
import { edit } from './edit';
import { withSettings } from './machine-line';

/** Writes settings into the `.machine` line. A litmus file has none, so there they are laid over the file. */
export function changeSettings(settings: Readonly<Record<string, string | number>>): void {
  const { document } = usePage.getState();
  const others = document.machine.filter((setting) => !(setting.split('=')[0]! in settings));
  if (languageOf(document.source) !== 'litmus') edit(withSettings(document.source, settings), others);
  else edit(document.source, [...others, ...Object.entries(settings).map((setting) => setting.join('='))]);
}
