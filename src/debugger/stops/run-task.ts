import type { Machine } from '../../machine';
import type { Names } from '../describe/names';
import type { History } from '../history/history';
import type { Watch } from '../schedule/schedulers';
import { watchForViolations } from '../violation-watch';
import { violationsIn } from '../violations';
import { describeHit } from './hits';
import type { Probe } from './probe';
import type { Halt, RunTarget } from './stops';

/** What a run task needs of its session. */
export interface RunContext {
  readonly machine: Machine;
  readonly names: Names;
  readonly history: History;
  /** A probe for the present stops and state. Make one for each slice, since both may change in between. */
  probe(until?: RunTarget): Probe;
}

/** A command that runs the machine, such as Run or Step over, done in slices. */
export interface RunTask {
  /** It takes new steps. Otherwise it only moves through those of the schedule. */
  readonly isLive: boolean;
  /** It looks for something besides the stops. */
  readonly hasGoal?: boolean;
  /** The position to show once it has ended or been stopped. */
  readonly finalPosition: number;
  /** Undefined if it paused. */
  work(pauses: () => boolean): Halt | undefined;
}

export function watchForNewViolations({ machine, names }: RunContext): Watch {
  const known = new Set(violationsIn(machine, names).map(({ key }) => key));
  return watchForViolations(machine, names, ({ key }) => !known.has(key));
}

/**
 * Calls `advance` with the watch extended by the stops. Returns its result, and the stop that it met, if any.
 * SideExits that the watch brings must include the stops'.
 */
export function withStops<Result>(
  context: RunContext,
  until: RunTarget | undefined,
  watch: Watch,
  advance: (watch: Watch) => Result,
): [Result, Halt | undefined] {
  const probe = context.probe(until);
  if (!probe.isArmed) return [advance(watch), undefined];
  let halt: Halt | undefined;
  const others = watch.stopsAfterStep;
  const stopsAfterStep = (): boolean => {
    const hit = probe.check();
    if (hit) halt = describeHit(hit, context);
    return others?.() === true || hit !== undefined;
  };
  const sideExits = others ? watch.sideExits : () => probe.traps.sideExits;
  return [probe.during(() => advance({ ...watch, stopsAfterStep, sideExits })), halt];
}

/** Takes a few steps with reports, and returns the stop that they meet. At a watchpoint, the later ones are undone. */
export function haltAmong(context: RunContext, takeSteps: () => void): Halt | undefined {
  const { history } = context;
  const from = history.position;
  const probe = context.probe();
  takeSteps();
  const to = history.position;
  if (to <= from) return undefined;
  if (to - from > 1 && probe.traps.data.length > 0) {
    history.seek(from);
    const watcher = context.probe();
    while (history.position < to) {
      const hit = watcher.review([history.redo()!]);
      if (hit && hit.kind !== 'code') return describeHit(hit, context);
    }
  }
  const hit = probe.review(history.recent.slice(from - to));
  return hit && describeHit(hit, context);
}
