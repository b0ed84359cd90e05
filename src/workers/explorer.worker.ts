import { expose } from 'comlink';
import type { Helper, Job, Report, WorkerPool } from '../analysis';
import { createExplorer } from './explorer-calls';
import { holdLifeline } from './lifeline';

/** Threads for one search. They are few, since each may keep every state and a tab has little memory. */
const WORKERS = 2;
/** No helper starts before so many states, since most of the searches that the page makes by itself are short. */
const SOLO_STATES = 200_000;

function startHelper(job: Job): Helper {
  const worker = new Worker(new URL('./search-helper.worker.ts', import.meta.url), { type: 'module', name: 'helper' });
  const inbox: (Report | 'lost')[] = [];
  worker.onmessage = ({ data }: MessageEvent<Report>) => inbox.push(data);
  worker.onerror = worker.onmessageerror = (event: Event) => {
    // Otherwise the error would reach the page, which would take the explorer itself for dead.
    event.preventDefault();
    inbox.push('lost');
  };
  worker.postMessage(job);
  return { poll: () => inbox.shift(), stop: () => worker.terminate() };
}

/** Undefined where memory cannot be shared, or no processor is free. */
function pagePool(): WorkerPool | undefined {
  const canHelp = crossOriginIsolated && typeof Worker !== 'undefined' && navigator.hardwareConcurrency >= WORKERS;
  return canHelp ? { workers: WORKERS, startHelper, soloStates: SOLO_STATES } : undefined;
}

holdLifeline();
expose(createExplorer(pagePool()));
