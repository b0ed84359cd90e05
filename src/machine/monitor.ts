import type { Core } from './core/core';
import { Plan } from './core/plan';
import type { MachineEvent } from './events';
import type { Machine } from './machine';
import { choiceOf, type Step } from './steps';
import type { WarningListener } from './warnings';

/**
 * Watches every step of one machine. It may declare fields of its own in the machine's state, so that they are undone,
 * saved and hashed with the rest, and it changes nothing else.
 */
export interface Monitor {
  /** The machine has just booted. */
  start?(): void;
  /** If the step is a core's, that core's plan is filled. */
  before?(step: Step): void;
  /** If the step was a core's, that core's plan is still filled. `warn` is there if anybody listens. */
  after(step: Step, events: readonly MachineEvent[], warn?: WarningListener): void;
  /** Something that is no step has changed the machine: typed input, a disk image, an edit by hand. `repeat` does the same to a twin. */
  intervened?(repeat?: (twin: Machine) => void): void;
}

/** Runs `act` without reporting its events or warnings: what a monitor does, with a twin say, is not part of the run. */
export function quietly({ state }: Machine, act: () => void): void {
  const { observer, onWarning } = state;
  state.observer = state.onWarning = undefined;
  try {
    act();
  } finally {
    state.observer = observer;
    state.onWarning = onWarning;
  }
}

/** Field by field, which is many times faster than `Object.assign`. */
function copyPlan(to: Plan, from: Plan): Plan {
  to.instruction = from.instruction;
  to.word = from.word;
  to.fetchAddress = from.fetchAddress;
  to.virtual = from.virtual;
  to.dataRights = from.dataRights;
  to.size = from.size;
  to.physical = from.physical;
  to.uncached = from.uncached;
  to.nextPc = from.nextPc;
  to.causes = from.causes;
  to.fault = from.fault;
  return to;
}

/** Asking a core anything overwrites its plan, which whoever comes after `act` may want to read. */
export function keepingPlan({ plan }: Core, act: () => void): void {
  const kept = copyPlan(new Plan(), plan);
  act();
  copyPlan(plan, kept);
}

export function applyMonitored(machine: Machine, monitor: Monitor, step: Step): void {
  const { state } = machine;
  const component = machine.componentOf(step);
  const core = component.kind === 'core' ? machine.cores[component.unit] : undefined;
  if (monitor.before) {
    core?.prepareChoice(choiceOf(step));
    quietly(machine, () => monitor.before!(step));
  }

  const events: MachineEvent[] = [];
  const { observer, onWarning } = state;
  state.observer = (event) => {
    events.push(event);
    observer?.(event);
  };
  try {
    component.apply(choiceOf(step));
  } finally {
    state.observer = observer;
  }

  const tell = (): void => quietly(machine, () => monitor.after(step, events, onWarning));
  if (core) keepingPlan(core, tell);
  else tell();
}
