import { isLesson, isTag } from './tags';

export interface About {
  /** Short enough for a menu. */
  readonly title: string;
  /** The title in full. */
  readonly heading: string;
  readonly paragraphs: readonly string[];
  /** How many lines the opening comment takes. */
  readonly lines: number;
}

export const UNTITLED = 'Untitled program';
const MAX_TITLE = 60;
const HEAD_CHARACTERS = 20_000;

const LEADING_COMMENTS = /^(?:\s*(?:(?:#(?!include|define|pragma|if)|\/\/).*|\/\*[^]*?\*\/))*/;
const hasWords = (line: string): boolean => /[\p{L}\p{N}]/u.test(line);

/** The first words of a comment that starts below empty lines, or with `/*`. */
function looseTitle(head: string): string | undefined {
  const words = /\p{L}.*/u.exec(LEADING_COMMENTS.exec(head)![0])?.[0];
  return words?.replace(/\*\/.*/, '').trim();
}

/** The lines of comment at the very start, without their markers, and before any part of a lesson. */
function strictComment(all: readonly string[]): string[] {
  // In C, `#` starts no comment.
  const marker = all[0]!.startsWith('//') ? /^\/\/+/ : /^#+(?!(?:include|define|pragma|if|ifn?def)\b)/;
  const end = all.findIndex((line) => !marker.test(line) || /^\W+@topic\b/.test(line));
  return (end < 0 ? all : all.slice(0, end)).map((line) =>
    line
      .replace(marker, '')
      .replace(/ ##+\s*$/, '')
      .trim(),
  );
}

/** A lesson's text must never go missing, so every kind of comment before the code counts. Its parts are left out. */
function lessonComment(head: string): string[] {
  const lines = LEADING_COMMENTS.exec(head)![0].split(/\r\n|\r|\n/);
  const first = lines.findIndex((line) => hasWords(line) && !isTag(line));
  const end = lines.findIndex((line, index) => index > first && isTag(line));
  // What follows a part may be its second line.
  const isBelowPart = lines.slice(0, first).some((line) => isTag(line) && !/@(lesson|topic)\b/.test(line));
  if (first < 0 || isBelowPart) return [];
  return lines
    .slice(0, end < 0 ? undefined : end)
    .map((line) => (isTag(line) || !hasWords(line) ? '' : line.replace(/^\s*(#+|\/\/+|\/?\*+)|\*+\/\s*$/g, '').trim()));
}

function about(heading: string, text: readonly string[] = [], lines = 0): About {
  const title = heading.length > MAX_TITLE ? `${heading.slice(0, MAX_TITLE - 1)}…` : heading;
  const paragraphs = text
    .join('\n')
    .split(/\n{2,}/)
    .map((paragraph) => paragraph.replaceAll('\n', ' ').trim());
  return { title, heading, paragraphs: paragraphs.filter(Boolean), lines };
}

/**
 * A program's opening comment: its first line is the title, and the rest is its text.
 * Outside lessons the text must follow an empty comment line, since most files start with a name and a date.
 */
export function aboutOf(source: string): About {
  const head = source.slice(0, HEAD_CHARACTERS).replace(/^\ufeff/, '');
  const litmus = /^\s*(?:X86|X86_64|MIPS)[ \t]+(\S+)/.exec(head);
  if (litmus) return about(litmus[1]!.slice(0, MAX_TITLE));
  if (isLesson(source)) {
    const comment = lessonComment(head);
    const first = comment.findIndex(hasWords);
    return first < 0 ? about(UNTITLED) : about(comment[first]!, comment.slice(first + 1), comment.length);
  }
  const comment = strictComment(head.split(/\r\n|\r|\n/));
  const heading =
    comment.find((line) => /\p{L}/u.test(line)) ?? (comment.length === 0 ? looseTitle(head) : undefined) ?? UNTITLED;
  return comment[0] === heading && comment[1] === ''
    ? about(heading, comment.slice(2), comment.length)
    : about(heading);
}
