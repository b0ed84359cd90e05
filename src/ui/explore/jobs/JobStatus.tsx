import { LoaderCircle } from 'lucide-react';
import type { ReactElement } from 'react';
import type { CallKind } from '../../../workers';
import type { Progress } from '../../../analysis';
import { counted } from '../../common/counted';
import { cancelJob, retryJob, useJobs } from './jobs';
import './jobs.css';

function progressText({ phase, states, outcomes, violations }: Progress): string {
  if (phase === 'replay') return 'Following the run…';
  if (phase === 'witnesses') return 'Finding a short run to each result…';
  const done = counted(states, phase === 'sample' ? 'run' : 'state');
  return `${done}, ${counted(outcomes, 'outcome')} and ${counted(violations, 'violation')} so far`;
}

/** A job's failure, with the way to go on. */
export function JobFailure({ kind }: { readonly kind: CallKind }): ReactElement | null {
  const error = useJobs((jobs) => jobs[kind]?.error);
  if (error === undefined) return null;
  return (
    <div className="finding finding-violation" role="alert">
      <strong>The explorer has stopped</strong>
      <p>{error}. Your program and your run are kept.</p>
      <button className="button small" onClick={() => retryJob(kind)}>
        Restart it
      </button>
    </div>
  );
}

/** A job's progress with Cancel, or its failure; nothing once it has an answer. */
export function JobStatus({ kind }: { readonly kind: CallKind }): ReactElement {
  const job = useJobs((jobs) => jobs[kind]);
  if (!job?.busy) return <JobFailure kind={kind} />;
  return (
    <div className="job-progress">
      <LoaderCircle size={15} />
      <span>{job.progress ? progressText(job.progress) : 'Searching…'}</span>
      {job.progress && (
        <button className="button small" onClick={() => cancelJob(kind)}>
          Cancel
        </button>
      )}
    </div>
  );
}
