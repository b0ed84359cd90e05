import { expose } from 'comlink';
import { compareProtocols, parseSchedule, type ProtocolComparison } from '../debugger';
import { allocateStorage, type BootImage, loadPlatform } from '../machine';
import { holdLifeline } from './lifeline';

const storage = allocateStorage();
let latest = 0;

/** Undefined if a later call has taken its place. */
async function compare(image: BootImage, schedule: string): Promise<ProtocolComparison | undefined> {
  const call = ++latest;
  await loadPlatform(image.config);
  const work = compareProtocols(image, parseSchedule(schedule), storage);
  while (call === latest) {
    const { done, value } = work.next();
    if (done) return value;
    await new Promise((resume) => setTimeout(resume));
  }
  return undefined;
}

export type CompareProtocols = typeof compare;

holdLifeline();
expose(compare);
