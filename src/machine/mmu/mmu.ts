// Section 4.4 of the thesis. There the MMU may walk for any page; here it does so only under `mmu=speculative`.
import type { Core } from '../core/core';
import { type Component, distinctByResult, hex, type StepLabel } from '../steps';
import {
  entryAddress,
  extendWalk,
  freshWalk,
  grants,
  hasAll,
  marksNeeded,
  PTE,
  readEntry,
  rightsText,
  type Walk,
} from './page-table';
import { type Request, requestsInPlay } from './requests';

const ACTIONS = ['create', 'mark', 'mark-dirty', 'extend', 'drop'] as const;
export type MmuAction = (typeof ACTIONS)[number];

// A choice is an action and its subject: a page for `create`, else a TLB slot.
const choose = (action: MmuAction, subject: number): number => ACTIONS.indexOf(action) | (subject << 3);
export const mmuActionOf = (choice: number): MmuAction => ACTIONS[choice & 7]!;
const subjectOf = (choice: number): number => choice >> 3;
const marksOf = (action: MmuAction): number => (action === 'mark' ? PTE.accessed : PTE.accessed | PTE.dirty);

/** Walks the page tables for its core, one entry a step, and keeps every walk on the way in the TLB. */
export class Mmu implements Component {
  readonly kind = 'mmu';
  readonly unit: number;
  readonly name: string;

  constructor(private readonly core: Core) {
    this.unit = core.unit;
    this.name = `mmu${core.unit}`;
  }

  listChoices(choices: number[]): void {
    if (!this.core.isRunning || !this.core.inUserMode) return;
    const requests = requestsInPlay(this.core);
    const work: number[] = [];
    for (const { page, rights } of requests) this.addWork(page, rights, work);
    for (const choice of distinctByResult(work, (each) => this.resultOf(each))) choices.push(choice);
    if (this.core.tlb.isFull) for (const slot of this.droppable(requests)) choices.push(choose('drop', slot));
  }

  /** Whether it would have a step, were the core to need this page. */
  hasWorkOn(page: number, rights: number): boolean {
    const work: number[] = [];
    this.addWork(page, rights, work);
    return work.length > 0;
  }

  listHandChoices(choices: number[]): void {
    for (let slot = 0; slot < this.core.tlb.length; slot++) choices.push(choose('drop', slot));
  }

  /** The walk that a choice creates or works on. */
  walkOf(choice: number): Walk {
    const { core } = this;
    const subject = subjectOf(choice);
    return mmuActionOf(choice) === 'create' ? freshWalk(subject, core.asid, core.pto) : core.tlb.at(subject);
  }

  apply(choice: number): void {
    const { unit: core, tlb, memory, state } = this.core;
    const action = mmuActionOf(choice);
    const walk = this.walkOf(choice);
    if (action === 'drop') return tlb.dropWhere((_, slot) => slot === subjectOf(choice));
    if (action === 'create') {
      state.observer?.({ type: 'walk-create', core, walk });
      return tlb.add(walk);
    }
    const address = entryAddress(walk);
    const entry = readEntry(memory, address);
    if (action === 'extend') {
      const result = extendWalk(walk, entry);
      state.observer?.({ type: 'walk-extend', core, walk, address, result });
      // The read is made only for its effect on the cache. The walk uses the coherent value, by which the step was enabled.
      memory.read(core, address, -1, false);
      return tlb.add(result);
    }
    const marks = marksOf(action);
    state.observer?.({ type: 'walk-mark', core, walk, address, bits: marks & ~entry });
    memory.write(core, address, entry | marks, -1, false);
  }

  label(choice: number): StepLabel {
    const { page, asid, level, base, rights, uncached } = this.walkOf(choice);
    return {
      action: `${mmuActionOf(choice)}=${hex(page)}`,
      details: [
        `asid=${asid}`,
        `level=${level}`,
        `base=${hex(base)}`,
        `rights=${rightsText(rights)}`,
        uncached ? 'uncached' : 'cached',
      ],
    };
  }

  moveIfOnlyChoice(): 'idle' | 'unsure' {
    return this.core.inUserMode ? 'unsure' : 'idle';
  }

  private addWork(page: number, rights: number, work: number[]): void {
    const { tlb, memory, asid, pto } = this.core;
    if (tlb.canAdd(freshWalk(page, asid, pto))) work.push(choose('create', page));
    for (const slot of tlb.hits(page, asid, rights)) {
      const walk = tlb.at(slot);
      const entry = walk.level === 0 ? 0 : readEntry(memory, entryAddress(walk));
      if (!grants(entry, rights)) continue;
      const marks = marksNeeded(walk, rights);
      if (!hasAll(entry, marks)) work.push(choose(marks & PTE.dirty ? 'mark-dirty' : 'mark', slot));
      else if (tlb.canAdd(extendWalk(walk, entry))) work.push(choose('extend', slot));
    }
  }

  /** The walk that a choice adds, or the entry that it writes. */
  private resultOf(choice: number): string {
    const action = mmuActionOf(choice);
    const walk = this.walkOf(choice);
    if (action === 'create') return Object.values(walk).join();
    const entry = readEntry(this.core.memory, entryAddress(walk));
    if (action === 'extend') return Object.values(extendWalk(walk, entry)).join();
    return `${entryAddress(walk)}=${entry | marksOf(action)}`;
  }

  private droppable(requests: readonly Request[]): number[] {
    const { tlb, asid } = this.core;
    const inUse = new Set(requests.flatMap(({ page, rights }) => tlb.hits(page, asid, rights)));
    const all = Array.from({ length: tlb.length }, (_, slot) => slot);
    if (inUse.size < tlb.length) return all.filter((slot) => !inUse.has(slot));
    return this.core.status() === 'untranslated' ? all : [];
  }
}
