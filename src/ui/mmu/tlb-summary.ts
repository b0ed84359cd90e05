import type { TlbEntry } from '../../debugger';

export interface TlbSummary {
  /** The complete walks, stale ones first. Only these translate an address. */
  readonly translations: readonly TlbEntry[];
  /** It counts incomplete walks too, since they can still be extended. */
  readonly stale: number;
}

export function summaryOfTlb(entries: readonly TlbEntry[]): TlbSummary {
  const complete = entries.filter(({ walk }) => walk.level === 0);
  return {
    translations: [...complete.filter(({ stale }) => stale), ...complete.filter(({ stale }) => !stale)],
    stale: entries.filter(({ stale }) => stale).length,
  };
}

export const STALENESS: Readonly<Record<NonNullable<TlbEntry['stale']>, string>> = {
  moved: 'Stale: the tables now lead elsewhere',
  unmapped: 'Stale: the tables no longer map it',
  rights: 'Stale: its rights or caching have changed in the tables',
};
