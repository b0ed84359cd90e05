// Turns a file's bytes into text, however its editor saved it.
import type { Span } from './diagnostics';
import { MAX_SOURCE_CHARACTERS } from './limits';

export type TextPosition = Pick<Span, 'line' | 'column'>;

/** Under `mars` and `spim` a string holds its file's own bytes. A file in UTF-16 counts as one in UTF-8. */
export type Encoding = 'windows-1252';

export type DecodedText =
  { readonly text: string; readonly encoding?: Encoding } | ({ readonly error: string } & Partial<TextPosition>);

const ELF_SIGNATURE = '\x7fELF';

/** Files that people mistake for source, by their first bytes. */
const SIGNATURES = [
  [ELF_SIGNATURE, 'a compiled program (ELF)'],
  ['%PDF-', 'a PDF document'],
  ['PK\x03\x04', 'a zip archive or an office document'],
  ['{\\rtf', 'a rich-text document'],
  ['\x1f\x8b', 'a compressed (gzip) file'],
  ['\x89PNG', 'an image'],
  ['\xff\xd8\xff', 'an image'],
  ['\xd0\xcf\x11\xe0', 'an office document'],
] as const;

/** Bytes 0x80 to 0x9F. The others equal their code points. Some Node releases decode this range as Latin-1. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

// DOS editors end a file with Ctrl-Z, and a string may hold a few raw escapes.
// eslint-disable-next-line no-control-regex
const CONTROLS = /[\0-\x08\x0e-\x19\x1c-\x1f]/g;

const SAMPLE_SIZE = 4096;
const MOST_BYTES_PER_CHARACTER = 3;

function startsWith(bytes: Uint8Array, prefix: string): boolean {
  for (let i = 0; i < prefix.length; i++) if (bytes[i] !== prefix.charCodeAt(i)) return false;
  return true;
}

function utf16Encoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  if (startsWith(bytes, '\xfe\xff')) return 'utf-16be';
  // Source is largely ASCII, whose high bytes are zero.
  const sample = bytes.subarray(0, SAMPLE_SIZE);
  if (!sample.includes(0)) return undefined;
  const zerosAt = (parity: number): number => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (bytes.length % 2 !== 0 || Math.max(even, odd) * 16 <= sample.length) return undefined;
  return odd > 4 * even ? 'utf-16le' : even > 4 * odd ? 'utf-16be' : undefined;
}

export function windows1252Byte(character: string): number | undefined {
  const [index, code] = [WINDOWS_1252.indexOf(character), character.codePointAt(0)!];
  return index >= 0 ? 0x80 + index : code < 0x100 ? code : undefined;
}

function decode(bytes: Uint8Array): { text: string; encoding?: Encoding } {
  const utf16 = utf16Encoding(bytes);
  if (utf16) return { text: new TextDecoder(utf16).decode(bytes) };
  try {
    return { text: new TextDecoder('utf-8', { fatal: !startsWith(bytes, '\xef\xbb\xbf') }).decode(bytes) };
  } catch {
    const units = Uint16Array.from(bytes, (byte) => WINDOWS_1252.charCodeAt(byte - 0x80) || byte);
    return { text: new TextDecoder('utf-16le').decode(units), encoding: 'windows-1252' };
  }
}

function looksBinary(text: string): boolean {
  const sample = text.slice(0, SAMPLE_SIZE);
  const controls = sample.match(CONTROLS);
  return controls !== null && controls.length * 20 > [...sample].length;
}

export function placeOf(text: string, index: number): TextPosition {
  const lines = text.slice(0, index).split(/\r\n|\r|\n/);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

export const isElf = (bytes: Uint8Array): boolean => startsWith(bytes, ELF_SIGNATURE);

const refusal = (what: string): DecodedText => ({ error: `This is ${what}, not source text.` });

/** Reads UTF-8, UTF-16 and Windows-1252, with or without a byte order mark. */
export function decodeText(bytes: Uint8Array, mostCharacters = MAX_SOURCE_CHARACTERS): DecodedText {
  const known = SIGNATURES.find(([prefix]) => startsWith(bytes, prefix));
  if (known) return refusal(known[1]);
  const decoded = bytes.length > mostCharacters * MOST_BYTES_PER_CHARACTER ? undefined : decode(bytes);
  if (decoded === undefined || decoded.text.length > mostCharacters) {
    return { error: `This file is too large: the limit is ${mostCharacters.toLocaleString('en')} characters.` };
  }
  const { text } = decoded;
  if (looksBinary(text)) return refusal('a binary file');
  const nul = text.indexOf('\0');
  return nul < 0
    ? decoded
    : { ...placeOf(text, nul), error: 'There is a NUL character here: the file is binary or damaged.' };
}
