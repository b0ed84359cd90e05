import type { ReactElement } from 'react';
import { inspectIsolation } from '../../../checks';
import { listed } from '../../../debugger';
import { useMachine } from '../../connection/use-machine';
import { showDetail } from '../../store/store';

export default function IsolationPanel(): ReactElement {
  const running = useMachine(inspectIsolation)?.partitions.filter(({ cores }) => cores.length > 0) ?? [];
  return (
    <div className="chips">
      <button className="button small" onClick={() => showDetail({ kind: 'isolation' })}>
        The runs side by side
      </button>
      <span className="muted">
        {listed(running.map(({ name }) => name)) || 'No partition'} {running.length > 1 ? 'are' : 'is'} running.
      </span>
    </div>
  );
}
