// The states that have been met, by 63 bits of their hash, in one open-addressed table.
// It also holds the stack of Tarjan's algorithm: the states whose strongly connected component is still open.

/**
 * What is known of a strongly connected component (SCC) once it is closed. That becomes the mark of its states.
 * While it is open, a state's mark is its position on the stack.
 */
export const SCC_KIND = {
  /** It leads to a final state, a fault, or something unexplored. */
  escapes: -1,
  /** It leads only to other stuck components. */
  stuck: -2,
  /** Stuck, and no step leaves it. */
  bottom: -3,
} as const;
export type SccKind = (typeof SCC_KIND)[keyof typeof SCC_KIND];

export const ABSENT = -4;

/** Closed states that other searches of the same graph can see. It need not tell hashes apart by bit 0 of `high`. */
export interface ClosedStates {
  /** An SccKind, or ABSENT. */
  kindOf(low: number, high: number): number;
  add(low: number, high: number, kind: SccKind): void;
}

const SLOT_WORDS = 3;
const FIRST_CAPACITY = 1 << 8;
const MAX_CAPACITY = 1 << 28;
const MAX_LOAD = 0.75;

export class Visited {
  /** How many states have been added. */
  size = 0;
  /** The slots of the open states. */
  private readonly open: number[] = [];
  private slots = new Int32Array(FIRST_CAPACITY * SLOT_WORDS);
  private mask = FIRST_CAPACITY - 1;
  private shared: ClosedStates | undefined = undefined;

  /** Moves closed states to `table`, now and later. Only the open ones stay here, which are usually few. */
  share(table: ClosedStates): void {
    const { slots } = this;
    this.shared = table;
    for (let at = 0; at < slots.length; at += SLOT_WORDS) {
      if (slots[at + 2]! < 0) table.add(slots[at]!, slots[at + 1]!, slots[at + 2] as SccKind);
    }
    let capacity = FIRST_CAPACITY;
    while (this.open.length >= capacity * MAX_LOAD) capacity *= 2;
    this.resize(capacity);
  }

  /** A position on the stack, an SccKind, or ABSENT. */
  markOf(low: number, high: number): number {
    const at = this.find(low, high | 1);
    if (this.slots[at + 1] !== 0) return this.slots[at + 2]!;
    return this.shared === undefined ? ABSENT : this.shared.kindOf(low, high);
  }

  /** Makes room for one more state. False if there is no memory for it. */
  reserve(): boolean {
    const capacity = this.mask + 1;
    if ((this.shared ? this.open.length : this.size) < capacity * MAX_LOAD) return true;
    try {
      // Small tables grow faster, since every growth moves every state.
      if (capacity < MAX_CAPACITY) this.resize(capacity * (capacity < 1 << 20 ? 4 : 2));
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
    return this.mask >= capacity;
  }

  /** Adds a new state to the stack, and returns its position. */
  add(low: number, high: number): number {
    this.size++;
    this.put(low, high | 1, this.open.length);
    return this.open.length - 1;
  }

  /** Closes the component that starts at this position. */
  close(position: number, kind: SccKind): void {
    const { open, slots, shared } = this;
    while (open.length > position) {
      const at = open.pop()!;
      if (shared === undefined) slots[at + 2] = kind;
      else {
        shared.add(slots[at]!, slots[at + 1]!, kind);
        // It is the newest, so no other state's chain of probes goes through its slot.
        slots[at + 1] = 0;
      }
    }
  }

  private find(low: number, high: number): number {
    const { slots, mask } = this;
    for (let slot = low & mask; ; slot = (slot + 1) & mask) {
      const at = slot * SLOT_WORDS;
      if (slots[at + 1] === 0 || (slots[at + 1] === high && slots[at] === low)) return at;
    }
  }

  private put(low: number, high: number, mark: number): void {
    const at = this.find(low, high);
    this.slots[at] = low;
    this.slots[at + 1] = high;
    this.slots[at + 2] = mark;
    if (mark >= 0) this.open[mark] = at;
  }

  private resize(capacity: number): void {
    const old = this.slots;
    this.slots = new Int32Array(capacity * SLOT_WORDS);
    this.mask = capacity - 1;
    const move = (at: number): void => this.put(old[at]!, old[at + 1]!, old[at + 2]!);
    // `close` needs them to go in oldest first.
    if (this.shared) this.open.forEach(move);
    else for (let at = 0; at < old.length; at += SLOT_WORDS) if (old[at + 1] !== 0) move(at);
  }
}
