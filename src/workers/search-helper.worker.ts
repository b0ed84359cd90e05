// Helps the explorer's Worker with one search.
import { type Job, runHelper } from '../analysis';
import { loadPlatform } from '../machine';

onmessage = async ({ data: job }: MessageEvent<Job>) => {
  await loadPlatform(job.program.image.config);
  for (const report of runHelper(job)) if (report) postMessage(report);
};
