// Plays a run backwards at the speed at which it went forwards, from one whole picture to another.
import type { Equipment } from '../../machine';
import type { RunContext, RunTask } from '../stops/run-task';
import type { Halt } from '../stops/stops';

/** A place where the program waited, and its clock there. */
interface Mark {
  readonly position: number;
  readonly ms: number;
}

/** Marks are at least this far apart on the program's clock. */
const MARK_MS = 10;
/** Where a program has not waited for so many steps, a mark is made all the same. */
const MAX_STEPS_BETWEEN = 5_000_000;
/** The picture changes at least this often, so that a long wait does not look like the end. */
const LONGEST_STILL_MS = 300;

export class Rewind implements RunTask {
  readonly isLive = false;
  finalPosition: number;
  /** Those from the checkpoint before the position up to it. */
  private marks: Mark[] = [];
  /** Where the rewinding has got to on the program's clock, and when. */
  private ms: number;
  private at: number;
  private readonly time: Equipment['time'];

  constructor(
    private readonly context: RunContext,
    private readonly instructionMs: number,
    private readonly now: () => number,
  ) {
    this.time = context.machine.host!.equipment!.time;
    this.finalPosition = context.history.position;
    this.ms = this.clockMs;
    this.at = now();
  }

  /** It pauses after each picture. */
  work(): Halt | undefined {
    const { history } = this.context;
    const now = this.now();
    this.ms -= Math.min(now - this.at, LONGEST_STILL_MS);
    this.at = now;
    if (this.marks.length === 0 && this.finalPosition > 0) this.marks = this.marksBefore(this.finalPosition);
    const next = this.marks.at(-1);
    if (next === undefined) return { sentence: 'Back at the start.' };
    this.ms = Math.min(this.ms, next.ms + LONGEST_STILL_MS);
    while (this.marks.length > 0 && this.marks.at(-1)!.ms >= this.ms) this.finalPosition = this.marks.pop()!.position;
    if (history.position === this.finalPosition) return undefined;
    if (history.position > this.finalPosition) history.rewind(this.finalPosition);
    history.replay(this.finalPosition, {}, () => false);
    return undefined;
  }

  private get clockMs(): number {
    return this.time.waitedMs + this.time.instructions * this.instructionMs;
  }

  /** A checkpoint may lie in the middle of a picture, so only the first is a mark. */
  private marksBefore(end: number): Mark[] {
    const { history } = this.context;
    for (let from = end; ;) {
      history.rewind(from - 1);
      const start = { position: (from = history.position), ms: this.clockMs };
      const marks = this.marksBetween(start, end);
      if (from === 0) return [start, ...marks];
      if (marks.length > 0) return marks;
    }
  }

  private marksBetween(start: Mark, end: number): Mark[] {
    const { time, context } = this;
    const { history } = context;
    const marks: Mark[] = [];
    let [beat, isDue] = [time.beats, false];
    const stopsAtDevices = (): boolean => {
      if (time.beats !== beat) isDue ||= this.clockMs >= (marks.at(-1) ?? start).ms + MARK_MS;
      beat = time.beats;
      return isDue;
    };
    for (;;) {
      history.player.follow(Math.min(end - history.position, MAX_STEPS_BETWEEN), { stopsAtDevices });
      if (history.position === end) return marks;
      marks.push({ position: history.position, ms: this.clockMs });
      isDue = false;
    }
  }
}
