// Which step wrote a value. Nothing is recorded during a run, so the past is replayed, latest part first.
import {
  ALL_LANES,
  bytesWrittenBy,
  coreOfCell,
  dataFlowOfEvent,
  indexOfCell,
  kindOfCell,
  lanesAmong,
  type Machine,
  type MachineEvent,
  NO_SIDE_EXITS,
  PC,
  registerIn,
  type SideExits,
  wordAddress,
} from '../../machine';
import { isSupplied, type SuppliedMove } from '../schedule/schedule';
import type { Watch } from '../schedule/schedulers';
import type { Replay, Work } from './replay';
import { detailOfNext, type NamedValue, type StepDetail, type Subject, valueNow } from './step-detail';

export interface Origin {
  readonly subject: NamedValue;
  /** Absent if no step has written it. */
  readonly writer?: StepDetail;
  /** The bytes of the subject that the writer left as they were. */
  readonly remainder?: NamedValue;
  /** For memory: the cores whose buffers still hold a store to it. */
  readonly waitsIn: readonly number[];
}

interface Write {
  readonly number: number;
  readonly lanes: number;
}

/** Most values were written recently and observing steps is slow, so the search starts with this many steps and widens. */
const FIRST_WINDOW = 2000;
const WINDOW_GROWTH = 4;
const FREQUENT: ReadonlySet<string> = new Set(['execute', 'load', 'store', 'drain', 'rmw', 'cache', 'evict']);

/** The lanes of the subject that an event assigns. Frequent events are ruled out first, since a data flow is slow to build. */
function matcherFor({ cell, lanes = ALL_LANES }: Subject, machine: Machine): (event: MachineEvent) => number {
  const [core, index] = [coreOfCell(cell), indexOfCell(cell)];
  const byDataFlow = (event: MachineEvent): number =>
    dataFlowOfEvent(event, machine).writes?.includes(cell) ? ALL_LANES : 0;
  const ifRare = (event: MachineEvent): number => (FREQUENT.has(event.type) ? 0 : byDataFlow(event));
  switch (kindOfCell(cell)) {
    case 'memory':
      return (event) => {
        const bytes = bytesWrittenBy(event);
        return bytes ? lanesAmong(bytes, index) & lanes : 0;
      };
    case 'buffered':
      return (event) => (event.type === 'store' && wordAddress(event.address) === index ? byDataFlow(event) : 0);
    case 'register':
      return (event) => {
        if (event.type !== 'execute' && event.type !== 'interrupt') return ifRare(event);
        if (event.core !== core) return 0;
        if (index === PC) return ALL_LANES;
        if (event.type === 'interrupt') return byDataFlow(event);
        const { writes } = machine.platform.isa.decode(event.word)!;
        return writes.some((role) => registerIn(role, event.word) === index) ? byDataFlow(event) : 0;
      };
    case 'line':
      return (event) => (event.type === 'cache' || event.type === 'evict' ? byDataFlow(event) : 0);
    default:
      return ifRare;
  }
}

/** The instructions that must be interpreted, not compiled, so that their events are seen. Undefined if any step may write the subject. */
function sideExitsFor({ cell }: Subject): SideExits | undefined {
  const index = indexOfCell(cell);
  switch (kindOfCell(cell)) {
    case 'memory':
    case 'buffered':
      return { ...NO_SIDE_EXITS, stores: [{ start: index >>> 0, end: (index >>> 0) + 4 }] };
    case 'register':
      return index === PC ? undefined : { ...NO_SIDE_EXITS, written: index };
    case 'line':
      return undefined;
    default:
      return NO_SIDE_EXITS;
  }
}

/** Takes a step from outside the machine, which has no events to go by. */
function lanesSupplied(replay: Replay, move: SuppliedMove, { cell, lanes = ALL_LANES }: Subject): number {
  if (!replay.report()?.writes.includes(cell)) return 0;
  return move.kind === 'set' && move.place.kind === 'memory'
    ? lanesAmong(move.place, wordAddress(move.place.address)) & lanes
    : lanes;
}

/** The last `wanted` writes between the replay's position and `end`, oldest first. */
function* writesUpTo(replay: Replay, end: number, subject: Subject, wanted: number, watch: Watch): Work<Write[]> {
  const { state } = replay.machine;
  const matches = matcherFor(subject, replay.machine);
  const found: Write[] = [];
  const note = (number: number, lanes: number): void => {
    if (lanes !== 0 && found.push({ number, lanes }) > wanted) found.shift();
  };
  const observer = (event: MachineEvent): void => note(replay.position + 1, matches(event));
  for (let next; replay.position < end && (next = replay.upcoming); yield* replay.pause()) {
    if (isSupplied(next.move)) note(replay.position + 1, lanesSupplied(replay, next.move, subject));
    else {
      state.observer = observer;
      try {
        replay.advance(Math.min(next.left, end - replay.position), watch);
      } finally {
        state.observer = undefined;
      }
    }
  }
  return found;
}

function isUntouched({ memory: { main } }: Machine, { cell }: Subject): boolean {
  const address = indexOfCell(cell);
  return kindOfCell(cell) === 'memory' && !(main.isPageUsed(address) && main.wasWritten(address));
}

function buffersWith({ cores }: Machine, { cell, lanes = ALL_LANES }: Subject): number[] {
  if (kindOfCell(cell) !== 'memory') return [];
  const address = indexOfCell(cell);
  return cores.flatMap(({ buffer, unit }) => (buffer.coveredLanes(address) & lanes ? unit : []));
}

/** `onProgress` is told how far back the search has got. */
export function* originOf(
  replay: Replay,
  asked: Subject,
  position: number,
  onProgress: (position: number) => void = () => undefined,
): Work<Origin> {
  const { machine, names } = replay;
  yield* replay.goTo(position);
  const subject = valueNow(machine, names, asked);
  const waitsIn = buffersWith(machine, asked);
  if (isUntouched(machine, asked)) return { subject, waitsIn };
  const sideExits = sideExitsFor(asked);
  let wanted = (asked.newer ?? 0) + 1;
  for (let end = replay.position, size = FIRST_WINDOW; end > 0; size *= WINDOW_GROWTH) {
    const start = Math.max(end - size, replay.checkpointBefore(end - 1));
    yield* replay.goTo(start);
    const writes = yield* writesUpTo(replay, end, asked, wanted, { sideExits: () => sideExits });
    if (writes.length === wanted) {
      const { number, lanes } = writes[0]!;
      yield* replay.goTo(number - 1);
      const left = (asked.lanes ?? ALL_LANES) & ~lanes;
      const remainder = left === 0 ? undefined : valueNow(machine, names, { cell: asked.cell, lanes: left });
      return { subject, waitsIn, remainder, writer: detailOfNext(replay) };
    }
    wanted -= writes.length;
    onProgress((end = start));
  }
  return { subject, waitsIn };
}
