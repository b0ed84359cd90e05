// Edits by hand, as words of a schedule: `set:0:t0=0x5`, `set:0x10010000=0x5`, `set-byte:0x10010001=0x41`.
import {
  type Core,
  FCSR,
  hex,
  intoLanes,
  isPort,
  laneMask,
  type Machine,
  merge,
  type RegisterId,
  registerName,
  wordAddress,
} from '../../machine';
import { addedRegisterNamed, gprNamed, otherRegisterNamed } from '../../toolchain';

export type SetTarget =
  | { readonly kind: 'register'; readonly core: number; readonly register: RegisterId }
  /** The address is physical and unsigned. The size is 1, 2 or 4 bytes. */
  | { readonly kind: 'memory'; readonly address: number; readonly size: number };

export interface SetMove {
  readonly kind: 'set';
  readonly place: SetTarget;
  /** Unsigned. */
  readonly value: number;
  readonly count: 1;
}

const HEADS: Readonly<Record<number, string>> = { 1: 'set-byte', 2: 'set-half', 4: 'set' };

export const sizeOf = (place: SetTarget): number => (place.kind === 'memory' ? place.size : 4);

/** Why a value does not fit a place, if it does not. It may be given signed or unsigned. */
export function whyTooLarge(place: SetTarget, value: number): string | undefined {
  const bits = 8 * sizeOf(place);
  const [least, most] = [-(2 ** (bits - 1)), 2 ** bits - 1];
  return value >= least && value <= most ? undefined : `${value} does not fit in ${bits} bits (${least} to ${most})`;
}

export function setMove(place: SetTarget, value: number): SetMove {
  const range = 2 ** (8 * sizeOf(place));
  return { kind: 'set', place, value: (value + range) % range, count: 1 };
}

function parsePlace(text: string, size: number): SetTarget | string {
  const [, core, name] = /^(\d{1,2}):\$?(\w+)$/.exec(text) ?? [];
  if (name !== undefined) {
    const register =
      (name === 'epc' ? undefined : addedRegisterNamed(name, FCSR + 1)) ??
      otherRegisterNamed(name) ??
      gprNamed(`$${name}`);
    if (register === undefined) return `there is no register ${name}`;
    if (register === 0) return '$zero is always 0';
    return size === 4 ? { kind: 'register', core: Number(core), register } : 'a register is set whole, with set:';
  }
  if (!/^0x[\da-f]{1,8}$/i.test(text)) return 'expected a register such as 0:t0, or an address such as 0x10010000';
  const address = Number(text);
  if (address % size !== 0) return `${text} is not a multiple of ${size}`;
  return isPort(address) ? `${text} is a port, not memory` : { kind: 'memory', address, size };
}

/** Undefined if the word is no edit. A string is the reason why it is a bad one. */
export function parseSetMove(word: string): SetMove | string | undefined {
  const size = [4, 2, 1].find((size) => word.startsWith(`${HEADS[size]}:`));
  if (size === undefined) return undefined;
  const [, where = '', sign, digits] = /^[^:]*:([^=]*)=(-?)(0x[\da-f]+|\d+)$/i.exec(word) ?? [];
  if (digits === undefined) return 'expected a place, = and a number, as in set:0:t0=5';
  const place = parsePlace(where, size);
  if (typeof place === 'string') return place;
  const value = sign ? -Number(digits) : Number(digits);
  return whyTooLarge(place, value) ?? setMove(place, value);
}

export function formatSetMove({ place, value }: SetMove): string {
  const where =
    place.kind === 'memory' ? hex(place.address) : `${place.core}:${registerName(place.register).replace('$', '')}`;
  return `${HEADS[sizeOf(place)]}:${where}=${hex(value)}`;
}

/** A schedule does not say its platform. Where there is no coprocessor 0, `EPC` is another spelling of `epc`. */
const registerOn = ({ registers }: Core, id: RegisterId): RegisterId | undefined =>
  id < registers.count ? id : otherRegisterNamed(registerName(id));

export function whySetRefused({ cores, memory }: Machine, { place }: SetMove): string | undefined {
  if (place.kind === 'memory' && memory.isPort(place.address)) return 'that address is a port, not memory';
  if (place.kind === 'memory') return undefined;
  if (place.core >= cores.length) return `there is no core ${place.core}`;
  return registerOn(cores[0]!, place.register) === undefined
    ? `there is no register ${registerName(place.register).replace('$', '')}`
    : undefined;
}

/** Memory is written as DMA writes it, so no cache keeps an old copy. Store buffers are left alone. */
export function applySet({ cores, memory }: Machine, { place, value }: SetMove): void {
  if (place.kind === 'register')
    return cores[place.core]!.registers.set(registerOn(cores[0]!, place.register)!, value | 0);
  const { address, size } = place;
  const word = merge(memory.peek(address | 0), intoLanes(value, address), laneMask(address, size));
  memory.writeAsMaster(wordAddress(address), word);
}
