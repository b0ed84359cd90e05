// A summary of the footprint of a core's step, told from its plan before it is taken. Whoever reorders thousands of steps
// uses this, since it builds no events. role.test.ts holds it equal to what the whole footprint says.
import type { Core } from '../core/core';
import { HIDDEN } from '../isa/registers';
import { evaluate } from '../isa/terms';

export type StepRole =
  /** It uses only general registers, or waits for its own buffer. */
  | 'local'
  /** It also uses special-purpose registers or the TLB. */
  | 'effect'
  /** It reads the word at the plan's address, writes it, or puts a store to it into its buffer. */
  | 'read'
  | 'write'
  | 'enqueue'
  /** It may depend on anything. */
  | 'other';

export function plannedRole({ plan, model, memory, registers, unit }: Core): StepRole {
  const { instruction, causes, word, physical, uncached } = plan;
  if (instruction === undefined || causes !== 0 || instruction.reach === 'kernel') return 'other';
  if (instruction.reach !== 'memory') return instruction.privileged ? 'effect' : 'local';
  if (memory.isPort(physical) || plan.size === 8) return 'other';
  if (instruction.kind === 'store') return model.buffersStores ? 'enqueue' : 'write';
  if (instruction.kind !== 'rmw') return 'read';
  const swaps = instruction.variant
    ? instruction.variant === 'conditional' && registers.get(HIDDEN.reservation) === (physical | 1)
    : memory.peekAs(unit, physical, uncached) === evaluate(instruction.into, word, registers);
  return swaps ? 'write' : 'read';
}
