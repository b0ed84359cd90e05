// What the flow check knows, as plain data for the page.
import { monitorOf } from '../all-checks';
import {
  CELL,
  type Cell,
  DISK,
  DMA_CONTROLLERS,
  type Machine,
  PAGE_WORDS,
  PC,
  PORT_ADDRESSES,
  registerName,
  wordAddress,
} from '../../machine';
import type { Marked } from '../../toolchain';
import { formatValue, type Names } from '../../debugger';
import { secrecyOf } from '../other-runs/marked';
import { FLOW, type FlowMonitor } from './flow';
import { type EdgeKind, type TaintLocation, location, register, TAINT } from './taint';

export interface FlowRow {
  readonly name: string;
  readonly cell?: Cell;
  readonly role?: 'secret' | 'public';
  readonly taint: 'data' | 'indirect' | 'none';
  /** Absent where a location has no one value to show. */
  readonly value?: string;
  /** The value in a second run that differs, and which run that is. */
  readonly other?: string;
  readonly run?: number;
}

export interface FlowView {
  /** The locations that are tainted, public, or different in a second run. */
  readonly rows: readonly FlowRow[];
  readonly isCut: boolean;
  /** Along which the last step carried taint. */
  readonly edges: readonly { readonly from: string; readonly to: string; readonly kind: EdgeKind }[];
  /** The secrets of each second run. */
  readonly runs: readonly string[];
  /** Some second run has taken another path. */
  readonly hasParted: boolean;
}

const MAX_WORDS = 200;

function nameOf({ area, unit, at }: TaintLocation, { config }: Machine, names: Names): string {
  switch (area) {
    case 'register':
      return `${unit}:${registerName(at)}`;
    case 'buffer':
      return `${names.address(at, 'store')} in store buffer ${unit}`;
    case 'memory':
      return names.address(at, 'store');
    case 'dma':
      return `the word in ${DMA_CONTROLLERS[at]!.name}`;
    case 'disk-buffer':
      return "the disk's buffer";
    case 'disk':
      return `sector ${Math.floor(at / config['sector-words'])}`;
    case 'uart-receiver':
      return "the UART's receiver";
    case 'output':
      return 'the output';
  }
}

interface Candidate {
  readonly location: TaintLocation;
  readonly taint: number;
  readonly cell?: Cell;
  readonly read?: (machine: Machine) => number | string | undefined;
}

function* coreCandidates(machine: Machine, { taint }: FlowMonitor): Generator<Candidate> {
  for (const { unit, buffer, registers } of machine.cores) {
    for (let id = 1; id < registers.count; id++) {
      const read = ({ cores }: Machine): number => cores[unit]!.registers.get(id);
      yield { location: register(unit, id), taint: taint.of(register(unit, id)), cell: CELL.register(unit, id), read };
    }
    for (const [position, { address }] of buffer.entries().entries()) {
      yield {
        location: location('buffer', address, unit),
        taint: taint.buffers[unit]!.get(position),
        cell: CELL.buffered(unit, address),
        read: ({ cores }) => cores[unit]!.buffer.entries()[position]?.value,
      };
    }
  }
}

/** The addresses of the words to show, ascending. It stops soon after it has more than can be shown. */
function wordsOfInterest({ taint, secondRuns: { runs } }: FlowMonitor, publics: readonly Marked[]): number[] {
  const words = new Set(publics.flatMap((marked) => (marked.kind === 'memory' ? wordAddress(marked.address) : [])));
  const pages = new Set(runs.flatMap(({ twin }) => twin.usedPages()));
  for (const page of [...pages].sort((a, b) => a - b)) {
    if (words.size > MAX_WORDS) break;
    for (const { twin } of runs) for (const address of twin.differingWords(page)) words.add(address);
    if (taint.memory.frameOf(page * PAGE_WORDS) === 0) continue;
    for (let index = page * PAGE_WORDS; index < (page + 1) * PAGE_WORDS; index++)
      if (taint.memory.get(index)) words.add(index << 2);
  }
  return [...words].sort((a, b) => (a >>> 0) - (b >>> 0));
}

function* deviceCandidates(machine: Machine, { taint }: FlowMonitor): Generator<Candidate> {
  const candidate = (at: TaintLocation, more: Partial<Candidate> = {}): Candidate => ({
    location: at,
    taint: taint.of(at),
    ...more,
  });
  if (machine.findDevice(DISK)) yield* peripheralCandidates(machine, taint, candidate);
  yield candidate(location('output'), {
    read: ({ output }) => JSON.stringify(new TextDecoder().decode(output.kept().subarray(-24))),
  });
}

/** What only MIPS-86 has. */
function* peripheralCandidates(
  machine: Machine,
  taint: FlowMonitor['taint'],
  candidate: (at: TaintLocation, more?: Partial<Candidate>) => Candidate,
): Generator<Candidate> {
  for (const port of new Set(PORT_ADDRESSES.values())) yield candidate(location('memory', port));
  for (const [unit, spec] of DMA_CONTROLLERS.entries())
    yield candidate(location('dma', unit), { read: (run) => run.device(spec).buf.get() });
  const { sectors, sectorWords } = machine.device(DISK).medium;
  yield { location: location('disk-buffer'), taint: taint.ofStretch('disk-buffer', 0, sectorWords) };
  for (let sector = 0; sector < sectors; sector++) {
    const found = taint.ofStretch('disk', sector * sectorWords, sectorWords);
    if (found) yield { location: location('disk', sector * sectorWords), taint: found, cell: CELL.sector(sector) };
  }
  yield candidate(location('uart-receiver'));
}

function isAt(marked: Marked, { area, unit, at }: TaintLocation): boolean {
  if (marked.kind === 'register') return area === 'register' && unit === marked.core && at === marked.register;
  return area === 'memory' && at >>> 0 < marked.address + marked.bytes && marked.address < (at >>> 0) + 4;
}

export function inspectFlow(machine: Machine, names: Names): FlowView | undefined {
  const monitor = monitorOf(machine, names.program, FLOW);
  if (monitor === undefined) return undefined;
  const { taint, secondRuns } = monitor;
  const { secrets, publics } = secrecyOf(names.program);
  const words = wordsOfInterest(monitor, publics);
  const inMemory = words.slice(0, MAX_WORDS).map((address): Candidate => {
    const at = location('memory', address);
    return {
      location: at,
      taint: taint.of(at),
      cell: CELL.memory(address),
      read: ({ memory }) => memory.peek(address),
    };
  });
  // The run that has shown a flow comes first, so that the rows tell one story.
  const order = [...secondRuns.runs.keys()].sort(
    (a, b) => Number(b + 1 === secondRuns.witness.get()) - Number(a + 1 === secondRuns.witness.get()),
  );
  const shown = (value: number | string | undefined): string =>
    typeof value === 'number' ? formatValue(value) : (value ?? 'nothing');

  const rows = [...coreCandidates(machine, monitor), ...inMemory, ...deviceCandidates(machine, monitor)].flatMap(
    ({ location: at, taint: bits, cell, read }): FlowRow[] => {
      const value = read?.(machine);
      const differing = order.find((index) => read?.(secondRuns.runs[index]!.twin.machine) !== value);
      // Two runs that took different paths may be at the same pc again, and still count as different.
      const isPc = at.area === 'register' && at.at === PC;
      const parted = isPc ? order.find((index) => secondRuns.runs[index]!.parted.get() === at.unit + 1) : undefined;
      const run = parted ?? differing;
      const isIn = (marks: readonly Marked[]): boolean => marks.some((marked) => isAt(marked, at));
      const role = isIn(secrets) ? 'secret' : isIn(publics) || isPc || at.area === 'output' ? 'public' : undefined;
      if (bits === 0 && run === undefined && !isIn(publics)) return [];
      const there = differing === undefined ? undefined : shown(read!(secondRuns.runs[differing]!.twin.machine));
      const other = parted === undefined ? there : 'another path';
      const level = bits & TAINT.data ? 'data' : bits ? 'indirect' : 'none';
      return [{ name: nameOf(at, machine, names), cell, role, taint: level, value: read && shown(value), other, run }];
    },
  );
  const edges = taint
    .lastEdges()
    .map(({ from, to, kind }) => ({ from: nameOf(from, machine, names), to: nameOf(to, machine, names), kind }));
  return {
    rows,
    isCut: words.length > MAX_WORDS,
    edges: [...new Map(edges.map((edge) => [Object.values(edge).join(), edge])).values()].filter(
      ({ from, to }) => from !== to,
    ),
    runs: secondRuns.runs.map((_, index) => secondRuns.secretsOf(index)),
    hasParted: secondRuns.runs.some(({ parted }) => parted.get() !== 0),
  };
}
