// The generated assembly, before it is text.
import type { SourceLine, Span } from '../../diagnostics';
import type { SourceRange } from '../debug-info';

/** One without text is not printed. It marks a place, whose address is looked up once the rest is assembled. */
export interface Line {
  readonly text?: string;
  /** Where in the source a message about it belongs. */
  readonly at: Span;
  readonly origin?: SourceRange;
  /** The user wrote it, so the assembler's warnings about it matter. */
  readonly isWritten?: boolean;
}

export const INDENT = '        ';
const COMMENT_COLUMN = 40;
const LONGEST_EXCERPT = 100;

export const statement = (name: string, ...operands: readonly (string | number)[]): string =>
  `${INDENT}${name.padEnd(6)} ${operands.join(', ')}`.trimEnd();

export const commented = (text: string, comment: string): string => `${text.padEnd(COMMENT_COLUMN - 1)} # ${comment}`;

/** Small numbers are counts; large ones are mostly masks and addresses. */
export const numeral = (value: number): string =>
  Math.abs(value) < 0x8000 ? String(value) : `0x${(value >>> 0).toString(16)}`;

function escaped(byte: number): string {
  const character = String.fromCharCode(byte);
  if (byte === 10 || byte === 9) return byte === 10 ? '\\n' : '\\t';
  if (byte < 32 || byte > 126) return `\\${byte.toString(8).padStart(3, '0')}`;
  return '"\\'.includes(character) ? `\\${character}` : character;
}

export const quoted = (bytes: Iterable<number>): string => `"${Array.from(bytes, escaped).join('')}"`;

export const displaced = (label: string, offset: number): string =>
  offset === 0 ? label : `${label}${offset > 0 ? '+' : ''}${offset}`;

export const spanOf = ({ file, line, column, endLine, endColumn }: SourceRange): Span => ({
  file,
  line,
  column,
  length: endLine === line ? endColumn - column : 1,
});

/** The lines of each of the program's files. */
export type SourceText = (file: string) => readonly string[];

/** The first line of a range. */
export function excerpt(source: SourceText, { file, line, column, endLine, endColumn }: SourceRange): string {
  const text = source(file)[line - 1] ?? '';
  const end = endLine === line && endColumn > column ? endColumn - 1 : text.length;
  const shown = Math.min(end, column - 1 + LONGEST_EXCERPT);
  return text.slice(column - 1, shown).trim() + (endLine > line || shown < end ? ' ...' : '');
}

export function failureOn(text: string): string | undefined {
  return /^\s*(div|rem)u? /.test(text) ? 'it divides by zero' : /^\s*break\s+# (.*)/.exec(text)?.[1];
}

/** A comment that starts like this names the C line of what follows. Links keep the assembly, so the form is fixed. */
export const LINE_COMMENT = /(?:^|\s)# (\d+): /;

/** In a project, a comment like this names the file of the lines after it. */
export const FILE_COMMENT = /^# file: (.+)$/;

export function withFileComments(lines: readonly Line[]): Line[] {
  let file = '';
  return lines.flatMap((line) => {
    if (!line.text || line.at.file === file) return line;
    ({ file } = line.at);
    return [{ text: `# file: ${file}`, at: line.at }, line];
  });
}

/** The file of the generated assembly's own places, in a project. The project's assembly files keep their names. */
export const GENERATED = 'the compiled C';

export const isGenerated = ({ file }: SourceLine): boolean => file === GENERATED || file === '';
