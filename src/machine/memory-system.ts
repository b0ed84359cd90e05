import { Bus } from './cache/bus';
import type { MachineConfig } from './config';
import { NO_ORIGIN, Ports } from './io/ports';
import { merge } from './lanes';
import { MainMemory } from './main-memory';
import type { MemoryMap } from './memory-map';
import type { State } from './state/state';

/** Everything below the store buffers. It sends each access to a port, through the caches, or to main memory. */
export class MemorySystem {
  readonly main: MainMemory;
  /** Absent with `caches=off`. */
  readonly bus: Bus | undefined;
  readonly ports: Ports;
  /** Told of every write by a core, where that can end another's reservation. */
  onWrite: ((core: number, address: number) => void) | undefined = undefined;
  private readonly firstPort: number;
  private readonly portMask: number;

  constructor(
    private readonly state: State,
    config: MachineConfig,
    { ports }: MemoryMap,
    hosted: boolean,
  ) {
    this.firstPort = ports.start | 0;
    this.portMask = -ports.bytes;
    this.main = new MainMemory(state, hosted);
    this.bus = config.caches === 'off' ? undefined : new Bus(state, config, config.caches, this.main);
    this.ports = new Ports(state);
  }

  isPort(address: number): boolean {
    return (address & this.portMask) === this.firstPort;
  }

  /** The coherent value of the word around `address`: the M or O copy, else main memory. Disturbs nothing. */
  peek(address: number): number {
    return this.bus === undefined ? this.main.read(address) : this.bus.coherentWord(address);
  }

  /** What `read` would return for a word of memory. It differs from `peek` only once coherence is lost. */
  peekAs(core: number, address: number, uncached: boolean): number {
    return this.bus === undefined || uncached ? this.main.read(address) : this.bus.wordSeenBy(core, address);
  }

  /** Reads the word around `address`; `mask` has the lanes that are wanted. `origin` matters only to a port. */
  read(core: number, address: number, mask: number, uncached: boolean, origin = NO_ORIGIN): number {
    if (this.isPort(address)) return this.ports.load(core, address, origin);
    if (uncached) this.warnIfCached(core, address);
    return this.bus === undefined || uncached ? this.main.read(address) : this.bus.read(core, address, mask);
  }

  write(core: number, address: number, data: number, mask: number, uncached: boolean, origin = NO_ORIGIN): void {
    if (this.isPort(address)) return this.ports.store(core, address, data, origin);
    this.main.admitStore(address);
    this.onWrite?.(core, address);
    if (uncached) this.warnIfCached(core, address);
    if (this.bus === undefined || uncached) this.main.write(address, merge(this.main.read(address), data, mask));
    else this.bus.write(core, address, data, mask);
  }

  /** A write by a bus master that has no cache: every cached copy is first written back and invalidated. */
  writeAsMaster(address: number, word: number): void {
    this.main.admitStore(address);
    this.bus?.evictEverywhere(address);
    this.main.write(address, word);
  }

  private warnIfCached(core: number, address: number): void {
    if (this.bus?.isCached(address)) this.state.onWarning?.({ rule: 'mixed-caching', core, address });
  }
}
