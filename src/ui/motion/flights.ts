// Which values travel where in a step. Places are the `node` names of the cards, and `bus`.
import { accessValue, type EventOf, eventsOf, type Names, quoted, type StepReport, supplierOf } from '../../debugger';
import { laneMask } from '../../machine';
import { deviceLegs } from './device-flights';

export interface Flight {
  readonly from: string;
  readonly to: string;
  readonly text: string;
  /** Requests and replies carry no data, and are drawn hollow. */
  readonly signal?: boolean;
  /** It takes the bus even between two cards of one core, as an IPI to oneself does. */
  readonly byBus?: boolean;
}

/** The flights of one leg start together, and legs follow each other. */
export type Leg = readonly Flight[];

/** Eviction, request, snoop replies, and then the data. */
export function busLegs({ events }: Pick<StepReport, 'events'>, names: Names): Leg[] {
  const writeBack = (core: number): Flight => ({ from: `cache${core}`, to: 'memory', text: 'write back' });
  const evictions = eventsOf(events, 'evict')
    .filter(({ wroteBack }) => wroteBack)
    .map(({ core }) => writeBack(core));
  const [access] = eventsOf(events, 'cache');
  if (access?.request === undefined) return [evictions];
  const { request, replies } = access;
  const own = `cache${access.core}`;
  const supplier = supplierOf(access);
  const listeners = [...replies.map(({ core }) => `cache${core}`), ...(access.from === 'I' ? ['memory'] : [])];
  const data = {
    from: supplier === undefined ? 'memory' : `cache${supplier}`,
    to: own,
    text: `line of ${names.address(access.address)}`,
  };
  return [
    evictions,
    (listeners.length > 0 ? listeners : ['bus']).map((to) => ({
      from: own,
      to,
      text: request,
      signal: request !== 'update',
    })),
    [
      ...replies
        .filter(({ supplied }) => !supplied)
        .map(({ core, from, to }) => ({ from: `cache${core}`, to: own, text: `${from} → ${to}`, signal: true })),
      ...replies.filter(({ wroteBack }) => wroteBack).map(({ core }) => writeBack(core)),
      ...(access.from === 'I' ? [data] : []),
    ],
  ];
}

export function legsOf(step: StepReport, names: Names): Leg[] {
  const core = `core${step.unit}`;
  const buffer = `sb${step.unit}`;
  const below = eventsOf(step.events, 'cache').length > 0 ? `cache${step.unit}` : 'memory';
  const bus = busLegs(step, names);
  const io = deviceLegs(step, names);
  if (io.length > 0) return [...bus, ...io];
  const assignment = (store: EventOf<'store' | 'drain' | 'rmw'>): string =>
    `${names.address(store.address)} ← ${accessValue(names, store)}`;
  const leg = (from: string, to: string, text: string): Leg => [{ from, to, text }];
  for (const event of step.events) {
    switch (event.type) {
      case 'load':
        return [
          ...bus,
          leg(
            event.forwarded === laneMask(event.address, event.size) ? buffer : below,
            core,
            accessValue(names, event),
          ),
        ];
      case 'store':
        return [leg(core, event.buffered ? buffer : below, assignment(event)), ...bus];
      case 'drain':
        return [leg(buffer, below, assignment(event)), ...bus];
      case 'rmw':
        return [
          ...bus,
          leg(below, core, names.valueAt(event.address, event.found)),
          event.found === event.expected ? leg(core, below, assignment(event)) : [],
        ];
      case 'walk-extend':
        return [...bus, leg(below, `mmu${step.unit}`, 'entry')];
      case 'walk-mark':
        return [leg(`mmu${step.unit}`, below, step.brief), ...bus];
      case 'output':
        return [leg(core, 'console', quoted(event.bytes.subarray(0, 16)))];
      case 'input':
        return [leg('console', core, quoted(event.bytes.subarray(0, 16)))];
      default:
    }
  }
  return bus;
}
