// Sentences for loads, stores, drains and rmw.
import { type BufferedStore, laneMask, type Machine } from '../../machine';
import { hexWord, plural } from '../../toolchain';
import { sideEffects, sourceOfRead } from './caches';
import type { Names } from './names';
import { portEffect, portNameIn, portValue } from './ports';
import { type EventOf, eventsOf, type Sentence, sentences, type StepContext } from './sentence';

type Access = EventOf<'load' | 'store' | 'drain' | 'rmw'>;

/** `core` is absent for an access by a DMA controller. */
type Read = Pick<Access, 'address' | 'size' | 'value'> & { readonly core?: number };

const SIZE_NOTES: Readonly<Record<number, string>> = { 1: 'the byte ', 2: 'the halfword ' };

function place(context: StepContext, access: Access): string {
  return context.names.isPort(access.address)
    ? portNameIn(context, access)
    : context.names.place(access.address, context.machine);
}

function subject(context: StepContext, access: Access): string {
  return `${SIZE_NOTES[access.size] ?? ''}${place(context, access)}`;
}

/** A value on its way to or from an address. */
export const accessValue = (
  names: Names,
  { address, value }: Pick<Access, 'address' | 'value'>,
  machine?: Machine,
): string => (names.isPort(address) ? portValue(value) : names.valueAt(address, value, machine));

function translation(access: EventOf<'load' | 'store' | 'rmw'>): string | false {
  const { virtual, address, uncached } = access;
  return virtual !== address && `${hexWord(virtual)} translates to ${hexWord(address)}${uncached ? ', uncached' : ''}.`;
}

function overlaps(store: BufferedStore, { address, size }: Read): boolean {
  return store.address >> 2 === address >> 2 && (laneMask(store.address, store.size) & laneMask(address, size)) !== 0;
}

/** Names a store to the same place that another core has made and this reader cannot see yet. */
export function missedStore({ machine, names }: StepContext, load: Read): string {
  for (const { unit, buffer } of machine.cores) {
    const store = unit === load.core ? undefined : buffer.entries().findLast((entry) => overlaps(entry, load));
    if (store && store.value !== load.value)
      return `: the ${accessValue(names, store, machine)} is still in buffer ${unit}`;
  }
  return '';
}

export function describeLoad(context: StepContext, load: EventOf<'load'>): Sentence {
  const below = context.names.isPort(load.address) ? 'the port' : sourceOfRead(context);
  const whole = load.forwarded === laneMask(load.address, load.size);
  const source = whole ? 'its own store buffer' : load.forwarded === 0 ? below : `its own store buffer and ${below}`;
  const value = accessValue(context.names, load, context.machine);
  return {
    title: `Core ${load.core} loads ${subject(context, load)}`,
    detail: sentences(
      `Reads ${value} from ${source}${whole || context.names.isPort(load.address) ? '' : missedStore(context, load)}.`,
      context.names.isPort(load.address) && (whole ? 'The device never sees this load.' : portEffect(context)),
      translation(load),
      sideEffects(context),
    ),
    brief: `load ${place(context, load)} → ${value}`,
  };
}

function arrival(context: StepContext, { address, uncached }: Access): string {
  if (context.names.isPort(address)) return portEffect(context) || 'The store reaches the port.';
  if (uncached) return 'The store goes straight to main memory, past the caches.';
  if (context.machine.cores.length === 1)
    return `The store reaches ${context.machine.memory.bus ? 'the cache' : 'memory'}.`;
  return 'Every core can now see it.';
}

export function describeStore(context: StepContext, store: EventOf<'store'>): Sentence {
  const { cores } = context.machine;
  const ahead = cores[store.core]!.buffer.length - 1;
  const wait = `It waits in buffer ${store.core}${ahead > 0 ? ` behind ${plural(ahead, 'store')}` : ''}`;
  const unseen = cores.length > 1 ? ', where no other core can see it' : '';
  const buffered = `${wait}${context.names.isPort(store.address) ? ', and acts only when it drains' : unseen}.`;
  return {
    title: `Core ${store.core} stores ${subject(context, store)} ← ${accessValue(context.names, store, context.machine)}`,
    detail: sentences(store.buffered ? buffered : arrival(context, store), translation(store), sideEffects(context)),
    brief: `store ${place(context, store)} ← ${accessValue(context.names, store, context.machine)}`,
  };
}

export function describeDrain(context: StepContext): Sentence {
  const drain = eventsOf(context.events, 'drain')[0]!;
  return {
    title: `Buffer ${drain.core} drains ${subject(context, drain)} ← ${accessValue(context.names, drain, context.machine)}`,
    detail: sentences(arrival(context, drain), sideEffects(context)),
    brief: `drain ${place(context, drain)}`,
  };
}

export function describeRmw(context: StepContext, rmw: EventOf<'rmw'>): Sentence {
  const name = subject(context, rmw);
  const [found, expected, value] = [rmw.found, rmw.expected, rmw.value].map((word) =>
    context.names.valueAt(rmw.address, word, context.machine),
  );
  const swaps = rmw.found === rmw.expected;
  const outcome = swaps
    ? `Finds the ${expected} that it expects and writes ${value}, in one indivisible step.`
    : `Expects ${expected} but finds ${found}, so it writes nothing.`;
  return {
    title: `Core ${rmw.core} ${swaps ? `swaps ${name} from ${found} to ${value}` : `fails to swap ${name}`}`,
    detail: sentences(outcome, translation(rmw), sideEffects(context)),
    brief: swaps ? `rmw ${name} ← ${value}` : `rmw ${name} fails`,
  };
}
