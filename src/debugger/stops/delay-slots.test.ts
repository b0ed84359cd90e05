import { expect, it } from 'vitest';
import { jitRunnersOf } from '../../machine/jit/runner';
import { open } from '../../testing/stops';

const sourceWith = (memory) => `.machine platform=mars delay-slots=on memory=${memory}
  li $s0, 9
outer: jal fill
  addiu $s0, $s0, -1
  bnez $s0, outer
  nop
  halt
fill: addiu $sp, $sp, -8
  li $t0, 20
next: addiu $t0, $t0, -1
  bnez $t0, next
  sw $t0, 0($gp)
  jr $ra
  addiu $sp, $sp, 8`;

it('steps over a call at its delay slot, and out of one past its slot', () => {
  const { step, calls } = open(sourceWith('sc'));
  expect(['over', 'over', 'over'].map((mode) => step(mode))).toEqual([3, 4, 5]);
  expect(['into', 'into', 'into', 'into'].map((mode) => step(mode))).toEqual([6, 3, 4, 8]);
  expect(calls()).toEqual(['fill:8', 'top level:3']);
  expect(step('out')).toBe(5);
});

it.each([
  ['sc', { breakpoints: [{ line: 12, condition: '$s0 = 3 && $t0 < 2' }] }],
  ['tso', { breakpoints: [{ line: 10, condition: '$s0 = 3 && $t0 < 3' }] }],
  ['tso', { breakpoints: [{ line: 14, condition: '$s0 < 3' }] }],
  ['sc', { watchpoints: [{ place: '0x10008000', bytes: 4, condition: '$s0 = 3 && $t0 < 2' }] }],
])('stops at the same steps in compiled code as on the plain path: %s %j', (memory, stops) => {
  const commands = [['run', 'fair1', 0], ['run', 'fair1', 0], ['runBack'], ['stepCore', 0, 'out']];
  const [fast, plain] = [0, Infinity].map((threshold) => {
    const { machine, history, act } = open(sourceWith(memory), stops);
    jitRunnersOf(machine, threshold);
    return commands.map((command) => [act(...command), history.position]);
  });
  expect(plain[0][0]).toMatch(/^(Breakpoint|Watchpoint)/);
  expect(fast).toEqual(plain);
});
