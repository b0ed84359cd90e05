// What user mode can reach through page tables and through the walks in a TLB.
import {
  type Core,
  ENTRIES_PER_TABLE,
  entryIndex,
  extendWalk,
  freshWalk,
  grants,
  type MemorySystem,
  pageOf,
  PTE,
  readEntry,
  ROOT_LEVEL,
  type Walk,
} from '../../machine';

/** Addresses are those of pages. */
export interface Reach {
  /** The tables that the MMU may read. */
  readonly tables: Set<number>;
  readonly mappings: { readonly virtual: number; readonly physical: number; readonly rights: number }[];
}

/** Follows a walk through the tables as they are now, for `pages` pages from its own. */
function follow(memory: MemorySystem, walk: Walk, pages: number, reach: Reach, seen = new Set<number>()): void {
  const base = walk.base << 12;
  if (walk.level === 0)
    return void reach.mappings.push({ virtual: walk.page << 12, physical: base, rights: walk.rights });
  // A table that many entries lead to has nothing new the second time.
  if (seen.has(base + walk.level)) return;
  seen.add(base + walk.level);
  reach.tables.add(base);
  if (!memory.main.isPageUsed(base)) return;
  const stride = ENTRIES_PER_TABLE ** (walk.level - 1);
  for (let offset = 0; offset < pages; offset += stride) {
    const page = walk.page + offset;
    const entry = readEntry(memory, base + 4 * entryIndex(page, walk.level));
    // A speculative MMU looks into a table that user mode may not use, too.
    if (walk.level === ROOT_LEVEL && grants(entry, 0)) reach.tables.add(pageOf(entry) << 12);
    if (!grants(entry, PTE.user)) continue;
    follow(memory, extendWalk({ ...walk, page }, entry), Math.min(pages, stride), reach, seen);
  }
}

function reachOf(memory: MemorySystem, walk: Walk, pages: number): Reach {
  const reach: Reach = { tables: new Set(), mappings: [] };
  follow(memory, walk, pages, reach);
  return reach;
}

export const tableReach = ({ memory, pto, asid }: Core): Reach =>
  reachOf(memory, freshWalk(0, asid, pto), ENTRIES_PER_TABLE ** 2);

/** For each walk that the core may use in user mode. */
export function walkReaches({ memory, tlb, asid }: Core): Reach[] {
  const usable = tlb.walks().filter((walk) => walk.asid === asid && walk.rights & PTE.user);
  return usable.map((walk) => reachOf(memory, walk, 1));
}
