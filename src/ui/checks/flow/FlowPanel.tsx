import type { ReactElement } from 'react';
import { type FlowRow, inspectFlow } from '../../../checks';
import { plural } from '../../../toolchain';
import { useMachine } from '../../connection/use-machine';
import { showDetail } from '../../store/store';
import './flow.css';

/** Underlines the tainted cells wherever the page shows them. One rule does it, so no chip needs to know of taint. */
function underlines(rows: readonly FlowRow[], level: FlowRow['taint']): string {
  const selectors = rows.flatMap(({ cell, taint }) => (cell && taint === level ? `.chip[data-cell="${cell}"]` : []));
  return selectors.length === 0
    ? ''
    : `${selectors.join()} { background-image: var(--taint-${level}); background-repeat: no-repeat; background-position: bottom; background-size: 100% 3px; }`;
}

export default function FlowPanel(): ReactElement {
  const { rows = [], runs = [] } = useMachine(inspectFlow) ?? {};
  const tainted = rows.filter(({ taint }) => taint !== 'none').length;
  return (
    <div className="chips">
      <style>{underlines(rows, 'indirect') + underlines(rows, 'data')}</style>
      <button className="button small" onClick={() => showDetail({ kind: 'flow' })}>
        {runs.length === 0 ? 'Mark a secret' : 'Follow the secrets'}
      </button>
      {runs.length > 0 && (
        <span className="muted">
          {plural(tainted, 'place')} <span className="taint taint-data">tainted</span>
        </span>
      )}
    </div>
  );
}
