// Helps the explorer's Worker with one search.
import type { Job } from '../analysis/parallel/worker-pool';
import { runHelper } from '../analysis/parallel/helper';

onmessage = ({ data: job }: MessageEvent<Job>) => {
  for (const report of runHelper(job)) if (report) postMessage(report);
};
