import { type Core, entryAddress, extendWalk, freshWalk, hasAll, PTE, readEntry, type Walk } from '../../machine';

export interface TlbEntry {
  readonly walk: Walk;
  /** Why the tables under `pto` would not give this walk now. Walks of other ASIDs are not judged: their tables are unknown. */
  readonly stale?: 'moved' | 'unmapped' | 'rights';
}

export function staleness({ memory, pto }: Core, walk: Walk): TlbEntry['stale'] {
  let fresh = freshWalk(walk.page, walk.asid, pto);
  while (fresh.level > walk.level) {
    const entry = readEntry(memory, entryAddress(fresh));
    if (!(entry & PTE.present)) return 'unmapped';
    fresh = extendWalk(fresh, entry);
  }
  if (fresh.base !== walk.base) return 'moved';
  // A walk with fewer rights than the tables grant is harmless: it just hits less.
  return hasAll(fresh.rights, walk.rights) && fresh.uncached === walk.uncached ? undefined : 'rights';
}

export function inspectTlb(core: Core): TlbEntry[] {
  return core.tlb.walks().map((walk) => ({ walk, stale: walk.asid === core.asid ? staleness(core, walk) : undefined }));
}
