// Runs of the whole machine to the next stop: with new steps, through undone ones, or backwards.
import { lineName } from '../../toolchain';
import type { SchedulerName, Watch } from '../schedule/schedulers';
import { describeHit, type Hit } from './hits';
import { haltWhereCoresStand } from './opening';
import { type RunTask, type RunContext, watchForNewViolations, withStops } from './run-task';
import type { Halt, RunTarget } from './stops';

function missed(until: RunTarget): string {
  if (until.kind === 'line') return `no core reached ${lineName(until)}`;
  return until.kind === 'eret' ? 'no core executed eret' : 'no core took an interrupt';
}

export class RunForwards implements RunTask {
  readonly isLive = true;
  private readonly watch: Watch;

  constructor(
    private readonly context: RunContext,
    private readonly scheduler: SchedulerName,
    private readonly seed: number,
    private readonly until?: RunTarget,
  ) {
    this.watch = watchForNewViolations(context);
  }

  get hasGoal(): boolean {
    return this.until !== undefined;
  }

  get finalPosition(): number {
    return this.context.history.position;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context, until } = this;
    const [end, halt] = withStops(context, until, this.watch, (watch) =>
      context.history.run(this.scheduler, this.seed, watch, pauses),
    );
    if (halt || end === 'limit') return halt;
    if (end === 'watch' || until === undefined) return {};
    const waits = context.machine.cores.some((core) => core.status() === 'awaits-input');
    return { sentence: `${waits ? 'The program waits for input' : 'Nothing can move'}, and ${missed(until)}.` };
  }
}

export class RedoForwards implements RunTask {
  readonly isLive = false;

  constructor(private readonly context: RunContext) {}

  get finalPosition(): number {
    return this.context.history.position;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context } = this;
    const [ended, halt] = withStops(context, undefined, {}, (watch) => context.history.replay(Infinity, watch, pauses));
    return halt ?? (ended ? { sentence: 'Every undone step has been taken again.' } : undefined);
  }
}

/** Replays from one checkpoint after another, latest first, and ends at the last hit of the first piece that has one. */
export class RunBackwards implements RunTask {
  readonly isLive = false;
  /** Everything from here on has been searched, so a run that was stopped can go on without a gap. */
  finalPosition: number;
  /** The piece being searched: the positions after `start`, up to `end`. */
  private piece: { start: number; end: number } | undefined;
  private unsearched: number;
  private hasFound = false;
  private readonly startsAtStart: boolean;
  private last: { hit: Hit; position: number } | undefined;

  constructor(
    private readonly context: RunContext,
    private readonly until?: RunTarget,
  ) {
    this.finalPosition = context.history.position;
    this.unsearched = this.finalPosition - 1;
    this.startsAtStart = this.finalPosition === 0;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context, until } = this;
    const { history } = context;
    if (this.hasFound) return this.arrive(pauses);
    while (this.unsearched > 0 && context.probe(until).isArmed) {
      if (this.piece === undefined) {
        history.rewind(this.unsearched - 1);
        this.piece = { start: history.position, end: this.unsearched };
      }
      if (!this.search(this.piece.end, pauses)) return undefined;
      if (this.last) {
        this.finalPosition = this.last.position;
        this.hasFound = true;
        return this.arrive(pauses);
      }
      this.unsearched = this.piece.start;
      this.finalPosition = this.unsearched + 1;
      this.piece = undefined;
      if (pauses()) return undefined;
    }
    this.finalPosition = 0;
    const reason = until ? missed(until) : 'there was no breakpoint or watchpoint to stop at';
    history.seek(0);
    const halt = this.startsAtStart ? undefined : haltWhereCoresStand(context, context.probe(until));
    return halt ?? { sentence: `Back at the start: ${reason} on the way.` };
  }

  /** A hit is described from where it happened. */
  private arrive(pauses: () => boolean): Halt | undefined {
    const { context } = this;
    return context.history.seek(this.finalPosition, pauses) ? describeHit(this.last!.hit, context) : undefined;
  }

  private search(end: number, pauses: () => boolean): boolean {
    const { history } = this.context;
    const probe = this.context.probe(this.until);
    const stopsAfterStep = (): boolean => {
      const hit = probe.check();
      if (hit) this.last = { hit, position: history.position };
      return false;
    };
    return probe.during(() => history.replay(end, { stopsAfterStep, sideExits: () => probe.traps.sideExits }, pauses));
  }
}
