import type { ReactElement } from 'react';
import type { LineState } from '../../machine';
import './state-badge.css';

export const STATE_NAMES: Readonly<Record<LineState, string>> = {
  M: 'Modified',
  O: 'Owned',
  E: 'Exclusive',
  S: 'Shared',
  I: 'Invalid',
};

export const STATE_MEANINGS: Readonly<Record<LineState, string>> = {
  M: 'the only copy, and newer than memory',
  O: 'newer than memory; others may share it, and this cache answers for it',
  E: 'the only copy, and equal to memory',
  S: 'other caches may have it too',
  I: 'not in this cache',
};

export function StateBadge({ state }: { readonly state: LineState }): ReactElement {
  return (
    <abbr className={`state-badge state-${state}`} title={`${STATE_NAMES[state]}: ${STATE_MEANINGS[state]}`}>
      {state}
    </abbr>
  );
}
