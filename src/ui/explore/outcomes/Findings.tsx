import { lazy, type ReactElement, Suspense } from 'react';
import { showDetail, useNames } from '../../store/store';
import { asksSomething, observes } from '../jobs/follow-page';
import { OutcomeTable } from './OutcomeTable';
import { Questions } from './Questions';
import { cappedColumns, cappedRows, needsFence } from '../rows';
import { useRows } from './use-rows';
import { useSqueeze } from './use-squeeze';
import { ViolationList } from './ViolationList';

const StatementOutcomes = lazy(() => import('./StatementOutcomes'));

const MAX_ROWS = 8;
const MAX_COLUMNS = 4;
const MAX_VIOLATIONS = 3;

/** The findings, cut to fit the narrow pane. */
export function Findings(): ReactElement {
  const { program } = useNames();
  const all = useRows();
  const outcomes = observes(program) ? cappedRows(program, all.outcomes, MAX_ROWS) : [];
  const violations = all.violations.slice(0, MAX_VIOLATIONS);
  const rows = [...violations, ...outcomes];
  // A table that is too wide first stacks its tags, and then gives up one column after another.
  const wanted = cappedColumns(outcomes, MAX_COLUMNS);
  const contents = [...wanted, ...outcomes.map(({ finding }) => finding.key)].join();
  const [frame, squeeze] = useSqueeze(contents, wanted.length);
  const columns = cappedColumns(outcomes, wanted.length - Math.max(squeeze - 1, 0));
  const cuts = [
    [outcomes.length, observes(program) ? all.outcomes.length : 0, 'outcomes'] as const,
    [columns.length, cappedColumns(outcomes, Infinity).length, 'columns'] as const,
    [violations.length, all.violations.length, 'violations'] as const,
  ].flatMap(([shown, total, noun]) => (shown < total ? `${shown} of ${total.toLocaleString('en')} ${noun}` : []));
  return (
    <>
      <ViolationList rows={violations} />
      {outcomes.length > 0 && <OutcomeTable frame={frame} rows={outcomes} columns={columns} isStacked={squeeze > 0} />}
      {cuts.length > 0 && (
        <p className="explore-note">
          Showing {cuts.join(', ')}.{' '}
          <button className="link-button" onClick={() => showDetail({ kind: 'outcomes' })}>
            Show all
          </button>
        </p>
      )}
      {rows.some(({ underSc }) => underSc === 'no') && (
        <p className="explore-note">TSO only: caused by store buffers.</p>
      )}
      <Suspense>{program.c && asksSomething(program) && <StatementOutcomes />}</Suspense>
      {rows.length > 0 && <Questions rows={rows} offersFix={[...all.violations, ...all.outcomes].some(needsFence)} />}
    </>
  );
}
