// VM-ISOLATE and VM-TLB: what the page tables and the TLBs may hold while a process runs.
import { type Core, ENTRIES_PER_TABLE, hasAll, hex, PAGE_BYTES, pageOf, PTE, rightsText } from '../../machine';
import { baseOf, type Projection } from './projection';

const namePage = (pid: number, page: number): string => `page ${page} of process ${pid}`;

/** The indices of a table's present entries. */
function presentIn(projection: Projection, core: Core, table: number): number[] {
  const row = projection.rowOf(core, { kind: 'frame', address: table, rights: 0 });
  const { words } = projection.machine.state;
  const present: number[] = [];
  for (let i = 0; i < ENTRIES_PER_TABLE; i++) {
    if ((row === undefined ? core.view(table + 4 * i) : words[row + i]!) & PTE.present) present.push(i);
  }
  return present;
}

function wrongRecord(projection: Projection, core: Core, users: ReadonlyMap<number, string>): string | undefined {
  const { owners, count } = projection.kernel.frames;
  for (let frame = 0; owners !== undefined && frame < count; frame++) {
    const pid = core.view(owners + 8 * frame);
    const recorded = pid === 0 ? undefined : namePage(pid, core.view(owners + 8 * frame + 4));
    if (recorded === users.get(frame)) continue;
    return `The kernel's record says that frame ${frame} holds ${recorded ?? 'nothing'}, but the page tables put ${users.get(frame) ?? 'nothing'} there.`;
  }
  return undefined;
}

/** A sentence on the first mapping that lets a process reach what is not its own. */
export function isolationBreach(projection: Projection, core: Core): string | undefined {
  const users = new Map<number, string>();
  for (const pid of projection.pids) {
    const pto = projection.pto(core, pid);
    if (pto === 0) continue;
    const extra = presentIn(projection, core, pto).find((index) => index > 0);
    if (extra !== undefined)
      return `Entry ${extra} of the root table of process ${pid} is present, but all its pages are under entry 0.`;
    const table = projection.entryAddress(core, pid, 0);
    if (table === undefined) continue;
    for (const page of presentIn(projection, core, table)) {
      if (page >= projection.pageCount(core, pid))
        return `Process ${pid} has no page ${page}, yet its entry is present.`;
      const address = baseOf(core.view(table + 4 * page));
      const frame = projection.frameOf(address);
      if (frame < 0) return `The entry for ${namePage(pid, page)} leads to ${hex(address)}, which is no user frame.`;
      if (users.has(frame)) return `Frame ${frame} is both ${users.get(frame)} and ${namePage(pid, page)}.`;
      users.set(frame, namePage(pid, page));
    }
  }
  return wrongRecord(projection, core, users);
}

/** A sentence on the first complete walk that the tables no longer back. The core runs the process `running`. */
export function staleWalk(projection: Projection, core: Core, running: number): string | undefined {
  for (const { level, asid, page, base, rights } of core.tlb.walks()) {
    // Walks under other ASIDs have known owners only if this kernel uses pids as ASIDs.
    const pid = asid === core.asid ? running : core.asid === running ? asid : 0;
    if (level > 0 || !projection.pids.includes(pid)) continue;
    const location = page < projection.pageCount(core, pid) ? projection.locate(core, pid, page) : undefined;
    const frame = projection.frameOf(base * PAGE_BYTES);
    const walk = `TLB ${core.unit} still leads from ${namePage(pid, page)} to ${frame < 0 ? hex(base * PAGE_BYTES) : `frame ${frame}`}`;
    if (location === undefined) return `${walk}, but the process has no such page.`;
    if (location.kind !== 'frame') return `${walk}, but that page is absent.`;
    if (pageOf(location.address) !== base) return `${walk}, but that page is now at ${hex(location.address)}.`;
    if (!hasAll(location.rights, rights))
      return `${walk} with the rights ${rightsText(rights)}, which its entry no longer gives.`;
  }
  return undefined;
}
