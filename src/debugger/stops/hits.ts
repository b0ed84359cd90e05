// What a run has met, and how to say it. A search backwards passes many hits, so only the last is put into words.
import { causeNames } from '../../machine/core/causes';
import type { Machine } from '../../machine/machine';
import { functionAt } from '../c/places';
import { formatValue, listed, type Names } from '../describe/names';
import { sentences } from '../describe/sentence';
import type { MemoryAccess } from './accesses';
import { type CallRow, callsOfCore } from './calls';
import type { Halt } from './stops';
import type { CodeTrap, DataTrap } from './traps';
import type { RegisterUse } from './viewpoint';

/** `site` is the physical address of the instruction, if the step executed one. */
type Watched =
  | { readonly kind: 'data'; readonly trap: DataTrap; readonly access: MemoryAccess; readonly site?: number }
  | {
      readonly kind: 'register';
      readonly trap: DataTrap;
      readonly use: RegisterUse;
      readonly core: number;
      readonly site: number;
    };

export type Hit = (
  | { readonly kind: 'code'; readonly trap: CodeTrap; readonly core: number }
  | Watched
  | { readonly kind: 'interrupt'; readonly core: number; readonly causes: number }
  | { readonly kind: 'eret'; readonly core: number; readonly site: number }
) & {
  /** What is wrong with its condition. */
  readonly trouble?: string;
};

interface Scene {
  readonly machine: Machine;
  readonly names: Names;
}

const MOST_CALLERS = 4;

function subjectOf({ who, core }: MemoryAccess): string {
  return who === 'hand' ? 'your edit' : who === 'DMA' ? 'the DMA engine' : `${who} ${core}`;
}

function deedOf(writes: boolean, place: string, value: number | undefined): string {
  if (value === undefined) return `${writes ? 'wrote' : 'read'} ${place}`;
  return writes ? `wrote ${formatValue(value)} to ${place}` : `read ${formatValue(value)} from ${place}`;
}

function actOf(hit: Watched, { machine, names }: Scene): string {
  if (hit.kind === 'register') {
    const { core, use, trap } = hit;
    return `core ${core} ${deedOf(use.writes, trap.place, machine.cores[core]!.registers.get(use.register))}`;
  }
  const { address, writes, value } = hit.access;
  return `${subjectOf(hit.access)} ${deedOf(writes, names.place(address, machine, writes ? 'store' : 'load'), value)}`;
}

function provided({ condition }: CodeTrap | DataTrap, trouble: string | undefined): string {
  if (trouble) return `. Its condition ${trouble}`;
  return condition.trim() ? `, with ${condition.trim()}.` : '.';
}

/** The C library has no lines that the user can read. */
function lineAt(site: number | undefined, names: Names): number | undefined {
  const { c } = names.program;
  return site === undefined || (c && functionAt(c, site)?.isLibrary) ? undefined : names.spanAt(site)?.line;
}

const onLine = (line: number | undefined): string => (line === undefined ? '' : ` on line ${line}`);

function callsSentence([own, ...callers]: readonly CallRow[], names: Names): string | false {
  if (callers.length === 0) return false;
  const froms = callers.slice(0, MOST_CALLERS).map(({ name, site, times }) => {
    if (name === undefined) return 'from calls too deep to record';
    return `from ${name}${onLine(lineAt(site, names))}${times > 1 ? ` (${times.toLocaleString('en')} times)` : ''}`;
  });
  const rest = callers.length > MOST_CALLERS ? ', and so on' : '';
  return `That is in ${own!.name ?? 'a call'}, called ${froms.join(', ')}${rest}.`;
}

function describeWatched(hit: Hit & Watched, scene: Scene): Halt {
  const { machine, names } = scene;
  const { trap, site, trouble } = hit;
  const core = hit.kind === 'data' ? hit.access.core : hit.core;
  const line = lineAt(site, names);
  const instruction = line === undefined || names.program.c ? '' : ` (${names.spanAt(site!)!.text})`;
  const calls = site === undefined ? [] : callsOfCore(machine.cores[core!]!, names).rows;
  return {
    sentence: sentences(
      `Watchpoint on ${trap.place}: ${actOf(hit, scene)}${onLine(line)}${instruction}${provided(trap, trouble)}`,
      callsSentence(calls, names),
      hit.kind === 'data' && hit.access.buffered === true && 'The store is still in the buffer.',
    ),
    core,
    line: line ?? calls.map((row) => lineAt(row.site, names)).find(Boolean),
  };
}

/** The machine must be as the step that made the hit left it. */
export function describeHit(hit: Hit, scene: Scene): Halt {
  switch (hit.kind) {
    case 'code': {
      const { trap, core, trouble } = hit;
      const arrival = `${core} has reached line ${trap.line}${provided(trap, trouble)}`;
      return { sentence: `${trap.isGoal ? 'Core' : 'Breakpoint: core'} ${arrival}`, core, line: trap.line };
    }
    case 'interrupt':
      return {
        sentence: `Core ${hit.core} has taken an interrupt: ${listed(causeNames(hit.causes))}.`,
        core: hit.core,
      };
    case 'eret': {
      const line = scene.names.spanAt(hit.site)?.line;
      return { sentence: `Core ${hit.core} has left its handler by the eret${onLine(line)}.`, core: hit.core, line };
    }
    default:
      return describeWatched(hit, scene);
  }
}
