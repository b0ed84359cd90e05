// A lesson with its program built and its conditions read, or located errors.
import { withChecks } from '../../checks';
import { type Aim, factsIn, requires } from '../format/aim';
import { hasCases, isRepair, type Lesson, readLesson } from '../format/lesson';
import { readAim, settingsOf } from '../format/read-aim';
import { type Tag, textOf } from '../format/tags';
import { checkCase } from '../homework/run-case';
import { parseSchedule, ScheduleError } from '../../debugger';
import { build, type Diagnostic, Diagnostics, errors, type Program } from '../../toolchain';

export interface Claim {
  readonly tag: Tag;
  readonly program: Program;
  readonly aim: Aim;
}

export interface PreparedLesson extends Lesson {
  readonly source: string;
  readonly program: Program;
  /** The conditions of the goals, in order. */
  readonly aims: readonly Aim[];
  readonly readClaims: readonly Claim[];
}

export interface Preparation {
  readonly lesson?: PreparedLesson;
  readonly errors: readonly Diagnostic[];
}

export const errorsAmong = (diagnostics: readonly Diagnostic[]): Diagnostic[] =>
  diagnostics.filter(({ severity }) => severity === 'error');

/** Being stuck takes a search to tell, so it cannot be asked of every state. */
function readWithStuck(tag: Tag, program: Program, place: 'alone' | 'joined' | 'nowhere'): Aim {
  const aim = readAim(tag, program);
  const uses = factsIn(aim).filter(({ kind }) => kind === 'stuck').length;
  const fits = place === 'alone' ? aim.kind === 'stuck' : place === 'joined' && uses === 1 && requires(aim, 'stuck');
  if (uses === 0 || fits) return aim;
  throw errors.lesson(tag, "'stuck' stands alone, or is joined by /\\ to the rest of the last @when.");
}

function readClaim(tag: Tag, source: string, plain: Program): Claim {
  const machine = settingsOf(tag);
  const { program, diagnostics } =
    machine.length > 0 ? withChecks(build(source, { machine })) : { program: plain, diagnostics: [] };
  if (program === undefined) throw errors.lesson(tag, errorsAmong(diagnostics)[0]!.message);
  return { tag, program, aim: readWithStuck(tag, program, 'alone') };
}

function checkSchedule(tag: Tag): void {
  try {
    parseSchedule(textOf(tag));
  } catch (error) {
    throw error instanceof ScheduleError ? errors.lesson(tag, `In ${error.message}.`) : error;
  }
}

/** Whether the lesson demands that the program still does its work. If not, inserting `halt` would win any repair. */
const protectsItsWork = (lesson: Lesson, { question }: Program): boolean =>
  question?.quantifier === 'forall' ||
  lesson.demands.some(({ name }) => name === 'keep') ||
  (lesson.allowed !== undefined && !lesson.regions.some(({ isFree }) => isFree));

export function prepareLesson(source: string): Preparation {
  const { program, diagnostics: built } = withChecks(build(source));
  if (program === undefined) return { errors: errorsAmong(built) };
  const { lesson, diagnostics } = readLesson(source);
  if (lesson === undefined) return { errors: diagnostics };

  let prepared: PreparedLesson | undefined;
  const { diagnostics: found } = new Diagnostics().collect((log) => {
    const { goals, claims, demands, start, solution } = lesson;
    const aims = goals.flatMap(({ when }, index) => {
      const place = index === goals.length - 1 ? 'joined' : 'nowhere';
      return (when && log.attempt(() => readWithStuck(when, program, place))) ?? [];
    });
    const readClaims = claims.flatMap((tag) => log.attempt(() => readClaim(tag, source, program)) ?? []);
    for (const tag of demands) log.attempt(() => readWithStuck(tag, program, 'alone'));
    for (const tag of [start, solution]) if (tag) log.attempt(() => checkSchedule(tag));
    for (const each of lesson.cases) log.attempt(() => checkCase(program, each));
    if (isRepair(lesson) && !hasCases(lesson) && !protectsItsWork(lesson, program)) {
      const at = { file: '', line: lesson.regions[0]!.start, column: 1, length: 7 };
      log.error('lesson', at, 'Skipping the work would win this repair. Say what the work is with .forall or @keep.');
    }
    prepared = { ...lesson, source, program, aims, readClaims };
    return undefined;
  });
  return found.length > 0 ? { errors: found } : { lesson: prepared, errors: found };
}
