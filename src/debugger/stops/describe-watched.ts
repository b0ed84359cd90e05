// What a watchpoint has seen: the access, its instruction, and the calls that led there.
import { located, onLine, type SourceLine } from '../../toolchain';
import { functionAt } from '../c/places';
import { formatValue, type Names } from '../describe/names';
import { wordsOf } from '../describe/platform-words';
import { sentences } from '../describe/sentence';
import type { MemoryAccess } from './accesses';
import { type CallRow, callsOfCore } from './calls';
import { type Hit, provided, type Scene, type Watched } from './hits';
import type { Halt } from './stops';

const MOST_CALLERS = 4;

function subjectOf({ who, core }: MemoryAccess): string {
  return who === 'hand' ? 'your edit' : who === 'DMA' ? 'the DMA engine' : `${who} ${core}`;
}

function deedOf(writes: boolean, place: string, value: number | string | undefined): string {
  if (value === undefined) return `${writes ? 'wrote' : 'read'} ${place}`;
  const shown = typeof value === 'string' ? value : formatValue(value);
  return writes ? `wrote ${shown} to ${place}` : `read ${shown} from ${place}`;
}

function actOf(hit: Watched, { machine, names }: Scene): string {
  if (hit.kind === 'register') {
    const { core, use, trap } = hit;
    return `core ${core} ${deedOf(use.writes, trap.place, machine.cores[core]!.registers.get(use.register))}`;
  }
  const { address, writes, who, core } = hit.access;
  const float =
    who === 'core' && hit.site !== undefined
      ? wordsOf(machine.config)?.floatMovedBy(machine.cores[core!]!, machine.memory.peek(hit.site | 0))
      : undefined;
  const value = float ?? hit.access.value;
  const place = names.place(address, machine, writes ? 'store' : 'load');
  // A parameter may lie in its caller's frame, where it has no name.
  const isNameless = hit.trap.kind === 'local' && /\bstack\[/.test(place);
  return `${subjectOf(hit.access)} ${deedOf(writes, isNameless ? hit.trap.place : place, value)}`;
}

const isInLibrary = (site: number | undefined, { program: { c } }: Names): boolean =>
  site !== undefined && c !== undefined && functionAt(c, site)?.isLibrary === true;

/** The C library has no lines that the user can read. */
const lineAt = (site: number | undefined, names: Names): SourceLine | undefined =>
  site === undefined || isInLibrary(site, names) ? undefined : names.spanAt(site);

function callsSentence([own, ...callers]: readonly CallRow[], names: Names): string | false {
  if (callers.length === 0) return false;
  const froms = callers.slice(0, MOST_CALLERS).map(({ name, site, times }) => {
    if (name === undefined) return 'from calls too deep to record';
    return `from ${name}${onLine(lineAt(site, names))}${times > 1 ? ` (${times.toLocaleString('en')} times)` : ''}`;
  });
  const rest = callers.length > MOST_CALLERS ? ', and so on' : '';
  return `That is in ${own!.name ?? 'a call'}, called ${froms.join(', ')}${rest}.`;
}

export function describeWatched(hit: Hit & Watched, scene: Scene): Halt {
  const { machine, names } = scene;
  const { trap, site, trouble } = hit;
  const core = hit.kind === 'data' ? hit.access.core : hit.core;
  const line = lineAt(site, names);
  const instruction = line === undefined || names.program.c ? '' : ` (${names.spanAt(site!)!.text})`;
  const rows = site === undefined ? [] : callsOfCore(machine.cores[core!]!, names).rows;
  // Of the library's calls, only the one that the program made means anything to its writer.
  const calls = rows.filter((row, i) => !isInLibrary(row.site, names) || !isInLibrary(rows[i + 1]?.site, names));
  return {
    sentence: sentences(
      `Watchpoint on ${trap.place}: ${actOf(hit, scene)}${onLine(line)}${instruction}${provided(trap, trouble)}`,
      callsSentence(calls, names),
      hit.kind === 'data' && hit.access.buffered === true && 'The store is still in the buffer.',
    ),
    core,
    ...located(line ?? calls.map((row) => lineAt(row.site, names)).find(Boolean)),
  };
}
