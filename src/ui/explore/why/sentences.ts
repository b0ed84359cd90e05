import { capitalised, formatValue, type Names } from '../../../debugger';
import type { EventEdge, ExecutionGraph, MemoryEvent, Relation } from '../../../analysis';
import { lineName } from '../../../toolchain';

export const RELATIONS: Readonly<Record<Relation, { readonly name: string; readonly meaning: string }>> = {
  po: { name: 'Program order', meaning: 'the core runs this, then that' },
  rf: { name: 'Reads from', meaning: 'that load got this value' },
  co: { name: 'Coherence', meaning: 'that store overwrites this value' },
  fr: { name: 'From-read', meaning: 'this load came too early to see that store' },
};

const valueOf = ({ address, size, value }: MemoryEvent, names: Names): string =>
  size === 4 ? names.valueAt(address, value) : formatValue(value);

/** What fits in an event's box. */
export function eventLabel(event: MemoryEvent, names: Names): string {
  const { kind, location } = event;
  const value = valueOf(event, names);
  if (kind === 'read') return `load ${location} → ${value}`;
  if (kind === 'write') return `store ${location} ← ${value}`;
  return kind === 'rmw' ? `rmw ${location} ← ${value}` : `${location} = ${value}`;
}

export function eventNote({ kind, file, line, repeats, buffered }: MemoryEvent): string {
  if (kind === 'initial') return 'at first';
  if (kind === 'external') return 'from outside';
  return [
    line !== undefined && lineName({ file, line }),
    repeats > 1 && `${repeats} times`,
    buffered && 'still buffered',
  ]
    .filter(Boolean)
    .join(', ');
}

function eventPhrase(event: MemoryEvent, names: Names): string {
  const { kind, core, location } = event;
  const value = valueOf(event, names);
  if (kind === 'initial') return `the first value of ${location}, ${value},`;
  if (kind === 'external') return `the value ${value} that came to ${location} from outside`;
  if (kind === 'read') return `core ${core}'s load of ${location}`;
  return `core ${core}'s ${kind === 'rmw' ? 'rmw' : 'store'} of ${value} to ${location}`;
}

/** Why SC would have one end of an edge before the other. */
export function edgeSentence({ events }: ExecutionGraph, { relation, from, to }: EventEdge, names: Names): string {
  const [earlier, later] = [events[from]!, events[to]!];
  const reasons: Record<Relation, string> = {
    po: 'the program says so',
    rf: 'the second read what the first wrote',
    co: 'the second overwrote the first',
    fr: earlier.kind === 'read' ? `the load still read ${valueOf(earlier, names)}` : 'it read an older value',
  };
  return `${capitalised(eventPhrase(earlier, names))} comes before ${eventPhrase(later, names)}: ${reasons[relation]}.`;
}
