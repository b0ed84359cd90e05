import fc from 'fast-check';
import { expect, it } from 'vitest';
import { devicePrograms } from '../testing/device-programs';
import { explored, keysOf, programOf } from '../testing/explore-helpers';

// RUNS=2000 SEED=7 makes a longer trial.
const numRuns = Number(process.env.RUNS ?? 100);

it('with interrupts and devices in play, the reduced search finds what the plain one does', () => {
  fc.assert(
    fc.property(devicePrograms(2), (source) => {
      const program = programOf(source);
      const plain = explored(program, { reduce: false, witnesses: false, maxStates: 15_000 });
      fc.pre(plain.complete);
      const reduced = explored(program);
      expect(reduced.complete).toBe(true);
      expect(keysOf(reduced)).toEqual(keysOf(plain));
    }),
    { numRuns, unbiased: true },
  );
});

it('tells no states apart by which instruction stored to a port', () => {
  const statesWith = (port: string): number => {
    const source = `.machine caches=off
      .data; x: .word 0
      .text
      .core 0; lw $t0, x; bnez $t0, other
               sw $zero, ${port}($zero); j join
      other:   sw $zero, ${port}($zero); j join
      join:    li $t0, 0; halt
      .core 1; li $t0, 1; sw $t0, x; halt`;
    return explored(source, { reduce: false }).states;
  };
  expect(statesWith('UART.SCR')).toBe(statesWith('0x100'));
});
