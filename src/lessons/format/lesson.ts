// Reads a lesson's parts from its comments. See docs/lessons.md.
import { type Diagnostic, diagnostic, didYouMean, fileStart, quote, type Span } from '../../toolchain';
import { type Case, casesIn } from './cases';
import { linesIn, type Region, regionsIn, withRegions } from './regions';
import { lastLineOf, linesOf, type Tag, tagsIn, textOf, wordsOf } from './tags';

const LESSON_VERSION = 1;

export interface Goal {
  readonly text: string;
  /** Absent in a repair. */
  readonly when?: Tag;
}

/** Conditions and schedules stay tags: they mean something only beside a built program. */
export interface Lesson {
  readonly lines: readonly string[];
  readonly goals: readonly Goal[];
  readonly hints: readonly string[];
  readonly takeaway?: string;
  readonly credit?: string;
  readonly start?: Tag;
  readonly solution?: Tag;
  /** `@can` and `@cannot`. */
  readonly claims: readonly Tag[];
  /** A lesson that has any is a repair. */
  readonly regions: readonly Region[];
  /** The first words of the statements that a repair may add. Absent for any instruction. */
  readonly allowed?: readonly string[];
  /** `@forbid` and `@keep`. */
  readonly demands: readonly Tag[];
  /** The solved lines of each region. */
  readonly fixes: readonly (readonly string[])[];
  /** A repair that has any is homework. It is judged by running them, and not by a search. */
  readonly cases: readonly Case[];
}

export interface LessonReading {
  /** Absent if there is any mistake. */
  readonly lesson?: Lesson;
  readonly diagnostics: readonly Diagnostic[];
}

interface Part {
  /** What must follow the name. */
  readonly needs?: string;
  readonly repeats?: true;
  readonly only?: 'repair' | 'schedule' | 'homework';
  /** The only words that may follow. */
  readonly words?: readonly string[];
}

const PARTS: ReadonlyMap<string, Part> = new Map<string, Part>([
  ['lesson', { needs: `the format's version, ${LESSON_VERSION}` }],
  ['topic', { needs: 'the name of a track' }],
  ['auto', { needs: 'registers, mmu, both, or none', words: ['registers', 'mmu', 'none'] }],
  ['start', { needs: 'a schedule' }],
  ['goal', { needs: 'a sentence', repeats: true }],
  ['when', { needs: 'a condition', repeats: true, only: 'schedule' }],
  ['hint', { needs: 'a sentence', repeats: true }],
  ['takeaway', { needs: 'a sentence' }],
  ['source', { needs: 'the name of a paper or book' }],
  ['solution', { needs: 'a schedule', only: 'schedule' }],
  ['can', { needs: 'a condition', repeats: true }],
  ['cannot', { needs: 'a condition', repeats: true }],
  ['edit', { repeats: true, words: ['freely'] }],
  ['end', { repeats: true, words: [] }],
  ['allow', { needs: "the names of instructions, or 'nothing'", only: 'repair' }],
  ['forbid', { needs: 'a condition', repeats: true, only: 'repair' }],
  ['keep', { needs: 'a condition', repeats: true, only: 'repair' }],
  ['fix', { repeats: true, only: 'repair' }],
  ['case', { needs: 'a title', repeats: true, only: 'repair' }],
  ['secret', { needs: 'a title', repeats: true, only: 'repair' }],
  ['given', { needs: 'a statement, such as $a0 = 5,', repeats: true, only: 'homework' }],
  ['expect', { needs: 'a statement, such as $v0 = 5,', repeats: true, only: 'homework' }],
  ['limit', { needs: 'a number of steps', repeats: true, only: 'homework' }],
]);

/** They are about a search or about steps. */
const NOT_IN_HOMEWORK = ['forbid', 'keep', 'start'];

const MAX_TAGS = 500;

type Complain = (at: Span, message: string) => void;

function checkPart(tag: Tag, first: Tag, isRepair: boolean, isHomework: boolean): string | undefined {
  const part = PARTS.get(tag.name);
  const name = `@${tag.name}`;
  if (part === undefined) return `A lesson has no part ${name}.${didYouMean(tag.name, PARTS.keys())}`;
  if (first !== tag && !part.repeats) return `A lesson has one ${name} at most, and line ${first.line} has one.`;
  if (part.needs && textOf(tag) === '') return `${name} needs ${part.needs} after it.`;
  if (part.only === 'homework' && !isHomework) return `${name} belongs to homework, which needs a @case.`;
  if (isHomework && (NOT_IN_HOMEWORK.includes(tag.name) || part.only === 'schedule'))
    return `Homework is judged by its cases, so it has no ${name}.`;
  if (part.only === 'repair' && !isRepair) {
    return isHomework
      ? 'Mark the lines that the student writes with @edit and @end.'
      : `${name} belongs to a repair. Mark its lines with @edit and @end.`;
  }
  if (part.only === 'schedule' && isRepair) {
    return `A repair is won by its code, so it has no ${name}. Use ${tag.name === 'when' ? '.forall, @forbid or @keep' : '@fix'}.`;
  }
  const stray = part.words && wordsOf(tag).find((word) => !part.words!.includes(word));
  return stray && `${quote(stray)} has no meaning after ${name}.${didYouMean(stray, part.words)}`;
}

function goalsIn(tags: readonly Tag[], isRepair: boolean, complain: Complain): Goal[] {
  const parts = tags.filter(({ name }) => name === 'goal' || (name === 'when' && !isRepair));
  return parts.flatMap((tag, index) => {
    const next = parts[index + 1];
    if (tag.name === 'when') {
      if (parts[index - 1]?.name !== 'goal') complain(tag, 'Each @when follows a @goal that says it in words.');
      return [];
    }
    if (isRepair && index > 0) complain(tag, 'A repair has one @goal.');
    if (!isRepair && next?.name !== 'when') complain(tag, 'This @goal needs a @when after it, with its condition.');
    return { text: textOf(tag), when: next?.name === 'when' ? next : undefined };
  });
}

function versionProblem(tag: Tag): string | undefined {
  const version = textOf(tag);
  if (version === String(LESSON_VERSION)) return undefined;
  return /^\d+$/.test(version) && Number(version) > LESSON_VERSION
    ? `This lesson is for a newer mips86 (format ${version}; this one reads ${LESSON_VERSION}).`
    : `Write the format's version: @lesson ${LESSON_VERSION}.`;
}

export function readLesson(source: string): LessonReading {
  const lines = linesOf(source);
  const tags = tagsIn(lines);
  const diagnostics: Diagnostic[] = [];
  const complain: Complain = (at, message) => void diagnostics.push(diagnostic('error', 'lesson', at, message));
  const named = (...names: string[]): Tag[] => tags.filter(({ name }) => names.includes(name));
  const textsOf = (name: string): string[] => named(name).map(textOf);

  const [head] = named('lesson');
  if (head === undefined) {
    complain(fileStart(), `This is not a lesson: no comment says @lesson ${LESSON_VERSION}.`);
    return { diagnostics };
  }
  const refusal = tags.length > MAX_TAGS ? `A lesson has at most ${MAX_TAGS} parts.` : versionProblem(head);
  if (refusal) {
    complain(head, refusal);
    return { diagnostics };
  }

  const isRepair = named('edit', 'end').length > 0;
  const isHomework = named('case', 'secret').length > 0;
  for (const tag of tags) {
    const problem = checkPart(tag, named(tag.name)[0]!, isRepair, isHomework);
    if (problem) complain(tag, problem);
  }
  const regions = regionsIn(tags, complain);
  const goals = goalsIn(tags, isRepair || isHomework, complain);
  const cases = casesIn(tags, complain);
  if (goals.length === 0) complain(head, 'A lesson needs a @goal.');
  const fixes = named('fix');
  if (regions.length > 0 && fixes.length > 0 && fixes.length !== regions.length)
    complain(fixes.at(-1)!, `Give one @fix for each @edit, in order: there are ${fixes.length} for ${regions.length}.`);
  if (diagnostics.length > 0) return { diagnostics: diagnostics.sort((a, b) => a.line - b.line) };

  const lesson: Lesson = {
    lines,
    goals,
    hints: textsOf('hint'),
    takeaway: textsOf('takeaway')[0],
    credit: textsOf('source')[0],
    start: named('start')[0],
    solution: named('solution')[0],
    claims: named('can', 'cannot'),
    regions,
    allowed: named('allow').map(wordsOf)[0],
    demands: named('forbid', 'keep'),
    fixes: fixes.map(({ pieces }) =>
      pieces
        .map(({ text }) => (isHomework ? text.replace(/^ {2}(?=\S)/, '') : text))
        .filter((text) => text.trim() !== ''),
    ),
    cases,
  };
  return { lesson, diagnostics };
}

export const isRepair = (lesson: Lesson): boolean => lesson.regions.length > 0;

export const hasCases = (lesson: Lesson): boolean => lesson.cases.length > 0;

export const hasSolution = (lesson: Lesson): boolean => lesson.solution !== undefined || lesson.fixes.length > 0;

/** The steps of `@start` and then of `@solution`. */
export const solvingSchedule = ({ start, solution }: Lesson): string =>
  [start, solution].flatMap((tag) => (tag ? textOf(tag) : [])).join(' ');

export const solvedSource = ({ lines, regions, fixes }: Lesson): string =>
  withRegions(lines, regions, (_, index) => fixes[index] ?? []);

const WORDS_PER_LINE = 8;

/** The source with this schedule as its `@solution`, in place of the old one or else after the last goal. */
export function withSolution({ lines, goals, solution }: Lesson, schedule: string): string {
  const neighbour = solution ?? goals.at(-1)!.when!;
  const marker = lines[neighbour.line - 1]!.slice(0, neighbour.column - 1);
  const words = schedule.split(' ');
  const rows = Array.from({ length: Math.ceil(words.length / WORDS_PER_LINE) }, (_, row) => {
    const text = words.slice(row * WORDS_PER_LINE, (row + 1) * WORDS_PER_LINE).join(' ');
    return row === 0 ? `${marker}@solution ${text}` : `${marker}  ${text}`;
  });
  const end = lastLineOf(neighbour);
  return [...lines.slice(0, solution ? solution.line - 1 : end), ...rows, ...lines.slice(end)].join('\n');
}

/** The source with the marked lines of `solved` as its `@fix` parts, after its other parts. */
export function withFixes({ lines }: Lesson, solved: Lesson): string {
  const tags = tagsIn(lines);
  const last = tags.findLast(({ name }) => name !== 'edit' && name !== 'end')!;
  const marker = lines[last.line - 1]!.slice(0, last.column - 1).trimEnd();
  const rows = solved.regions.flatMap((region) => [
    `${marker} @fix`,
    ...linesIn(solved.lines, region).flatMap((text) =>
      text.trim() ? `${marker} ${text.replace(/^ ?(?=\S)/, '  ')}` : [],
    ),
  ]);
  const old = new Set(tags.flatMap(({ name, pieces }) => (name === 'fix' ? pieces.map(({ line }) => line) : [])));
  return lines
    .flatMap((text, index) => [...(old.has(index + 1) ? [] : [text]), ...(index + 1 === lastLineOf(last) ? rows : [])])
    .join('\n');
}
