// The way in to the checks for the rest of the debugger. It holds none of their code.
import { Machine, type MachineOptions, type Monitor } from '../../machine';
import type { Program } from '../../toolchain';
import type { Violation } from '../violations';
import { type MetFinding, Monitors } from './monitors';

/** Boots a program's machine, watched by its checks. Throws if it has not been given their code. */
export function bootProgram(program: Program, options: MachineOptions = {}): Machine {
  const monitor = program.checks.length > 0 ? (machine: Machine): Monitor => new Monitors(machine, program) : undefined;
  return Machine.boot(program.image, { ...options, monitor });
}

export const monitorsOf = ({ monitor }: Machine): Monitors | undefined =>
  monitor instanceof Monitors ? monitor : undefined;

/** The violations and broken premises that the last step brought about. */
export const checkFindings = (machine: Machine): Violation[] => monitorsOf(machine)?.findings() ?? [];

export const checkViolations = (machine: Machine): Violation[] =>
  checkFindings(machine).filter(({ premise }) => !premise);

/** The first occurrence of each violation and broken premise in the run so far. */
export const findingsMet = (machine: Machine): MetFinding[] => monitorsOf(machine)?.met() ?? [];
