import { type Core, FETCH_RIGHTS, offsetOf, pageOf, translateByTables } from '../../machine';

/** Where the next instruction is, or the one at another pc, going by the TLB or, before a walk, by the tables. */
export function fetchAddressOf(core: Core, pc = core.pc): number | undefined {
  if (pc % 4 !== 0) return undefined;
  if (!core.inUserMode) return pc;
  const walk = core.tlb
    .hits(pageOf(pc), core.asid, FETCH_RIGHTS)
    .map((slot) => core.tlb.at(slot))
    .find(({ level }) => level === 0);
  return walk ? (walk.base << 12) | offsetOf(pc) : translateByTables(core.memory, core.pto, pc, FETCH_RIGHTS);
}
