// A release by a volatile load reaches the other cores only with its core's next volatile store or fence.
// Using the word before then is never safe on all schedules, which lets one run warn of another.
import type { State } from '../../machine';
import type { WordClass } from '../../toolchain';
import { RecordList } from '../record-list';

/** What the word was before its release. */
const WAS = { local: 1, published: 2, tables: 3 } as const;
/** Runs of words past this many are forgotten, which loses only the early warning. */
const MAX_RUNS = 64;

export type Use = 'volatile read' | 'mmu' | 'other';

export class DelayedReleases {
  private readonly byCore: readonly RecordList<'start' | 'words' | 'was' | 'instruction'>[];

  constructor(state: State, cores: number) {
    this.byCore = Array.from(
      { length: cores },
      () => new RecordList(state, ['start', 'words', 'was', 'instruction'], MAX_RUNS),
    );
  }

  /** `released` has each word's address and former class. */
  add(core: number, instruction: number, released: readonly (readonly [number, WordClass])[]): void {
    const list = this.byCore[core]!;
    const runs: { start: number; words: number; was: number; instruction: number }[] = [];
    for (const [address, { kind }] of released) {
      const was = WAS[kind as keyof typeof WAS];
      const last = runs.at(-1);
      if (last?.was === was && last.start + last.words === address >>> 2) last.words++;
      else runs.push({ start: address >>> 2, words: 1, was, instruction });
    }
    for (const run of runs) {
      const isKnown = (): boolean =>
        list.list().some(({ start, words, was }) => start === run.start && words === run.words && was === run.was);
      if (list.room > 0 && !isKnown()) list.push(run);
    }
  }

  clear(core: number): void {
    this.byCore[core]!.clear();
  }

  /** The release that this use of a word comes too soon after. */
  pending(user: number, address: number, use: Use): { core: number; instruction: number } | undefined {
    for (let core = 0; core < this.byCore.length; core++) {
      const list = this.byCore[core]!;
      if (list.length === 0 || (core === user && use !== 'mmu')) continue;
      for (const { start, words, was, instruction } of list.list()) {
        if (address >>> 2 < start || address >>> 2 >= start + words) continue;
        if (core === user ? was === WAS.local : use !== 'volatile read' || was !== WAS.published)
          return { core, instruction };
      }
    }
    return undefined;
  }
}
