import { decodeText, type Located, type Program, splitLines } from '../../../toolchain';
import type { CodePlace } from '../../c/places';

const MAX_LINES = 6;

let split: { readonly source: string | Uint8Array; readonly lines: readonly string[] } | undefined;

function linesOf(source: string | Uint8Array): readonly string[] {
  if (split?.source !== source) {
    const decoded = typeof source === 'string' ? { text: source } : decodeText(source);
    split = { source, lines: splitLines('text' in decoded ? decoded.text : '') };
  }
  return split.lines;
}

/** A statement as it is written, or else its whole line, in one line of at most `length` characters. A project's `program` has its files. */
export function statementText(
  source: string,
  { file, line, statement }: Pick<CodePlace, 'line' | 'statement'> & Located,
  length: number,
  program?: Program,
): string {
  const {
    line: first,
    endLine,
    column,
    endColumn,
  } = statement ?? { line, endLine: line, column: 1, endColumn: Infinity };
  const text = linesOf(program?.image.files?.find(({ name }) => name === file)?.bytes ?? source)
    .slice(first - 1, Math.min(endLine, first + MAX_LINES))
    .map((whole, i) => whole.slice(i === 0 ? column - 1 : 0, first + i === endLine ? endColumn - 1 : undefined))
    .map((part, i) => (statement && first + i === endLine ? part : part.replace(/\s(\/\/|# )[^"]*$/, '')))
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
  return text.length > length ? `${text.slice(0, length - 1)}…` : text;
}
