// A branch is a schedule that the user has left. These rules say which are worth keeping.
import { joinRepeats, lengthOf, parseSchedule, type Schedule, ScheduleError, stepsInCommon } from '../../debugger';

export interface Branch {
  /** Its name. It stays the same while the branch grows. */
  readonly number: number;
  readonly schedule: string;
  /** Where switching to it leads. */
  readonly position: number;
}

export interface Branches {
  /** The number of the run on show. */
  readonly current: number;
  /** The one that was left last comes last. */
  readonly others: readonly Branch[];
}

export const ONE_BRANCH: Branches = { current: 1, others: [] };
export const MAX_BRANCHES = 30;

function movesOf(schedule: string): Schedule {
  try {
    return joinRepeats(parseSchedule(schedule));
  } catch (error) {
    if (error instanceof ScheduleError) return [];
    throw error;
  }
}

export const stepsIn = (schedule: string): number => lengthOf(movesOf(schedule));

/**
 * The branches after the run `left` has given way to `schedule`. A run that the new one begins with is not lost.
 * `dropped` has had to make room.
 */
export function afterChange(
  { current, others }: Branches,
  left: Omit<Branch, 'number'>,
  schedule: string,
): Branches & { readonly dropped?: Branch } {
  const moves = movesOf(schedule);
  const isContinued = (branch: Pick<Branch, 'schedule'>): boolean => {
    const own = movesOf(branch.schedule);
    return stepsInCommon(own, moves) === lengthOf(own);
  };
  const kept = others.filter((branch) => !isContinued(branch));
  const resumed = others.findLast((branch) => !kept.includes(branch));
  if (isContinued(left)) return { current: resumed?.number ?? current, others: kept };
  return {
    current: resumed?.number ?? Math.max(current, ...others.map(({ number }) => number)) + 1,
    others: [...kept, { ...left, number: current }].slice(1 - MAX_BRANCHES),
    dropped: kept.at(1 - MAX_BRANCHES),
  };
}
