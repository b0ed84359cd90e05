// How the values in registers, data and stack are written.
import { create } from 'zustand';
import type { Names } from '../../debugger';
import { doubleOf, javaText, type Precision, singleOf, sizeMask } from '../../machine';
import { chooseRadix } from '../store/radix';
import { type Radix, usePage } from '../store/store';

/** The page's radix, or characters, which only this layout offers. */
export type Format = Radix | 'character';

const useCharacters = create(() => ({ areOn: false }));

export function chooseFormat(format: Format): void {
  useCharacters.setState({ areOn: format === 'character' });
  chooseRadix(format === 'character' ? 'auto' : format);
}

export function useFormat(): Format {
  const radix = usePage((state) => state.radix);
  return useCharacters(({ areOn }) => (areOn && radix === 'auto' ? 'character' : radix));
}

/** Bits of a register or of memory. */
export interface Bits {
  /** Signed. Of a double, the low word. */
  readonly value: number;
  readonly high?: number;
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
