import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allocateStorage } from '../../machine/state/storage';
import { fingerprint, Rig, route, stores } from '../../testing/device-helpers';
import { devicePrograms } from '../../testing/device-programs';
import { chooseFair, NO_STEP, runStretch } from './schedulers';
import { isSpinning } from './spinning';

const second = allocateStorage();
const TICKING = `${route(2, 0x20)}; ${stores({ 'TIMER.CTRL': 1 })}`;
const delay = (register: string, turns: number): string =>
  `li ${register}, ${turns}; 1: addiu ${register}, ${register}, -1; bnez ${register}, 1b`;

/** It computes under a running timer, and counts ticks in $s0. */
const ticked = (handlerTurns: number, turns: number, settings = ''): string => `.machine ${settings || 'cores=1'}
  .ktext; lw $k0, TIMER.STATUS; addiu $s0, $s0, 1; ${delay('$k0', handlerTurns)}; sw $zero, APIC.EOI; eret
  .text; .core 0; ${TICKING}
  li $t0, ${turns}; loop: sw $t0, 0x4000($zero); addiu $t0, $t0, -1; bnez $t0, loop
  sw $zero, TIMER.CTRL; halt
  .init 0:sr = 2`;

function expectFastToEqualPlain(source: string, seed: number, cuts: readonly number[]): void {
  const fast = new Rig(source).machine;
  const plain = new Rig(source, second).machine;
  const ahead = { taken: 0, lastStep: NO_STEP };
  const behind = { taken: 0, lastStep: NO_STEP };
  for (const cut of cuts) {
    const end = ahead.taken + cut;
    runStretch(fast, 'fair1', seed, ahead, end);
    for (let step; behind.taken < end && (step = chooseFair(plain, seed, behind)) !== undefined; behind.taken++) {
      plain.apply((behind.lastStep = step));
    }
    expect(ahead).toEqual(behind);
    expect(fingerprint(fast)).toBe(fingerprint(plain));
  }
}

describe('the fast round robin equals the plain one', () => {
  const cuts = (max: number): fc.Arbitrary<number[]> =>
    fc.array(fc.integer({ min: 1, max }), { minLength: 3, maxLength: 4 });

  it('on random programs with devices', () => {
    fc.assert(fc.property(devicePrograms(5, 'unlimited'), fc.nat(9), cuts(700), expectFastToEqualPlain), {
      numRuns: 150,
    });
  });

  it('when a compiled run meets ticks', () => {
    const settings = fc.constantFrom('', 'memory=sc', 'cores=2', 'caches=off');
    const programs = fc
      .tuple(fc.constantFrom(1, 300, 20_000), settings)
      .map(([turns, each]) => ticked(turns, 1e5, each));
    fc.assert(fc.property(programs, fc.nat(9), cuts(20_000), expectFastToEqualPlain), { numRuns: 20 });
  });
});

describe.each(['fair1', 'random1'] as const)('%s', (scheduler) => {
  it.each([1, 250, 251, 252, 2000])('lets a program finish under a handler of %i turns', (turns) => {
    const rig = new Rig(ticked(turns, 2000));
    expect(rig.run(scheduler, 3)).toBe('rest');
    expect(rig.gpr('s0')).toBeGreaterThan(5);
  });

  it.each([
    ['masked at the I/O APIC', stores({ 'TIMER.CTRL': 1 })],
    ['masked in the core', TICKING],
  ])('ticks for a program that polls a timer %s', (_, setUp) => {
    const rig = new Rig(`${setUp}; poll: lw $t0, TIMER.STATUS; beqz $t0, poll; sw $zero, TIMER.CTRL`);
    expect(rig.run(scheduler)).toBe('rest');
  });

  it('skips ahead to the next tick when all else is idle', () => {
    const rig = new Rig(ticked(1, 1, 'ticks=50').replace('sw $zero, TIMER.CTRL;', ''));
    expect([rig.run(scheduler, 0, 1000), rig.gpr('s0')]).toEqual(['rest', 50]);
  });

  it('leaves a reader time for each byte that its handler takes in', () => {
    const rig = new Rig(`.input "${'x'.repeat(200)}"
      .ktext; lw $k0, UART.RBR; addiu $s0, $s0, 1; sw $zero, APIC.EOI; eret
      .text; .core 0; ${route(1, 0x21)}; ${stores({ 'UART.IER': 1 })}
      next: beq $s0, $s1, 2f; subu $t0, $s0, $s1; bgt $t0, 4, behind; addiu $s1, $s1, 1
      2: bne $s1, 200, next
      behind: halt
      .init 0:sr = 2`);
    expect([rig.run(scheduler), rig.gpr('s1')]).toEqual(['rest', 200]);
  });
});

it.each([
  ['a bare poll', '', '', true],
  ['a poll that counts', '', 'addiu $s0, $s0, 1', false],
  ['a poll that prints', '', 'li $v0, 1; syscall', false],
  ['a poll beside a running timer', stores({ 'TIMER.CTRL': 1 }), '', false],
])('tells whether %s only spins, and leaves no trace', (_, setUp, work, spins) => {
  const rig = new Rig(`${setUp}\npoll: lw $t0, UART.LSR; ${work}\nandi $t0, $t0, 1; beqz $t0, poll`);
  rig.run('fair1', 0, 20);
  const before = fingerprint(rig.machine);
  expect(isSpinning(rig.machine)).toBe(spins);
  expect(fingerprint(rig.machine)).toBe(before);
});
