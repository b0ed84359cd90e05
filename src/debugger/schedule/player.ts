import type { Machine, Step } from '../../machine';
import {
  appendStep,
  formatMove,
  lengthOf,
  type Move,
  type Schedule,
  ScheduleError,
  type SuppliedMove,
} from './schedule';
import { NO_STEP, type Progress, runStretch, type SchedulerName, type StretchEnd, type Watch } from './schedulers';
import { isByHand, nameStep, stepsNamed } from './step-names';
import { applySupplied, whyRefused } from './supply';

/** A point in a schedule: `taken` steps into the word at `index`, which has `before` steps ahead of it. */
export interface Cursor extends Readonly<Progress> {
  readonly index: number;
  readonly before: number;
}

export const START: Cursor = { index: 0, before: 0, taken: 0, lastStep: NO_STEP };

/** Moves a machine along a schedule, and extends the schedule with whatever else the machine is made to do. */
export class Player {
  /** The numbers of the named steps that only a person could take. Ask only about those up to the position. */
  readonly takenByHand = new Set<number>();
  /** Called just before each supplied move is applied, also in a replay. */
  onSupply: (() => void) | undefined;
  private moves: Move[];
  private index = 0;
  private before = 0;
  private readonly progress: Progress = { taken: 0, lastStep: NO_STEP };
  private total: number;

  constructor(
    private readonly machine: Machine,
    schedule: Schedule = [],
  ) {
    this.moves = [...schedule];
    this.total = lengthOf(schedule);
  }

  get schedule(): Schedule {
    return this.moves;
  }

  get length(): number {
    return this.total;
  }

  get position(): number {
    return this.before + this.progress.taken;
  }

  /** The step just taken; NO_STEP at the start and after input. */
  get lastStep(): Step {
    return this.progress.lastStep;
  }

  /** The word that the last step belongs to. */
  get lastMove(): Move | undefined {
    return this.position === 0 ? undefined : this.moves[this.index];
  }

  get cursor(): Cursor {
    return { index: this.index, before: this.before, ...this.progress };
  }

  /** The caller puts the machine into the state that it had at that cursor. */
  moveTo({ index, before, taken, lastStep }: Cursor): void {
    this.index = index;
    this.before = before;
    Object.assign(this.progress, { taken, lastStep });
  }

  /** Follows the schedule for at most `steps` steps. At a step that is not enabled it stops and throws ScheduleError. */
  follow(steps: number, watch: Watch = {}): void {
    const target = Math.min(this.position + steps, this.total);
    while (this.position < target) {
      const { cursor } = this;
      try {
        if (this.play(this.enterMove(), target, watch) === 'watch') return;
      } finally {
        if (this.progress.taken === 0) this.moveTo(cursor);
      }
    }
  }

  /** The new schedule must have the same words up to the present position. */
  replace(schedule: Schedule): void {
    this.moves = [...schedule];
    this.total = lengthOf(schedule);
  }

  /** Forgets the steps after the present position. */
  cut(): void {
    const move = this.lastMove;
    this.moves.length = move ? this.index + 1 : 0;
    if (move?.kind === 'step' || move?.kind === 'stretch')
      this.moves[this.index] = { ...move, count: this.progress.taken };
    this.total = this.position;
  }

  // The three ways to add steps. Each replaces whatever came after the present position.

  take(step: Step): void {
    const name = nameStep(this.machine, step);
    this.apply(step);
    this.cut();
    appendStep(this.moves, name);
    this.total++;
    this.enterMove();
    this.progress.taken++;
    this.progress.lastStep = step;
  }

  supply(move: SuppliedMove): void {
    this.checkSupplied(move, this.lastMove ? this.index + 1 : 0);
    this.cut();
    this.moves.push(move);
    this.total++;
    this.follow(1);
  }

  /** Lets a scheduler take at most `steps` steps. It continues the last word if that is the same scheduler's. */
  run(scheduler: SchedulerName, seed: number, steps: number, watch: Watch = {}): StretchEnd {
    this.cut();
    const { cursor, lastMove: last } = this;
    if (last?.kind !== 'stretch' || last.scheduler !== scheduler || last.seed !== seed) {
      this.moves.push({ kind: 'stretch', scheduler, seed, count: Infinity });
      this.enterMove();
    }
    try {
      return runStretch(this.machine, scheduler, seed, this.progress, this.progress.taken + steps, watch);
    } finally {
      if (this.progress.taken === 0) this.moveTo(cursor);
      this.cut();
    }
  }

  /** The cursor stays on a word until a step of the next is taken, so that it survives `cut`. */
  private enterMove(): Move {
    if (this.progress.taken === this.moves[this.index]!.count) {
      this.moveTo({ ...START, index: this.index + 1, before: this.position });
    }
    return this.moves[this.index]!;
  }

  private play(move: Move, target: number, watch: Watch): StretchEnd {
    const { machine, progress } = this;
    const end = Math.min(move.count, target - this.before);
    if (move.kind === 'stretch') {
      const result = runStretch(machine, move.scheduler, move.seed, progress, end, watch);
      if (result === 'rest') throw this.error(move, `nothing can move after ${progress.taken} of its steps`);
      return result;
    }
    while (progress.taken < end) {
      if (move.kind === 'step') {
        const step = this.resolve(move);
        this.apply(step);
        progress.lastStep = step;
      } else {
        this.checkSupplied(move, this.index);
        this.onSupply?.();
        applySupplied(machine, move);
      }
      progress.taken++;
      if (watch.stopsAfterStep?.()) return 'watch';
    }
    return 'limit';
  }

  private apply(step: Step): void {
    if (isByHand(this.machine, step)) this.takenByHand.add(this.position + 1);
    else this.takenByHand.delete(this.position + 1);
    this.machine.apply(step);
  }

  private checkSupplied(move: SuppliedMove, index: number): void {
    const problem = whyRefused(this.machine, move);
    if (problem !== undefined) throw this.error(move, problem, index);
  }

  private resolve(move: Move & { kind: 'step' }): Step {
    const { machine } = this;
    const steps = stepsNamed(machine, move.name);
    if (steps.length === 1) return steps[0]!;
    const list = (among: Step[]): string =>
      among
        .slice(0, 12)
        .map((step) => nameStep(machine, step))
        .join(' ');
    const when = `as step ${this.position + 1}`;
    if (steps.length > 1) throw this.error(move, `${when} it could mean any of: ${list(steps)}`);
    const enabled = machine.enabled();
    throw this.error(move, `not enabled ${when}; ${enabled.length ? `enabled: ${list(enabled)}` : 'nothing can move'}`);
  }

  private error(move: Move, problem: string, index = this.index): ScheduleError {
    return new ScheduleError(index, formatMove(move), problem);
  }
}
