import { LimitError } from '../exit';
import { drained } from '../streams';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A reader that has stalled must not keep an interrupted process alive. */
const LAST_WRITE_MS = 1000;

/** Holds back Ctrl-C and its like until a run has been wound up. A second signal ends the process at once. */
export class Interruption {
  private readonly controller = new AbortController();
  readonly signal = this.controller.signal;
  private caught: NodeJS.Signals | undefined;
  private readonly listeners = SIGNALS.map((name) => [name, () => this.interrupt(name)] as const);

  constructor() {
    for (const [name, listener] of this.listeners) process.on(name, listener);
  }

  release(): void {
    for (const [name, listener] of this.listeners) process.off(name, listener);
  }

  /** Ends the process by the signal that was held back, if any, so that a shell's loop ends too. */
  async passOn(): Promise<void> {
    if (this.caught === undefined) return;
    await drained(AbortSignal.timeout(LAST_WRITE_MS));
    process.kill(process.pid, this.caught);
  }

  private interrupt(name: NodeJS.Signals): void {
    this.caught = name;
    this.release();
    this.controller.abort(new LimitError('The run was interrupted.'));
  }
}
