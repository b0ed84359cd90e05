import { hasCases, isRepair } from '../format/lesson';
import { judgeHomework } from '../homework/judge-homework';
import { build, type Program } from '../../toolchain';
import type { SearchOptions, Task } from '../../analysis';
import { admit } from './admit';
import { judgeRepair } from './judge-repair';
import { judgeRun } from './judge-run';
import type { PreparedLesson } from './prepare';
import { isSameProgram } from './same-meaning';
import type { Attempt, Verdict } from './verdict';

const OTHER_CODE =
  'These steps were taken in code that this compiler does not make of the C text. Start again, and take them anew.';

function carriesOtherCode(attempt: Attempt, compiled: Program): boolean {
  const carried = attempt.assembly === undefined ? undefined : build(attempt.source, attempt).program;
  return carried !== undefined && !isSameProgram(carried, compiled);
}

/** The one judge, for the page and the command. Goals and rules come from `lesson` alone. */
export function* judge(lesson: PreparedLesson, attempt: Attempt, options: SearchOptions = {}): Task<Verdict> {
  if (hasCases(lesson)) return yield* judgeHomework(lesson, attempt, options);
  const admitted = admit(lesson, attempt);
  if ('status' in admitted) return admitted;
  if (isRepair(lesson)) return yield* judgeRepair(lesson, admitted, options);
  const verdict = yield* judgeRun(lesson, attempt, options);
  // A link's own assembly cannot be trusted, so the steps are judged in freshly compiled code.
  // If they were taken in other code, failing there says nothing about them.
  if (verdict.status === 'won' || !carriesOtherCode(attempt, admitted)) return verdict;
  return { status: 'undecided', met: 0, reason: OTHER_CODE };
}
