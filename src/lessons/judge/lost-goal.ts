// Whether the goals that a run has yet to meet are still within its reach.
import type { Aim } from '../format/aim';
import { textOf } from '../format/tags';
import { parseSchedule } from '../../debugger';
import type { Answer, SearchOptions, Task } from '../../analysis';
import type { PreparedLesson } from './prepare';
import { reach } from './reach';

/**
 * The index of a goal, from `met` on, that a complete search from the end of `schedule` does not reach.
 * Searches take no step that only a person can, so a goal that needs one from the very start is never called lost.
 */
export function* lostGoal(
  { program, aims, start }: PreparedLesson,
  schedule: string,
  met: number,
  options: SearchOptions,
): Task<number | undefined> {
  function* answerAfter(steps: string, aim: Aim): Task<Answer> {
    return (yield* reach(program, aim, { ...options, from: parseSchedule(steps), witnesses: false })).answer;
  }
  for (const [index, aim] of aims.entries()) {
    if (index < met || (yield* answerAfter(schedule, aim)) !== 'no') continue;
    if ((yield* answerAfter(start ? textOf(start) : '', aim)) === 'yes') return index;
  }
  return undefined;
}
