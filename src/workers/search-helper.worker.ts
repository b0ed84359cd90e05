// Helps the explorer's Worker with one search.
import { type Job, runHelper } from '../analysis';
import { loadPlatformAndWords } from '../debugger';

onmessage = async ({ data: job }: MessageEvent<Job>) => {
  await loadPlatformAndWords(job.program.image.config);
  for (const report of runHelper(job)) if (report) postMessage(report);
};
