import { CP0, FIRST_SPR, GPR_NAMES, REGISTER_COUNT, type RegisterId, registerName } from '../../machine';
import { didYouMean } from '../suggest';
import { quote } from '../wording';
import { NO_FLOATING_POINT } from './literals';
import type { Token } from './token';

const GPRS: ReadonlyMap<string, RegisterId> = new Map([
  ...GPR_NAMES.flatMap((name, id) => [`$${name}`, `$${id}`, `r${id}`, `$r${id}`].map((text) => [text, id] as const)),
  ...Object.entries({ $s8: 30, $kt0: 26, $kt1: 27 }),
]);

/** The SPRs, `hi`, `lo` and `pc`. */
const OTHERS: ReadonlyMap<string, RegisterId> = new Map(
  Array.from({ length: REGISTER_COUNT - FIRST_SPR }, (_, index) => [
    registerName(FIRST_SPR + index),
    FIRST_SPR + index,
  ]),
);

export const gprNamed = (name: string): RegisterId | undefined => GPRS.get(name.toLowerCase());
export const otherRegisterNamed = (name: string): RegisterId | undefined => OTHERS.get(name.toLowerCase());

/** A register that MIPS-86 lacks, with or without its `$`, on a platform with `count` registers. */
export function addedRegisterNamed(name: string, count: number): RegisterId | undefined {
  const bare = (text: string): string => text.replace(/^\$/, '').toLowerCase();
  for (let id: number = CP0.BadVAddr; id < count; id++)
    if (bare(registerName(id)) === bare(name) && registerName(id) !== 'pc') return id;
  return undefined;
}

export const gprOf = (token: Token | undefined): RegisterId | undefined =>
  token?.kind === 'name' ? gprNamed(token.text) : undefined;

/** Unlike `r9`, such a name can never be a label. */
export const isDollarRegister = (token: Token | undefined): boolean =>
  token?.text[0] === '$' && gprOf(token) !== undefined;

/** Why `text` does not name a GPR. */
export function notARegister(text: string): string {
  if (/^\$f\d+$/i.test(text)) return `${quote(text)} is a floating-point register. ${NO_FLOATING_POINT}`;
  if (/^(\$|r)?\d+$/i.test(text)) return `There is no register ${quote(text)}: they are numbered 0 to 31.`;
  if (GPR_NAMES.includes(text.toLowerCase())) return `Expected a register. Did you mean ${quote(`$${text}`)}?`;
  if (!text.startsWith('$')) return `Expected a register, such as $t0, but found ${quote(text)}.`;

  const missing = `There is no register ${quote(text)}.`;
  if (/^\$(hi|lo)$/i.test(text)) return `${missing} Read hi and lo with mfhi and mflo.`;
  if (otherRegisterNamed(text.slice(1)) !== undefined) return `${missing} Write ${text.slice(1)} without the $.`;
  const names = GPR_NAMES.map((name) => `$${name}`);
  const family = names.filter(
    (name) => /\d$/.test(name) && name.slice(0, -1) === text.toLowerCase().replace(/\d+$/, ''),
  );
  return missing + (family.length > 0 ? ` These run from ${family[0]} to ${family.at(-1)}.` : didYouMean(text, names));
}
