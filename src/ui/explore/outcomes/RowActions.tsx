import { Play } from 'lucide-react';
import type { ReactElement } from 'react';
import { replay } from '../replay';
import { explainRun, guideToRow } from './ask';
import type { Row } from '../rows';
import { rowName } from '../finding-name';

export const NO_RUN = 'The search kept no run that leads there.';

export function ReplayButton({ row, name }: { readonly row: Row; readonly name: string }): ReactElement {
  const { schedule } = row.finding;
  return (
    <button
      className="button small"
      aria-label={`Replay: ${name}`}
      disabled={schedule === undefined}
      title={schedule === undefined ? NO_RUN : undefined}
      onClick={() => replay(schedule!)}
    >
      <Play size={12} /> Replay
    </button>
  );
}

/** Where there is room, each row has these beside it. */
export function RowActions({ row }: { readonly row: Row }): ReactElement {
  const { schedule } = row.finding;
  const name = rowName(row);
  return (
    <span className="row-actions" onClick={(event) => event.stopPropagation()}>
      <button className="link-button" aria-label={`Guide me there: ${name}`} onClick={() => guideToRow(row)}>
        Guide me there
      </button>
      {schedule !== undefined && (
        <button className="link-button" aria-label={`Why? ${name}`} onClick={() => explainRun(schedule)}>
          Why?
        </button>
      )}
    </span>
  );
}
