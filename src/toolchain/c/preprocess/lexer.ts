// Text to preprocessing tokens. A bad token is no error yet, since it may be in a group that `#if` leaves out.
import { FatalError } from '../../diagnostics';
import { MAX_TOKENS } from '../limits';
import type { Token } from './token';

const PATTERNS: readonly (readonly [Token['kind'] | 'space', RegExp])[] = [
  ['space', /(?:[^\S\n]|[\u200b\u2060])+|\/\/.*/y],
  ['string', /R"([^\s()\\]{0,16})\([^]*?\)\1"|(?:u8|[LuU])?"[^"\\\n]*(?:\\.[^"\\\n]*)*"/y],
  ['character', /[LuU]?'[^'\\\n]*(?:\\.[^'\\\n]*)*'/y],
  ['name', /[A-Za-z_$\p{L}][\w$\p{L}\p{M}]*/uy],
  ['number', /\.?\d[\w.]*(?:(?<=[eEpP])[-+][\w.]*)?/y],
  ['punctuation', /%:%:|<[:%]|[:%]>|%:|\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|[-+*/%&|^<>=!]=?|[~?:;,.(){}[\]#]/y],
  ['invalid', /["'].*|[^]/uy],
];

// prettier-ignore
const DIGRAPHS: ReadonlyMap<string, string> = new Map([['<:', '['], [':>', ']'], ['<%', '{'], ['%>', '}'], ['%:', '#'], ['%:%:', '##']]);

/** Joins each line that ends in a backslash to the next. `starts` is where each line begins in the result. */
function splice(lines: readonly string[]): { text: string; starts: number[] } {
  const starts: number[] = [];
  let length = 0;
  const pieces = lines.map((line) => {
    const trimmed = line.trimEnd();
    const piece = trimmed.endsWith('\\') ? trimmed.slice(0, -1) : `${line}\n`;
    starts.push(length);
    length += piece.length;
    return piece;
  });
  return { text: pieces.join(''), starts };
}

function lexemeAt(text: string, index: number): readonly [Token['kind'] | 'space', number] {
  const [kind, pattern] = PATTERNS.find(([, each]) => {
    each.lastIndex = index;
    return each.test(text);
  })!;
  return [kind, pattern.lastIndex];
}

export function tokenize(lines: readonly string[], file = ''): Token[] {
  const { text, starts } = splice(lines);
  const tokens: Token[] = [];
  let [line, spaced, startsLine] = [1, false, true];
  for (let index = 0; index < text.length;) {
    while (index >= (starts[line] ?? Infinity)) line++;
    const column = index - starts[line - 1]! + 1;
    if (text[index] === '\n') {
      [index, spaced, startsLine] = [index + 1, true, true];
    } else if (text.startsWith('/*', index)) {
      const end = text.indexOf('*/', index + 2);
      if (end < 0)
        throw new FatalError('unmatched', { file, line, column, length: 2 }, 'This comment has no closing */.');
      [index, spaced] = [end + 2, true];
    } else {
      const [kind, end] = lexemeAt(text, index);
      if (kind !== 'space') {
        const written = text.slice(index, end);
        const length = Math.min(written.length, lines[line - 1]!.length - column + 1);
        const token = { kind, text: DIGRAPHS.get(written) ?? written, file, line, column, length, spaced, startsLine };
        if (written === 'R' && text[end] === '"')
          throw new FatalError('unmatched', token, 'This raw string has no closing )".');
        if (tokens.push(token) > MAX_TOKENS)
          throw new FatalError('limit', token, `A C file may have ${MAX_TOKENS} tokens.`);
        startsLine = false;
      }
      [index, spaced] = [end, kind === 'space'];
    }
  }
  return tokens;
}
