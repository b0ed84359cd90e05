import { Plan } from './core/plan';
import type { MachineEvent } from './events';
import type { Machine } from './machine';
import { choiceOf, type Step } from './steps';

/**
 * Watches every step of one machine. It may declare fields of its own in the machine's state, so that they are undone,
 * saved and hashed with the rest, and it changes nothing else.
 */
export interface Monitor {
  /** The machine has just booted. */
  start?(): void;
  /** If the step is a core's, that core's plan is filled. */
  before?(step: Step): void;
  /** If the step was a core's, that core's plan is still filled. */
  after(step: Step, events: readonly MachineEvent[]): void;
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
  to.physical = from.physical;
  to.uncached = from.uncached;
  to.nextPc = from.nextPc;
  to.causes = from.causes;
  to.fault = from.fault;
  return to;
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
  const { observer } = state;
  state.observer = (event) => {
    events.push(event);
    observer?.(event);
  };
  try {
    component.apply(choiceOf(step));
  } finally {
    state.observer = observer;
  }

  // Whoever took the step may read the plan next, and asking a core anything overwrites it.
  const plan = core && copyPlan(new Plan(), core.plan);
  quietly(machine, () => monitor.after(step, events));
  if (plan) copyPlan(core.plan, plan);
}
