// The code outside a homework's marked lines is the teacher's. A hand-in must still have it, but need not keep the marks.
import { either, type Program, quote } from '../../toolchain';
import type { Objection } from '../format/changes';
import { linesOf } from '../format/tags';
import type { PreparedLesson } from '../judge/prepare';
import { type Code, codeOf } from '../judge/same-meaning';

/** They place nothing, and the judge has its own settings. */
const FRAMEWORK = /^(\.(machine|check|text|data|globa?l)\b|# ?(pragma mips86 (machine|check)|include)\b)/i;

/** A label may have a line of its own or not, and commas are a matter of taste. */
function partsOf(lines: readonly string[], isC: boolean): Code[] {
  return codeOf(lines, isC)
    .flatMap(({ text, line }) => (isC ? [text] : text.split(/(?<=^[\w.$]+ :) /)).map((part) => ({ text: part, line })))
    .filter(({ text }) => !FRAMEWORK.test(text));
}

const keyOf = ({ text }: Code): string => text.replaceAll(' ,', '');

/** Each stretch between two marked regions must be there in one piece, and in its order. */
function missingCode({ lines, regions, program }: PreparedLesson, source: string): Objection | undefined {
  const isC = program.c !== undefined;
  const given = partsOf(lines, isC);
  const found = partsOf(linesOf(source), isC);
  const keys = found.map(keyOf);
  let from = 0;
  for (let index = 0; index <= regions.length; index++) {
    const [start, end] = [regions[index - 1]?.end ?? 0, regions[index]?.start ?? Infinity];
    const stretch = given.filter(({ line }) => line > start && line < end);
    const wanted = stretch.map(keyOf);
    let best = { at: from, length: 0 };
    for (let at = from; at < keys.length && best.length < wanted.length; at++) {
      let length = 0;
      while (length < wanted.length && keys[at + length] === wanted[length]) length++;
      if (length > best.length) best = { at, length };
    }
    const lost = stretch[best.length];
    if (lost) {
      const reason = `The code outside the marked lines must stay as it was given, and ${quote(lost.text.replace(/ ([,:()])|(\() /g, '$1$2'))} is changed or gone.`;
      return { reason, line: found[Math.min(best.at + best.length, found.length - 1)]?.line };
    }
    from = best.at + best.length;
  }
  return undefined;
}

/** By the instructions as they were written, so a macro or an included file hides none. */
function forbiddenCode({ allowed, program: given }: PreparedLesson, { code, c }: Program): Objection | undefined {
  if (allowed === undefined || c !== undefined) return undefined;
  const bare = (text: string): string => text.replace(/[\s,]/g, '');
  const givenTexts = given.code.map(({ text }) => bare(text));
  for (const { text, line } of code) {
    const head = text.split(' ')[0]!.toLowerCase();
    const index = givenTexts.indexOf(bare(text));
    if (index >= 0) givenTexts.splice(index, 1);
    else if (!allowed.some((word) => word.toLowerCase() === head))
      return { reason: `This lesson lets you add only ${either(allowed)}, and not ${quote(head)}.`, line };
  }
  return undefined;
}

export function objectionToCode(lesson: PreparedLesson, source: string, program: Program): Objection | undefined {
  if ((program.c === undefined) !== (lesson.program.c === undefined))
    return { reason: `This homework is to be written in ${lesson.program.c ? 'C' : 'assembly'}.` };
  return missingCode(lesson, source) ?? forbiddenCode(lesson, program);
}
