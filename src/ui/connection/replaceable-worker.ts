import type { Remote } from 'comlink';
import { WatchedWorker, WorkerDeath } from './watched-worker';

/** A Worker that keeps nothing between calls. The first call starts it, and so does the first after it has died. */
export class ReplaceableWorker<Api> {
  private worker: WatchedWorker<Api> | undefined;

  constructor(private readonly start: () => Worker) {}

  get isStarted(): boolean {
    return this.worker !== undefined;
  }

  /** If the Worker dies during a call, the call is tried once more in a new one. A second death fails it. */
  call<Result>(use: (api: Remote<Api>) => Promise<Result>): Promise<Result> {
    const attempt = (): Promise<Result> =>
      (this.worker ??= new WatchedWorker<Api>(this.start(), () => (this.worker = undefined))).call(use);
    return attempt().catch((error) => {
      if (error instanceof WorkerDeath) return attempt();
      throw error;
    });
  }

  /** Terminates the Worker. Calls that it has not answered are rejected. */
  end(reason?: string): void {
    this.worker?.end(reason);
    this.worker = undefined;
  }
}
