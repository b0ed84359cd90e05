import type { WorkerPool, Helper, Job, Report } from '../analysis/parallel/worker-pool';

/** In the worst case each keeps every state, and a tab has little memory. */
const WORKERS = 2;
/** The page makes many short searches unasked. */
const SOLO_STATES = 200_000;

function startHelper(job: Job): Helper {
  const worker = new Worker(new URL('./search-helper.worker.ts', import.meta.url), { type: 'module', name: 'helper' });
  const inbox: (Report | 'lost')[] = [];
  worker.onmessage = ({ data }: MessageEvent<Report>) => inbox.push(data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    // Else it would be taken for an error of the explorer's own.
    event.preventDefault();
    inbox.push('lost');
  };
  worker.postMessage(job);
  return { poll: () => inbox.shift(), stop: () => worker.terminate() };
}

/** Undefined where memory cannot be shared, or no processor is free. */
export function pagePool(): WorkerPool | undefined {
  const canHelp = crossOriginIsolated && typeof Worker !== 'undefined' && navigator.hardwareConcurrency >= WORKERS;
  return canHelp ? { workers: WORKERS, startHelper, soloStates: SOLO_STATES } : undefined;
}
