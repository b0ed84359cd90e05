// The parts of a lesson are comments such as `# @hint Look at the buffer.`, so that one format serves every language.
import type { Span } from '../../toolchain';

/** Text on one line of the file. */
export interface Piece {
  readonly text: string;
  readonly line: number;
  readonly column: number;
}

export interface Tag extends Span {
  readonly name: string;
  /** What follows the name, and then each line that continues it. */
  readonly pieces: readonly Piece[];
}

const TAG = /^([ \t]*(?:#|\/\/)[ \t]?)@([a-z]+)(?![^ \t])/;
const CONTINUATION = /^([ \t]*(?:#|\/\/) ?)(?: {2}|\t)/;
const LESSON = /^[ \t]*(?:#|\/\/)[ \t]?@lesson(?!\S)/m;

/** They stand among the code, where the next comment belongs to the program. */
const MARKERS = ['edit', 'end'];

export const isLesson = (source: string): boolean => LESSON.test(source);

/** A lesson that is judged by running cases. */
export const isHomework = (source: string): boolean =>
  isLesson(source) && /^[ \t]*(?:#|\/\/)[ \t]?@(?:case|secret)(?!\S)/m.test(source);

export const isTag = (line: string): boolean => TAG.test(line);

export const linesOf = (source: string): string[] => source.replace(/^\ufeff/, '').split(/\r\n|\r|\n/);

export function tagsIn(lines: readonly string[]): Tag[] {
  const tags: Tag[] = [];
  let open: Piece[] | undefined;
  lines.forEach((text, index) => {
    const line = index + 1;
    const pieceAfter = ({ length }: string): Piece => ({ text: text.slice(length), line, column: length + 1 });
    const [head, lead = '', name = ''] = TAG.exec(text) ?? [];
    if (head !== undefined) {
      const pieces = [pieceAfter(head)];
      tags.push({ name, pieces, file: '', line, column: lead.length + 1, length: name.length + 1 });
      open = MARKERS.includes(name) ? undefined : pieces;
      return;
    }
    const marker = open && CONTINUATION.exec(text)?.[1];
    if (marker === undefined) open = undefined;
    else open?.push(pieceAfter(marker));
  });
  return tags;
}

export const textOf = ({ pieces }: Tag): string =>
  pieces
    .map(({ text }) => text.trim())
    .join(' ')
    .trim();

export const wordsOf = (tag: Tag): string[] => textOf(tag).match(/[^\s,]+/g) ?? [];

export const lastLineOf = ({ pieces }: Tag): number => pieces.at(-1)!.line;
