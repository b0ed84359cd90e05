import { errors, type SourceError } from '../diagnostics';
import type { Token } from '../syntax/token';
import { quote } from '../wording';
import type { Header } from './litmus-test';

const ARCHITECTURES = /^(X86|X86_64|MIPS|AArch64|ARM|PPC|RISCV|BPF|C|CPP|LISA|Bell|ASL|Java|OpenCL|GPU_PTX)$/i;
const HEADER = /^(\s*)([A-Za-z]\w*)(?:\s+([^\s:={"][^\s{"]*)|\s*$)/;
const TOKEN = /[%$]?[A-Za-z_][\w.]*|\$?-?\d\w*|\/\\|\\\/|=>|==|!=|<>|<<|\S/gu;
/** Minus signs from slides, and zero-width spaces. */
const TYPOGRAPHIC = /[\u2212\u2010-\u2014\u200b\u2060]/g;

/** Blanks out comments, which nest, so that all else keeps its place. Gives the start of one that is never closed. */
function withoutComments(lines: readonly string[], file = ''): { code: string[]; unclosed?: SourceError } {
  let depth = 0;
  let opening = { file, line: 0, column: 0, length: 2 };
  const code = Array.from(lines, (text, index) => {
    if (depth === 0 && !text.includes('(*') && !text.includes('//')) return text;
    let kept = '';
    let isQuoted = false;
    for (let i = 0; i < text.length;) {
      if (depth === 0 && text[i] === '"') isQuoted = !isQuoted;
      if (depth === 0 && !isQuoted && text.startsWith('//', i)) break;
      const change = isQuoted ? 0 : text.startsWith('(*', i) ? 1 : depth > 0 && text.startsWith('*)', i) ? -1 : 0;
      if (depth === 0 && change === 1) opening = { file, line: index + 1, column: i + 1, length: 2 };
      depth += change;
      kept += change !== 0 ? '  ' : depth > 0 ? ' ' : text[i];
      i += change !== 0 ? 2 : 1;
    }
    return kept;
  });
  return { code, unclosed: depth > 0 ? errors.unmatched(opening, 'This comment has no closing *).') : undefined };
}

const firstFilled = (lines: readonly string[]): number => lines.findIndex((line) => /\S/.test(line));

/** A litmus file starts with its architecture and its name. */
export function isLitmus(lines: readonly string[]): boolean {
  const startsWithComment = /^\s*(\(\*|\/\/)/.test(lines[firstFilled(lines)] ?? '');
  const code = startsWithComment ? withoutComments(lines).code : lines;
  const architecture = HEADER.exec(code[firstFilled(code)] ?? '')?.[2];
  if (architecture === undefined) return false;
  return ARCHITECTURES.test(architecture) || code.some((line) => /^\s*P0\s*\|\s*P1\b/.test(line));
}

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
