import { type ReactElement, useState } from 'react';
import { MAX_SEED } from '../../../debugger';
import type { Sampling } from '../../../analysis';
import { Card } from '../../common/Card';
import { counted } from '../../common/counted';
import { startJob, useJobs } from '../jobs/jobs';
import { JobStatus } from '../jobs/JobStatus';
import { useProgramRequest } from '../jobs/requests';
import { Histogram } from './Histogram';
import './sampling.css';

const MAX_RUNS = 1_000_000;
const MAX_STEPS = 10_000_000;
/** Kept low, because a run that is stuck in a spin loop takes this many steps. */
const DEFAULT_STEPS = 2000;

function summaryOf({ runs, cancelled, filtered }: Sampling, seed: number | undefined): string {
  return [
    `${counted(runs, 'random run')} with seed ${seed}${cancelled ? ', then cancelled' : ''}.`,
    filtered > 0 && `The filter rejected ${counted(filtered, 'run')}.`,
    'Sampling is incomplete: what it has not found may still happen. Console input counts as ended.',
  ]
    .filter(Boolean)
    .join(' ');
}

function SamplingForm(): ReactElement {
  const request = useProgramRequest();
  const [runs, setRuns] = useState(() => String(useJobs.getState().sample?.request.runs ?? 1000));
  const [seed, setSeed] = useState(() => String(useJobs.getState().sample?.request.seed ?? 1));
  const [steps, setSteps] = useState(() => String(useJobs.getState().sample?.request.maxSteps ?? DEFAULT_STEPS));
  const fields = [
    { label: 'Runs', value: runs, set: setRuns, min: 1, max: MAX_RUNS },
    { label: 'Steps at most', value: steps, set: setSteps, min: 1, max: MAX_STEPS },
    { label: 'Seed', value: seed, set: setSeed, min: 0, max: MAX_SEED },
  ];
  return (
    <form
      className="sampling-form"
      onSubmit={(event) => {
        event.preventDefault();
        startJob('sample', { ...request, runs: Number(runs), maxSteps: Number(steps), seed: Number(seed) });
      }}
    >
      {fields.map(({ label, set, ...field }) => (
        <label key={label}>
          {label}
          <input className="field" type="number" required {...field} onChange={({ target }) => set(target.value)} />
        </label>
      ))}
      <button className="button">Sample</button>
    </form>
  );
}

export function SamplingCard(): ReactElement {
  const job = useJobs((jobs) => jobs.sample);
  return (
    <Card label="Random runs" note="for programs too large to search">
      <SamplingForm />
      <JobStatus kind="sample" />
      {job?.result && (
        <>
          <Histogram sampling={job.result} />
          <p className="explore-note" role="status">
            {summaryOf(job.result, job.request.seed)}
          </p>
        </>
      )}
    </Card>
  );
}
