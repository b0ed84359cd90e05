// Holds compiled code equal to the interpreter.
import { expect } from 'vitest';
import { chooseFair, NO_STEP, runStretch } from '../debugger/schedule/schedulers';
import { jitRunnersOf } from '../machine/jit/runner';
import { Machine } from '../machine/machine';
import { componentIdOf } from '../machine/steps';
import { assembled, smallStorage, stateOf } from './machines';

export const storages = [smallStorage(), smallStorage()];
export const start = () => ({ taken: 0, lastStep: NO_STEP });

/** Returns the share of the steps that compiled code took. */
export function expectFastPathToEqualPlain(source, slices) {
  const { image } = typeof source === 'string' ? assembled(source) : source;
  const [fast, plain] = storages.map((storage) => Machine.boot(image, { storage, keepsCalls: true }));
  const [fastProgress, progress] = [start(), start()];
  const warnings = [[], []];
  fast.state.onWarning = (warning) => warnings[0].push([fastProgress.taken, warning]);
  plain.state.onWarning = (warning) => warnings[1].push([progress.taken, warning]);
  let compiled = 0;
  for (const jitRunner of jitRunnersOf(fast, 0)) {
    const run = jitRunner.run.bind(jitRunner);
    jitRunner.run = (tally, ...rest) => {
      compiled -= tally.taken;
      const drained = run(tally, ...rest);
      compiled += tally.taken;
      return drained;
    };
  }
  for (const slice of slices) {
    const end = progress.taken + slice;
    runStretch(fast, 'fair1', 0, fastProgress, end);
    for (let step; progress.taken < end && (step = chooseFair(plain, 0, progress)) !== undefined; progress.taken++) {
      plain.apply(step);
      progress.lastStep = step;
    }
    expect(fastProgress.taken).toBe(progress.taken);
    expect(componentIdOf(fastProgress.lastStep)).toBe(componentIdOf(progress.lastStep));
    expect(stateOf(fast)).toBe(stateOf(plain));
  }
  expect(warnings[0]).toEqual(warnings[1]);
  return compiled / (progress.taken || 1);
}
