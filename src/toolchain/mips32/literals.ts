// Numbers and strings as MARS, SPIM and GNU's assembler read them.
import { windows1252Byte } from '../decode-text';
import type { Lexeme } from '../syntax/lexer';
import { quotedBytes } from '../syntax/literals';

/** Whose rules a file follows. `gnu` is for a compiler's output, on either platform. */
export type Flavour = 'mars' | 'spim' | 'gnu';

const REAL = /(\d+\.\d*|\.\d+|\d+(?=e[-+]?\d))(e[-+]?\d+)?[fd]?(?![\w.$])/iy;
const DIGITS = /\d+(?![\w.])/y;
/** A file's name is not data, and may have Windows' backslashes. */
const NAMES_FILE = /^\s*\.include\b/i;

const MARS_ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', r: '\r', b: '\b', f: '\f', 0: '\0' }));

const byteEscape = (byte: number): string => `\\${byte.toString(8).padStart(3, '0')}`;
const plain = (character: string): string => (character === '\\' ? '\\\\' : character);

/** The inside of a string, rewritten so that C's escapes give the same bytes. */
const IN_C: Readonly<Record<Flavour, (inside: string) => string>> = {
  // It drops the backslash of an escape that it does not know.
  mars: (inside) => inside.replace(/\\([^]?)/g, (_, letter: string) => plain(MARS_ESCAPES.get(letter) ?? letter)),
  // It keeps that backslash, does not know `\\`, and loses the first of three octal digits.
  spim: (inside) =>
    inside.replace(/\\([nt"]|[0-3][0-7]{0,2}|X[\da-fA-F]{2})?/g, (escape, known?: string) =>
      known ? escape.replace(/\d(?=\d\d$)/, '0') : '\\\\',
    ),
  gnu: (inside) => inside,
};

/** Just after the string that starts at `start`, if it is closed. To MARS, no quote after a backslash closes one. */
export function endOfString(text: string, start: number, flavour: Flavour): number | undefined {
  for (let index = start + 1; index < text.length; index++) {
    if (text[index] === '"') return index + 1;
    if (text[index] === '\\' && (flavour !== 'mars' || text[index + 1] === '"')) index++;
  }
  return undefined;
}

/** The bytes of a string token, as it would be read with C's escapes and in UTF-8, differ from those that it has. */
export const readsOtherwise = (written: string, text: string): boolean =>
  written !== text && quotedBytes(written).join() !== quotedBytes(text).join();

function endsInEscape(text: string): boolean {
  let backslashes = 0;
  while (text.at(-2 - backslashes) === '\\') backslashes++;
  return backslashes % 2 === 1;
}

function stringAt(text: string, start: number, flavour: Flavour, isWindows1252: boolean): Lexeme | undefined {
  const end = endOfString(text, start, flavour);
  const written = text.slice(start, end);
  if (end === undefined && flavour !== 'mars') return undefined;
  // MARS takes the last character of the line for the missing quote, unless it ends an escape.
  const inside = IN_C[flavour](written.slice(1, endsInEscape(written) ? undefined : -1));
  const inBytes = (character: string): string => {
    const byte = windows1252Byte(character);
    return byte === undefined ? character : byteEscape(byte);
  };
  return ['string', written, `"${isWindows1252 ? inside.replace(/\P{ASCII}/gu, inBytes) : inside}"`];
}

function numberAt(text: string, start: number, flavour: Flavour): Lexeme | undefined {
  REAL.lastIndex = DIGITS.lastIndex = start;
  const real = REAL.exec(text)?.[0];
  if (real) return ['real', real];
  const digits = DIGITS.exec(text)?.[0];
  if (!digits) return undefined;
  if (flavour !== 'spim' && /^0[0-7]+$/.test(digits)) return ['number', digits, digits, parseInt(digits, 8)];
  if (flavour === 'mars' && Number(digits) >= 2 ** 32)
    return ['number', digits, digits, Number(BigInt(digits.slice(-32)) % 2n ** 32n)];
  // Only `.float` and `.double` can take it.
  return Number.isSafeInteger(Number(digits)) ? undefined : ['real', digits];
}

/** A string's `text` has C's escapes, so that the directives read it like any other. */
export const lexemesOf =
  (flavour: Flavour, isWindows1252: boolean) =>
  (text: string, start: number): Lexeme | undefined => {
    const first = text[start]!;
    if (first === '"') return NAMES_FILE.test(text) ? undefined : stringAt(text, start, flavour, isWindows1252);
    return first === '.' || (first >= '0' && first <= '9') ? numberAt(text, start, flavour) : undefined;
  };
