import {
  ALL_LANES,
  bytesWrittenBy,
  CELL,
  type Cell,
  type Core,
  coreOfCell,
  entriesFor,
  FootprintTracker,
  forwardingEntries,
  indexOfCell,
  kindOfCell,
  laneMask,
  lanesAmong,
  lanesReadBy,
  type Machine,
  registerName,
} from '../../machine';
import { located } from '../../toolchain';
import { siteOf } from '../c/call-site';
import type { Names } from '../describe/names';
import type { StepReport } from '../describe/report';
import { eventsOf } from '../describe/sentence';
import { nameOfCell, ofCore, titleWithVariables, variablesIn } from './cell-names';
import type { Replay } from './replay';

/** A value that one can ask the origin of. */
export interface Subject {
  readonly cell: Cell;
  /** For memory: which bytes of the word. */
  readonly lanes?: number;
  /** For a buffered store: how many newer ones to the same word are in its buffer. */
  readonly newer?: number;
}

export interface NamedValue extends Subject {
  readonly name: string;
  /** Absent for a cell that is more than a number, such as a device. */
  readonly value?: number;
}

export interface StepDetail extends Pick<StepReport, 'kind' | 'unit' | 'title' | 'detail' | 'file' | 'line'> {
  readonly number: number;
  /** With their values before the step. */
  readonly reads: readonly NamedValue[];
  readonly writes: readonly NamedValue[];
  /** The rest of its footprint. */
  readonly alsoReads: readonly string[];
  readonly alsoWrites: readonly string[];
}

const lowestByte = (lanes: number): number => (31 - Math.clz32(lanes & -lanes)) >> 3;

/** The subject as it is in the machine now. */
export function valueNow(machine: Machine, names: Names, subject: Subject, ownCore?: number): NamedValue {
  const { cell, lanes = ALL_LANES, newer = 0 } = subject;
  const [core, index] = [coreOfCell(cell), indexOfCell(cell)];
  const named = { ...subject, name: nameOfCell(cell, names, ownCore, machine) };
  switch (kindOfCell(cell)) {
    case 'register':
      return { ...named, value: machine.cores[core]!.registers.get(index) };
    case 'buffered':
      return { ...named, value: entriesFor(machine.cores[core]!.buffer.entries(), index).at(-1 - newer)?.value };
    case 'memory':
      return { ...subject, ...inLanes(machine, names, index, lanes, machine.memory.peek(index)) };
    default:
      return named;
  }
}

function inLanes(
  machine: Machine,
  names: Names,
  address: number,
  lanes: number,
  word: number,
): { name: string; value: number } {
  const offset = lowestByte(lanes);
  const part = lanes === ALL_LANES ? '' : lanes === laneMask(offset, 1) ? 'the byte ' : 'part of ';
  return { name: `${part}${names.place(address + offset, machine)}`, value: ((word & lanes) >>> (8 * offset)) | 0 };
}

/** What a step read from memory and buffers. Its events say so, whatever it has since overwritten. */
function valuesLoaded({ events }: StepReport, machine: Machine, names: Names): NamedValue[] {
  return events.flatMap((event): NamedValue[] => {
    if (event.type === 'drain') {
      const cell = CELL.buffered(event.core, event.address);
      const newer = entriesFor(machine.cores[event.core]!.buffer.entries(), event.address).length;
      return [{ cell, newer, name: nameOfCell(cell, names, undefined, machine), value: event.value }];
    }
    const values: NamedValue[] = [];
    if (event.type === 'load') {
      const entries = machine.cores[event.core]!.buffer.entries();
      for (const index of forwardingEntries(machine, event)) {
        const newer = entriesFor(entries.slice(index + 1), event.address).length;
        values.push(valueNow(machine, names, { cell: CELL.buffered(event.core, event.address), newer }));
      }
    }
    const read = lanesReadBy(event, machine);
    if (read === undefined) return values;
    const { address, lanes } = read;
    const word =
      event.type === 'rmw'
        ? event.found
        : event.type === 'load'
          ? event.value << (8 * (event.address & 3))
          : machine.memory.peek(address);
    return [...values, { cell: CELL.memory(address), lanes, ...inLanes(machine, names, address, lanes, word) }];
  });
}

/** A port is no word of memory: its device is listed instead. Cache lines only carry what memory holds. */
function carriesData(cell: Cell, names: Names): boolean {
  const kind = kindOfCell(cell);
  return kind === 'memory' ? !names.isPort(indexOfCell(cell)) : kind !== 'line';
}

/** Names a variable for its register, and the user's call for a line of the library. `held` is from before the step. */
function inTermsOfC(
  { title, events, ...report }: StepReport,
  core: Core,
  names: Names,
  held: ReadonlyMap<number, string>,
): Pick<StepReport, 'title' | 'file' | 'line'> {
  const [executed] = eventsOf(events, 'execute');
  return {
    title: titleWithVariables(title, [...held, ...variablesIn(core, names)]),
    ...(executed ? names.lineAt(siteOf(names.program, core, executed.address)) : located(report)),
  };
}

/** Takes the replay's next step, and says what it read and wrote. */
export function detailOfNext(replay: Replay): StepDetail | undefined {
  const { machine, names } = replay;
  const { words } = machine.state;
  const before = machine.cores.map(({ registers }) => words.slice(registers.start, registers.start + registers.count));
  const held = machine.cores.map((core) => variablesIn(core, names));
  const tracker = new FootprintTracker(machine);
  const report = replay.report();
  if (report === undefined) return undefined;
  const { kind, unit, detail, events } = report;
  const own = kind === 'core' ? unit : undefined;
  const { title, ...at } = own === undefined ? report : inTermsOfC(report, machine.cores[own]!, names, held[own]!);

  const loaded = valuesLoaded(report, machine, names);
  const others = report.reads.filter(
    (cell) => carriesData(cell, names) && !loaded.some((value) => value.cell === cell),
  );
  const reads = others.map((cell) => {
    const [core, id] = [coreOfCell(cell), indexOfCell(cell)];
    const now = valueNow(machine, names, { cell }, own);
    if (kindOfCell(cell) !== 'register') return now;
    return {
      ...now,
      name: ofCore(held[core]!.get(id) ?? registerName(id), core, names, own),
      value: before[core]![id],
    };
  });
  const written = events.flatMap((event) => bytesWrittenBy(event) ?? []);
  const writes = report.writes
    .filter((cell) => carriesData(cell, names))
    .map((cell) => {
      const word = indexOfCell(cell);
      const lanes = kindOfCell(cell) === 'memory' && written.reduce((all, bytes) => all | lanesAmong(bytes, word), 0);
      return valueNow(machine, names, lanes ? { cell, lanes } : { cell }, own);
    });

  const footprint = tracker.next(report);
  const fetched = eventsOf(events, 'execute').map(({ address }) => CELL.memory(address));
  const besides = (cells: readonly Cell[], listed: readonly Cell[]): string[] => {
    const rest = cells.filter(
      (cell) => kindOfCell(cell) !== 'entry' && !(listed.includes(cell) && kindOfCell(cell) !== 'line'),
    );
    return [
      ...new Set(rest.map((cell) => (fetched.includes(cell) ? 'its instruction' : nameOfCell(cell, names, own)))),
    ];
  };
  return {
    ...{ number: replay.position, kind, unit, title, detail, ...located(at) },
    // What came from memory goes first, since that is the way that a chain is usually followed.
    reads: [...loaded, ...reads],
    writes,
    alsoReads: besides(footprint.reads, report.reads),
    alsoWrites: besides([...footprint.writes, ...footprint.counts], report.writes),
  };
}
