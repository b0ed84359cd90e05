// A thread of `explore --workers`.
import { type MessagePort, workerData } from 'node:worker_threads';
import type { Job } from '../../analysis';
import { loadBundle } from './cached-bundle';

const { job, port } = workerData as { job: Job; port: MessagePort };
for (const report of loadBundle().bundle.runHelper(job)) if (report) port.postMessage(report);
