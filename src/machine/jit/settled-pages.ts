import type { Core } from '../core/core';
import { FAULT_ROUTE, routesTo, walkOn } from '../core/routes';
import { offsetOf, pageOf } from '../memory-map';
import type { Mmu } from '../mmu/mmu';
import { STORE_RIGHTS } from '../mmu/page-table';

/** Stands for no translation. As an address it is a port, so compiled code refuses it without a test of its own. */
const UNSETTLED = -1;

const ENTRIES = 64;
const NO_KEY = -1;

/**
 * The translations that a compiled run may use in user mode: those on which the MMU has nothing left to do, and where the core
 * has no choice. They hold until the TLB or a page table changes, which a compiled run never does.
 */
export class SettledPages {
  private readonly keys = new Int32Array(ENTRIES);
  private readonly bases = new Int32Array(ENTRIES);

  constructor(
    private readonly core: Core,
    private readonly mmu: Mmu,
  ) {}

  forget(): void {
    this.keys.fill(NO_KEY);
  }

  translate(virtual: number, rights: number): number {
    const key = (pageOf(virtual) << 3) | (rights >> 8);
    const entry = (key ^ (key >> 6)) & (ENTRIES - 1);
    if (this.keys[entry] !== key) {
      this.keys[entry] = key;
      this.bases[entry] = this.baseOf(virtual, rights);
    }
    // UNSETTLED is all ones, and stays so.
    return this.bases[entry]! | offsetOf(virtual);
  }

  private baseOf(virtual: number, rights: number): number {
    const { core, mmu } = this;
    const routes = routesTo(core, virtual, rights);
    if (routes.length === 0 || routes.includes(FAULT_ROUTE) || mmu.hasWorkOn(pageOf(virtual), rights)) return UNSETTLED;
    const walks = routes.map((route) => walkOn(core, route));
    const { base } = walks[0]!;
    if (walks.some((walk) => walk.uncached || walk.base !== base)) return UNSETTLED;
    return rights === STORE_RIGHTS && core.tlb.readsTableAt(base) ? UNSETTLED : base << 12;
  }
}
