// Page faults and uses of stale walks, recorded with the step. Later the registers and the tables say something else.
import {
  CAUSE,
  type Core,
  entryAddress,
  entryIndex,
  FETCH_RIGHTS,
  hasAll,
  lowestCause,
  type MachineEvent,
  pageOf,
  PTE,
  readEntry,
  ROOT_LEVEL,
  SPR,
  type Walk,
  wordAddress,
} from '../../machine';
import { hexWord } from '../../toolchain';
import { refusal, traceTranslation } from '../inspect/translation';
import { eventsOf } from './sentence';

export interface Mistranslation {
  readonly kind: 'fault' | 'stale';
  /** `fetch`, or the kind of the instruction. */
  readonly use: string;
  readonly virtual: number;
  readonly rights: number;
  /** A clause about the tables as they were then. */
  readonly reason: string;
}

/** Why an access faults. `walks` are those that the TLB had, since a fault drops them. */
export function whyRefused(
  { memory, pto, asid }: Core,
  virtual: number,
  rights: number,
  walks: readonly Walk[],
): string {
  const byTables = refusal(traceTranslation(memory, pto, virtual), rights);
  if (byTables !== undefined) return byTables;
  for (const walk of walks) {
    const { page, level, base } = walk;
    if (page !== pageOf(virtual) || walk.asid !== asid || level === 0 || !hasAll(walk.rights, rights)) continue;
    const visit = {
      level,
      table: base << 12,
      index: entryIndex(page, level),
      entry: readEntry(memory, entryAddress(walk)),
    };
    const refused = refusal({ visits: [visit] }, rights);
    if (refused === undefined) continue;
    const table = `the old ${level === ROOT_LEVEL ? 'root' : 'table'} at ${hexWord(visit.table)}`;
    return `a stale, incomplete walk leads to ${table}, where ${refused}. The tables under pto would allow it`;
  }
  return 'the page tables refuse it';
}

/** What the tables say instead of a translation that the step used; undefined if they agree. */
function whyStale(
  { memory, pto }: Core,
  events: readonly MachineEvent[],
  virtual: number,
  rights: number,
  address: number,
  uncached?: boolean,
): string | undefined {
  const translation = traceTranslation(memory, pto, virtual);
  const { visits, physical } = translation;
  // The step itself may have changed an entry on the way, which it then used while it was still good.
  const isRewritten = events.some(
    (event) =>
      (event.type === 'rmw' || (event.type === 'store' && !event.buffered)) &&
      visits.some(({ table, index }) => table + 4 * index === wordAddress(event.address)),
  );
  if (isRewritten) return undefined;
  const refused = refusal(translation, rights);
  const used = `the walk leads to ${hexWord(address)}`;
  if (refused !== undefined) return `${used}, but ${refused}`;
  if (physical !== address) return `${used}, but the tables lead to ${hexWord(physical!)}`;
  const isUncached = (visits.at(-1)!.entry & PTE.uncached) !== 0;
  return uncached === !isUncached
    ? `the tables say ${isUncached ? 'uncached' : 'cached'}, and the walk does not`
    : undefined;
}

/** Call it straight after a core's step. */
export function mistranslationsOf(core: Core, events: readonly MachineEvent[]): Mistranslation[] {
  const { instruction, dataRights, fetchAddress } = core.plan;
  const [interrupt] = eventsOf(events, 'interrupt');
  const wasInUserMode = interrupt ? (core.spr(SPR.emode) & 1) !== 0 : core.inUserMode && !instruction?.privileged;
  if (!wasInUserMode) return [];
  const found: Mistranslation[] = [];
  const note = (kind: Mistranslation['kind'], use: string, virtual: number, rights: number, reason?: string): void =>
    void (reason !== undefined && found.push({ kind, use, virtual, rights, reason }));

  const causes = interrupt?.causes ?? 0;
  const pc = eventsOf(events, 'execute')[0]?.pc ?? interrupt!.epc;
  if (pc % 4 === 0 && !(causes & CAUSE.pff) && lowestCause(causes) !== CAUSE.io)
    note('stale', 'fetch', pc, FETCH_RIGHTS, whyStale(core, events, pc, FETCH_RIGHTS, fetchAddress));
  for (const event of events) {
    if (event.type !== 'load' && event.type !== 'store' && event.type !== 'rmw') continue;
    const { type, virtual, address, uncached } = event;
    note('stale', type, virtual, dataRights, whyStale(core, events, virtual, dataRights, address, uncached));
  }
  if (interrupt && causes & (CAUSE.pff | CAUSE.pfls)) {
    const [use, rights] = causes & CAUSE.pff ? ['fetch', FETCH_RIGHTS] : [instruction!.kind, dataRights];
    const dropped = eventsOf(events, 'walk-drop').map(({ walk }) => walk);
    note('fault', use, interrupt.virtual, rights, whyRefused(core, interrupt.virtual, rights, dropped));
  }
  return found;
}
