// The `key=value` settings of `.machine` and `--machine`.
import { type MachineConfig, MAX_CACHE_BYTES, SETTING_RULES, type SettingRule } from '../machine';
import { didYouMean } from './suggest';
import { either, quote } from './wording';

export type SettingKey = keyof MachineConfig;
export interface Setting {
  readonly key: SettingKey;
  readonly value: string | number;
}

const KEYS = Object.keys(SETTING_RULES);
export const GEOMETRY_KEYS: readonly SettingKey[] = ['sets', 'ways', 'line'];

const isKey = (key: string): key is SettingKey => KEYS.includes(key);

function accepts({ words, range }: SettingRule, value: string | number): boolean {
  if (typeof value === 'string') return words?.includes(value) ?? false;
  if (!range || value < range.min || value > range.max) return false;
  return !range.powerOfTwo || (value & (value - 1)) === 0;
}

export function allowedValues({ words = [], range }: SettingRule): string {
  const numbers = range && `${range.powerOfTwo ? 'a power of two' : 'a number'} from ${range.min} to ${range.max}`;
  return either(numbers ? [...words, numbers] : words);
}

/** Gives the setting, or a message. `asNumber` is asked only if the key takes numbers and the text is not its word. */
export function readSetting(name: string, text: string, asNumber: () => number | undefined): Setting | string {
  const key = name.toLowerCase();
  if (!isKey(key))
    return `There is no machine setting ${quote(name)}.${didYouMean(key, KEYS) || ` Use ${either(KEYS)}.`}`;
  const rule = SETTING_RULES[key];
  const word = text.toLowerCase();
  const value = rule.range && !accepts(rule, word) ? (asNumber() ?? word) : word;
  return accepts(rule, value) ? { key, value } : `${key} must be ${allowedValues(rule)}, not ${quote(text)}.`;
}

/** Reads the argument of `--machine`. */
export function readOverride(override: string): Setting | string {
  const equals = override.indexOf('=');
  if (equals < 0) return `A machine setting is written key=value, such as memory=sc, not ${quote(override)}.`;
  const text = override.slice(equals + 1).trim();
  const asNumber = (): number | undefined => (/^(\d+|0x[\da-f]+)$/i.test(text) ? Number(text) : undefined);
  return readSetting(override.slice(0, equals).trim(), text, asNumber);
}

export function geometryProblem({ sets, ways, line }: MachineConfig): string | undefined {
  const bytes = sets * ways * line;
  if (bytes <= MAX_CACHE_BYTES) return undefined;
  return `A cache with sets=${sets} ways=${ways} line=${line} holds ${bytes} bytes; the limit is ${MAX_CACHE_BYTES}.`;
}
