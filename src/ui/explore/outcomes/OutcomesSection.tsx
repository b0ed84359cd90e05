import { type ReactElement, useEffect } from 'react';
import { showOutcomes, useWithholdsOutcomes } from '../../store/assistance';
import { showDetail, useNames, usePage } from '../../store/store';
import '../explore.css';
import { asksSomething, exploreAll, followPage, isAutomatic } from '../jobs/follow-page';
import { useJobs } from '../jobs/jobs';
import { JobFailure, JobStatus } from '../jobs/JobStatus';
import { Findings } from './Findings';
import './outcomes.css';
import { Extent, ObserveHint, Verdict } from './Summary';

function openExploreAll(): void {
  const { explore } = useJobs.getState();
  const isUnderWay = explore?.busy && !isAutomatic(explore.request);
  if (!isUnderWay && !explore?.result?.exploration.complete) exploreAll(false);
  showDetail({ kind: 'outcomes' });
}

function Results(): ReactElement {
  const { program } = useNames();
  const job = useJobs((jobs) => jobs.explore);
  const hasFullView = usePage((state) => state.detail?.kind === 'outcomes');
  const comparison = job?.result;
  // A program that asks nothing hears of an automatic search only if that found trouble.
  const isWanted =
    asksSomething(program) || (job && !isAutomatic(job.request)) || !!comparison?.exploration.violations.length;
  return (
    <>
      {isWanted && !hasFullView && <JobStatus kind="explore" />}
      {isWanted && job === undefined && <p className="explore-note">They are searched once the machine stops.</p>}
      {isWanted && comparison && (
        <>
          <Verdict comparison={comparison} />
          <Findings />
          <Extent exploration={comparison.exploration} />
          <JobFailure kind="reachable" />
        </>
      )}
      {!asksSomething(program) && <ObserveHint />}
    </>
  );
}

export default function OutcomesSection(): ReactElement {
  useEffect(followPage, []);
  const isWithheld = useWithholdsOutcomes();
  return (
    <section aria-labelledby="outcomes-title">
      <div className="outcomes-head">
        <h2 id="outcomes-title" className="eyebrow" tabIndex={-1}>
          Outcomes
        </h2>
        {!isWithheld && (
          <button className="button small" onClick={() => showDetail({ kind: 'states' })}>
            States
          </button>
        )}
        {/* One button, so that it keeps the focus. */}
        <button className="button small" onClick={isWithheld ? showOutcomes : openExploreAll}>
          {isWithheld ? 'Show now' : 'Explore all'}
        </button>
      </div>
      {isWithheld ? <p className="explore-note">The possible ends are listed when you have won.</p> : <Results />}
    </section>
  );
}
