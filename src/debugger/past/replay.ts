import { Machine, StorageFullError } from '../../machine';
import type { Names } from '../describe/names';
import { reportMove, type StepReport } from '../describe/report';
import { Batches } from '../history/batches';
import { stepsInCommon } from '../history/schedule-parts';
import { Player } from '../schedule/player';
import { type Move, type Schedule, ScheduleError } from '../schedule/schedule';
import type { Watch } from '../schedule/schedulers';
import type { Session } from '../session/session';

/** Long work. It yields every few milliseconds, and is cancelled by not being resumed. */
export type Work<Result> = Generator<void, Result, void>;

/** A second machine for questions about a session's past, so that the one on show is never disturbed. */
export class Scratch {
  readonly machine: Machine;
  /** Several replays share the machine. This is the one whose state it holds now. */
  user: Replay | undefined;

  constructor(
    readonly session: Session,
    storage: Int32Array,
  ) {
    this.machine = Machine.attach(session.program.image, storage);
  }
}

/** Moves the scratch machine along the session's schedule, or another, starting from the session's checkpoints. */
export class Replay {
  readonly machine: Machine;
  readonly names: Names;
  readonly player: Player;
  private readonly batches = new Batches({}, () => false);
  /** Checkpoints up to here lie on this schedule too. */
  private readonly shared: number;

  constructor(
    readonly scratch: Scratch,
    schedule: Schedule = scratch.session.history.player.schedule,
  ) {
    this.machine = scratch.machine;
    this.names = scratch.session.names;
    this.player = new Player(this.machine, schedule);
    this.shared = stepsInCommon(schedule, scratch.session.history.player.schedule);
  }

  get position(): number {
    return this.player.position;
  }

  /** It shrinks if a step turns out not to be enabled. */
  get length(): number {
    return this.player.length;
  }

  /** The schedule's move that the next step belongs to, and how many of its steps are left. */
  get upcoming(): { move: Move; left: number } | undefined {
    const { index, taken } = this.player.cursor;
    const { schedule } = this.player;
    const isUsedUp = taken === schedule[index]?.count;
    const move = schedule[isUsedUp ? index + 1 : index];
    return move && { move, left: isUsedUp ? move.count : move.count - taken };
  }

  /** The last position, at or before this one, that can be reached without a step. */
  checkpointBefore(position: number): number {
    return this.scratch.session.history.checkpoints.nearest(Math.min(position, this.shared));
  }

  *goTo(position: number): Work<void> {
    const { scratch } = this;
    for (;;) {
      const target = Math.min(position, this.length);
      const checkpoint = this.checkpointBefore(target);
      if (scratch.user !== this || this.position > target || this.position < checkpoint) {
        this.player.moveTo(scratch.session.history.checkpoints.restore(checkpoint, this.machine.state.words));
        scratch.user = this;
      }
      if (this.position === target) return;
      this.advance(target - this.position);
      yield;
    }
  }

  /** Lets other work in, and afterwards has the machine back as it was. */
  *pause(): Work<void> {
    const { position } = this;
    yield;
    yield* this.goTo(position);
  }

  /** Takes at most so many steps, and no more than fit between two pauses. */
  advance(steps: number, watch?: Watch): void {
    this.batches.next((size) => this.follow(Math.min(size, steps), watch));
  }

  /** Takes one step, if there is one. */
  report(): StepReport | undefined {
    return reportMove(this.machine, this.names, this.player, () => this.follow(1));
  }

  /** Call it after moving the machine behind the player's back. */
  abandon(): void {
    this.scratch.user = undefined;
  }

  private follow(steps: number, watch?: Watch): void {
    try {
      this.player.follow(steps, watch);
    } catch (error) {
      if (!(error instanceof ScheduleError || error instanceof StorageFullError)) throw error;
      this.player.cut();
    }
  }
}
