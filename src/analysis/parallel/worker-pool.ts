// What passes between a search and the threads that help it. docs/exploring.md has the scheme.
import type { Schedule, Violation } from '../../debugger';
import type { Step } from '../../machine';
import type { Program } from '../../toolchain';
import type { PremisesData } from '../reduce/premises';
import type { Footprints } from '../reduce/sharing';
import type { Outcome } from '../results';

export const MAX_WORKERS = 16;

/** A search, as far as another thread needs it to walk the very same graph. */
export interface Job {
  readonly program: Program;
  readonly from: Schedule;
  readonly premises: PremisesData;
  readonly maxStates: number;
  readonly table: SharedArrayBuffer;
  /** From 1; the search's own thread is 0. */
  readonly thread: number;
  /** Steps of the machine between two looks at the shared table. */
  readonly slice: number;
}

/** What a helper has found since its last report. Paths are numbered in the order in which they are sent. */
export interface Report {
  readonly paths: readonly { readonly before: number | undefined; readonly step: Step; readonly length: number }[];
  readonly findings: readonly { readonly finding: Outcome | Violation; readonly path: number }[];
  readonly footprints: Footprints | undefined;
  readonly bufferFilled: boolean;
  readonly isLast: boolean;
}

/** A thread that is running `runHelper`. */
export interface Helper {
  /** Its next report, if there is one. `lost` means that it has died. */
  poll(): Report | 'lost' | undefined;
  stop(): void;
}

/** How a search gets more threads. */
export interface WorkerPool {
  /** Counting the search's own. */
  readonly workers: number;
  readonly startHelper: (job: Job) => Helper;
  /** So many states are searched first, since a smaller search is over before a thread has started. */
  readonly soloStates?: number;
  readonly slice?: number;
}
