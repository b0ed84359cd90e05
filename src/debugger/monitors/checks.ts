// The way in to the checks for the rest of the debugger. It holds none of their code.
import { Machine, type MachineOptions } from '../../machine/machine';
import type { Monitor } from '../../machine/monitor';
import type { Program } from '../../toolchain/program';
import type { Violation } from '../violations';
import type { Check } from './check';
import { type MetFinding, Monitors } from './monitors';
import { checkNamed } from './registry';

/** Boots a program's machine, watched by its checks. Throws ChecksNotLoaded before it touches the storage. */
export function bootProgram(program: Program, options: MachineOptions = {}): Machine {
  program.checks.forEach(checkNamed);
  const monitor = program.checks.length > 0 ? (machine: Machine): Monitor => new Monitors(machine, program) : undefined;
  return Machine.boot(program.image, { ...options, monitor });
}

export const monitorsOf = ({ monitor }: Machine): Monitors | undefined =>
  monitor instanceof Monitors ? monitor : undefined;

/** An attached machine gets its monitors when first asked, which it can because their fields come after its own. */
function attachMonitors(machine: Machine, program: Program): Monitors | undefined {
  if (program.checks.length > 0) machine.monitor ??= new Monitors(machine, program);
  return monitorsOf(machine);
}

/** A check's monitor, to read its state; undefined if the check is off. */
export function monitorOf<Made extends Monitor>(
  machine: Machine,
  program: Program,
  check: Check<Made>,
): Made | undefined {
  return attachMonitors(machine, program)?.byName.get(check.name) as Made | undefined;
}

/** The violations and broken premises that the last step brought about. */
export const checkFindings = (machine: Machine): Violation[] => monitorsOf(machine)?.findings() ?? [];

export const checkViolations = (machine: Machine): Violation[] =>
  checkFindings(machine).filter(({ premise }) => !premise);

/** The first occurrence of each violation and broken premise in the run so far. */
export const findingsMet = (machine: Machine): MetFinding[] => monitorsOf(machine)?.met() ?? [];
