import { type EventOf, eventsOf, isSought, type Latest, lineStart } from '../../debugger';
import type { MachineEvent } from '../../machine';
import { useLatestStep } from '../common/use-latest-step';
import { useNames } from '../store/store';

export interface Transaction extends Latest {
  /** Those of the step's events that are about the line. A service can use many lines in one step. */
  readonly events: readonly MachineEvent[];
  readonly access?: EventOf<'cache'>;
}

/** The last use of the line that holds an address, or else of any line. Undefined while it is being looked for. */
export function useTransaction(address: number | undefined): Transaction | undefined {
  const lineBytes = useNames().program.image.config.line;
  const line = address === undefined ? undefined : lineStart(address, lineBytes);
  const sought = { type: 'cache', line, lineBytes } as const;
  const latest = useLatestStep(sought);
  const all = latest?.step?.events ?? [];
  const own = all.filter((event) => isSought(event, sought));
  const access = line === undefined || own.at(-1)?.type === 'cache' ? eventsOf(own, 'cache').at(-1) : undefined;
  if (access === undefined) return latest && { ...latest, events: eventsOf(own, 'evict') };
  // What was evicted to make room comes just before the access.
  const end = all.indexOf(access);
  const start = all.slice(0, end).findLastIndex(({ type }) => type !== 'evict') + 1;
  return { ...latest, events: all.slice(start, end + 1), access };
}
