import { setImmediate } from 'node:timers/promises';
import { drive, type Progress, type Task } from '../../analysis';
import { plural } from '../../toolchain';

const PAUSE_EVERY_MS = 100;
const CLEAR_LINE = '\r\x1b[K';

function describe({ phase, states, outcomes, violations }: Progress): string {
  const counts = [plural(states, phase === 'sample' ? 'run' : 'state'), plural(outcomes, 'outcome')];
  return [...counts, plural(violations, 'violation')].join(', ') + (phase === 'witnesses' ? '; naming schedules' : '');
}

/** Runs tasks with their progress on the terminal. The first Ctrl-C cancels them; a second ends the process. */
export class Foreground {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private paused = performance.now();
  private isListening = false;
  private readonly interrupt = (): void => this.controller.abort();

  get isInterrupted(): boolean {
    return this.signal.aborted;
  }

  async run<Result>(task: Task<Result>): Promise<Result> {
    let isShown = false;
    try {
      return await drive(task, {
        isCancelled: () => this.isInterrupted,
        pause: (progress) => {
          const turn = this.pause();
          if (turn && process.stderr.isTTY) {
            const line = `Exploring: ${describe(progress)} (Ctrl-C stops)`;
            // A line that wrapped could not be cleared.
            process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
            isShown = true;
          }
          return turn;
        },
      });
    } finally {
      if (isShown) process.stderr.write(CLEAR_LINE);
    }
  }

  /** Now and then gives the event loop a turn, in which signals are noticed. */
  pause(): Promise<void> | undefined {
    // A listener runs only in such a turn. Until the first pause nothing has been found, and Ctrl-C ends the process.
    if (!this.isListening) process.once('SIGINT', this.interrupt);
    this.isListening = true;
    if (performance.now() - this.paused < PAUSE_EVERY_MS) return undefined;
    this.paused = performance.now();
    return setImmediate();
  }

  release(): void {
    process.off('SIGINT', this.interrupt);
  }
}
