import type { Space } from '../state/fields';
import type { State } from '../state/state';

export const GENERATORS = 0x10000;
const MULTIPLIER = 0x5deece66dn;

/** Numbered generators with the algorithm that java.util.Random specifies, which is what MARS draws from. */
export class RandomGenerators {
  /** Two words each, XORed with MULTIPLIER as seeding does, so that an untouched generator has seed 0. */
  private readonly seeds: Space;

  constructor(state: State) {
    this.seeds = state.space(2 * GENERATORS);
  }

  seed(id: number, seed: number): void {
    this.save(id, BigInt.asUintN(48, BigInt(seed)));
  }

  word(id: number): number {
    const at = slotOf(id);
    const saved = (BigInt(this.seeds.get(at + 1)) << 32n) | BigInt(this.seeds.get(at) >>> 0);
    const next = BigInt.asUintN(48, (saved ^ MULTIPLIER) * MULTIPLIER + 11n);
    this.save(id, next ^ MULTIPLIER);
    return Number(next >> 16n) | 0;
  }

  below(id: number, bound: number): number {
    for (;;) {
      const bits = this.word(id) >>> 1;
      if ((bound & (bound - 1)) === 0) return Math.floor((bound * bits) / 2 ** 31);
      // Draws from the last, partial run of `bound` numbers would favour small results.
      if (bits - (bits % bound) + bound <= 2 ** 31) return bits % bound;
    }
  }

  private save(id: number, value: bigint): void {
    this.seeds.set(slotOf(id), Number(BigInt.asIntN(32, value)));
    this.seeds.set(slotOf(id) + 1, Number(value >> 32n));
  }
}

const slotOf = (id: number): number => 2 * (id & (GENERATORS - 1));
