import { type Diagnostics, FatalError, type Span } from '../diagnostics';
import { MAX_STATEMENT_TOKENS } from '../limits';
import { quote, showCharacter } from '../wording';
import { characterValue, numberValue } from './literals';
import type { Token } from './token';

// `\s` covers non-breaking spaces and the byte order mark. The rest are zero-width spaces and DOS's end-of-file mark.
// eslint-disable-next-line no-control-regex
const SPACE = /[\s\u200b\u2060\x1a]+/y;
const NAME = /[A-Za-z_.$\p{L}][\w.$\p{L}\p{M}]*/uy;
const NUMBER = /0[xX][-+]\w*|\d[\w.]*/y;
const PUNCTUATION = /\/\\|\\\/|&&|\|\||<<|>>|[<>=!]=|[-+*/%&|^~!<>=(),:;[\]@\\]/y;
const LOCAL_REFERENCE = /^\d+[bf]$/;

// Slides and word processors replace quotes and minus signs.
const MINUS_SIGNS = '\u2212\u2010\u2011\u2012\u2013\u2014';
const CLOSING_QUOTES = new Map([
  ['"', '"'],
  ["'", "'"],
  ...[...'“”„'].map((opening) => [opening, '“”"'] as const),
  ...[...'‘’'].map((opening) => [opening, "‘’'"] as const),
]);

export const splitLines = (source: string): string[] => source.replace(/^\ufeff/, '').split(/\r\n|\r|\n/);

function matchAt(pattern: RegExp, text: string, start: number): string | undefined {
  pattern.lastIndex = start;
  return pattern.test(text) ? text.slice(start, pattern.lastIndex) : undefined;
}

function skipSpace(text: string, start: number): number {
  let index = start;
  while (text[index] === ' ' || text[index] === '\t') index++;
  const isVisibleAscii = text.charCodeAt(index) > 0x20 && text.charCodeAt(index) < 0x7f;
  return isVisibleAscii ? index : index + (matchAt(SPACE, text, index)?.length ?? 0);
}

export type Lexeme = readonly [kind: Token['kind'], written: string, text?: string, value?: number];

const numberOrProblem = (written: string, value: number | string): Lexeme =>
  typeof value === 'number' ? ['number', written, written, value] : ['invalid', written, value];

function quotedAt(text: string, start: number, closers: string): Lexeme {
  const isString = closers.includes('"');
  // MARS takes ''' for the quote itself.
  let end = text.startsWith("'''", start) ? start + 2 : start + 1;
  while (end < text.length && !closers.includes(text[end]!)) end += text[end] === '\\' ? 2 : 1;
  const written = text.slice(start, end + 1);
  if (end < text.length) return isString ? ['string', written] : numberOrProblem(written, characterValue(written));
  const typographic = /.[“”‘’]/.test(written) ? ' A typographic quote does not close a straight one.' : '';
  return ['invalid', written, `This ${isString ? 'string' : 'character'} has no closing quote.${typographic}`];
}

function lexemeAt(text: string, start: number): Lexeme {
  const name = matchAt(NAME, text, start);
  if (name) return ['name', name];
  const punctuation = matchAt(PUNCTUATION, text, start);
  if (punctuation) return ['punctuation', punctuation];
  const number = matchAt(NUMBER, text, start);
  if (number) return LOCAL_REFERENCE.test(number) ? ['name', number] : numberOrProblem(number, numberValue(number));

  const character = String.fromCodePoint(text.codePointAt(start)!);
  const closers = CLOSING_QUOTES.get(character);
  if (closers) return quotedAt(text, start, closers);
  if (MINUS_SIGNS.includes(character)) return ['punctuation', character, '-'];
  return [
    'invalid',
    character,
    `The character ${showCharacter(character)} has no meaning here. Comments start with #.`,
  ];
}

/** The tokens of each statement. A line holds one, or several separated by `;`. A dialect's `ownLexeme` is tried first. */
export function* statementsIn(
  lines: readonly string[],
  diagnostics: Diagnostics,
  file = '',
  ownLexeme?: (text: string, start: number) => Lexeme | undefined,
): Generator<Token[]> {
  let openComment: Span | undefined;
  for (let line = 1; line <= lines.length; line++) {
    const source = lines[line - 1]!;
    let tokens: Token[] = [];
    let previousEnd = -1;
    let index = 0;
    while (index < source.length) {
      if (openComment) {
        const end = source.indexOf('*/', index);
        if (end < 0) break;
        [openComment, index] = [undefined, end + 2];
      }
      index = skipSpace(source, index);
      if (index === source.length || source[index] === '#' || source.startsWith('//', index)) break;
      if (source.startsWith('/*', index)) {
        [openComment, index] = [{ file, line, column: index + 1, length: 2 }, index + 2];
        continue;
      }
      const [kind, written, text = written, value = 0] = ownLexeme?.(source, index) ?? lexemeAt(source, index);
      const { length } = written;
      const spaced = index !== previousEnd;
      const token = { kind, text, value, symbol: text, written, spaced, file, line, column: index + 1, length };
      previousEnd = index += length;
      if (value >= 8 && /^0\d/.test(text) && value === Number(text)) {
        diagnostics.warn(
          'literal',
          token,
          `${quote(text)} is read as decimal ${value}; other assemblers read it as octal.`,
        );
      }
      if (tokens.length === MAX_STATEMENT_TOKENS)
        throw new FatalError(
          'limit',
          token,
          `A statement may have ${MAX_STATEMENT_TOKENS} tokens at most. Split this one.`,
        );
      if (written !== ';') tokens.push(token);
      else if (tokens.length > 0) {
        yield tokens;
        tokens = [];
      }
    }
    if (tokens.length > 0) yield tokens;
  }
  if (openComment) diagnostics.error('unmatched', openComment, 'This comment has no closing */.');
}
