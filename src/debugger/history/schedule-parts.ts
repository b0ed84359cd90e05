import { formatMove, isSupplied, type Move, type Schedule } from '../schedule/schedule';

const withCount = (move: Move, count: number): Move => (isSupplied(move) ? move : { ...move, count });
const wordOf = (move: Move): string => formatMove(withCount(move, 1));

/** The first `steps` steps, and the rest. A move like `fair1*100` cannot resume halfway, so of its rest only the count is valid. */
export function splitSchedule(schedule: Schedule, steps: number): { head: Move[]; tail: Move[]; splitsRun: boolean } {
  let left = steps;
  let index = 0;
  while (index < schedule.length && schedule[index]!.count <= left) left -= schedule[index++]!.count;
  const [head, tail] = [schedule.slice(0, index), schedule.slice(index)];
  const [split] = tail;
  if (split === undefined || left === 0) return { head, tail, splitsRun: false };
  head.push(withCount(split, left));
  tail[0] = withCount(split, split.count - left);
  return { head, tail, splitsRun: split.kind === 'stretch' };
}

/** For how many steps two schedules have the very same words, so that a cursor in one is a cursor in the other. */
export function stepsInCommon(one: Schedule, other: Schedule): number {
  let steps = 0;
  for (const [index, move] of one.entries()) {
    const rival = other[index];
    if (rival === undefined || (rival !== move && wordOf(rival) !== wordOf(move))) break;
    steps += Math.min(move.count, rival.count);
    if (move.count !== rival.count) break;
  }
  return steps;
}

/** Makes `core0 core0` and `core0*2` the same. */
export function joinRepeats(schedule: Schedule): Move[] {
  const joined: Move[] = [];
  for (const move of schedule) {
    const last = joined.at(-1);
    if (last?.kind === 'step' && move.kind === 'step' && last.name === move.name)
      joined[joined.length - 1] = withCount(last, last.count + move.count);
    else joined.push(move);
  }
  return joined;
}
