import { errors } from '../diagnostics';
import type { Token } from '../syntax/token';
import { quote } from '../wording';
import { firstFilled, HEADER, withoutComments } from './detect';
import type { Header } from './litmus-test';

const TOKEN = /[%$]?[A-Za-z_][\w.]*|\$?-?\d\w*|\/\\|\\\/|=>|==|!=|<>|<<|\S/gu;
/** Minus signs from slides, and zero-width spaces. */
const TYPOGRAPHIC = /[\u2212\u2010-\u2014\u200b\u2060]/g;

/** For a match of TOKEN. */
function kindOf(written: string): Token['kind'] {
  const first = written[0]!;
  if ((first >= 'a' && first <= 'z') || (first >= 'A' && first <= 'Z') || first === '_') return 'name';
  if (first >= '0' && first <= '9') return 'number';
  if (written.length === 1) return 'punctuation';
  return first === '%' || first === '$' ? 'name' : first === '-' ? 'number' : 'punctuation';
}

function tokensOn(text: string, file: string, line: number, start: number, tokens: Token[]): void {
  const plain = text.replace(TYPOGRAPHIC, (found) => (found === '\u200b' || found === '\u2060' ? ' ' : '-'));
  let end = start;
  for (const written of plain.slice(start).match(TOKEN) ?? []) {
    const index = plain.indexOf(written, end);
    const { length } = written;
    const kind = kindOf(written);
    const value = kind === 'number' ? integerIn(written) : 0;
    const spaced = index > end || index === 0;
    const column = index + 1;
    tokens.push({ kind, text: written, value, symbol: written, written, spaced, file, line, column, length });
    end = index + length;
  }
}

/** NaN if it is none. */
export function integerIn(text: string): number {
  if (!/^-?(\d+|0x[\da-f]+)$/i.test(text)) return NaN;
  return text.startsWith('-') ? 0 - Number(text.slice(1)) : Number(text);
}

/** Where the line opens the initial state, or -1. */
function braceIn(text: string): number {
  if (!text.includes('{') || /^\s*\w+\s*=/.test(text)) return -1;
  return text.replace(/"[^"]*"/g, (quoted) => ' '.repeat(quoted.length)).indexOf('{');
}

/** Whatever stands between the header and the `{` of the initial state is for other tools. */
export function tokenize(lines: readonly string[], file = ''): { header: Header; tokens: () => Token[] } {
  const { code, unclosed } = withoutComments(lines, file);
  const first = firstFilled(code);
  const [, indent = '', word = '', name] = HEADER.exec(code[first] ?? '') ?? [];
  const place = { file, line: first + 1, column: indent.length + 1, length: word.length };
  const architecture: Token = {
    kind: 'name',
    text: word,
    value: 0,
    symbol: word,
    written: word,
    spaced: true,
    ...place,
  };

  const tokens = (): Token[] => {
    if (unclosed) throw unclosed;
    if (!name) throw errors.syntax(architecture, `The test needs a name, as in ${quote(`${word} SB`)}.`);
    const start = code.findIndex((text) => braceIn(text) >= 0);
    if (start < 0)
      throw errors.syntax(architecture, 'The test needs an initial state in braces, even if it is only { }.');
    const found: Token[] = [];
    for (let i = start; i < code.length; i++)
      tokensOn(code[i]!, file, i + 1, i === start ? braceIn(code[i]!) : 0, found);
    // From `<<` on come commands for other tools. Ctrl-Z ends a DOS file.
    const end = found.findIndex(({ text }) => text === '<<' || text === '\x1a');
    return end < 0 ? found : found.slice(0, end);
  };
  return { header: { architecture, name: name?.replace(/\.litmus$/, '') ?? '' }, tokens };
}
