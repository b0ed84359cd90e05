import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { formatSchedule } from '../../debugger/schedule/schedule';
import { Player } from '../../debugger/schedule/player';
import { expectWitnessesToReplay, explored, keysOf, programOf, replay } from '../../testing/explore-helpers';
import {
  hostedPrograms,
  interruptedPrograms,
  kernelPrograms,
  pagedPrograms,
  plainPrograms,
  symmetricPrograms,
} from '../../testing/explore-programs';
import { mips32Threads } from '../../testing/mips32-programs';

// RUNS=2000 SEED=7 makes a longer trial.
const numRuns = Number(process.env.RUNS ?? 100);
const maxStates = 15_000;

// A case that `fc.pre` discards is replaced by another, and a property that discards nearly all of them fails.
describe.each([
  ['loads, stores and loops', plainPrograms],
  ['calls, faults, services and code that is written', hostedPrograms],
  ['cores that share their code', symmetricPrograms],
  ['a kernel', kernelPrograms],
  ['paging', pagedPrograms],
  ['interrupts and devices', interruptedPrograms],
  ["MIPS32's reservations, delay slots and exceptions", mips32Threads],
])('with %s', (_, programs) => {
  it('the reduced search finds what the plain one does, and its witnesses replay', () => {
    // Half of the searches start after some random steps.
    const stepsTaken = fc.oneof(fc.constant(0), fc.integer({ min: 1, max: 12 }));
    let findings = 0;
    fc.assert(
      fc.property(programs, stepsTaken, fc.nat(99), (source, steps, seed) => {
        const program = programOf(source);
        const player = new Player(replay(program, ''));
        if (steps > 0) player.run(seed % 4 === 0 ? 'fair1' : 'random1', seed, steps);
        const from = player.schedule;
        const plain = explored(program, { from, reduce: false, witnesses: false, maxStates });
        fc.pre(plain.complete);
        const reduced = explored(program, { from });
        expect(reduced.complete).toBe(true);
        expect(keysOf(reduced)).toEqual(keysOf(plain));
        expectWitnessesToReplay(program, reduced, formatSchedule(from));
        findings += keysOf(plain).length;
      }),
      { numRuns, unbiased: true },
    );
    expect(findings).toBeGreaterThan(numRuns / 2);
  });

  it('a larger store buffer adds nothing unless one was reported full', () => {
    fc.assert(
      fc.property(programs, fc.constantFrom('sb=1', 'sb=2'), (source, capacity) => {
        const small = explored(programOf(source, 'memory=tso', capacity), { witnesses: false, maxStates });
        fc.pre(small.complete && !small.bufferFilled);
        const large = explored(programOf(source, 'memory=tso', 'sb=8'), { reduce: false, witnesses: false, maxStates });
        fc.pre(large.complete);
        expect(keysOf(small)).toEqual(keysOf(large));
      }),
      { numRuns: Math.ceil(numRuns / 4), unbiased: true },
    );
  });
});
