// Judging and testing a lesson from its text, as the page asks for them.
import type { SearchOptions, Task } from '../../analysis';
import type { Diagnostic } from '../../toolchain';
import { auditLesson } from './audit';
import { judge } from './judge';
import { lostGoal } from './lost-goal';
import { prepareLesson } from './prepare';
import type { Attempt, Judgement } from './verdict';

export function* judgeSource(source: string, attempt: Attempt, options: SearchOptions): Task<Judgement> {
  const { lesson, errors } = prepareLesson(source);
  return { errors, verdict: lesson && (yield* judge(lesson, attempt, options)) };
}

export function* lostGoalOfSource(
  source: string,
  schedule: string,
  met: number,
  options: SearchOptions,
): Task<number | undefined> {
  const { lesson } = prepareLesson(source);
  return lesson && (yield* lostGoal(lesson, schedule, met, options));
}

export function* auditSource(source: string, options: SearchOptions): Task<readonly Diagnostic[]> {
  const { lesson, errors } = prepareLesson(source);
  return lesson ? yield* auditLesson(lesson, options) : errors;
}
