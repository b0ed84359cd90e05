// The values in a case, which are written like the assembler's data.
import { parseJava, wordOfSingle, wordsOfDouble } from '../../machine';
import { stringsIn } from '../assembler/directives/data';
import { Symbols } from '../assembler/symbols';
import { errors, type Span } from '../diagnostics';
import { parseExpression } from '../syntax/expression';
import { splitOperands } from '../syntax/operands';
import { is, spanOf, spell, type Token, type Tokens } from '../syntax/token';
import { either, quote } from '../wording';

/** The size of an item, and so its alignment. A string or a space is one item of any length. */
export const ITEM_BYTES = {
  '.word': 4,
  '.half': 2,
  '.byte': 1,
  '.float': 4,
  '.double': 8,
  '.asciiz': 1,
  '.ascii': 1,
  '.space': 1,
} as const;
export type DataType = keyof typeof ITEM_BYTES;

const MAX_BYTES = 1 << 20;

export interface Data {
  readonly type: DataType;
  /** Numbers with no directive before them. A register holds those itself, and the address of anything else. */
  readonly isPlain: boolean;
  readonly items: readonly Tokens[];
}

/** What a name stands for. It throws if the name means nothing. */
export type Lookup = (name: Token) => number;

/** `usual` is the type of numbers that have no directive. */
export function readData(tokens: Tokens, at: Span, usual: DataType): Data {
  const [first] = tokens;
  const hasType = first !== undefined && /^\.[a-z]/i.test(first.written);
  if (hasType && !Object.hasOwn(ITEM_BYTES, first.written))
    throw errors.undefined(first, `A case has no ${quote(first.written)}. Use ${either(Object.keys(ITEM_BYTES))}.`);
  const type = hasType ? (first.written as DataType) : first?.kind === 'string' ? '.asciiz' : usual;
  const rest = tokens.slice(hasType ? 1 : 0);
  // As in C, strings with no comma between them are one.
  const items = rest.length > 0 && rest.every(({ kind }) => kind === 'string') ? [rest] : splitOperands(rest);
  if (items.length === 0) throw errors.operands(at, 'A value is missing here.');
  return { type, isPlain: !hasType && type === usual, items };
}

export function numberIn(tokens: Tokens, lookup: Lookup): number {
  const known = tokens.map((token): Token =>
    token.kind === 'name' ? { ...token, kind: 'number', value: lookup(token) } : token,
  );
  return new Symbols().evaluate(parseExpression(known));
}

function itemBytes(type: DataType, item: Tokens, lookup: Lookup): Uint8Array {
  const at = spanOf(item);
  const bytesOf = (...words: number[]): Uint8Array =>
    new Uint8Array(Int32Array.from(words).buffer, 0, ITEM_BYTES[type]);
  if (type === '.ascii' || type === '.asciiz')
    return Uint8Array.from([...stringsIn(item).flatMap((each) => [...each]), ...(type === '.asciiz' ? [0] : [])]);
  if (type === '.float' || type === '.double') {
    const value = parseJava(spell(item), type === '.float' ? 'single' : 'double');
    if (value === undefined) throw errors.literal(at, `${quote(spell(item))} is not a floating-point number.`);
    return type === '.float' ? bytesOf(wordOfSingle(value)) : bytesOf(...wordsOfDouble(value));
  }
  if (type === '.space') return new Uint8Array(countIn(item, lookup));
  const value = numberIn(item, lookup);
  const bits = 8 * ITEM_BYTES[type];
  if (value < -(2 ** (bits - 1)) || value >= 2 ** bits)
    throw errors.range(at, `${value} does not fit in ${bits} bits.`);
  return bytesOf(value);
}

function countIn(tokens: Tokens, lookup: Lookup): number {
  const count = numberIn(tokens, lookup);
  if (count < 0 || count > MAX_BYTES) throw errors.range(spanOf(tokens), `A count is from 0 to ${MAX_BYTES}.`);
  return count;
}

/** As in MARS, `0 : 10` is ten zeros. */
export function bytesIn({ type, items }: Data, lookup: Lookup): Uint8Array {
  const bytes: number[] = [];
  for (const item of items) {
    const colon = item.findLastIndex((token, index) => is(token, ':') && index > 0 && index < item.length - 1);
    const once = itemBytes(type, colon < 0 ? item : item.slice(0, colon), lookup);
    const count = colon < 0 ? 1 : countIn(item.slice(colon + 1), lookup);
    if (bytes.length + count * once.length > MAX_BYTES)
      throw errors.limit(spanOf(item), `A statement of a case may have ${MAX_BYTES} bytes at most.`);
    for (let turn = 0; turn < count; turn++) for (const byte of once) bytes.push(byte);
  }
  return Uint8Array.from(bytes);
}
