import fc from 'fast-check';
import { expect, it } from 'vitest';
import { FIRST_FIELD, usedEnd } from '../../machine/state/storage';
import type { Step } from '../../machine/steps';
import { programOf, workspace } from '../../testing/explore-helpers';
import * as random from '../../testing/explore-programs';
import { finish } from '../task';
import { Inspector } from './inspector';
import type { PerCoreHash } from './per-core-hash';
import { TransitionCache } from './transition-cache';
import { Start } from './start';
import type { StateSpace } from './state-space';

const numRuns = Number(process.env.RUNS ?? 30);
const MAX_STATES = 400;

/** Takes every remembered transition both ways, and returns how many there were. */
function compareWays(space: StateSpace): number {
  const cache = TransitionCache.for(space);
  if (cache === undefined) return 0;
  const { hash, log, machine } = space;
  const { words } = machine.state;
  const inspector = new Inspector(space);
  const seen = new Set<string>();
  const contents = () => Buffer.from(words.slice(FIRST_FIELD, usedEnd(words)).buffer);
  const factsHere = () => [space.length, hash.text, ...(hash as PerCoreHash).own];
  let found = 0;
  const visit = () => {
    if (seen.has(hash.text) || seen.size === MAX_STATES) return;
    seen.add(hash.text);
    const steps: Step[] = [];
    inspector.inspect(steps);
    const here = [log.length, hash.low, hash.high] as const;
    for (const step of steps) {
      if (cache.find(step)) {
        found++;
        cache.follow();
        const [followed, facts] = [contents(), factsHere()];
        space.restore(...here);
        space.take(step);
        expect([contents().equals(followed), factsHere()]).toEqual([true, facts]);
      } else cache.take(step);
      visit();
      space.restore(...here);
    }
  };
  space.settle();
  visit();
  return found;
}

it('a remembered transition does what the plain one does', () => {
  let found = 0;
  fc.assert(
    fc.property(
      fc.oneof({ weight: 3, arbitrary: random.loopingPrograms }, fc.oneof(...Object.values(random))),
      (source) => {
        const start = new Start(programOf(source), [], workspace, 'all');
        // eslint-disable-next-line require-yield
        const search = start.search(function* (space) {
          return compareWays(space);
        });
        found += finish(search)!;
      },
    ),
    { numRuns, unbiased: true },
  );
  expect(found).toBeGreaterThan(10 * numRuns);
});

it('a remembered write still ends the reservations of other cores', () => {
  const source = `.machine platform=mars memory=sc\n.data\nx: .word 0\n.text
    .core 0\n1: ll $t0, x\nsc $t0, x\nbeqz $t0, 1b\nj 1b
    .core 1\n2: sw $zero, x\nsw $zero, x\nj 2b\n.core 2\n3: lw $t0, x\nlw $t0, x\nj 3b`;
  const start = new Start(programOf(source), [], workspace, 'all');
  // eslint-disable-next-line require-yield
  const search = start.search(function* (space) {
    return compareWays(space);
  });
  expect(finish(search)).toBeGreaterThan(0);
});
