import { type Remote, wrap } from 'comlink';
import type { Lifeline } from '../../workers';

export class WorkerDeath extends Error {}

/** A Worker whose end does not go unnoticed: the calls that it will never answer are rejected. */
export class WatchedWorker<Api> {
  private readonly api: Remote<Api>;
  private readonly openCalls = new Set<(death: Error) => void>();
  private death: Error | undefined;

  constructor(
    private readonly worker: Worker,
    private readonly onDeath: (reason: string) => void,
  ) {
    this.api = wrap<Api>(worker);
    worker.addEventListener('error', (event) => {
      event.preventDefault();
      this.fail(event.message || 'its code could not be loaded');
    });
    worker.addEventListener('messageerror', () => this.fail('its answer could not be read'));
    worker.addEventListener('message', ({ data }: MessageEvent<Partial<Lifeline>>) => {
      if (data.lifeline) void navigator.locks.request(data.lifeline, () => this.fail('it ended unexpectedly'));
    });
  }

  /** With `timeoutMs`, a Worker that takes longer counts as dead. */
  call<Result>(use: (api: Remote<Api>) => Promise<Result>, timeoutMs?: number): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.death) return reject(this.death);
      const timer = timeoutMs && setTimeout(() => this.fail('it no longer answered'), timeoutMs);
      this.openCalls.add(reject);
      use(this.api)
        .then(resolve, reject)
        .finally(() => {
          clearTimeout(timer);
          this.openCalls.delete(reject);
        });
    });
  }

  /** Ends it as if it had died. */
  fail(reason: string): void {
    if (this.death) return;
    this.close(new WorkerDeath(reason));
    this.onDeath(reason);
  }

  end(reason = 'it is no longer needed'): void {
    if (!this.death) this.close(new Error(reason));
  }

  private close(death: Error): void {
    this.death = death;
    this.worker.terminate();
    this.openCalls.forEach((reject) => reject(death));
  }
}
