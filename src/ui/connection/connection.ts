import { loadPlatformAndWords } from '../../debugger';
import {
  type Command,
  CONTROL,
  type Frame,
  type MachineApi,
  type PastApi,
  type Query,
  type Slice,
} from '../../workers';
import { mirror } from './mirror';
import { WatchedWorker } from './watched-worker';

/** A function is asked when its turn comes, so that it can go by the state that earlier commands left. */
export type Request = Command | (() => Command | undefined);

interface Handlers {
  readonly onFrame: (frame: Frame, command: Command) => void;
  /** The Worker has died, or thrown in the middle of a command. This connection is of no more use. */
  readonly onDeath: (reason: string) => void;
}

/** Work comes in slices of milliseconds. Only assembling a very large program on a slow computer takes seconds. */
const TIMEOUT_MS = 45_000;

/** Sends the machine's Worker one command at a time, so that the page can read the storage between any two. */
export class Connection {
  private readonly worker: WatchedWorker<MachineApi & PastApi>;
  private readonly queue: Request[] = [];
  private sending = false;
  /** Ends the wait between two slices of a run that keeps to real time. */
  private wake: (() => void) | undefined;

  constructor(private readonly handlers: Handlers) {
    this.worker = new WatchedWorker(
      new Worker(new URL('../../workers/machine.worker.ts', import.meta.url), { type: 'module', name: 'machine' }),
      handlers.onDeath,
    );
    this.worker
      .call((api) => api.connect(mirror.shared, mirror.capacityBytes))
      .catch((error) => this.worker.fail(String(error)));
  }

  send(request: Request): void {
    this.queue.push(request);
    this.interrupt(1);
    this.wake?.();
    if (!this.sending) void this.drain();
  }

  /** Queries leave the storage alone, so they need not wait their turn. */
  workOn(query: Query): Promise<Slice> {
    return this.worker.call<Slice>((api) => api.workOn(query), TIMEOUT_MS);
  }

  private async drain(): Promise<void> {
    this.sending = true;
    let busy = false;
    while (this.queue.length > 0 || busy) {
      const request = this.queue.shift() ?? { type: 'work' };
      const command = typeof request === 'function' ? request() : request;
      if (command === undefined) continue;
      if (this.queue.length === 0) this.interrupt(0);
      try {
        const frame = await this.worker.call((api) => api.send(command), TIMEOUT_MS);
        const due = performance.now() + (frame.waitMs ?? 0);
        busy = frame.isGlimpse || frame.situation?.busy !== undefined;
        if (frame.build?.program) await loadPlatformAndWords(frame.build.program.image.config);
        mirror.show(frame);
        if (!frame.isGlimpse) this.handlers.onFrame(frame, command);
        if (frame.waitMs && this.queue.length === 0) await this.waitUntil(due);
      } catch (error) {
        return this.worker.fail(String(error));
      }
    }
    this.sending = false;
  }

  private async waitUntil(time: number): Promise<void> {
    let timer: number | undefined;
    await new Promise<void>((wake) => (timer = window.setTimeout((this.wake = wake), time - performance.now())));
    clearTimeout(timer);
  }

  /** Makes the Worker end its slice at once. Without shared memory the slice runs out by itself. */
  private interrupt(flag: 0 | 1): void {
    if (mirror.shared) Atomics.store(mirror.shared.control, CONTROL.interrupt, flag);
  }
}
