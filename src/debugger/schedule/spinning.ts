import { type Machine, StorageFullError, WriteLog } from '../../machine';
import { isPaced } from './pacing';
import { CHOOSERS, movesWith, NO_STEP } from './schedulers';

/** Long enough for a polling loop on each core to come round together. */
const TRIAL_STEPS = 400;

/** The words that differ from where a log began, less those of the clock. */
class Drift {
  private readonly before = new Map<number, number>();
  private readonly ignored: readonly (number | undefined)[];
  private seen = 0;

  constructor(
    private readonly log: WriteLog,
    { host }: Machine,
  ) {
    this.ignored = [host?.clock?.low.index, host?.clock?.high.index, ...(host?.equipment?.time.unnoticed ?? [])];
  }

  get isNone(): boolean {
    const { log, before } = this;
    for (; this.seen < log.length; this.seen++) {
      const index = log.index(this.seen);
      if (before.get(index) === log.after(this.seen)) before.delete(index);
      else if (!before.has(index) && !this.ignored.includes(index)) before.set(index, log.before(this.seen));
    }
    return before.size === 0;
  }
}

/**
 * Whether a short fair run comes back to this very state, as it does when a program only polls.
 * The run is taken back, and nobody hears of it. Given a core, the other cores stand still.
 */
export function isSpinning(machine: Machine, core?: number): boolean {
  if (machine.enabled().some((step) => isPaced(machine, step))) return false;
  const { state, output, monitor } = machine;
  const listeners = { log: state.log, observer: state.observer, onWarning: state.onWarning };
  const { sink } = output;
  const log = new WriteLog();
  const drift = new Drift(log, machine);
  Object.assign(state, { log, observer: undefined, onWarning: undefined });
  output.sink = undefined;
  machine.monitor = undefined;
  try {
    const movers = machine.enabled().map((step) => machine.componentOf(step));
    const unmoved = new Set(movers.filter((component) => core === undefined || movesWith(component, core)));
    for (const progress = { taken: 0, lastStep: NO_STEP }; progress.taken < TRIAL_STEPS; progress.taken++) {
      const step = CHOOSERS[core === undefined ? 'fair1' : 'solo1'](machine, core ?? 0, progress);
      if (step === undefined) break;
      machine.apply((progress.lastStep = step));
      unmoved.delete(machine.componentOf(step));
      if (drift.isNone && unmoved.size === 0) return true;
    }
    return false;
  } catch (error) {
    // The real run will meet that too, and report it.
    if (error instanceof StorageFullError) return false;
    throw error;
  } finally {
    state.undo(0);
    Object.assign(state, listeners);
    output.sink = sink;
    machine.monitor = monitor;
  }
}
