import { type FieldArray, offsetOf, PAGE_WORDS, type Space } from '../../machine';
import type { Projection } from './projection';

const MASKS_PER_FRAME = PAGE_WORDS / 32;

/** For VM-SYNC: a bit for each word of the user frames that a core has stored to since its last fence. */
export class SyncTags {
  private readonly masks: Space;
  private readonly hasAny: FieldArray;
  private readonly masksPerCore: number;

  constructor(private readonly projection: Projection) {
    const { state, cores } = projection.machine;
    this.masksPerCore = projection.kernel.frames.count * MASKS_PER_FRAME;
    this.masks = state.space(cores.length * this.masksPerCore);
    this.hasAny = state.array(cores.length);
  }

  tag(core: number, address: number): void {
    if (this.projection.frameOf(address) < 0) return;
    const index = this.indexOf(core, address);
    this.masks.set(index, this.masks.get(index) | bitOf(address));
    if (this.hasAny.get(core) === 0) this.hasAny.set(core, 1);
  }

  clear(core: number): void {
    if (this.hasAny.get(core) === 0) return;
    this.hasAny.set(core, 0);
    for (let i = core * this.masksPerCore; i < (core + 1) * this.masksPerCore; i++) {
      if (this.masks.get(i) !== 0) this.masks.set(i, 0);
    }
  }

  writerOf(address: number): number | undefined {
    if (this.projection.frameOf(address) < 0) return undefined;
    for (let core = 0; core < this.hasAny.length; core++) {
      if (this.masks.get(this.indexOf(core, address)) & bitOf(address)) return core;
    }
    return undefined;
  }

  private indexOf(core: number, address: number): number {
    return core * this.masksPerCore + this.projection.frameOf(address) * MASKS_PER_FRAME + (offsetOf(address) >> 7);
  }
}

const bitOf = (address: number): number => 1 << ((address >> 2) & 31);
