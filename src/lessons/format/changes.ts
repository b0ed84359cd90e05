// Whether a student's marked lines differ from the lesson's only as the lesson permits.
import {
  Diagnostics,
  either,
  gprOf,
  is,
  isDollarRegister,
  quote,
  spell,
  statementsIn,
  type Token,
} from '../../toolchain';
import { aboutOf } from './about';
import { hasCases, type Lesson } from './lesson';
import { linesIn, type Region, regionsIn } from './regions';
import { tagsIn, textOf } from './tags';

/** `line` is in the student's source. */
export interface Objection {
  readonly reason: string;
  readonly line?: number;
}

interface Statement {
  /** The same for every spelling of it. */
  readonly key: string;
  readonly text: string;
  /** Absent for a label. */
  readonly head?: string;
  readonly line: number;
}

const isInC = (lines: readonly string[], { start }: Region): boolean => lines[start - 1]!.trimStart().startsWith('//');

function meaningOf(token: Token, isMnemonic: boolean): string {
  if (token.kind === 'number') return String(token.value);
  if (isDollarRegister(token)) return `$${gprOf(token)}`;
  return isMnemonic ? token.written.toLowerCase() : token.written;
}

/** In C, `mfence(), x = 1` starts with a call but is more than that. Gives the word after the call. */
function afterCall(tokens: readonly Token[]): Token | undefined {
  if (!is(tokens[1], '(') || ['if', 'while', 'for', 'switch'].includes(tokens[0]!.text)) return undefined;
  let depth = 0;
  const end = tokens.findIndex((token) => (is(token, '(') ? ++depth : is(token, ')') ? --depth : 1) === 0);
  return end < 0 ? undefined : tokens.slice(end + 1).find(({ kind }) => kind === 'name');
}

function statementsOf(lines: readonly string[], region: Region): Statement[] {
  const isC = isInC(lines, region);
  const statements: Statement[] = [];
  const add = (tokens: Token[], head?: string): void => {
    const words = tokens.filter((token) => !is(token, ','));
    const key = words.map((token, index) => meaningOf(token, index === 0 && head !== undefined && !isC)).join(' ');
    statements.push({ key, text: spell(tokens), head, line: region.start + tokens[0]!.line });
  };
  for (const tokens of statementsIn(linesIn(lines, region), new Diagnostics())) {
    while (is(tokens[1], ':')) add(tokens.splice(0, 2));
    if (tokens.length > 0) add(tokens, ((isC && afterCall(tokens)) || tokens[0]!).written.toLowerCase());
  }
  return statements;
}

/** A block comment that stays open, or C's preprocessor, could change what the lines after the region mean. */
function reachesOutside(lines: readonly string[], region: Region): Objection | undefined {
  const isC = isInC(lines, region);
  const marked = linesIn(lines, region);
  const last = [...statementsIn([...marked, 'end'], new Diagnostics())].at(-1);
  if (last?.[0]!.line !== marked.length + 1)
    return {
      reason: 'A /* comment must end within the marked lines.',
      line: region.start + marked.findLastIndex((text) => text.includes('/*')) + 1,
    };
  const index = isC ? marked.findIndex((text) => /^\s*(#|%:)|\*\/\s*(#|%:)|\\\s*$/.test(text)) : -1;
  const reason = 'The marked lines cannot hold anything for the preprocessor.';
  return index < 0 ? undefined : { reason, line: region.start + index + 1 };
}

function objectionWithin(
  lesson: Lesson,
  given: Region,
  lines: readonly string[],
  region: Region,
): Objection | undefined {
  const { allowed } = lesson;
  const missing = statementsOf(lesson.lines, given);
  for (const { key, head, line } of statementsOf(lines, region)) {
    const index = missing.findIndex((statement) => statement.key === key);
    if (index >= 0) missing.splice(index, 1);
    if (index >= 0 || head === undefined) continue;
    if (allowed?.join() === 'nothing') return { reason: 'This lesson lets you move lines, but add none.', line };
    if (allowed && !allowed.some((word) => word.toLowerCase() === head))
      return { reason: `This lesson lets you add only ${either(allowed)}, and not ${quote(head)}.`, line };
    if (!allowed && head.startsWith('.')) return { reason: 'This lesson does not let you add a directive.', line };
  }
  if (given.isFree || missing.length === 0) return undefined;
  const reason = `${quote(missing[0]!.text)} is gone. You may move the marked lines and add to them, but each must stay.`;
  return { reason, line: region.start };
}

/** There must be as many regions as the lesson has. */
export function objectionToMarkedLines(
  lesson: Lesson,
  lines: readonly string[],
  regions: readonly Region[],
): Objection | undefined {
  if (hasCases(lesson)) return undefined;
  for (const [index, region] of regions.entries()) {
    const objection = reachesOutside(lines, region) ?? objectionWithin(lesson, lesson.regions[index]!, lines, region);
    if (objection) return objection;
  }
  return undefined;
}

/** Whether the marked lines still hold the lesson's statements, in its order. */
export function hasMarkedLinesOf(lesson: Lesson, lines: readonly string[]): boolean {
  const keysOf = (text: readonly string[], regions: readonly Region[]): string =>
    JSON.stringify(regions.map((region) => statementsOf(text, region).map(({ key }) => key)));
  return keysOf(lesson.lines, lesson.regions) === keysOf(lines, regionsIn(tagsIn(lines)));
}

/** Whether the title, the text or any part reads otherwise than the lesson's. A name above them changes nothing. */
export function isReworded(lesson: Lesson, lines: readonly string[]): boolean {
  const wordingOf = (text: readonly string[]): string => {
    const { heading, paragraphs } = aboutOf(text.join('\n'));
    return [heading, ...paragraphs, ...tagsIn(text).map((tag) => `@${tag.name} ${textOf(tag)}`)].join(' ');
  };
  return !wordingOf(lines).endsWith(wordingOf(lesson.lines));
}
