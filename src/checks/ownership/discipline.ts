// The rules of chapter 2 of Chen's "Store Buffer Reduction Theorem and Application", for one word.
import type { TransferKind, WordClass } from '../../toolchain';

/** Non-volatile read and write, volatile read and write, and an rmw that fails or succeeds. */
export type AccessRule = 'NR' | 'NW' | 'VR' | 'VW' | 'XF' | 'XS';

export const SHARED: WordClass = { kind: 'shared' };
export const READ_ONLY: WordClass = { kind: 'readonly' };

export function allows(rule: AccessRule, { kind, owner }: WordClass, core: number): boolean {
  const isOwn = owner === core;
  switch (rule) {
    case 'NR':
      return kind === 'readonly' || (isOwn && kind !== 'tables');
    case 'NW':
      return isOwn && kind === 'local';
    case 'VR':
    case 'XF':
      return isOwn || owner === undefined || kind === 'published';
    case 'VW':
    case 'XS':
      return isOwn || kind === 'shared';
  }
}

export const allowsMmu = ({ kind, owner }: WordClass, core: number): boolean =>
  kind === 'shared' || (kind === 'tables' && owner === core);

/** The six sets of an annotation, as bits: which of them hold a word. */
export const SET = { A: 1, L: 2, R: 4, W: 8, Apt: 16, Rpt: 32 } as const;

export const SETS_OF: Readonly<Record<TransferKind, number>> = {
  'acquire local': SET.A | SET.L,
  'acquire published': SET.A,
  'acquire tables': SET.Apt,
  'release shared': SET.R | SET.W,
  'release readonly': SET.R,
  'release tables': SET.Rpt,
};

export type TransferRule = `T${1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10}`;

/** The word's next class, or the first rule that forbids the move. T10 closes a hole in the published rules. */
export function transfer({ kind, owner }: WordClass, core: number, sets: number): WordClass | TransferRule {
  const [A, L, R, W, Apt, Rpt] = Object.values(SET).map((bit) => (sets & bit) !== 0);
  const owned = owner === core && kind !== 'tables';
  const table = owner === core && kind === 'tables';
  const shared = owner === undefined || kind === 'published';
  if (L && !A) return 'T1';
  if ((A || Apt) && owner !== undefined && owner !== core) return 'T2';
  if (R && !owned) return 'T3';
  if (Rpt && !table) return 'T4';
  if (A && !(owned || shared || Rpt)) return 'T5';
  if (A && R) return 'T6';
  if (Apt && !(table || shared || R)) return 'T7';
  if (Apt && Rpt) return 'T8';
  if (Apt && A) return 'T9';
  if (Apt && owned && !R) return 'T10';

  if (Apt) return { kind: 'tables', owner: core };
  if (A) return { kind: (shared || Rpt) && !L ? 'published' : 'local', owner: core };
  if (R) return W ? SHARED : READ_ONLY;
  return Rpt ? SHARED : ({ kind, owner } as WordClass);
}
