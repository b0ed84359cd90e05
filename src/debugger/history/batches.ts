import type { Watch } from '../schedule/schedulers';

const SMALLEST = 8;
/** Batches must be large, because each ends with a few interpreted steps that cost as much as thousands of compiled ones. */
const LARGEST = 1 << 18;
const TARGET_MS = 2;
/** Reading the clock costs about as much as a step, so it is read only after this many of the scheduler's turns. */
const TURNS_PER_CLOCK_READ = 16;

/** Cuts unlogged work into batches short enough that a pause takes effect at once, however slow the steps are. */
export class Batches {
  /** Whether the last batch was cut short for a pause. */
  paused = false;
  /** How long the last batch took. */
  elapsedMs = 0;
  private size = SMALLEST;
  private readonly watch: Watch;

  constructor(
    watch: Watch,
    private readonly pauses: () => boolean,
    holds?: () => boolean,
  ) {
    // Steps in user mode can be very slow. A scheduler calls `stopsAtCore` before each, so the time is checked there.
    let asked = 0;
    const stopsAtCore = (core: number): boolean =>
      watch.stopsAtCore?.(core) === true || (this.paused = ++asked % TURNS_PER_CLOCK_READ === 0 && pauses());
    const stopsAtDevices = (): boolean => watch.stopsAtDevices?.() === true || (this.paused = holds!());
    this.watch = { ...watch, stopsAtCore, ...(holds && { stopsAtDevices }) };
  }

  next<Result>(take: (steps: number, watch: Watch) => Result): Result {
    const start = Date.now();
    const result = take(this.size, this.watch);
    this.elapsedMs = Date.now() - start;
    this.size = this.elapsedMs < TARGET_MS ? Math.min(2 * this.size, LARGEST) : Math.max(this.size >> 2, SMALLEST);
    return result;
  }

  get mustPause(): boolean {
    return this.paused || this.pauses();
  }
}
