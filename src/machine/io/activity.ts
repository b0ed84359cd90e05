import type { Field } from '../state/fields';
import type { State } from '../state/state';

/** An APIC's or a device's bit in `Activity`. */
export interface ActivityFlag {
  get(): boolean;
  set(active: boolean): void;
}

/**
 * A bit for each APIC and device that may have a step, so that one word tells which of them can be passed over.
 * Each bit is a function of its owner's state, so it adds no states to a search.
 */
export class Activity {
  private readonly bits: Field;
  private readonly words: Int32Array;
  private count = 0;

  constructor(state: State) {
    this.bits = state.field();
    this.words = state.words;
  }

  /** It is read before every step, so it bypasses `Field` for speed. */
  get pattern(): number {
    return this.words[this.bits.index]!;
  }

  get isQuiet(): boolean {
    return this.pattern === 0;
  }

  flag(): ActivityFlag {
    if (this.count === 32) throw new RangeError('There can be at most 32 APICs and devices');
    const { bits } = this;
    const bit = 1 << this.count++;
    return {
      get: () => (bits.get() & bit) !== 0,
      set: (active) => bits.set(active ? bits.get() | bit : bits.get() & ~bit),
    };
  }
}
