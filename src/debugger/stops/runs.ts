// Runs of the whole machine to the next stop: with new steps, through undone ones, or backwards.
import type { SchedulerName, Watch } from '../schedule/schedulers';
import { describeHit, type Hit } from './hits';
import { haltWhereCoresStand } from './opening';
import { type Pursuit, type RunContext, watchForNewViolations, withStops } from './run-task';
import type { Halt, Landmark } from './stops';

function missed(landmark: Landmark): string {
  if (landmark.kind === 'line') return `no core reached line ${landmark.line}`;
  return landmark.kind === 'eret' ? 'no core executed eret' : 'no core took an interrupt';
}

export class RunForwards implements Pursuit {
  readonly isLive = true;
  private readonly watch: Watch;

  constructor(
    private readonly context: RunContext,
    private readonly scheduler: SchedulerName,
    private readonly seed: number,
    private readonly landmark?: Landmark,
  ) {
    this.watch = watchForNewViolations(context);
  }

  get hasGoal(): boolean {
    return this.landmark !== undefined;
  }

  get restingPlace(): number {
    return this.context.history.position;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context, landmark } = this;
    const [end, halt] = withStops(context, landmark, this.watch, (watch) =>
      context.history.run(this.scheduler, this.seed, watch, pauses),
    );
    if (halt || end === 'limit') return halt;
    if (end === 'watch' || landmark === undefined) return {};
    const waits = context.machine.cores.some((core) => core.status() === 'awaits-input');
    return { sentence: `${waits ? 'The program waits for input' : 'Nothing can move'}, and ${missed(landmark)}.` };
  }
}

export class RedoForwards implements Pursuit {
  readonly isLive = false;

  constructor(private readonly context: RunContext) {}

  get restingPlace(): number {
    return this.context.history.position;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context } = this;
    const [ended, halt] = withStops(context, undefined, {}, (watch) => context.history.replay(Infinity, watch, pauses));
    return halt ?? (ended ? { sentence: 'Every undone step has been taken again.' } : undefined);
  }
}

/** Replays from one checkpoint after another, latest first, and ends at the last hit of the first piece that has one. */
export class RunBackwards implements Pursuit {
  readonly isLive = false;
  /** Everything from here on has been searched, so a run that was stopped can go on without a gap. */
  restingPlace: number;
  /** The piece being searched: the positions after `start`, up to `end`. */
  private piece: { start: number; end: number } | undefined;
  private unsearched: number;
  private hasFound = false;
  private readonly startsAtStart: boolean;
  private last: { hit: Hit; position: number } | undefined;

  constructor(
    private readonly context: RunContext,
    private readonly landmark?: Landmark,
  ) {
    this.restingPlace = context.history.position;
    this.unsearched = this.restingPlace - 1;
    this.startsAtStart = this.restingPlace === 0;
  }

  work(pauses: () => boolean): Halt | undefined {
    const { context, landmark } = this;
    const { history } = context;
    if (this.hasFound) return this.arrive(pauses);
    while (this.unsearched > 0 && context.probe(landmark).isArmed) {
      if (this.piece === undefined) {
        history.rewind(this.unsearched - 1);
        this.piece = { start: history.position, end: this.unsearched };
      }
      if (!this.search(this.piece.end, pauses)) return undefined;
      if (this.last) {
        this.restingPlace = this.last.position;
        this.hasFound = true;
        return this.arrive(pauses);
      }
      this.unsearched = this.piece.start;
      this.restingPlace = this.unsearched + 1;
      this.piece = undefined;
      if (pauses()) return undefined;
    }
    this.restingPlace = 0;
    const reason = landmark ? missed(landmark) : 'there was no breakpoint or watchpoint to stop at';
    history.seek(0);
    const halt = this.startsAtStart ? undefined : haltWhereCoresStand(context, context.probe(landmark));
    return halt ?? { sentence: `Back at the start: ${reason} on the way.` };
  }

  /** A hit is described from where it happened. */
  private arrive(pauses: () => boolean): Halt | undefined {
    const { context } = this;
    return context.history.seek(this.restingPlace, pauses) ? describeHit(this.last!.hit, context) : undefined;
  }

  private search(end: number, pauses: () => boolean): boolean {
    const { history } = this.context;
    const probe = this.context.probe(this.landmark);
    const stopsAfterStep = (): boolean => {
      const hit = probe.check();
      if (hit) this.last = { hit, position: history.position };
      return false;
    };
    return probe.during(() => history.replay(end, { stopsAfterStep, sideExits: () => probe.traps.sideExits }, pauses));
  }
}
