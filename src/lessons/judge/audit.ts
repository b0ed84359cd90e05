// Tests a lesson against itself: its goal is not met at the start, its solution meets it, and its claims are true.
import { hasSolution, isRepair, solvedSource, solvingSchedule } from '../format/lesson';
import { textOf } from '../format/tags';
import { type Diagnostic, diagnostic, type Span } from '../../toolchain';
import type { SearchOptions, Task } from '../../analysis';
import { judge } from './judge';
import type { PreparedLesson } from './prepare';
import { reach } from './reach';
import type { Attempt } from './verdict';

export const attemptOf = (source: string, schedule = ''): Attempt => ({
  source,
  schedule,
  position: Infinity,
  machine: [],
  checks: [],
});

const solutionOf = (lesson: PreparedLesson): Attempt =>
  isRepair(lesson) ? attemptOf(solvedSource(lesson)) : attemptOf(lesson.source, solvingSchedule(lesson));

export function* auditLesson(lesson: PreparedLesson, options: SearchOptions = {}): Task<Diagnostic[]> {
  const { source, goals, regions, start, solution } = lesson;
  const errors: Diagnostic[] = [];
  const complain = (at: Span, message: string): void => void errors.push(diagnostic('error', 'lesson', at, message));
  const goal = goals.at(-1)!.when ?? { file: '', line: regions[0]!.start, column: 1, length: 7 };

  const atStart = yield* judge(lesson, attemptOf(source, start && textOf(start)), options);
  if (atStart.status === 'won') complain(goal, 'The goal is met before the student has done anything.');
  else if (atStart.status !== 'open') complain(start ?? goal, `The start cannot be judged. ${atStart.reason}`);

  if (hasSolution(lesson)) {
    const { status, met, reason } = yield* judge(lesson, solutionOf(lesson), options);
    if (status !== 'won')
      complain(solution ?? goal, `The solution does not win. ${reason ?? `It does not meet "${goals[met]!.text}"`}`);
  }

  for (const { tag, program, aim } of lesson.readClaims) {
    const { answer, schedule } = yield* reach(program, aim, options);
    if (answer === 'unknown') complain(tag, 'The search met its limit before it could settle this claim.');
    else if (answer === 'no' && tag.name === 'can') complain(tag, 'No run reaches this.');
    else if (answer === 'yes' && tag.name === 'cannot')
      complain(tag, `A run does reach this${schedule ? `: ${schedule}` : '.'}`);
  }
  return errors;
}
