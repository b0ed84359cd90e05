import { eventsDuring, type Machine, type Step, WriteLog } from '../../machine';
import type { Names } from '../describe/names';
import { reportMove, reportStep, type StepReport } from '../describe/report';
import { type Cursor, Player } from '../schedule/player';
import type { Schedule, SuppliedMove } from '../schedule/schedule';
import type { SchedulerName, StretchEnd, Watch } from '../schedule/schedulers';
import { Batches } from './batches';
import { Checkpoints } from './checkpoints';
import { stepsInCommon } from './schedule-parts';

interface LoggedStep {
  readonly report: StepReport;
  /** The log's length and the player's cursor before the step. */
  readonly mark: number;
  readonly cursor: Cursor;
}

/** After any jump, at least this many of the last steps are logged and described. */
export const RECENT_STEPS = 300;
const MAX_LOGGED_STEPS = 5000;

/**
 * A machine that can be at any point of its schedule. Recent steps are undone by the write log;
 * long stretches run unlogged, and going back into one replays from a checkpoint.
 */
export class History {
  readonly player: Player;
  readonly checkpoints: Checkpoints;
  /** Changes whenever the schedule may have. */
  revision = 0;
  /** Pauses `run` at the very step, where `pauses` is asked only now and then. It is asked as a watch's `stopsAtDevices` is. */
  holds: (() => boolean) | undefined;
  private readonly log = new WriteLog();
  private logged: LoggedStep[] = [];

  /** The machine must be freshly booted. */
  constructor(
    private readonly machine: Machine,
    private readonly names: Names,
    schedule: Schedule = [],
  ) {
    this.player = new Player(machine, schedule);
    this.checkpoints = new Checkpoints(machine.state.words, this.player.cursor);
  }

  get position(): number {
    return this.player.position;
  }

  get hasFuture(): boolean {
    return this.position < this.player.length;
  }

  /** The last steps, oldest first. Empty during a run or an unfinished seek. */
  get recent(): StepReport[] {
    return this.logged.slice(-RECENT_STEPS).map((step) => step.report);
  }

  /** Applies a step, describes it and takes it back. */
  preview(step: Step): StepReport {
    const { machine } = this;
    const { onWarning } = machine.state;
    const mark = this.log.length;
    machine.state.log = this.log;
    machine.state.onWarning = undefined;
    try {
      return reportStep(
        machine,
        this.names,
        step,
        eventsDuring(machine, () => machine.apply(step)),
      );
    } finally {
      machine.state.undo(mark);
      machine.state.onWarning = onWarning;
    }
  }

  take(step: Step): void {
    this.leaveFuture();
    this.record(() => this.player.take(step));
  }

  supply(move: SuppliedMove): void {
    this.leaveFuture();
    this.record(() => this.player.supply(move));
  }

  /** Takes the schedule's next step, if there is one. */
  redo(): StepReport | undefined {
    return this.record(() => this.player.follow(1));
  }

  /** Takes back the step that was just taken or redone. */
  undo(): void {
    const { mark, cursor } = this.logged.pop()!;
    this.log.undo(this.machine.state.words, mark);
    this.player.moveTo(cursor);
  }

  /** Forgets the steps after the present position. */
  cut(): void {
    this.leaveFuture();
    this.player.cut();
  }

  /** Takes another schedule, and keeps the checkpoints of the steps that both begin with. Returns their number. Then seek. */
  replace(schedule: Schedule): number {
    const common = stepsInCommon(this.player.schedule, schedule);
    this.checkpoints.forgetAfter(common);
    this.revision++;
    this.rewind(common);
    this.player.replace(schedule);
    return common;
  }

  /** Runs at full speed, unlogged. `limit` means that it paused. Afterwards, seek the position to get recent steps again. */
  run(scheduler: SchedulerName, seed: number, watch: Watch, pauses: () => boolean): StretchEnd {
    this.cut();
    this.stopLogging();
    const batches = new Batches(watch, pauses, this.holds);
    for (;;) {
      const end = batches.next((steps, watch) => this.player.run(scheduler, seed, steps, watch));
      this.checkpoints.saveIfDue(this.position, this.player.cursor, batches.elapsedMs);
      if (end !== 'limit' && !batches.paused) return end;
      if (batches.mustPause) return 'limit';
    }
  }

  /** Goes towards a position. Returns false if it paused on the way; calling it again goes on. */
  seek(position: number, pauses: () => boolean = () => false): boolean {
    const target = Math.min(position, this.player.length);
    const logFrom = Math.max(target - RECENT_STEPS, 0);
    const loggedFrom = this.position - this.logged.length;
    const isOutOfReach =
      loggedFrom > logFrom ||
      this.logged.length > MAX_LOGGED_STEPS ||
      this.position < this.checkpoints.nearest(logFrom);
    // One step back is usually followed by more, so log extra steps now instead of replaying for each.
    const spare = loggedFrom > logFrom && target >= loggedFrom && target < this.position ? RECENT_STEPS : 0;
    const start = Math.max(logFrom - spare, 0);
    if (isOutOfReach) this.rewind(start);
    if (!this.replay(start, {}, pauses)) return false;
    while (this.position > target) this.undo();
    while (this.position < target) this.redo();
    return true;
  }

  /** Goes to the last checkpoint at or before a position. Afterwards, seek to get recent steps again. */
  rewind(position: number): void {
    this.stopLogging();
    this.player.moveTo(this.checkpoints.restore(position));
  }

  /** Follows the schedule, unlogged, up to a position or until the watch stops it after a step. False if it paused. */
  replay(position: number, watch: Watch, pauses: () => boolean): boolean {
    const { stopsAfterStep } = watch;
    const target = Math.min(position, this.player.length);
    let stopped = false;
    const batches = new Batches(
      { sideExits: watch.sideExits, stopsAfterStep: stopsAfterStep && (() => (stopped = stopsAfterStep())) },
      pauses,
    );
    while (this.position < target && !stopped) {
      this.stopLogging();
      batches.next((steps, watch) => this.player.follow(Math.min(steps, target - this.position), watch));
      this.checkpoints.saveIfDue(this.position, this.player.cursor, batches.elapsedMs);
      if (this.position < target && !stopped && batches.mustPause) return false;
    }
    return true;
  }

  private leaveFuture(): void {
    this.checkpoints.forgetAfter(this.position);
    this.revision++;
  }

  private record(act: () => void): StepReport | undefined {
    const { machine, player } = this;
    const before = { mark: this.log.length, cursor: player.cursor };
    machine.state.log = this.log;
    try {
      const report = reportMove(machine, this.names, player, act);
      if (report) this.logged.push({ report, ...before });
      return report;
    } catch (error) {
      machine.state.undo(before.mark);
      throw error;
    }
  }

  private stopLogging(): void {
    this.machine.state.log = undefined;
    this.log.length = 0;
    this.logged = [];
  }
}
