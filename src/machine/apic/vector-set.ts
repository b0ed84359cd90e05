import type { FieldArray } from '../state/fields';
import type { State } from '../state/state';

const VECTORS = 256;
/** Above every vector, so that comparisons of priority need no special case. */
export const NO_VECTOR = VECTORS;

/** A 256-bit register with a bit for each interrupt vector. */
export class VectorSet {
  readonly words: FieldArray;

  constructor(state: State) {
    this.words = state.array(VECTORS / 32);
  }

  has(vector: number): boolean {
    return (this.words.get(vector >> 5) & (1 << vector)) !== 0;
  }

  add(vector: number): void {
    this.words.set(vector >> 5, this.words.get(vector >> 5) | (1 << vector));
  }

  delete(vector: number): void {
    this.words.set(vector >> 5, this.words.get(vector >> 5) & ~(1 << vector));
  }

  lowest(): number {
    for (let i = 0; i < this.words.length; i++) {
      const word = this.words.get(i);
      if (word !== 0) return 32 * i + 31 - Math.clz32(word & -word);
    }
    return NO_VECTOR;
  }

  list(): number[] {
    return Array.from({ length: VECTORS }, (_, vector) => vector).filter((vector) => this.has(vector));
  }
}
