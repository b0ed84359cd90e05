// The machine as it was at the stop before this one, so that all that a run, a call or Back has changed can be marked.
import {
  allocateStorage,
  FIRST_FIELD,
  Machine,
  restoreSnapshot,
  type Snapshot,
  takeSnapshot,
  updateSince,
  usedEnd,
} from '../../machine';
import type { Names } from '../../debugger';
import { mirror } from '../connection/mirror';
import { type PageState, usePage } from '../store/store';
import { awaitsInput } from '../store/transport';

/** A larger state would take too long to copy at every click. Only the last step's writes are marked in it. */
const MOST_BYTES = 24 * 2 ** 20;

interface Stop {
  readonly names: Names;
  readonly position: number;
  readonly snapshot: Snapshot;
}

let present: Stop | undefined;
let storage: Int32Array | undefined;
/** What `storage` holds. */
let stored: (Stop & { readonly machine: Machine }) | undefined;
let hasMoved = false;

function isAtRest({ situation, running, pace }: PageState): boolean {
  if (situation === undefined || situation.busy) return false;
  return !running || pace !== 'full' || awaitsInput(situation) || situation.options.length === 0;
}

function store(stop: Stop): void {
  storage ??= allocateStorage({ capacityBytes: MOST_BYTES });
  restoreSnapshot(storage, updateSince(stored?.snapshot, stop.snapshot));
  const machine = stored?.names === stop.names ? stored.machine : Machine.attach(stop.names.program.image, storage);
  stored = { ...stop, machine };
}

function noteStop(state: PageState): void {
  if (state.layout !== 'code') return void (present = undefined);
  const position = state.situation?.position;
  if (!isAtRest(state) || (present && present.names === mirror.names && present.position === position)) return;
  const read = mirror.read(({ state: { words } }, names): Stop | undefined => {
    if (4 * (usedEnd(words) - FIRST_FIELD) > MOST_BYTES) return undefined;
    return { names, position: position!, snapshot: takeSnapshot(words, present?.snapshot) };
  });
  if (read === undefined) return;
  // Nothing is marked after an edit, or back at the start.
  hasMoved = present !== undefined && present.names === read.value?.names && state.situation!.canReset;
  if (hasMoved) store(present!);
  present = read.value;
}

usePage.subscribe(noteStop);
noteStop(usePage.getState());

/** For readers of the machine. Undefined in the middle of a run, and where there was no earlier stop. */
export function machineBefore(): Machine | undefined {
  const state = usePage.getState();
  const isCurrent = present?.names === mirror.names && present?.position === state.situation?.position;
  return hasMoved && isCurrent ? stored?.machine : undefined;
}
