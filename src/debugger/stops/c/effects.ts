// What some steps of one core came to, in C's terms. Traffic on the stack is the compiler's business, and is left out.
import {
  CELL,
  type Cell,
  type Core,
  type DataFlow,
  dataFlowOf,
  GPR,
  kindOfCell,
  type Machine,
  type MachineEvent,
  recordedCalls,
} from '../../../machine';
import { isSameLine, lineName, plural } from '../../../toolchain';
import { callStackOf, type CFrame } from '../../c/call-stack';
import { fixedObjects, objectsOf } from '../../c/objects';
import { codePlaceAt, functionAt } from '../../c/places';
import { type CValue, textOf } from '../../c/values';
import { usedBy } from '../../c/views';
import { listed, type Names } from '../../describe/names';
import { eventsOf, quoted, sentences } from '../../describe/sentence';
import { standsAtStart } from './statement-goals';

const MAX_LISTED = 3;
const MAX_VALUE_LENGTH = 24;

type Access = Pick<MachineEvent & { type: 'load' }, 'address' | 'value'>;

export interface Effects extends DataFlow {
  readonly detail: string;
}

const few = (items: readonly string[]): string =>
  listed(
    items.length > MAX_LISTED ? [...items.slice(0, MAX_LISTED - 1), `${items.length - MAX_LISTED + 1} more`] : items,
  );

const usesStack = (word: number): boolean => ((word >>> 21) & 31) === GPR.sp;

/**
 * `own` are the events of the first instruction's statement. `told` leaves out its use of the stack, and has what
 * the program's other functions do to globals and the heap.
 */
function sift(events: readonly MachineEvent[], names: Names): Record<'own' | 'told', MachineEvent[]> {
  const { program } = names;
  const first = codePlaceAt(program, eventsOf(events, 'execute')[0]?.address ?? -1);
  const locate = fixedObjects(program.c!);
  const [own, told]: [MachineEvent[], MachineEvent[]] = [[], []];
  let [isOwn, isOnStack, isLibrary] = [false, false, false];
  for (const event of events) {
    if (event.type === 'execute') {
      const place = codePlaceAt(program, event.address);
      isOwn = place?.statement === first?.statement && isSameLine(place, first);
      isOnStack = usesStack(event.word);
      isLibrary = functionAt(program.c!, event.address)?.isLibrary === true;
    }
    if (isOwn) own.push(event);
    if (isOwn ? !isOnStack : !isLibrary && 'address' in event && locate(event.address >>> 0)) told.push(event);
  }
  return { own, told };
}

function accessesIn(events: readonly MachineEvent[], machine: Machine, core: Core, names: Names): (string | false)[] {
  const latest = (accesses: readonly Access[], use: 'load' | 'store'): string[] =>
    [...new Map(accesses.map(({ address, value }) => [address, value]))].map(
      ([address, value]) =>
        `${names.place(address, machine, use)} ${use === 'load' ? '=' : '←'} ${names.valueAt(address, value, machine)}`,
    );
  const [stores, swaps] = [eventsOf(events, 'store'), eventsOf(events, 'rmw')];
  const isWaiting = ({ address }: Access): boolean => core.buffer.coveredLanes(address) !== 0;
  const read = latest(eventsOf(events, 'load'), 'load');
  const waiting = latest(stores.filter(isWaiting), 'store');
  const stored = latest(
    stores.filter((store) => !isWaiting(store)),
    'store',
  );
  const swapped = latest(
    swaps.filter(({ found, expected }) => found === expected),
    'store',
  );
  // Only the last compare-and-swap on a word counts: earlier failures are the retries of one atomic operation.
  const lastSwaps = [...new Map(swaps.map((swap) => [swap.address, swap])).values()];
  const refused = latest(
    lastSwaps.flatMap(({ address, found, expected }) => (found === expected ? [] : { address, value: found })),
    'load',
  );
  return [
    read.length > 0 && `It reads ${few(read)}.`,
    stored.length > 0 && `It stores ${few(stored)}.`,
    waiting.length > 0 && `It puts ${few(waiting)} in buffer ${core.unit}.`,
    swapped.length > 0 && `It swaps in ${few(swapped)}.`,
    refused.length > 0 && `Its rmw finds ${few(refused)}, and writes nothing.`,
  ];
}

function valuesOf(locals: readonly CValue[], machine: Machine, core: Core, { program }: Names): string[] {
  return locals.map((local) => {
    const text = textOf(program.c!, local, usedBy(core), objectsOf(program, machine));
    return `${local.name} = ${text.length > MAX_VALUE_LENGTH ? `${text.slice(0, MAX_VALUE_LENGTH)}…` : text}`;
  });
}

/** The call that the statement has made, or else the variables that it has set. */
function localsAfter(
  frame: CFrame | undefined,
  own: readonly MachineEvent[],
  machine: Machine,
  core: Core,
  names: Names,
): string | false {
  const { program } = names;
  const called = frame?.function;
  const last = eventsOf(own, 'execute').at(-1);
  if (!frame || !called || !last) return false;
  if (
    frame.address === called.address &&
    recordedCalls(core).frame(recordedCalls(core).depth - 1)?.site === last.address
  ) {
    const isParameter = ({ name }: CValue): boolean =>
      called.locals.some((each) => each.name === name && each.isParameter);
    return `It calls ${called.name}(${valuesOf(frame.locals.filter(isParameter), machine, core, names).join(', ')}).`;
  }
  // An epilogue only gives the caller its variables back.
  const hasReturned = (last.address >>> 0) + 4 === functionAt(program.c!, last.address)?.end;
  if (hasReturned || functionAt(program.c!, last.address) !== called) return false;
  const { writes } = dataFlowOf(own, machine);
  const stored = eventsOf(own, 'store').map(({ virtual }) => virtual >>> 0);
  const isSet = ({ register, address, type }: CValue): boolean =>
    register === undefined
      ? stored.some((at) => address! <= at && at < address! + program.c!.types[type]!.size)
      : writes.includes(CELL.register(core.unit, register));
  const changed = valuesOf(frame.locals.filter(isSet), machine, core, names);
  return changed.length > 0 && `Then ${few(changed)}.`;
}

/** Call it in the state after the events. */
export function effectsOf(events: readonly MachineEvent[], machine: Machine, core: Core, names: Names): Effects {
  const { own, told } = sift(events, names);
  const [frame] = core.isRunning ? callStackOf(names.program, core, 1).frames : [];
  const drains = eventsOf(events, 'drain').length;
  const printed = Uint8Array.from(eventsOf(events, 'output').flatMap(({ bytes }) => [...bytes]));
  const effects = sentences(
    ...accessesIn(told, machine, core, names),
    printed.length > 0 && `It prints ${quoted(printed)}.`,
    localsAfter(frame, own, machine, core, names),
  );
  const next = frame && standsAtStart(core, names.program) && `Next is ${lineName(frame)}.`;
  const detail = sentences(
    effects,
    core.status() === 'halted' ? 'It halts.' : effects === '' && (next ?? false),
    drains > 0 && `${plural(drains, 'store')} ${drains > 1 ? 'drain' : 'drains'} on the way.`,
  );
  // A callee saves and restores registers, which is no change to the variables in them.
  const [whole, ofOwn] = [dataFlowOf(events, machine), dataFlowOf(own, machine)];
  const cells = (side: keyof DataFlow): Cell[] =>
    whole[side].filter((cell) => kindOfCell(cell) !== 'register' || ofOwn[side].includes(cell));
  return { detail, reads: cells('reads'), writes: cells('writes') };
}
