// How the values in registers, data and stack are read and written.
import type { Names } from '../../debugger';
import { type Core, doubleOf, fromLanes, javaText, type Precision, singleOf, sizeMask } from '../../machine';
import type { Radix } from '../store/store';

/** The page's radix, or characters, which only this layout offers. */
export type Format = Radix | 'character';

/** Bits of a register or of memory. */
export interface Bits {
  /** Signed. Of a double, the low word. */
  readonly value: number;
  readonly high?: number;
}

export interface Reading extends Bits {
  /** What it was at the stop before, if that differs. */
  readonly before?: Bits;
  /** The core's own store to it is still in its buffer. */
  readonly isBuffered?: boolean;
}

/** `core` and `earlier` are the same core, now and at the stop before. */
export function readingOf(core: Core, earlier: Core | undefined, read: (core: Core) => Bits): Reading {
  const [now, before] = [read(core), earlier && read(earlier)];
  return before && (before.value !== now.value || before.high !== now.high) ? { ...now, before } : now;
}

/** As the core would load it. */
export function readMemory(core: Core, earlier: Core | undefined, address: number, size: number): Reading {
  const reading = readingOf(core, earlier, (each) => ({
    value: fromLanes(each.view(address | 0), address, Math.min(size, 4), true),
    high: size > 4 ? each.view((address + 4) | 0) : undefined,
  }));
  return { ...reading, isBuffered: core.buffer.coveredLanes(address | 0) !== 0 };
}

export interface ValueType {
  readonly size: number;
  readonly precision?: Precision;
}

export const WORD: ValueType = { size: 4 };

const ESCAPES: Readonly<Record<string, string>> = { '\0': '\\0', '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** As in a string of assembly. */
export const escaped = (text: string): string =>
  text.replace(
    /\p{Cc}/gu,
    (control) => ESCAPES[control] ?? `\\x${control.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );

function characterOf(value: number): string | undefined {
  const character = value >= 0 && value < 127 ? String.fromCharCode(value) : '';
  return value >= 32 && character ? `'${character}'` : ESCAPES[character] && `'${ESCAPES[character]}'`;
}

const digits = (value: number, size: number): string =>
  ((value & sizeMask(size)) >>> 0).toString(16).padStart(2 * size, '0');

const hexOf = ({ value, high }: Bits, size: number): string =>
  `0x${size > 4 ? digits(high!, 4) : ''}${digits(value, Math.min(size, 4))}`;

export function textOf(bits: Bits, { size, precision }: ValueType, format: Format, names: Names): string {
  const { value, high } = bits;
  if (format === 'hex') return hexOf(bits, size);
  if (precision) return javaText(precision === 'single' ? singleOf(value) : doubleOf(value, high!), precision);
  if (format === 'decimal') return String(value);
  // The first ports are as far below zero as few counts ever get.
  if (size === 4 && value < -0xff00 && names.isPort(value)) return hexOf(bits, size);
  return (
    (format === 'character' ? characterOf(value) : undefined) ??
    (size === 4 ? names.pointer(value).replace('&line ', 'line ') : String(value))
  );
}

/** All the ways to read it, for a tooltip. */
export function formsOf(bits: Bits, type: ValueType, names: Names): string {
  const forms = (['auto', 'decimal', 'hex', 'character'] as const).map((format) => textOf(bits, type, format, names));
  const unsigned = !type.precision && bits.value < 0 ? ` (unsigned ${(bits.value & sizeMask(type.size)) >>> 0})` : '';
  return [...new Set(forms)].join(' = ') + unsigned;
}
