import { ABSENT, type SccKind, type ClosedStates } from '../search/visited';
import { MAX_WORKERS } from './worker-pool';

// Each thread has a cache line of its own, and the tables follow them.
const LINE_WORDS = 16;
const [IS_OVER, LAST_SLOTS, HAS_JOINED, CLOSED] = [0, 1, 2, 3];
const FIRST_TABLE = MAX_WORKERS * LINE_WORDS;

const MIN_SLOTS = 1 << 16;
const MAX_SLOTS = 1 << 28;
/** Each table is so many times the last. The memory of the earlier ones is never freed, so they should be few. */
const GROWTH = 8;
const LOAD_TO_GROW = 0.5;
const MAX_LOAD = 0.75;
/** Counting reads the other threads' cache lines, so it is done only once in so many additions. */
const COUNT_EVERY = 512;
/** A lookup gives up after so many slots. That happens only past MAX_LOAD, when the search is about to stop. */
const MAX_PROBES = 4096;
const KIND_BITS = 3;

function firstSlots(lastSlots: number): number {
  let slots = lastSlots;
  while (slots / GROWTH >= MIN_SLOTS) slots /= GROWTH;
  return slots;
}

/**
 * The memory that the threads of one search share: the SccKind of every state whose component one of them has closed.
 * A slot is the hash's high word, with that kind in its last two bits, and then the low word. Nothing is ever locked.
 *
 * The buffer has room for a series of tables, and the system commits only what is touched. A thread that finds its
 * table crowded copies all of it to the next, whatever the others do. At worst it searches a state again that another
 * has just closed.
 */
export class SharedTable implements ClosedStates {
  private readonly words: Int32Array;
  /** Where this thread's present table starts. */
  private table = FIRST_TABLE;
  private mask: number;

  /** Undefined if there is no memory for it. */
  static allocate(maxStates: number): SharedArrayBuffer | undefined {
    const lastSlots = Math.min(2 ** Math.ceil(Math.log2(Math.max(maxStates / MAX_LOAD, MIN_SLOTS))), MAX_SLOTS);
    let length = FIRST_TABLE;
    for (let slots = firstSlots(lastSlots); slots <= lastSlots; slots *= GROWTH) length += 2 * slots;
    try {
      const buffer = new SharedArrayBuffer(4 * length);
      new Int32Array(buffer)[LAST_SLOTS] = lastSlots;
      return buffer;
    } catch (error) {
      if (error instanceof RangeError) return undefined;
      throw error;
    }
  }

  constructor(
    buffer: SharedArrayBuffer,
    private readonly thread: number,
  ) {
    this.words = new Int32Array(buffer);
    this.mask = firstSlots(this.words[LAST_SLOTS]!) - 1;
    this.growIfCrowded();
  }

  /** How many states have been closed, by anyone. */
  get size(): number {
    let size = 0;
    for (let line = 0; line < FIRST_TABLE; line += LINE_WORDS) size += this.words[line + CLOSED]!;
    return size;
  }

  get isFull(): boolean {
    return this.size > MAX_LOAD * this.words[LAST_SLOTS]!;
  }

  get isOver(): boolean {
    return Atomics.load(this.words, IS_OVER) !== 0;
  }

  end(): void {
    Atomics.store(this.words, IS_OVER, 1);
  }

  /** False if it is too late. Whoever joins in time is seen to have joined, after `end`. */
  join(): boolean {
    Atomics.store(this.words, this.thread * LINE_WORDS + HAS_JOINED, 1);
    return !this.isOver;
  }

  hasJoined(thread: number): boolean {
    return Atomics.load(this.words, thread * LINE_WORDS + HAS_JOINED) !== 0;
  }

  /** Leaves the processor to the others for a moment. */
  pause(): void {
    Atomics.wait(this.words, IS_OVER, 1, 1);
  }

  kindOf(low: number, high: number): number {
    const { words, table, mask } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const at = table + 2 * ((low + probe) & mask);
      const tag = words[at]!;
      if (tag === 0) break;
      // A slot whose second word is not written yet is passed over.
      if (((tag ^ high) & ~KIND_BITS) === 0 && words[at + 1] === low) return -(tag & KIND_BITS);
    }
    return ABSENT;
  }

  add(low: number, high: number, kind: SccKind): void {
    if (!this.put(low, (high & ~KIND_BITS) | -kind)) return;
    if (++this.words[this.thread * LINE_WORDS + CLOSED]! % COUNT_EVERY === 0) this.growIfCrowded();
  }

  /** Moves on to a larger table if it is time. A thread that adds little must call this now and then, to follow the others. */
  growIfCrowded(): void {
    const { words, size } = this;
    while (size > LOAD_TO_GROW * (this.mask + 1) && this.mask + 1 < words[LAST_SLOTS]!) {
      const start = this.table;
      this.table += 2 * (this.mask + 1);
      this.mask = GROWTH * (this.mask + 1) - 1;
      for (let at = start; at < this.table; at += 2) {
        // Whoever is still writing a slot will copy it too.
        if (words[at] !== 0 && words[at + 1] !== 0) this.put(words[at + 1]!, words[at]!);
      }
    }
  }

  /** False if the state was there already. */
  private put(low: number, newTag: number): boolean {
    const { words, table, mask } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const at = table + 2 * ((low + probe) & mask);
      const tag = words[at]! || Atomics.compareExchange(words, at, 0, newTag);
      if (tag === 0) {
        words[at + 1] = low;
        break;
      }
      if (((tag ^ newTag) & ~KIND_BITS) === 0 && words[at + 1] === low) return false;
    }
    return true;
  }
}
