import type { State, WriteLog } from '../../machine';

function mixLow(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x7feb352d);
  value = Math.imul(value ^ (value >>> 15), 0x846ca68b);
  return value ^ (value >>> 16);
}

function mixHigh(value: number): number {
  value = Math.imul(value ^ (value >>> 16), 0x85ebca6b);
  value = Math.imul(value ^ (value >>> 13), 0xc2b2ae35);
  return value ^ (value >>> 16);
}

// The two halves of the hash of one word, by its key and value.
export const lowOf = (key: number, value: number): number => mixLow((value + mixHigh(key | 0)) | 0);
export const highOf = (key: number, value: number): number => mixHigh(value ^ mixLow(key | 0));

/**
 * A 64-bit hash of the state: the sum, over all words, of a hash of the word's place and value.
 * It follows the write log, and is 0 where the log began.
 */
export class StateHash {
  low = 0;
  high = 0;
  /** How much of the log it covers. */
  protected covered = 0;

  constructor(
    private readonly state: State,
    protected readonly log: WriteLog,
  ) {}

  update(): void {
    const { length } = this.log;
    for (let entry = this.covered; entry < length; entry++) this.add(entry);
    this.covered = length;
  }

  /** For a state whose hash is known, after the log was undone or rewritten. */
  set(low: number, high: number): void {
    this.low = low;
    this.high = high;
    this.covered = this.log.length;
  }

  get text(): string {
    return `${this.low} ${this.high}`;
  }

  protected add(entry: number): void {
    const { log } = this;
    const key = this.state.keyOf(log.index(entry));
    // Only a monitor's words have keys this large.
    const far = key > 0xffffffff ? mixLow(Math.floor(key / 2 ** 32)) : 0;
    const lowSalt = mixHigh(key | 0) ^ far;
    const highSalt = (mixLow(key | 0) + far) | 0;
    const before = log.before(entry);
    const after = log.after(entry);
    this.low = (this.low + mixLow((after + lowSalt) | 0) - mixLow((before + lowSalt) | 0)) | 0;
    this.high = (this.high + mixHigh(after ^ highSalt) - mixHigh(before ^ highSalt)) | 0;
  }
}
