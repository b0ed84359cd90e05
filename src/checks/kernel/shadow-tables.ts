// The monitor behind `shadow-tables`: the MMU may use only translations that the guest's own tables have offered
// since the guest last invalidated the page.
import {
  ALL_RIGHTS,
  CAUSE,
  type Core,
  type Flag,
  GPR,
  hasAll,
  hex,
  lowestCause,
  type MachineEvent,
  type Monitor,
  PAGE_BYTES,
  pageOf,
  PTE,
  rightsText,
  type Space,
  type Step,
} from '../../machine';
import type { GuestDescription } from '../../toolchain';
import type { CheckContext } from '../../debugger';
import { baseOf } from './projection';

/** In an offer: the guest's entry allows writing, whether or not it is dirty. `PTE.write` means that it is both. */
const WRITABLE = 1;

export class ShadowTables implements Monitor {
  private readonly core: Core;
  /** For each page and guest frame, the union of the rights offered, with `PTE.present`. */
  private readonly offers: Space;
  private readonly inGuest: Flag;

  constructor(
    private readonly context: CheckContext,
    private readonly guest: GuestDescription,
  ) {
    const { state, cores } = context.machine;
    this.core = cores[0]!;
    this.offers = state.space(guest.pages * guest.frames);
    this.inGuest = state.flag();
  }

  start(): void {
    this.after(0, []);
  }

  after(_step: Step, events: readonly MachineEvent[]): void {
    const { core } = this;
    const wasInGuest = this.inGuest.get();
    if (wasInGuest !== core.inUserMode) this.inGuest.set(core.inUserMode);
    const has = (...types: MachineEvent['type'][]): boolean => events.some(({ type }) => types.includes(type));
    const isCall = events.some((event) => event.type === 'interrupt' && lowestCause(event.causes) === CAUSE.sysc);
    if (wasInGuest && isCall) this.onCall();
    // Only what the guest's tables say while the guest runs counts: in between they may be half updated.
    if (!core.inUserMode || (wasInGuest && !has('store', 'rmw', 'drain', 'dma', 'walk-extend'))) return;
    this.noteOffers();
    this.check();
  }

  private onCall(): void {
    const { guest, offers } = this;
    const call = this.core.registers.get(GPR.v0) >>> 0;
    const named = pageOf(this.core.registers.get(GPR.a0));
    for (let page = 0; page < guest.pages; page++) {
      if (call !== guest.switch && !(call === guest.invalidate && page === named)) continue;
      for (let frame = 0; frame < guest.frames; frame++) offers.set(page * guest.frames + frame, 0);
    }
  }

  private hostOf(guestAddress: number): number | undefined {
    const frame = pageOf(guestAddress);
    return frame < this.guest.frames ? baseOf(this.core.view(this.guest.map + 4 * frame)) : undefined;
  }

  /** An entry of the guest's, if a walk could pass it. */
  private guestEntry(table: number, index: number): number {
    const host = this.hostOf(table);
    const entry = host === undefined ? 0 : this.core.view(host + 4 * index);
    return hasAll(entry, PTE.present | PTE.accessed) ? entry : 0;
  }

  private noteOffers(): void {
    const { guest, offers } = this;
    const root = this.guestEntry(this.core.view(guest.root), 0);
    for (let page = 0; root !== 0 && page < guest.pages; page++) {
      const entry = this.guestEntry(root, page);
      if (entry === 0 || pageOf(entry) >= guest.frames) continue;
      const rights = root & entry & ALL_RIGHTS;
      const offer =
        PTE.present | (entry & PTE.dirty ? rights : rights & ~PTE.write) | (rights & PTE.write ? WRITABLE : 0);
      const index = page * guest.frames + pageOf(entry);
      if (!hasAll(offers.get(index), offer)) offers.set(index, offers.get(index) | offer);
    }
  }

  private check(): void {
    const { core, guest } = this;
    const root = core.memory.peek(baseOf(core.pto));
    for (let page = 0; root & PTE.present && page < guest.pages; page++) {
      const entry = core.memory.peek(baseOf(root) + 4 * page);
      if (entry & PTE.present) this.checkTranslation('SPT-ENTRY', page, baseOf(entry), root & entry & ALL_RIGHTS);
    }
    for (const { level, asid, page, base, rights } of core.tlb.walks()) {
      if (level === 0 && asid === core.asid) this.checkTranslation('SPT-TLB', page, base * PAGE_BYTES, rights);
    }
  }

  private checkTranslation(rule: 'SPT-ENTRY' | 'SPT-TLB', page: number, host: number, rights: number): void {
    const { guest, context } = this;
    let offered = 0;
    for (let frame = 0; page < guest.pages && frame < guest.frames; frame++) {
      if (this.hostOf(frame * PAGE_BYTES) === host) offered |= this.offers.get(page * guest.frames + frame);
    }
    if (hasAll(offered, PTE.present | rights)) return;
    const subject = `${rule === 'SPT-TLB' ? 'The TLB' : 'The shadow table'} leads from ${hex(page * PAGE_BYTES)} to ${context.names.address(host)}`;
    if (offered & WRITABLE && hasAll(offered, rights & ~PTE.write)) {
      const message = `${subject} and allows writing, but the guest's entry is clean. A store would leave it so.`;
      return context.report({ rule: 'SPT-DIRTY', message, key: `SPT-DIRTY ${page}` });
    }
    const what = offered === 0 ? ', which' : ` with the rights ${rightsText(rights)}, which`;
    const message = `${subject}${what} the guest's tables have not offered since the guest last invalidated that page.`;
    context.report({ rule, message, key: `${rule} ${page}` });
  }
}
