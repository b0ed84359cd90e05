import type { Core } from '../core/core';
import { FAULT_ROUTE, NO_ROUTE, routesTo } from '../core/routes';
import { pageOf } from '../memory-map';
import { ENTRIES_PER_TABLE, FETCH_RIGHTS, LOAD_RIGHTS, PTE, readEntry } from './page-table';

/** A page that the MMU may work on, under the core's current ASID. */
export interface Request {
  readonly page: number;
  readonly rights: number;
  readonly purpose: 'fetch' | 'data' | 'speculative';
  readonly virtual: number;
}

/** The pages that the core needs now: that of its pc and, for each finished translation of it, that of the data. */
export function demandedRequests(core: Core): Request[] {
  if (!core.isRunning || !core.inUserMode || core.pc % 4 !== 0) return [];
  const requests: Request[] = [{ page: pageOf(core.pc), rights: FETCH_RIGHTS, purpose: 'fetch', virtual: core.pc }];
  for (const route of routesTo(core, core.pc, FETCH_RIGHTS)) {
    if (route === FAULT_ROUTE || core.prepare(route, NO_ROUTE) !== 'untranslated') continue;
    const { virtual, dataRights } = core.plan;
    requests.push({ page: pageOf(virtual), rights: dataRights, purpose: 'data', virtual });
  }
  return requests;
}

export function requestsInPlay(core: Core): Request[] {
  const requests = demandedRequests(core);
  if (core.config.mmu !== 'speculative' || !core.isRunning || !core.inUserMode) return requests;
  for (const [rootIndex, table] of presentEntries(core, core.pto)) {
    for (const [index] of presentEntries(core, table)) {
      const page = rootIndex * ENTRIES_PER_TABLE + index;
      requests.push({ page, rights: LOAD_RIGHTS, purpose: 'speculative', virtual: page << 12 });
    }
  }
  return requests;
}

function presentEntries({ memory }: Core, pointer: number): [index: number, entry: number][] {
  const table = pageOf(pointer) << 12;
  const present: [number, number][] = [];
  if (!memory.main.isPageUsed(table)) return present;
  for (let index = 0; index < ENTRIES_PER_TABLE; index++) {
    const entry = readEntry(memory, table + 4 * index);
    if (entry & PTE.present) present.push([index, entry]);
  }
  return present;
}
