import type { BusRequest, LineState } from '../../machine';
import { accessSummary, supplierOf } from './caches';
import { capitalised, type Names, unitsNamed } from './names';
import type { StepReport } from './report';
import { type EventOf, eventsOf } from './sentence';

const MAX_EVICTIONS = 4;

const REQUESTS: Readonly<Record<BusRequest, string>> = {
  read: 'asks the bus for a copy (read)',
  'read-exclusive': 'asks the bus for the only copy (read-exclusive)',
  invalidate: 'tells the others to give up their copies (invalidate)',
  update: 'broadcasts the new value (update)',
};

function change(before: LineState, after: LineState, caches = 1): string {
  if (before === after) return `${caches > 1 ? 'stay' : 'stays'} ${after}`;
  return `${caches > 1 ? 'go' : 'goes'} ${before} → ${after}`;
}

/** Caches that only change their state, and in the same way, share a sentence. */
function repliesInWords({ replies }: EventOf<'cache'>): string[] {
  const deedsOf = ({ supplied, wroteBack }: (typeof replies)[number]): string =>
    `${supplied ? 'supplies the line, ' : ''}${wroteBack ? 'writes it back, ' : ''}`;
  return replies.flatMap((reply) => {
    const { core, from, to } = reply;
    if (deedsOf(reply)) return `Cache ${core} ${deedsOf(reply)}and ${change(from, to)}.`;
    const alike = replies.filter((other) => !deedsOf(other) && other.from === from && other.to === to);
    const cores = alike.map((other) => other.core);
    return alike[0] === reply ? `${capitalised(unitsNamed('cache', cores))} ${change(from, to, cores.length)}.` : [];
  });
}

/** The phases of a step's work in the caches, in words. */
export function busPhasesOf({ events }: Pick<StepReport, 'events'>, names: Names): string[] {
  const evictions = eventsOf(events, 'evict')
    .slice(0, MAX_EVICTIONS)
    .map(
      ({ core, address, from, wroteBack }) =>
        `Cache ${core} evicts the line of ${names.address(address)} (${from} → I)${wroteBack ? ' and writes it back' : ''}.`,
    );
  const access = eventsOf(events, 'cache').at(-1);
  if (access === undefined) return evictions;
  const { core, request, replies, from, to } = access;
  if (request === undefined)
    return [`Cache ${core} has a ${accessSummary(access)} and ${change(from, to)}. The bus is not needed.`];
  return [
    ...evictions,
    `Cache ${core} ${REQUESTS[request]}.`,
    ...repliesInWords(access),
    ...(replies.length === 0 ? ['No other cache has the line.'] : []),
    ...(from === 'I' && supplierOf(access) === undefined ? ['Memory supplies the line.'] : []),
    `Cache ${core} ${change(from, to)}.`,
  ];
}
