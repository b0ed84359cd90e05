// Reads and edits the settings that a source states: `.machine` in assembly, `#pragma mips86 machine` in C.
import { languageOf } from '../store/language-of';

const STRING_OR_COMMENT = String.raw`"(?:[^"\\\r\n]|\\.)*"|'(?:[^'\\\r\n]|\\.)'|//.*|/\*[^]*?(?:\*/|$)`;

const SYNTAX = {
  assembly: {
    directive: '.machine',
    statement: /(?<=^|[;:])[^\S\r\n]*\.machine\b[^;\r\n]*/gim,
    notCode: new RegExp(`${STRING_OR_COMMENT}|#.*`, 'g'),
    openingComment: /^(?:(?:#|\/\/).*(?:\r\n|\r|\n|$))*/,
  },
  c: {
    directive: '#pragma mips86 machine',
    statement: /^[ \t]*#[ \t]*pragma[ \t]+mips86[ \t]+machine\b.*/gm,
    notCode: new RegExp(STRING_OR_COMMENT, 'g'),
    openingComment: /^(?:(?:\/\/.*|\/\*(?:[^*]|\*(?!\/))*\*\/[ \t]*)(?:\r\n|\r|\n|$))*/,
  },
};

/** A value may be an expression with spaces, so it runs up to the next key. */
const SETTING = /(?<=[\s,])([a-z][\w-]*)\s*=\s*(.*?)(?=[\s,]+[a-z][\w-]*\s*=(?!=)|[\s,]*$)/gi;

interface Written {
  readonly key: string;
  readonly value: string;
  readonly start: number;
  readonly end: number;
}

const syntaxOf = (source: string): typeof SYNTAX.c => (languageOf(source) === 'c' ? SYNTAX.c : SYNTAX.assembly);

/** `end` is where the last statement's code ends. */
function scan(source: string): { settings: Written[]; end?: number } {
  const { statement, notCode } = syntaxOf(source);
  const code = source.replace(notCode, (text) => text.replace(/[^\r\n]/g, ' '));
  const statements = [...code.matchAll(statement)].map(({ 0: text, index }) => ({ text: text.trimEnd(), index }));
  const settings = statements.flatMap(({ text, index }) =>
    [...text.matchAll(SETTING)].map(({ 0: whole, 1: key = '', 2: value = '', index: at }) => ({
      key: key.toLowerCase(),
      value,
      start: index + at,
      end: index + at + whole.length,
    })),
  );
  const last = statements.at(-1);
  return { settings, end: last && last.index + last.text.length };
}

/** Each value as written. */
export const settingsIn = (source: string): Map<string, string> =>
  new Map(scan(source).settings.map(({ key, value }) => [key, value]));

function withSetting(source: string, [key, value]: readonly [string, string | number]): string {
  const { settings, end } = scan(source);
  const splice = (from: number, to: number, text: string): string => source.slice(0, from) + text + source.slice(to);
  const old = settings.findLast((setting) => setting.key === key);
  if (old) return splice(old.start, old.end, `${key}=${value}`);
  if (end !== undefined) return splice(end, end, ` ${key}=${value}`);
  const { directive, openingComment } = syntaxOf(source);
  const newline = /\r\n|\r|\n/.exec(source)?.[0] ?? '\n';
  const [comment] = openingComment.exec(source)!;
  const lead = /[^\r\n]$/.test(comment.slice(-1)) ? newline : '';
  return splice(comment.length, comment.length, `${lead}${directive} ${key}=${value}${newline}`);
}

/** If the source has no line for settings, one is added after the opening comment. */
export function withSettings(source: string, settings: Readonly<Record<string, string | number>>): string {
  return Object.entries(settings).reduce(withSetting, source);
}
