// Replays a run on an edited program. What a person supplied at a prompt, or at the end, is supplied there again.
import { violationsIn } from '../violations';
import { isSpinning } from '../schedule/spinning';
import { wakesOnInput } from '../inspect/uart';
import type { Names } from '../describe/names';
import { type Machine, UART } from '../../machine';
import { plural } from '../../toolchain';
import { splitSchedule } from '../history/schedule-parts';
import { isSupplied, lengthOf, type Move, type Schedule, ScheduleError, type SuppliedMove } from '../schedule/schedule';
import { whyRefused } from '../schedule/supply';
import { type RunContext, watchForNewViolations } from '../stops/run-task';
import type { Session } from './session';

/**
 * Why a run stood where it did: the program waits for input, nothing can move, or something has gone wrong.
 * After an edit the same number of steps leads elsewhere, but the reason still holds.
 */
export type Rest = 'input' | 'end' | 'violation';

export function restOf(machine: Machine, names: Names): Rest | undefined {
  if (machine.cores.some((core) => core.status() === 'awaits-input')) return 'input';
  if (machine.enabled().length === 0) return wakesOnInput(machine) ? 'input' : 'end';
  const polls = machine.host?.equipment?.keyboard.isInUse ?? machine.findDevice(UART)?.lacksInput;
  if (polls && isSpinning(machine)) return 'input';
  return violationsIn(machine, names).length > 0 ? 'violation' : undefined;
}

/** A piece of a run: the machine's own steps, and then what a person supplied. */
export interface Leg {
  readonly steps: Schedule;
  readonly rest?: Rest;
  /** The last leg has none. */
  readonly supplied?: SuppliedMove;
}

type Scheduling = Pick<Move & { kind: 'stretch' }, 'scheduler' | 'seed'>;

/** An edit may have made the program endless, so a leg grows by at most this, plus its old length. */
const MAX_ADDED_STEPS = 1_000_000;
const FIRST_LOOK = 500;

/** The run up to the position, without the moves in `omitted`. */
export function legsOf(session: Session, omitted: readonly Move[] = []): Leg[] {
  const { history, destination, rests, machine, names } = session;
  const legs: Leg[] = [];
  let steps: Move[] = [];
  let position = 0;
  for (const move of splitSchedule(history.player.schedule, destination).head) {
    position += move.count;
    if (omitted.includes(move)) continue;
    if (isSupplied(move)) {
      legs.push({ steps, rest: rests.get(position - 1), supplied: move });
      steps = [];
    } else steps.push(move);
  }
  return [...legs, { steps, rest: history.position === destination ? restOf(machine, names) : undefined }];
}

export const scheduleOf = (legs: readonly Leg[]): Schedule =>
  legs.flatMap(({ steps, supplied }) => (supplied ? [...steps, supplied] : steps));

/** Its session must be at the start of `scheduleOf(legs)`. Whenever it pauses, the legs to come are still ahead. */
export class Retrace {
  /** How the new run differs from what the user did, if that needs saying. */
  shortfall: string | undefined;
  private readonly work: Generator<void, void, void>;
  private pauses = (): boolean => false;

  /** In a lesson the order of steps is the student's work, so only what Run began is carried on. */
  constructor(
    private readonly context: RunContext,
    private readonly legs: readonly Leg[],
    private readonly isLesson: boolean,
  ) {
    this.work = this.followLegs();
  }

  /** False if it paused. */
  readonly advance = (pauses: () => boolean): boolean => {
    this.pauses = pauses;
    return this.work.next().done === true;
  };

  private get rest(): Rest | undefined {
    return restOf(this.context.machine, this.context.names);
  }

  private *followLegs(): Generator<void, void, void> {
    const { history } = this.context;
    for (const [index, leg] of this.legs.entries()) {
      if (this.pauses()) yield;
      const arrives = yield* this.followSteps(leg, () => this.ahead(index));
      if (arrives && (yield* this.follow(leg.supplied ? 1 : 0))) continue;
      const kept = `only the first ${plural(history.position, 'step')} of your run could be replayed`;
      this.shortfall = `After this edit, ${kept}${this.whyNot(leg)}.`;
      history.cut();
      // The disk's contents do not depend on the steps before them.
      const image = this.ahead(index).findLast(({ kind }) => kind === 'disk-image');
      if (image) this.setAhead([image]);
      yield* this.follow(1);
      return;
    }
  }

  private whyNot({ rest, supplied }: Leg): string {
    const refusal = supplied && whyRefused(this.context.machine, supplied);
    if (refusal) return `: ${refusal}`;
    return rest === 'input' && supplied?.kind === 'input' ? ': the program did not ask for what you typed next' : '';
  }

  /** Returns whether the run has come to the place where the leg ended. */
  private *followSteps(leg: Leg, ahead: () => Schedule): Generator<void, boolean, void> {
    const { history } = this.context;
    const fits = yield* this.follow(lengthOf(leg.steps));
    if (fits && leg.rest === undefined) return true;
    if (!fits) this.setAhead(ahead());
    if (this.hasReached(leg)) return true;
    const scheduler = this.schedulerFor(leg);
    if (scheduler === undefined) return fits;
    const from = history.position;
    yield* this.runOn(leg, scheduler, ahead);
    if (!fits && history.position > from)
      this.shortfall ??= `After this edit, your own steps fit only up to step ${from.toLocaleString('en')}. Run chose the rest.`;
    // The edit may have mended the violation, so not meeting it again is no shortfall.
    if (leg.rest === 'violation') return true;
    if (leg.supplied) return this.hasReached(leg);
    if (this.rest === undefined)
      this.shortfall = 'After this edit, the run is much longer and has not ended. Run goes on.';
    return true;
  }

  private *runOn(leg: Leg, { scheduler, seed }: Scheduling, ahead: () => Schedule): Generator<void, void, void> {
    const { history, machine } = this.context;
    const from = history.position;
    const limit = from + lengthOf(leg.steps) + (leg.rest === 'violation' ? FIRST_LOOK : MAX_ADDED_STEPS);
    const watch = watchForNewViolations(this.context);
    const stopsAtCore = (core: number): boolean =>
      (leg.rest === 'input' && machine.cores[core]!.status() === 'awaits-input') || watch.stopsAtCore?.(core) === true;
    // Polling shows only in a trial run, so that is looked for at growing intervals.
    for (let end = 'limit'; end === 'limit' && history.position < limit && !this.hasReached(leg);) {
      const look = Math.min(2 * history.position - from + FIRST_LOOK, limit);
      const pauses = (): boolean => history.position >= look || this.pauses();
      end = history.run(scheduler, seed, { ...watch, stopsAtCore }, pauses);
      this.setAhead(ahead());
      if (this.pauses()) yield;
    }
  }

  /** Whether the run rests for the leg's reason, or for one that rules out going on. */
  private hasReached({ rest: wanted, supplied }: Leg): boolean {
    const { rest } = this;
    if (supplied && wanted === 'input') return rest === 'input';
    if (!supplied && wanted === undefined) return false;
    return rest === 'violation' ? wanted === 'violation' : rest !== undefined;
  }

  /** The one that carries a leg on to its rest. Steps by hand are left as they are, except in a dialogue with the program. */
  private schedulerFor({ steps, rest }: Leg): Scheduling | undefined {
    const last = steps.at(-1);
    if (rest === undefined) return undefined;
    if (last?.kind === 'stretch' && last.scheduler !== 'solo1') return last;
    const isDialogue = this.legs.some(({ rest }) => rest === 'input');
    const isFree = isDialogue && !this.isLesson && (rest === 'input' || this.context.machine.cores.length === 1);
    return isFree ? { scheduler: 'fair1', seed: 0 } : undefined;
  }

  /** Returns whether all of so many steps could be taken. If not, the schedule ends where they stopped. */
  private *follow(steps: number): Generator<void, boolean, void> {
    const { history } = this.context;
    const target = history.position + steps;
    try {
      while (!history.replay(target, {}, this.pauses)) yield;
      return true;
    } catch (error) {
      if (!(error instanceof ScheduleError)) throw error;
      history.cut();
      return false;
    }
  }

  /** All that comes after a leg's own steps. */
  private ahead(index: number): Schedule {
    return scheduleOf(this.legs.slice(index)).slice(this.legs[index]!.steps.length);
  }

  /** The schedule must end at the position. */
  private setAhead(moves: Schedule): void {
    const { player } = this.context.history;
    player.replace([...player.schedule, ...moves]);
  }
}
