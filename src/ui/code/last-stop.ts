// The machine as it was at the stop before this one, so that all that a run, a call or Back has changed can be marked.
import { useMemo, useState } from 'react';
import { create } from 'zustand';
import {
  allocateStorage,
  type Core,
  FIRST_FIELD,
  Machine,
  restoreSnapshot,
  type Snapshot,
  takeSnapshot,
  updateSince,
  usedEnd,
} from '../../machine';
import type { Names } from '../../debugger';
import { mirror, type Reader } from '../connection/mirror';
import { useMachine } from '../connection/use-machine';
import { type PageState, usePage } from '../store/store';

/** A larger state would take too long to copy at every click. Only the last step's writes are marked in it. */
const MOST_BYTES = 24 * 2 ** 20;

interface Stop {
  readonly names: Names;
  readonly position: number;
  readonly snapshot: Snapshot;
}

interface Stops {
  readonly present?: Stop;
  /** The stop before it, while the machine rests at the present one. */
  readonly earlier?: { readonly machine: Machine };
}

const useLastStops = create<Stops>(() => ({}));

let storage: Int32Array | undefined;
/** What `storage` holds. */
let stored: (Stop & { readonly machine: Machine }) | undefined;

function isAtRest({ situation, running, pace }: PageState): boolean {
  if (situation === undefined || situation.busy) return false;
  return !running || pace !== 'full' || situation.options.length === 0;
}

function restored(stop: Stop): { machine: Machine } {
  storage ??= allocateStorage({ capacityBytes: MOST_BYTES });
  restoreSnapshot(storage, updateSince(stored?.snapshot, stop.snapshot));
  const machine = stored?.names === stop.names ? stored.machine : Machine.attach(stop.names.program.image, storage);
  return (stored = { ...stop, machine });
}

function stopsAfter(state: PageState, { present, earlier }: Stops): Stops {
  const { situation, layout } = state;
  if (layout !== 'code' || situation === undefined) return {};
  const { position, canReset } = situation;
  if (present && present.names === mirror.names && present.position === position) return { present, earlier };
  const now = isAtRest(state)
    ? mirror.read(({ state: { words } }, names): Stop | undefined =>
        4 * (usedEnd(words) - FIRST_FIELD) > MOST_BYTES
          ? undefined
          : { names, position, snapshot: takeSnapshot(words, present?.snapshot) },
      )
    : undefined;
  if (now === undefined) return { present };
  // Nothing is marked after an edit, or back at the start.
  const hasMoved = present !== undefined && present.names === now.value?.names && canReset;
  return { present: now.value, earlier: hasMoved ? restored(present) : undefined };
}

const noteStop = (state: PageState): void => useLastStops.setState((stops) => stopsAfter(state, stops), true);

usePage.subscribe(noteStop);
noteStop(usePage.getState());

/** `earlier` is the same core at the stop before. There is none in the middle of a run. */
export type CoreReader<View> = (core: Core, earlier: Core | undefined, names: Names, machine: Machine) => View;

/** Nobody can read values at the speed of a game, and drawing them would slow it down. */
const RUNNING_PAUSE_MS = 250;

function readerFor<View>(
  unit: number,
  read: CoreReader<View>,
  earlier: Machine | undefined,
  pauseMs: number,
): Reader<View | undefined> {
  let last: { time: number; view: View | undefined } | undefined;
  return (machine, names) => {
    const time = performance.now();
    if (last && time - last.time < pauseMs) return last.view;
    const core = machine.cores[unit];
    last = {
      time,
      view: core && read(core, stored?.names === names ? earlier?.cores[unit] : undefined, names, machine),
    };
    return last.view;
  };
}

/** As `useMachine`, for one core. While the machine cannot be read, it keeps giving what it read last. */
export function useCoreView<View>(unit: number, read: CoreReader<View>): View | undefined {
  const earlier = useLastStops((stops) => stops.earlier);
  const pauseMs = usePage(isAtRest) ? 0 : RUNNING_PAUSE_MS;
  const reader = useMemo(() => readerFor(unit, read, earlier?.machine, pauseMs), [unit, read, earlier, pauseMs]);
  const [kept, setKept] = useState<View>();
  const view = useMachine(reader) ?? kept;
  if (view !== kept) setKept(view);
  return view;
}
