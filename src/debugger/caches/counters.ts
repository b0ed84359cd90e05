import { type MachineConfig, type MachineEvent, offsetOf, PAGE_BYTES, pageOf, wordAddress } from '../../machine';
import type { EventOf } from '../describe/sentence';

export const COUNTER_TITLES = {
  hits: 'Hits',
  coldMisses: 'Cold misses',
  capacityMisses: 'Capacity or conflict misses',
  trueSharingMisses: 'True sharing misses',
  falseSharingMisses: 'False sharing misses',
  busRequests: 'Bus requests',
  invalidations: 'Copies invalidated',
  updates: 'Copies updated',
  fromCaches: 'Lines supplied by a cache',
  fromMemory: 'Lines supplied by memory',
  writeBacks: 'Lines written back',
  busBytes: 'Data bytes on the bus',
} as const;

export type CounterName = keyof typeof COUNTER_TITLES;
export type Counters = Record<CounterName, number>;

export const COUNTER_NAMES = Object.keys(COUNTER_TITLES) as CounterName[];

/** For a line that a core lost to another's write: the lanes of each word that others have written since. */
type WrittenSince = Map<number, number>;

/** An observer that counts what the caches do. */
export class CacheCounter {
  readonly counters = Object.fromEntries(COUNTER_NAMES.map((name) => [name, 0])) as Counters;
  /** Per page and line, a bit for each core that has ever held it. */
  private readonly everHeld = new Map<number, Uint16Array>();
  /** By line, then by core. */
  private readonly lost = new Map<number, Map<number, WrittenSince>>();
  private dmaTarget: number | undefined;

  constructor(private readonly config: Pick<MachineConfig, 'line'>) {}

  /** Two counters with equal results here will count all later events in the same way. */
  get memory(): string {
    const held = [...this.everHeld].map(([page, holders]) => `${page}:${holders.join().replace(/(,0)+$/, '')}`);
    const lost = [...this.lost].flatMap(([line, cores]) =>
      [...cores].map(([core, written]) => `${line}/${core}:${[...written].sort().join()}`),
    );
    return [...held, ...lost].sort().join(' ');
  }

  readonly observe = (event: MachineEvent): void => {
    if (event.type !== 'evict') this.dmaTarget = event.type === 'dma' && event.write ? event.address : undefined;
    if (event.type === 'cache') this.countAccess(event);
    if (event.type === 'evict' && event.wroteBack) this.countLine('writeBacks');
    if (this.dmaTarget === undefined) return;
    // A DMA write reports itself, and then the copies that it drives out.
    if (event.type === 'evict' && event.address === this.lineOf(this.dmaTarget))
      this.noteLoss(event.core, event.address);
    this.noteWrite(this.dmaTarget, -1);
  };

  private countAccess(access: EventOf<'cache'>): void {
    const { counters } = this;
    const { request, replies, address, mask } = access;
    const line = this.lineOf(address);
    counters[access.from === 'I' ? this.kindOfMiss(access, line) : 'hits']++;
    if (request !== undefined) counters.busRequests++;
    if (request === 'update') counters.busBytes += 4;
    if (access.from === 'I') this.countLine(replies.some((reply) => reply.supplied) ? 'fromCaches' : 'fromMemory');
    for (const reply of replies) {
      if (reply.wroteBack) this.countLine('writeBacks');
      if (request === 'update') counters.updates++;
      if (reply.to === 'I') this.noteLoss(reply.core, line);
    }
    if (access.write) this.noteWrite(address, mask);
  }

  private noteLoss(core: number, line: number): void {
    this.counters.invalidations++;
    this.lost.set(line, (this.lost.get(line) ?? new Map<number, WrittenSince>()).set(core, new Map()));
  }

  private noteWrite(address: number, mask: number): void {
    const word = wordAddress(address);
    this.lost.get(this.lineOf(address))?.forEach((written) => written.set(word, (written.get(word) ?? 0) | mask));
  }

  private lineOf(address: number): number {
    return address & -this.config.line;
  }

  /** A miss on a line lost to a write is true sharing if it wants a byte that another core has written since. */
  private kindOfMiss({ core, address, mask }: EventOf<'cache'>, line: number): CounterName {
    const written = this.lost.get(line)?.get(core);
    if (written !== undefined) {
      this.lost.get(line)!.delete(core);
      return (written.get(wordAddress(address)) ?? 0) & mask ? 'trueSharingMisses' : 'falseSharingMisses';
    }
    const holders = this.everHeld.get(pageOf(line)) ?? new Uint16Array(PAGE_BYTES / this.config.line);
    const index = offsetOf(line) / this.config.line;
    if (holders[index]! & (1 << core)) return 'capacityMisses';
    holders[index]! |= 1 << core;
    this.everHeld.set(pageOf(line), holders);
    return 'coldMisses';
  }

  private countLine(counter: CounterName): void {
    this.counters[counter]++;
    this.counters.busBytes += this.config.line;
  }
}
