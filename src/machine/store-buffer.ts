// Section 4.6 of the thesis. There a buffer has no capacity.
import { NO_ORIGIN } from './io/ports';
import { intoLanes, laneMask, merge, wordAddress } from './lanes';
import type { MemoryModel } from './memory-model';
import type { MemorySystem } from './memory-system';
import type { Field, FieldArray } from './state/fields';
import { Queue } from './state/queue';
import type { State } from './state/state';
import { type Component, hex, type StepLabel } from './steps';

export interface BufferedStore {
  readonly address: number;
  readonly size: number;
  readonly value: number;
  readonly uncached: boolean;
}

const UNCACHED = 8;

/** A core's stores on their way to memory, oldest at position 0. A step's choice is the position of the one that leaves. */
export class StoreBuffer implements Component {
  readonly kind = 'sb';
  readonly name: string;
  private readonly count: Field;
  private readonly addresses: FieldArray;
  private readonly values: FieldArray;
  /** The size in bytes, plus UNCACHED. */
  private readonly modes: FieldArray;
  /** For each store to a port, in order, the address of its instruction: a warning names it once the store acts. */
  private readonly origins: Queue | undefined;

  constructor(
    private readonly state: State,
    readonly unit: number,
    readonly capacity: number,
    private readonly memory: MemorySystem,
    private readonly model: MemoryModel,
  ) {
    this.name = `sb${unit}`;
    this.count = state.field();
    this.addresses = state.array(capacity);
    this.values = state.array(capacity);
    this.modes = state.array(capacity);
    this.origins = state.keepsOrigins ? new Queue(state, capacity) : undefined;
  }

  get length(): number {
    return this.count.get();
  }

  addressAt(position: number): number {
    return this.addresses.get(position);
  }

  entries(): BufferedStore[] {
    return Array.from({ length: this.length }, (_, position) => ({
      address: this.addresses.get(position),
      size: this.sizeAt(position),
      value: this.values.get(position),
      uncached: this.isUncachedAt(position),
    }));
  }

  push(address: number, size: number, value: number, uncached: boolean, origin = NO_ORIGIN): void {
    if (this.memory.isPort(address)) this.origins?.push(origin);
    this.put(this.length, address, value, uncached ? size | UNCACHED : size);
    this.count.set(this.length + 1);
  }

  /** The lanes of the word around `address` that some entry covers. */
  coveredLanes(address: number): number {
    let lanes = 0;
    for (let position = 0; position < this.length; position++) lanes |= this.lanesAt(position, address);
    return lanes;
  }

  /** Lays the entries over a word from memory, so that each byte comes from the newest entry that covers it. */
  forward(address: number, word: number): number {
    for (let position = 0; position < this.length; position++) {
      const lanes = this.lanesAt(position, address);
      if (lanes !== 0) word = merge(word, intoLanes(this.values.get(position), this.addressAt(position)), lanes);
    }
    return word;
  }

  mayLeave(position: number): boolean {
    return position === 0 || this.model.mayOvertake?.(this, position) === true;
  }

  listChoices(choices: number[]): void {
    if (this.length > 0) choices.push(0);
    if (this.model.mayOvertake === undefined) return;
    for (let position = 1; position < this.length; position++) if (this.mayLeave(position)) choices.push(position);
  }

  apply(position: number): void {
    const address = this.addresses.get(position);
    const value = this.values.get(position);
    const size = this.sizeAt(position);
    const uncached = this.isUncachedAt(position);
    this.state.observer?.({ type: 'drain', core: this.unit, address, size, value, uncached, position });
    const origin = this.memory.isPort(address) && this.origins ? this.origins.shift() : NO_ORIGIN;
    this.memory.write(this.unit, address, intoLanes(value, address), laneMask(address, size), uncached, origin);
    // Shifting, rather than a ring, makes equal queues equal words.
    const last = this.length - 1;
    for (let i = position; i < last; i++)
      this.put(i, this.addresses.get(i + 1), this.values.get(i + 1), this.modes.get(i + 1));
    this.put(last, 0, 0, 0);
    this.count.set(last);
  }

  label(position: number): StepLabel {
    return { details: this.model.mayOvertake ? [hex(this.addressAt(position))] : [] };
  }

  moveIfOnlyChoice(): 'moved' | 'single' | 'idle' | 'unsure' {
    if (this.length === 0) return 'idle';
    if (this.model.mayOvertake !== undefined) return 'unsure';
    if (this.state.isMonitored) return 'single';
    this.apply(0);
    return 'moved';
  }

  private sizeAt(position: number): number {
    return this.modes.get(position) & ~UNCACHED;
  }

  private isUncachedAt(position: number): boolean {
    return (this.modes.get(position) & UNCACHED) !== 0;
  }

  private lanesAt(position: number, address: number): number {
    const stored = this.addresses.get(position);
    return wordAddress(stored) === wordAddress(address) ? laneMask(stored, this.sizeAt(position)) : 0;
  }

  private put(position: number, address: number, value: number, mode: number): void {
    this.addresses.set(position, address);
    this.values.set(position, value);
    this.modes.set(position, mode);
  }
}
