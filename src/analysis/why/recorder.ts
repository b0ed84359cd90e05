import { siteOf } from '../../debugger';
import { laneMask, type Machine, type MachineEvent, sizeMask, wordAddress } from '../../machine';
import type { MemoryEvent } from './execution-graph';
import type { Program } from '../../toolchain';

/** A time that has not come yet. */
export const PENDING = Infinity;

/** A memory event as it is recorded. Times count the recorder's events. */
export interface Access {
  readonly kind: MemoryEvent['kind'];
  readonly core?: number;
  /** Unsigned. */
  readonly address: number;
  readonly size: number;
  readonly value: number;
  /** Where its instruction was fetched. */
  readonly fetched?: number;
  /** The address to show: its instruction's or, inside C's library, that of the user's call. */
  readonly site?: number;
  readonly step?: number;
  readonly executed: number;
  /** When a write reached memory. */
  committed: number;
  /** For each byte that it reads, the write that it sees. */
  sources: readonly Access[];
  /** The first value of its word. */
  initial?: Access;
  repeats: number;
}

type Accessed = Pick<Access, 'core' | 'address' | 'size'>;

export const writes = ({ kind }: Access): boolean => kind !== 'read';
export const covers = ({ address, size }: Access, byte: number): boolean => byte >= address && byte < address + size;
const byteOf = ({ address, value }: Pick<Access, 'address' | 'value'>, byte: number): number =>
  (value >>> (8 * (byte - address))) & 0xff;

/** Watches a run, and keeps its latest loads and stores with the write that each byte was read from. */
export class Recorder {
  isTruncated = false;
  private readonly accesses: Access[];
  private readonly lastWrites = new Map<number, Access>();
  private readonly initials = new Map<number, Access>();
  private readonly buffers: Access[][];
  private readonly latest: (Access | undefined)[] = [];
  private fetched = 0;
  private time = 0;

  constructor(
    private readonly program: Program,
    private readonly machine: Machine,
    private readonly limit: number,
    private readonly position: () => number,
  ) {
    this.buffers = machine.cores.map(({ buffer, unit: core }) =>
      buffer.entries().map((entry) => this.access('write', { ...entry, core }, entry.value, false)),
    );
    this.accesses = this.buffers.flat().filter(({ address }) => !this.machine.memory.isPort(address));
  }

  get kept(): readonly Access[] {
    this.isTruncated ||= this.accesses.length > this.limit;
    return this.accesses.slice(-this.limit);
  }

  readonly observe = (event: MachineEvent): void => {
    if (event.type === 'load' || event.type === 'store' || event.type === 'drain' || event.type === 'rmw') {
      this.initialise(event.address);
    }
    if (event.type === 'execute') this.fetched = event.address;
    else if (event.type === 'drain') this.commit(this.buffers[event.core]!.splice(event.position, 1)[0]!);
    else if (event.type === 'load') this.read(this.access('read', event, event.value), event.value, event.forwarded);
    else if (event.type === 'store') {
      const store = this.keep(this.access('write', event, event.value));
      if (event.buffered) this.buffers[event.core]!.push(store);
      else this.commit(store);
    } else if (event.type === 'rmw') {
      const swaps = event.found === event.expected;
      const access = this.access(swaps ? 'rmw' : 'read', event, swaps ? event.value : event.found);
      this.read(access, event.found, 0);
      if (swaps) this.commit(access);
    }
  };

  private access(kind: Access['kind'], { core, address, size }: Accessed, value: number, isSeen = true): Access {
    const origin = isSeen
      ? {
          fetched: this.fetched,
          site: siteOf(this.program, this.machine.cores[core!]!, this.fetched),
          step: this.position() + 1,
        }
      : {};
    const times = { executed: ++this.time, committed: PENDING };
    return { kind, core, address: address >>> 0, size, value, ...origin, ...times, sources: [], repeats: 1 };
  }

  private read(access: Access, value: number, forwarded: number): void {
    const { address, size, core } = access;
    if (this.machine.memory.isPort(address)) return;
    const seen = { address, value: value & sizeMask(size) };
    access.sources = Array.from({ length: size }, (_, offset) => {
      const byte = address + offset;
      if (forwarded & laneMask(byte, 1)) return this.buffers[core!]!.findLast((store) => covers(store, byte))!;
      return this.lastWrites.get(byte)!;
    });
    const isExplained = access.sources.every(
      (source, at) => byteOf(source, address + at) === byteOf(seen, address + at),
    );
    if (!isExplained) {
      const external = this.commit(this.access('external', { address, size }, seen.value, false));
      access.sources = access.sources.map((source) => (source.committed === PENDING ? source : external));
    }
    const previous = this.latest[core!];
    const isRepeat =
      access.kind === 'read' &&
      previous?.kind === 'read' &&
      previous.fetched === access.fetched &&
      previous.address === address &&
      previous.sources.every((source, offset) => source === access.sources[offset]);
    if (isRepeat) previous.repeats++;
    else this.keep(access);
  }

  /** Gives the word around an address its initial write, before anything changes it. */
  private initialise(address: number): void {
    const word = wordAddress(address);
    if (this.machine.memory.isPort(word) || this.initials.has(word)) return;
    const initial = this.access('initial', { address: word, size: 4 }, this.machine.memory.peek(word), false);
    this.initials.set(word, this.commit(initial, 0));
  }

  private commit(write: Access, time = ++this.time): Access {
    write.committed = time;
    for (let offset = 0; offset < write.size; offset++) this.lastWrites.set(write.address + offset, write);
    return write;
  }

  private keep(access: Access): Access {
    if (this.machine.memory.isPort(access.address)) return access;
    access.initial = this.initials.get(wordAddress(access.address));
    this.latest[access.core!] = access;
    if (this.accesses.push(access) === 2 * this.limit) {
      // Accesses point to the writes that they read. Cutting those links lets the old part of the run be freed.
      for (const old of this.accesses.splice(0, this.limit)) old.sources = [];
      this.latest.length = 0;
      this.isTruncated = true;
    }
    return access;
  }
}
