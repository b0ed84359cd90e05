import { type ReactElement, useState } from 'react';
import { Card } from '../../common/Card';
import { DetailFrame } from '../../common/DetailFrame';
import { useNames } from '../../store/store';
import '../explore.css';
import { exploreAll, observes } from '../jobs/follow-page';
import { useJobs } from '../jobs/jobs';
import { JobStatus } from '../jobs/JobStatus';
import { SamplingCard } from '../sampling/SamplingCard';
import { ShowMore } from '../../common/ShowMore';
import './outcomes.css';
import { OutcomeTable } from './OutcomeTable';
import { cappedColumns, cappedRows } from '../rows';
import { Extent, ObserveHint, Verdict } from './Summary';
import { useRows } from './use-rows';
import { useSqueeze } from './use-squeeze';
import { ViolationList } from './ViolationList';

const PAGE_ROWS = 32;

function SearchControls(): ReactElement {
  const [first, setFirst] = useState(() => useJobs.getState().explore?.request.first ?? false);
  const choose = (checked: boolean): void => {
    setFirst(checked);
    if (useJobs.getState().explore?.busy) exploreAll(checked);
  };
  return (
    <>
      <label className="checkbox">
        <input type="checkbox" checked={first} onChange={({ target }) => choose(target.checked)} />
        Stop at the first violation
      </label>
      <button className="button small" onClick={() => exploreAll(first)}>
        Search again
      </button>
    </>
  );
}

function SearchCard(): ReactElement {
  const { program } = useNames();
  const { outcomes, violations } = useRows();
  const comparison = useJobs((jobs) => jobs.explore?.result);
  const [limit, setLimit] = useState(PAGE_ROWS);
  const shown = observes(program) ? cappedRows(program, outcomes, limit) : [];
  const columns = cappedColumns(shown, Infinity);
  const [frame, squeeze] = useSqueeze(columns.join(), 1);
  return (
    <Card label="Every order of steps" action={<SearchControls />}>
      <JobStatus kind="explore" />
      {comparison && <Verdict comparison={comparison} />}
      {comparison && <Extent exploration={comparison.exploration} />}
      <ViolationList rows={violations} withActions />
      {shown.length > 0 && (
        <>
          <OutcomeTable frame={frame} rows={shown} columns={columns} isFull isStacked={squeeze > 0} />
          <ShowMore shown={shown.length} total={outcomes.length} onMore={() => setLimit(2 * limit)} />
          <p className="explore-note">
            <strong>SC</strong>, sequential consistency: every core sees a store at once. <strong>TSO</strong>, total
            store order: a store first waits in its core&apos;s buffer, and later loads can overtake it.
          </p>
        </>
      )}
      {!observes(program) && <ObserveHint />}
    </Card>
  );
}

export default function OutcomesView(): ReactElement {
  return (
    <DetailFrame title="Explore all">
      <SearchCard />
      <SamplingCard />
    </DetailFrame>
  );
}
