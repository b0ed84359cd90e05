// The values of numbers, characters and strings.
import { errors, type SourceError } from '../../diagnostics';
import { quote, showCharacter } from '../../wording';
import type { Token } from './token';

export const NO_FLOATING_POINT = 'Floating point is not supported: MIPS-86 has none. Use scaled integers.';

export interface IntegerLiteral {
  readonly value: bigint;
  readonly isDecimal: boolean;
  /** In lower case. */
  readonly suffix: string;
}

export function integerOf(token: Token): IntegerLiteral {
  const { text } = token;
  const [, digits, suffix = ''] = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l{0,2}|l{1,2}u)$/i.exec(text) ?? [];
  if (digits === undefined || digits.length > 100) {
    const isFloating = /^(\d*\.|\d+e[-+]?\d|0x[\da-f.]+p)/i.test(text);
    throw errors.literal(token, isFloating ? NO_FLOATING_POINT : `${quote(text)} is not a number.`);
  }
  const value = BigInt(/^0\d/.test(digits) ? `0o${digits}` : digits);
  return { value, isDecimal: digits[0] !== '0', suffix: suffix.toLowerCase() };
}

const ESCAPES: Readonly<Record<string, number>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };
const PIECE = /\\(?:([0-7]{1,3})|x([\da-fA-F]+)|(?:u|U00(?=\w{6}))((?<=u)[\da-fA-F]{4}|[\da-fA-F]{6})|(.))|[^\\]+/g;
const utf8 = (text: string): number[] => [...new TextEncoder().encode(text)];

/** Of a string or character token, without a final zero. */
export function bytesOf(token: Token): number[] {
  const { text } = token;
  if (text[0] === 'R') return utf8(text.slice(text.indexOf('(') + 1, text.lastIndexOf(')')));
  if (/^[LuU]["']/.test(text)) throw errors.unsupported(token, 'Wide characters are not supported. Strings are UTF-8.');
  return [...text.slice(text.search(/["']/) + 1, -1).matchAll(PIECE)].flatMap(([piece, octal, hex, code, letter]) => {
    if (piece[0] !== '\\') return utf8(piece);
    if (letter !== undefined) {
      if ('\\\'"?'.includes(letter)) return utf8(letter);
      if (ESCAPES[letter] === undefined) throw errors.literal(token, `${quote(piece)} is not an escape of C.`);
      return ESCAPES[letter];
    }
    const value = octal === undefined ? parseInt(hex ?? code!, 16) : parseInt(octal, 8);
    if (value > (code ? 0x10ffff : 0xff)) throw errors.literal(token, `The escape ${quote(piece)} is too large.`);
    return code ? utf8(String.fromCodePoint(value)) : value;
  });
}

export function characterOf(token: Token): number {
  const bytes = bytesOf(token);
  if (bytes.length !== 1) throw errors.literal(token, 'A character constant holds one byte. Text goes in "quotes".');
  return (bytes[0]! << 24) >> 24;
}

export function invalidToken(token: Token): SourceError {
  const { text } = token;
  if (/^["']/.test(text))
    return errors.unmatched(token, `This ${text[0] === '"' ? 'string' : 'character'} has no closing quote.`);
  const advice = /[“”‘’„\u2212\u2010-\u2014]/.test(text) ? ' Type a plain quote or minus sign in its place.' : '';
  return errors.syntax(token, `The character ${showCharacter(text)} has no meaning in C.${advice}`);
}
