// Finds links in mails, lists and web pages, whatever has been done to them on the way.
import { LinkError } from './link-text';
import { decodeLink } from './permalink';
import type { Scenario } from './scenario';

type Decoded = { readonly scenario: Scenario; readonly text: string } | { readonly problem: string };
export type FoundLink = Decoded & { readonly line: number; readonly lastLine: number };

const MAX_LINKS = 1000;
const MAX_WRAPPED_LINES = 500;

const BREAK = /\r\n|\r|\n/;

/** Redirects escape `#` and `=` with `%`, once each, or with `-` or `*`; web pages use entities. */
const START = /(?:#|%(?:25)*23|-23|\*|&#35;|&#x23;|&num;)v(\d+)(?:=|%(?:25)*3d|-3d|&#61;|&#x3d;|&equals;)/gi;

const unescaped = (data: string): string =>
  data.replace(/(?:%(?:25)*|-)(2d|5f)/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)));

/** As it stands; as two kinds of mail filter rewrite it; and as quoted-printable text, where `=` is `=3D`. */
const READINGS: readonly ((data: string) => string)[] = [
  (data) => data,
  unescaped,
  (data) => data.replace(/__;.*/, ''),
  (data) => data.replace(/^3D/, ''),
];

function decoded(text: string): Decoded {
  try {
    return { text, scenario: decodeLink(text) };
  } catch (error) {
    if (!(error instanceof LinkError)) throw error;
    return { problem: error.message };
  }
}

/** Mail wraps a link over lines, and a signature may follow it. Only the checksum tells where it ends. */
function linkAt(line: number, version: string, rest: string): FoundLink {
  let data = '';
  let problem = '';
  for (const [index, text] of rest.split(BREAK, MAX_WRAPPED_LINES).entries()) {
    const [word = '', ...more] = text
      .replace(/^[>\s]+/, '')
      .trimEnd()
      .split(/\s+/);
    data += word.replace(/=$/, '');
    for (const reading of new Set(READINGS.map((read) => read(data)))) {
      const found = decoded(`#v${version}=${/^[\w%-]*/.exec(reading)![0]}`);
      if ('scenario' in found) return { line, lastLine: line + index, ...found };
      ({ problem } = found);
    }
    if (word === '' || more.length > 0) break;
  }
  return { line, lastLine: line, problem };
}

/** In order. A link that stands twice on one line, as a web page has it, counts once. */
export function linksIn(text: string): FoundLink[] {
  const pieces = text.split(START, 2 * MAX_LINKS + 3);
  if (pieces.length > 2 * MAX_LINKS + 1)
    return [{ line: 1, lastLine: 1, problem: `A file can hold at most ${MAX_LINKS} links.` }];
  const distinct = new Map<string, FoundLink>();
  let line = 1;
  for (let index = 2; index < pieces.length; index += 2) {
    line += pieces[index - 2]!.split(BREAK).length - 1;
    const link = linkAt(line, pieces[index - 1]!, pieces[index]!);
    distinct.set(`${line} ${'text' in link ? link.text : ''}`, link);
  }
  return [...distinct.values()];
}

/** For a text that is meant to be one link. */
export function linkOf(text: string): FoundLink {
  const whole = decoded(text);
  return 'scenario' in whole
    ? { line: 1, lastLine: 1, ...whole }
    : (linksIn(text)[0] ?? { line: 1, lastLine: 1, ...whole });
}

const CODE =
  /\$(?:[astv]\d|zero|sp|ra)\b|^[ \t]*(?:\.(?:text|data|word|core)\b|#[ \t]*include\b|X86|MIPS[ \t])|(?:\)[ \t]*[{;]|^[ \t]*halt)[ \t]*$/m;
const IN_COMMENT = /^\s*(?:\*|\(\*)|(?:^|\s)(?:#|\/\/|\/\*)/;

/** Whether a text is there for its link. A program may have one in a comment, and stays a program. */
export function isNote(text: string): boolean {
  const at = text.search(new RegExp(`${START.source}[\\w%-]{16}`, 'i'));
  if (at < 0 || CODE.test(text)) return false;
  return !IN_COMMENT.test(text.slice(0, at).split(BREAK).at(-1)!);
}
