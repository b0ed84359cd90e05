// Each core's call stack, in the program's own names.
import {
  type CallFrame,
  type Core,
  FETCH_RIGHTS,
  type Machine,
  MAX_DEPTH,
  offsetOf,
  PC,
  recordedCalls,
  translateByTables,
} from '../../machine';
import { hexWord, type Located } from '../../toolchain';
import { listed, type Names } from '../describe/names';
import { causesOn } from '../describe/platform-words';
import { fetchAddressOf } from '../inspect/fetch-address';

export interface CallRow extends Located {
  /** 0 is the code that nothing called. */
  readonly level: number;
  /** Absent for a call that was too deep to record. */
  readonly name?: string;
  /** Where it is now, or where it made the next call or was interrupted. */
  readonly site?: number;
  /** False if that next call was too deep to record, so that the site is not known. */
  readonly isRecorded: boolean;
  /** How many levels, from this one outwards, look the same. */
  readonly times: number;
}

export interface CoreCalls {
  readonly depth: number;
  /** Innermost first. Of very many, only both ends. */
  readonly rows: readonly CallRow[];
}

const INNER_ROWS = 7;
const OUTER_ROWS = 2;

/** The frame holds a pc, which was virtual if it differs from where the call was fetched. */
export function entryAddress({ entry, resume, site = 0 }: CallFrame, core: Core, names: Names): number {
  const shift = (site + 4 - resume) | 0;
  // With a delay slot, a call comes back one word later.
  if (shift === 0 || shift === -4) return entry;
  const mapped = (pc: number): number | undefined => translateByTables(core.memory, core.pto, pc, FETCH_RIGHTS);
  const byTables = mapped((resume - 4) | 0) === site ? mapped(entry) : undefined;
  return byTables ?? (offsetOf(shift) === 0 && names.spanAt(entry + shift) ? entry + shift : entry);
}

/** Code that nothing called is named after the label that the core started at, while it is still in that section. */
function outermostName(address: number | undefined, core: Core, names: Names): string {
  const { image } = names.program;
  const start = image.cores[core.unit]!.registers.findLast(([id]) => id === PC)?.[1] ?? 0;
  const section = (at: number | undefined): string | undefined => names.spanAt(at ?? -1)?.section;
  const isFirstCode = recordedCalls(core).thread === 0 && section(address) === section(start);
  return (isFirstCode ? names.labelAt(start) : undefined) ?? 'top level';
}

export function rowAt(level: number, core: Core, names: Names): Omit<CallRow, 'times'> {
  const calls = recordedCalls(core);
  const isInnermost = level === calls.depth;
  const next = isInnermost ? undefined : calls.frame(level);
  const site = isInnermost ? fetchAddressOf(core) : next?.site;
  const row = { level, site, ...names.lineAt(site), isRecorded: isInnermost || next !== undefined };
  if (level === 0) return { ...row, name: outermostName(site, core, names) };
  const frame = calls.frame(level - 1);
  if (frame === undefined) return row;
  if (frame.kind === 'interrupt') return { ...row, name: `handler for ${listed(causesOn(core.config, frame.entry))}` };
  return { ...row, name: names.labelAt(entryAddress(frame, core, names)) ?? hexWord(frame.entry) };
}

function looksAsNext(core: Core, level: number): boolean {
  const calls = recordedCalls(core);
  const [own, entered, outer] = [level, level - 1, level - 2].map((at) => calls.frame(at));
  return level > 1 && level < calls.depth && own?.site === entered?.site && entered?.entry === outer?.entry;
}

export function callsOfCore(core: Core, names: Names): CoreCalls {
  const { depth } = recordedCalls(core);
  const groups: { level: number; times: number }[] = [];
  for (let level = depth; level >= 0;) {
    // Calls deeper than MAX_DEPTH are only counted, so they make one row. Runaway recursion has too many to visit.
    let last = level < depth && level > MAX_DEPTH ? MAX_DEPTH + 1 : level;
    while (looksAsNext(core, last)) last--;
    groups.push({ level, times: level - last + 1 });
    level = last - 1;
  }
  const shown = groups.filter((_, i) => i < INNER_ROWS || i >= groups.length - OUTER_ROWS);
  return { depth, rows: shown.map(({ level, times }) => ({ ...rowAt(level, core, names), times })) };
}

export const callsOf = ({ cores }: Machine, names: Names): CoreCalls[] => cores.map((core) => callsOfCore(core, names));
