// Helps the explorer's Worker with one search.
import { type Job, runHelper } from '../analysis';

onmessage = ({ data: job }: MessageEvent<Job>) => {
  for (const report of runHelper(job)) if (report) postMessage(report);
};
