// Typed values of a C program: their text, and the parts that they open into.
import { type CInfo, type DebugField, type DebugType, hexWord, type TypeId } from '../../toolchain';
import { pointerName } from './names';
import { fixedObjects, type Locator } from './objects';
import type { View } from './views';

/** A variable, or a part of one. It is in memory if it has an address, and otherwise it is `word`. */
export interface CValue {
  readonly name: string;
  readonly type: TypeId;
  readonly address?: number;
  readonly bits?: DebugField['bits'];
  readonly register?: number;
  readonly word?: number;
}

/** How much one line of text shows. */
const MAX_SCALARS = 16;
const MAX_CHARACTERS = 60;
const MAX_NESTING = 4;
const MAX_PARTS = 100;
const ESCAPES: Readonly<Record<number, string>> = { 0: '\\0', 9: '\\t', 10: '\\n', 13: '\\r', 92: '\\\\' };

export const globalsOf = ({ globals }: CInfo): CValue[] =>
  globals.map(({ name, type, address }) => ({ name, type, address }));

/** Of a scalar. Undefined if its memory cannot be read. */
export function numberIn({ types }: CInfo, { type: id, address, bits, word }: CValue, view: View): number | undefined {
  const type = types[id]!;
  const whole = address === undefined ? word : view(address);
  if (whole === undefined) return undefined;
  const width = bits?.width ?? 8 * type.size;
  const top = whole << (32 - width - (bits?.shift ?? 0) - 8 * ((address ?? 0) & 3));
  return 'signed' in type && type.signed ? top >> (32 - width) : top >>> (32 - width);
}

/** The elements of an array from `first` on, the members of a struct or union, or what a pointer points to. */
export function partsOf(info: CInfo, value: CValue, view: View, first = 0, most = MAX_PARTS): CValue[] {
  const type = info.types[value.type]!;
  const { address = 0 } = value;
  if (type.kind === 'array') {
    const { size } = info.types[type.element]!;
    return Array.from({ length: Math.max(Math.min(most, type.length - first), 0) }, (_, index) => ({
      name: `[${first + index}]`,
      type: type.element,
      address: address + (first + index) * size,
    }));
  }
  if (type.kind === 'struct' || type.kind === 'union') {
    return type.fields.flatMap(({ name, type: id, offset, bits }) => {
      const member = { name, type: id, address: address + offset, bits };
      return name === '' ? partsOf(info, member, view) : member;
    });
  }
  if (type.kind !== 'pointer' || /void|function/.test(info.types[type.target]!.kind)) return [];
  const target = numberIn(info, value, view);
  return target ? [{ name: `*${value.name}`, type: type.target, address: target }] : [];
}

function escaped(byte: number, quote: string): string {
  const character = String.fromCharCode(byte);
  if (character === quote) return `\\${quote}`;
  return ESCAPES[byte] ?? (byte < 32 || byte > 126 ? `\\${byte.toString(8).padStart(3, '0')}` : character);
}

function stringAt(address: number, length: number, view: View): string | undefined {
  let text = '';
  for (let index = 0; index < length; index++) {
    const word = view(address + index);
    if (word === undefined) return undefined;
    const byte = (word >>> (8 * ((address + index) & 3))) & 0xff;
    if (byte === 0) break;
    if (index === MAX_CHARACTERS) return `"${text}"...`;
    text += escaped(byte, '"');
  }
  return `"${text}"`;
}

function scalarText(info: CInfo, type: DebugType, number: number, view: View, locate: Locator): string {
  if (type.kind === 'boolean' && number < 2) return String(number === 1);
  if (type.kind === 'character') return `${number} '${escaped(number & 0xff, "'")}'`;
  if (type.kind === 'enum') return type.constants.find(([, value]) => value === (number | 0))?.[0] ?? String(number);
  // Large unsigned numbers are mostly addresses and masks.
  if (type.kind !== 'pointer')
    return 'signed' in type && !type.signed && number >= 0x100000 ? hexWord(number) : String(number);
  const target = info.types[type.target]!;
  const text = target.kind === 'character' && number !== 0 ? stringAt(number, Infinity, view) : undefined;
  return text === undefined
    ? (pointerName(info, number, target, locate) ?? hexWord(number))
    : `${hexWord(number)} ${text}`;
}

/** One line, such as `{x = 1, name = "ab"}`. What does not fit is `...`, and what cannot be read is `?`. */
export function textOf(info: CInfo, whole: CValue, view: View, locate = fixedObjects(info)): string {
  let left = MAX_SCALARS;
  const show = (value: CValue, depth: number): string => {
    const type = info.types[value.type]!;
    const isArray = type.kind === 'array';
    if (isArray && info.types[type.element]!.kind === 'character')
      return (left--, stringAt(value.address!, type.length, view) ?? '?');
    if (!isArray && type.kind !== 'struct' && type.kind !== 'union') {
      const number = numberIn(info, value, view);
      left--;
      return number === undefined ? '?' : scalarText(info, type, number, view, locate);
    }
    const shown: string[] = [];
    for (const part of partsOf(info, value, view, 0, MAX_SCALARS + 1)) {
      if (left <= 0 || depth === MAX_NESTING || shown.length === MAX_SCALARS)
        return `{${[...shown, '...'].join(', ')}}`;
      shown.push((isArray ? '' : `${part.name} = `) + show(part, depth + 1));
    }
    return `{${shown.join(', ')}}`;
  };
  return show(whole, 0);
}
