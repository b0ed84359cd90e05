import type { WordClass } from '../../toolchain';
import type { AccessRule, TransferRule } from './discipline';

export function classText({ kind, owner }: WordClass): string {
  switch (kind) {
    case 'shared':
      return 'shared';
    case 'readonly':
      return 'read-only';
    case 'local':
      return `local to core ${owner}`;
    case 'published':
      return `published by core ${owner}`;
    case 'tables':
      return `in core ${owner}'s private page tables`;
  }
}

export const ACCESS_VERBS: Readonly<Record<AccessRule, string>> = {
  NR: 'loads',
  NW: 'stores to',
  VR: 'loads',
  VW: 'stores to',
  XF: 'reads',
  XS: 'writes',
};

const READS = 'No core may read what another keeps to itself.';
const WRITES = 'A core may write only what it owns, or what is shared and has no owner.';

export const ACCESS_DEMANDS: Readonly<Record<AccessRule, string>> = {
  NR: 'A load that is not volatile needs a word that its core owns, or a read-only one.',
  NW: 'A store that is not volatile needs a word that is local to its core.',
  VR: READS,
  VW: WRITES,
  XF: READS,
  XS: WRITES,
};

const TWO_WAYS = 'One access cannot move a word in both of these ways.';

export const TRANSFER_DEMANDS: Readonly<Record<TransferRule | 'CODE', string>> = {
  T1: 'Only what is acquired can become local.',
  T2: 'A core may acquire only what no other core owns.',
  T3: 'A core may release only what it owns.',
  T4: "Only a word of the core's private page tables can be released from them.",
  T5: 'It must be released from the page tables first, or by the same access.',
  T6: TWO_WAYS,
  T7: 'To make it a page table, release it by the same access.',
  T8: TWO_WAYS,
  T9: TWO_WAYS,
  T10: 'To make it a page table, release it by the same access.',
  CODE: 'Code never changes hands.',
};

export const MMU_DEMAND = "All that a walk can reach must be shared, or in that core's private page tables.";
