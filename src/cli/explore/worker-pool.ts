import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import type { Helper, Job, Report, WorkerPool } from '../../analysis';
import { reportLast } from '../streams';

/** The bundle of start/explore-helper.ts. */
const SCRIPT = './explore-helper.js';

function startHelper(job: Job): Helper {
  // A port of its own can be read without a turn of the event loop.
  const { port1: inbox, port2: port } = new MessageChannel();
  const worker = new Worker(new URL(SCRIPT, import.meta.url), { workerData: { job, port }, transferList: [port] });
  let isLost = false;
  worker.on('error', ({ message }: Error) => {
    isLost = true;
    reportLast(`mips86: a worker has failed, so the search goes on without it: ${message}`);
  });
  return {
    poll: () => (receiveMessageOnPort(inbox)?.message as Report | undefined) ?? (isLost ? 'lost' : undefined),
    stop: () => {
      inbox.close();
      void worker.terminate();
    },
  };
}

export const poolOf = (workers = 1): WorkerPool | undefined => (workers > 1 ? { workers, startHelper } : undefined);
