import { expect, it } from 'vitest';
import { afterChange, MAX_BRANCHES, ONE_BRANCH } from './branching';

/** The current branch's number, and the others, after the run has been each of these in turn. */
function after(...runs) {
  const { current, others } = runs
    .slice(1)
    .reduce((branches, run, i) => afterChange(branches, { schedule: runs[i], position: 0 }, run), ONE_BRANCH);
  return [current, ...others.map(({ number, schedule }) => `${number}: ${schedule}`)];
}

it('tells which branch has had to make room', () => {
  const others = Array.from({ length: MAX_BRANCHES - 1 }, (_, i) => ({
    number: i + 2,
    schedule: `random1:${i}`,
    position: 0,
  }));
  const droppedOf = (some) =>
    afterChange({ current: 1, others: some }, { schedule: 'core0', position: 0 }, 'core1').dropped;
  expect([droppedOf(others.slice(1)), droppedOf(others)]).toEqual([undefined, others[0]]);
});

it('makes no branch of a run that only grows', () => {
  expect(after('', 'core0 core0', 'core0*3 fair1*10', 'core0*3 fair1*500 sb0')).toEqual([1]);
});

it('keeps a run that is left, or cut short', () => {
  expect(after('core0*2', 'core0 core1')).toEqual([2, '1: core0*2']);
  expect(after('fair1*500', 'fair1*20')).toEqual([2, '1: fair1*500']);
  expect(after('random1:1*9', 'random1:2*9')).toEqual([2, '1: random1:1*9']);
});

it('gives a branch its number back, whether it is switched to or its steps are taken again', () => {
  expect(after('core0', 'core1', 'core0')).toEqual([1, '2: core1']);
  expect(after('fair1*500', 'fair1*20', 'fair1*600')).toEqual([1]);
});

it('lets the branch that was left longest ago go past the limit', () => {
  const branches = after(...Array.from({ length: MAX_BRANCHES + 2 }, (_, seed) => `random1:${seed + 1}`));
  expect(branches).toHaveLength(MAX_BRANCHES);
  expect(branches[1]).toBe('3: random1:3');
});
