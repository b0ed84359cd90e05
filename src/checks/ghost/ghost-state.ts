import { type FieldArray, PAGE_WORDS, type Space, type State } from '../../machine';
import type { GhostVariable } from '../../toolchain';

const LIMBS = 8;
/** Ghost integers never wrap. One that needs more bits than this, its sign included, cannot be stored. */
export const GHOST_BITS = 32 * LIMBS;

/** The values of the ghost variables. The sign is the lowest bit, so that a small number has only one limb. */
export class GhostState {
  /** By variable and limb. An integer is a map with the one key 0. */
  private readonly limbs: readonly (readonly (FieldArray | Space)[])[];

  constructor(
    private readonly state: State,
    variables: readonly GhostVariable[],
  ) {
    this.limbs = variables.map(({ isMap }) =>
      Array.from({ length: LIMBS }, () => (isMap ? state.space(2 ** 32) : state.array(1))),
    );
  }

  get(variable: number, key: number): bigint {
    const coded = this.limbs[variable]!.reduceRight((sum, limb) => (sum << 32n) | BigInt(limb.get(key) >>> 0), 0n);
    return coded & 1n ? ~(coded >> 1n) : coded >> 1n;
  }

  /** Returns false, having changed nothing, if the value is too large. */
  set(variable: number, key: number, value: bigint): boolean {
    let coded = value < 0n ? (~value << 1n) | 1n : value << 1n;
    if (coded >> BigInt(GHOST_BITS) !== 0n) return false;
    for (const limb of this.limbs[variable]!) {
      limb.set(key, Number(BigInt.asIntN(32, coded)));
      coded >>= 32n;
    }
    return true;
  }

  /** The first keys of a map whose values are not 0, in unsigned order. */
  keys(variable: number, most: number): number[] {
    const keys: number[] = [];
    const pages = new Set(this.limbs[variable]!.flatMap((limb) => this.state.pagesOf(limb as Space)));
    for (const page of [...pages].sort((a, b) => a - b)) {
      for (let key = page * PAGE_WORDS; key < (page + 1) * PAGE_WORDS; key++) {
        if (this.limbs[variable]!.some((limb) => limb.get(key) !== 0) && keys.push(key | 0) === most) return keys;
      }
    }
    return keys;
  }
}
