// Cores are interchangeable if swapping their states changes nothing that a search reports. Of the states that differ
// only by such swaps, one is searched. It is a real state on a real run, so its witnesses need no translation.
// Premises: those of Sharing, under which no step can tell its core's number, and that none of these cores faults.
import { type Core, REGISTER_COUNT } from '../../machine';
import { locationsAtEnd, type Program, survivesSwap } from '../../toolchain';
import type { DeadRegisters } from './dead-registers';

/** Sets of two or more interchangeable cores. */
export type Symmetry = readonly (readonly Core[])[];

function startAlike(a: Core, b: Core, deadRegisters: DeadRegisters): boolean {
  const { words } = a.state;
  for (let offset = 0; offset < a.fieldCount; offset++) {
    if (words[a.registers.start + offset] === words[b.registers.start + offset]) continue;
    if (offset >= REGISTER_COUNT || !deadRegisters.isDead(a, offset) || !deadRegisters.isDead(b, offset)) return false;
  }
  return true;
}

function areJudgedAlike(program: Program, a: number, b: number): boolean {
  if (locationsAtEnd(program).some((at) => at.kind === 'register' && (at.core === a || at.core === b))) return false;
  return program.nevers.every(({ condition }) => survivesSwap(condition, a, b));
}

/** The cores are as they are at the start of the search. */
export function findSymmetry(program: Program, cores: readonly Core[], deadRegisters: DeadRegisters): Symmetry {
  const sets: Core[][] = [];
  for (const core of cores) {
    const set = sets.find(
      ([first]) =>
        first!.pc === core.pc &&
        startAlike(first!, core, deadRegisters) &&
        areJudgedAlike(program, first!.unit, core.unit),
    );
    if (set) set.push(core);
    else sets.push([core]);
  }
  return sets.filter(({ length }) => length > 1);
}
