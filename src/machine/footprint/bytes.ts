// Which bytes of memory, and which buffered stores, a step's data comes from and goes to.
import type { MachineEvent } from '../events';
import { laneMask, wordAddress } from '../lanes';
import type { Machine } from '../machine';
import type { BufferedStore } from '../store-buffer';

export const ALL_LANES = -1;

export interface Bytes {
  readonly address: number;
  readonly size: number;
}

/** What an event assigns in memory. A store that enters a buffer assigns nothing yet. */
export function bytesWrittenBy(event: MachineEvent): Bytes | undefined {
  switch (event.type) {
    case 'store':
      return event.buffered ? undefined : event;
    case 'drain':
      return event;
    case 'rmw':
      return event.found === event.expected ? event : undefined;
    case 'service-access':
      return event.write ? event : undefined;
    case 'dma':
      return event.write ? { address: event.address, size: 4 } : undefined;
    case 'walk-mark':
      return { address: event.address, size: 4 };
    default:
      return undefined;
  }
}

/** The word that an event reads from memory, and the lanes of it that count. */
export function lanesReadBy(event: MachineEvent, { memory }: Machine): { address: number; lanes: number } | undefined {
  if (event.type === 'load') {
    const lanes = laneMask(event.address, event.size) & ~event.forwarded;
    return lanes === 0 || memory.isPort(event.address) ? undefined : { address: wordAddress(event.address), lanes };
  }
  const readsWord = event.type === 'rmw' || event.type === 'walk-extend' || (event.type === 'dma' && !event.write);
  return readsWord ? { address: event.address, lanes: ALL_LANES } : undefined;
}

/** The lanes of the word at `word` that lie among the bytes. */
export function lanesAmong({ address, size }: Bytes, word: number): number {
  const start = (address >>> 0) - (word >>> 0);
  const [first, end] = [Math.max(start, 0), Math.min(start + size, 4)];
  return first < end ? laneMask(first, end - first) : 0;
}

/** The places in its core's buffer of the entries that answered a load, newest first. Call it just after the load. */
export function forwardingEntries({ cores }: Machine, load: MachineEvent & { type: 'load' }): number[] {
  if (load.forwarded === 0) return [];
  let wanted = load.forwarded;
  const entries = cores[load.core]!.buffer.entries();
  return [...entries.keys()].reverse().filter((index) => {
    const lanes = lanesAmong(entries[index]!, wordAddress(load.address)) & wanted;
    wanted &= ~lanes;
    return lanes !== 0;
  });
}

export const entriesFor = (entries: readonly BufferedStore[], address: number): BufferedStore[] =>
  entries.filter((entry) => wordAddress(entry.address) === wordAddress(address));
