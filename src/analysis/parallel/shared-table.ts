import { ABSENT, type Fate, type FateTable } from '../search/visited';
import { MAX_WORKERS } from './worker-pool';

// Each member has a cache line of its own, and the tables follow them.
const LINE_WORDS = 16;
const [IS_OVER, LAST_SLOTS, HAS_JOINED, CLOSED] = [0, 1, 2, 3];
const FIRST_TABLE = MAX_WORKERS * LINE_WORDS;

const MIN_SLOTS = 1 << 16;
const MAX_SLOTS = 1 << 28;
/** A table that is left behind keeps its memory, so there are few. */
const GROWTH = 8;
const LOAD_TO_GROW = 0.5;
const MAX_LOAD = 0.75;
/** Counting reads the other members' cache lines, so it is done only once in so many additions. */
const COUNT_EVERY = 512;
/** Only a table that is past MAX_LOAD has longer chains, and by then the search is about to be stopped. */
const MAX_PROBES = 4096;
const FATE_BITS = 3;

function firstSlots(lastSlots: number): number {
  let slots = lastSlots;
  while (slots / GROWTH >= MIN_SLOTS) slots /= GROWTH;
  return slots;
}

/**
 * The memory that the threads of one search share: the fate of every state whose component one of them has closed.
 * A slot is the hash's high word, with the fate in its last two bits, and then the low word. Nothing is ever locked.
 *
 * The buffer has room for a series of tables, and the system commits only what is touched. A member that finds its
 * table crowded copies all of it to the next, whatever the others do. At worst it searches a state again that another
 * has just closed.
 */
export class Board implements FateTable {
  private readonly words: Int32Array;
  /** Where this member's present table starts. */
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
    private readonly member: number,
  ) {
    this.words = new Int32Array(buffer);
    this.mask = firstSlots(this.words[LAST_SLOTS]!) - 1;
    this.keepRoom();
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
    Atomics.store(this.words, this.member * LINE_WORDS + HAS_JOINED, 1);
    return !this.isOver;
  }

  hasJoined(member: number): boolean {
    return Atomics.load(this.words, member * LINE_WORDS + HAS_JOINED) !== 0;
  }

  /** Leaves the processor to the others for a moment. */
  nap(): void {
    Atomics.wait(this.words, IS_OVER, 1, 1);
  }

  fateOf(low: number, high: number): number {
    const { words, table, mask } = this;
    for (let probe = 0; probe < MAX_PROBES; probe++) {
      const at = table + 2 * ((low + probe) & mask);
      const tag = words[at]!;
      if (tag === 0) break;
      // A slot whose second word is not written yet is passed over.
      if (((tag ^ high) & ~FATE_BITS) === 0 && words[at + 1] === low) return -(tag & FATE_BITS);
    }
    return ABSENT;
  }

  add(low: number, high: number, fate: Fate): void {
    if (!this.put(low, (high & ~FATE_BITS) | -fate)) return;
    if (++this.words[this.member * LINE_WORDS + CLOSED]! % COUNT_EVERY === 0) this.keepRoom();
  }

  /** Moves on to a larger table if it is time. A member that adds little must call this now and then, to follow the others. */
  keepRoom(): void {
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
      if (((tag ^ newTag) & ~FATE_BITS) === 0 && words[at + 1] === low) return false;
    }
    return true;
  }
}
