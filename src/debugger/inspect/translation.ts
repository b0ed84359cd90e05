// The page tables as they are in memory now. Nothing here uses the TLB or marks an entry.
import {
  ALL_RIGHTS,
  ENTRIES_PER_TABLE,
  entryIndex,
  isPort,
  type MemorySystem,
  offsetOf,
  PAGE_BYTES,
  pageOf,
  PTE,
  readEntry,
  ROOT_LEVEL,
} from '../../machine';

/** One table on the way, and the entry that the address selects in it. */
export interface TableVisit {
  readonly level: number;
  readonly table: number;
  readonly index: number;
  readonly entry: number;
}

export interface Translation {
  /** The root, and the second table if the root's entry is present. */
  readonly visits: readonly TableVisit[];
  readonly physical?: number;
  /** What both entries grant. */
  readonly rights: number;
}

export function traceTranslation(memory: MemorySystem, pto: number, virtual: number): Translation {
  const visits: TableVisit[] = [];
  let pointer = pto;
  let rights = ALL_RIGHTS;
  for (let level = ROOT_LEVEL; level > 0; level--) {
    const table = pageOf(pointer) << 12;
    const index = entryIndex(pageOf(virtual), level);
    pointer = readEntry(memory, table + 4 * index);
    visits.push({ level, table, index, entry: pointer });
    if (!(pointer & PTE.present)) return { visits, rights: 0 };
    rights &= pointer;
  }
  return { visits, rights, physical: (pageOf(pointer) << 12) | offsetOf(virtual) };
}

/** Why the tables refuse an access that needs these rights; undefined if they allow it. */
export function refusal({ visits }: Pick<Translation, 'visits'>, rights: number): string | undefined {
  for (const { level, table, index, entry } of visits) {
    const name = `${level === ROOT_LEVEL ? 'root' : 'table'} entry ${index}`;
    if (isPort(table + 4 * index)) return `${name} lies at a port, so it counts as absent`;
    if (!(entry & PTE.present)) return `${name} is absent`;
    const lacking = (['user', 'write', 'execute'] as const).filter((right) => rights & PTE[right] & ~entry);
    if (lacking.length > 0) return `${name} lacks the ${lacking.join(' and ')} right${lacking.length > 1 ? 's' : ''}`;
  }
  return undefined;
}

/** Neighbouring pages that map to neighbouring frames with the same flags. */
export interface MappedRange {
  readonly page: number;
  readonly frame: number;
  readonly pages: number;
  /** The second-level entry's flags, less the rights that the root entry withholds. */
  readonly flags: number;
}

const FLAG_BITS = Object.values(PTE).reduce((all, bit) => all | bit);

/** At most `limit` ranges, lowest first. */
export function mappedRanges(
  memory: MemorySystem,
  pto: number,
  limit: number,
): { ranges: MappedRange[]; more: boolean } {
  const ranges: MappedRange[] = [];
  const entryOf = (pointer: number, index: number): number =>
    readEntry(memory, pageOf(pointer) * PAGE_BYTES + 4 * index);
  for (let rootIndex = 0; rootIndex < ENTRIES_PER_TABLE; rootIndex++) {
    const root = entryOf(pto, rootIndex);
    if (!(root & PTE.present) || !memory.main.isPageUsed(root)) continue;
    for (let index = 0; index < ENTRIES_PER_TABLE; index++) {
      const entry = entryOf(root, index);
      if (!(entry & PTE.present)) continue;
      const range = {
        page: rootIndex * ENTRIES_PER_TABLE + index,
        frame: pageOf(entry),
        pages: 1,
        flags: entry & FLAG_BITS & (root | ~ALL_RIGHTS),
      };
      const last = ranges.at(-1);
      if (
        last?.flags === range.flags &&
        last.page + last.pages === range.page &&
        last.frame + last.pages === range.frame
      ) {
        ranges[ranges.length - 1] = { ...last, pages: last.pages + 1 };
      } else if (ranges.length === limit) return { ranges, more: true };
      else ranges.push(range);
    }
  }
  return { ranges, more: false };
}

/** The frames of a root table, and of the tables that it points to. */
export function tableFrames(memory: MemorySystem, pto: number): number[] {
  const root = pageOf(pto);
  const entries = Array.from({ length: ENTRIES_PER_TABLE }, (_, index) =>
    readEntry(memory, root * PAGE_BYTES + 4 * index),
  );
  return [root, ...entries.filter((entry) => entry & PTE.present).map(pageOf)];
}
