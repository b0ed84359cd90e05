// Every check. The page loads this file only for a program that has one on.
import { bindChecks, type Check, Monitors, monitorsOf } from '../debugger';
import type { Machine, Monitor } from '../machine';
import type { BuildResult, Program } from '../toolchain';
import { COHERENCE } from './coherence';
import { CONDITIONS } from './conditions/conditions';
import { CONVENTION } from './convention/convention';
import { ASSERTIONS } from './ghost/assertions';
import { CVM, SHADOW_TABLES, VIRTUAL_MEMORY } from './kernel/kernel-checks';
import { FLOW } from './flow/flow';
import { ISOLATION } from './isolation/isolation';
import { OWNERSHIP } from './ownership/ownership';
import { RACES } from './races/races';

const ALL_CHECKS: readonly Check[] = [
  CONVENTION,
  ASSERTIONS,
  OWNERSHIP,
  RACES,
  CONDITIONS,
  COHERENCE,
  ISOLATION,
  FLOW,
  VIRTUAL_MEMORY,
  CVM,
  SHADOW_TABLES,
];

/** Gives a program that has just been built the code of its checks. Without that, running it throws if any is on. */
export const withChecks = <Built extends BuildResult>(built: Built): Built =>
  built.program ? { ...built, program: bindChecks(built.program, ALL_CHECKS) } : built;

/** A check's monitor, to read its state; undefined if the check is off. */
export function monitorOf<Made extends Monitor>(
  machine: Machine,
  program: Program,
  check: Check<Made>,
): Made | undefined {
  // An attached machine gets its monitors when first asked, which it can because their fields come after its own.
  if (program.checks.length > 0) machine.monitor ??= new Monitors(machine, bindChecks(program, ALL_CHECKS));
  return monitorsOf(machine)?.byName.get(check.name) as Made | undefined;
}
