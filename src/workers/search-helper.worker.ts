// Helps the explorer's Worker with one search.
import type { Job } from '../analysis/parallel/worker-pool';
import { help } from '../analysis/parallel/helper';

onmessage = ({ data: job }: MessageEvent<Job>) => {
  for (const report of help(job)) if (report) postMessage(report);
};
