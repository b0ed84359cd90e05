import type { Machine } from '../machine';
import { type Condition, holds, type Location, type Program } from '../toolchain';

/** A signed word. Memory is read as its coherent value: store buffers are not consulted. */
export function readLocation(machine: Machine, location: Location): number {
  if (location.kind === 'memory') return machine.memory.peek(location.address | 0);
  return machine.cores[location.core]!.registers.get(location.register);
}

export function satisfies(machine: Machine, condition: Condition): boolean {
  return holds(condition, (location) => readLocation(machine, location));
}

/** The `values` of the command's JSON: unsigned words by name, and `output` as text if it is observed. */
export function observedValues(machine: Machine, program: Program): Record<string, number | string> {
  const values: Record<string, number | string> = {};
  for (const location of program.observed) {
    const { name } = location;
    // Assigning to this name would not make a property. Object.fromEntries would, but takes four times as long.
    if (name === '__proto__') Object.defineProperty(values, name, { enumerable: true, writable: true });
    values[name] = readLocation(machine, location) >>> 0;
  }
  if (program.observesOutput) values.output = new TextDecoder().decode(machine.output.kept());
  return values;
}
