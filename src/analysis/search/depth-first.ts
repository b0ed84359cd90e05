// The one depth-first search, which serves the machine, the lessons' claims and C-IL. It keeps the stack, the visited
// states and the limits, and finds stuck states on the way back with Tarjan's algorithm for strongly connected components.
import { StorageFullError } from '../../machine';
import type { Limit } from '../results';
import type { Progress, Task } from '../task';
import { Frames } from './frames';
import { ABSENT, SCC_KIND, Visited } from './visited';

/** What is searched. It is in one state at a time, and its steps are whole numbers of its own choosing. */
export interface TransitionSystem {
  /** The two halves of the present state's hash. Bit 0 of `high` is ignored. */
  readonly low: number;
  readonly high: number;
  /** The effort so far, in the unit in which slices are measured. */
  readonly work: number;
  /** How many elementary steps the last transition took. */
  readonly length: number;
  /** Takes a step that `expand` has listed for the present state. False if it leads to no state. */
  take(step: number): boolean;
  /** The present state is new. Returns a mark by which `restore` can come back to it. */
  save(): number;
  /** Judges the state that was just saved, and appends its steps. Returns whether a run may end there. */
  expand(steps: number[], lastStep: number): boolean;
  /** Goes back to a saved state on the way here. */
  restore(mark: number, low: number, high: number): void;
  /** No run from the present state ends, or even leaves its strongly connected component. */
  onStuck?(): void;
}

export interface SearchBounds {
  readonly maxStates: number;
  /** Otherwise the search goes on with the other states when one has to be left out. */
  readonly stopsAtAnyLimit?: boolean;
}

/** A long transition counts as one more state for every so many steps, so that the state limit bounds time too. */
const STEPS_PER_STATE = 64;

// A frame's flags: what is known of the states that were reached from it and are in its component.
/** One of them leads to an end, or to something unexplored. */
const ESCAPES = 1;
/** One of them has a step into another component. */
const LEAVES = 2;

export class DepthFirstSearch {
  readonly visited = new Visited();
  readonly frames = new Frames();
  /** Why something has been left unexplored. */
  limit: Limit | undefined = undefined;
  states = 0;
  isStopped = false;

  constructor(
    private readonly system: TransitionSystem,
    private readonly bounds: SearchBounds,
  ) {}

  get isDone(): boolean {
    return this.isStopped || this.frames.depth === 0;
  }

  /** Begins at the system's present state. */
  start(): void {
    this.enter(0);
  }

  stop(limit: Limit): void {
    this.limit = limit;
    this.isStopped = true;
  }

  leaveOut(limit: Limit): void {
    if (this.bounds.stopsAtAnyLimit) this.stop(limit);
    else this.limit = limit;
  }

  /** Searches to the end, and pauses after each `slice` of work. */
  *run(slice: number, progress: () => Progress, afterSlice?: () => void): Task<void> {
    for (this.advance(slice); !this.isDone; this.advance(slice)) {
      afterSlice?.();
      if (!this.isDone && (yield progress())) this.stop('cancelled');
    }
  }

  advance(work: number): void {
    const { frames, system, visited } = this;
    for (const end = system.work + work; system.work < end && !this.isDone;) {
      const step = frames.nextStep();
      if (step === undefined) {
        this.leave();
        continue;
      }
      const mark = this.attempt(step) ? visited.markOf(system.low, system.high) : SCC_KIND.escapes;
      if (mark === ABSENT) this.enter(step);
      else {
        this.meet(mark);
        frames.restore(system);
      }
    }
  }

  private attempt(step: number): boolean {
    try {
      return this.system.take(step);
    } catch (error) {
      if (!(error instanceof StorageFullError)) throw error;
      this.leaveOut('storage');
      return false;
    }
  }

  private enter(step: number): void {
    const { system, frames, visited } = this;
    if (this.states >= this.bounds.maxStates) return this.stop('states');
    if (!visited.reserve()) return this.stop('memory');
    frames.push(system, system.save(), visited.add(system.low, system.high));
    this.states += 1 + Math.floor(system.length / STEPS_PER_STATE);
    if (system.expand(frames.steps, step)) frames.flags |= ESCAPES;
    frames.claimSteps();
  }

  /** For an edge to a state that has been met before, or has just been left. */
  private meet(mark: number): void {
    const { frames } = this;
    if (mark >= 0) frames.lowLink = Math.min(frames.lowLink, mark);
    else frames.flags |= mark === SCC_KIND.escapes ? ESCAPES | LEAVES : LEAVES;
  }

  private leave(): void {
    const { frames, system } = this;
    const { position, lowLink, flags } = frames;
    const kind = flags & ESCAPES ? SCC_KIND.escapes : flags & LEAVES ? SCC_KIND.stuck : SCC_KIND.bottom;
    const closes = lowLink === position;
    if (closes) this.visited.close(position, kind);
    if (closes && kind === SCC_KIND.bottom) system.onStuck?.();
    frames.pop();
    if (frames.depth === 0) return;
    this.meet(closes ? kind : lowLink);
    if (!closes) frames.flags |= flags;
    frames.restore(system);
  }
}
