import { ArrowLeft, Compass, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import { lastAction } from '../../store/marks';
import { useSituation } from '../../store/store';
import { back, seek } from '../../store/transport';
import { JobFailure } from '../jobs/JobStatus';
import { endGuide, type Target } from './guide-store';
import './guide.css';
import { type Standing, useStanding } from './use-standing';

const ADVICE: Readonly<Record<Standing, string>> = {
  waiting: 'Looking ahead…',
  arrived: 'You are there.',
  passed: 'It has happened, and the run has gone on.',
  yes: 'Take a step that keeps it reachable.',
  no: 'It cannot be reached from here. Go back and choose another step.',
  unknown: 'Too many states lie ahead to tell whether it can be reached.',
};

export function Advice({ target }: { readonly target: Target }): ReactElement {
  const standing = useStanding();
  const situation = useSituation();
  const met = situation.met.find(({ key }) => key === target.key);
  const hasWalked = lastAction(situation).some(({ kind, automatic }) => kind === 'mmu' && automatic);
  const bar = useRef<HTMLDivElement>(null);
  // The target may have been picked far down the pane.
  useEffect(() => void bar.current?.closest('section')?.scrollIntoView({ block: 'nearest' }), [target]);
  return (
    <div ref={bar} className={`guide-bar guide-bar-${standing}`} role="group" aria-label="Guide">
      <Compass size={16} />
      <div>
        <strong>Heading for: {target.name}</strong>
        <p role="status">{ADVICE[standing]}</p>
        {standing === 'passed' && met && (
          <button className="button small" onClick={() => seek(met.step)}>
            Go to step {met.step}
          </button>
        )}
        {standing === 'no' && hasWalked && <p>The way there may need you to walk the page tables yourself.</p>}
        {standing === 'no' && situation.canGoBack && (
          <button className="button small" onClick={back}>
            <ArrowLeft size={13} /> Back
          </button>
        )}
        <JobFailure kind="guide" />
      </div>
      <button className="guide-close" aria-label="Stop guiding" title="Stop guiding" onClick={endGuide}>
        <X size={15} />
      </button>
    </div>
  );
}
