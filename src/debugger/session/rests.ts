// Why a run stood where it did. After an edit the same number of steps leads elsewhere, but the reason still holds.
import { UART } from '../../machine/devices/uart';
import type { Machine } from '../../machine/machine';
import type { Names } from '../describe/names';
import { wakesOnInput } from '../inspect/uart';
import { isSpinning } from '../schedule/spinning';
import { violationsIn } from '../violations';

/** The program waits for input, nothing can move, or something has gone wrong. */
export type Rest = 'input' | 'end' | 'violation';

export function restOf(machine: Machine, names: Names): Rest | undefined {
  if (machine.cores.some((core) => core.status() === 'awaits-input')) return 'input';
  if (machine.enabled().length === 0) return wakesOnInput(machine) ? 'input' : 'end';
  if (machine.device(UART).lacksInput && isSpinning(machine)) return 'input';
  return violationsIn(machine, names).length > 0 ? 'violation' : undefined;
}
