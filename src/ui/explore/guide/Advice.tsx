import { ArrowLeft, Check, CircleHelp, Compass, Star, X } from 'lucide-react';
import { type ReactElement, useEffect, useRef } from 'react';
import type { Answer, Guidance } from '../../../analysis';
import { lastAction } from '../../store/marks';
import { useSituation } from '../../store/store';
import { back, seek } from '../../store/transport';
import { useJobs } from '../jobs/jobs';
import { JobFailure } from '../jobs/JobStatus';
import { endGuide, type Target, useGuide } from '../guide-store';
import { useRows } from '../outcomes/use-rows';
import './guide.css';

const ADVICE: Readonly<Record<Standing, string>> = {
  waiting: 'Looking ahead…',
  arrived: 'You are there.',
  passed: 'It has happened, and the run has gone on.',
  yes: 'Take a step that keeps it reachable.',
  no: 'It cannot be reached from here. Go back and choose another step.',
  unknown: 'Too many states lie ahead to tell whether it can be reached.',
};

type Standing = Answer | 'waiting' | 'arrived' | 'passed';

/** Where the present state stands to the guide's target. */
function useStanding(): Standing {
  const key = useGuide((state) => state.target?.key);
  const guidance = useJobs((jobs) => jobs.guide?.result);
  const { violations } = useRows();
  // The table may know first. The guide reports arrival as an empty schedule, unless input must end first.
  const reach = violations.find(({ finding }) => finding.key === key)?.reach;
  if (reach === 'reached' || guidance?.schedule === '') return 'arrived';
  if (reach === 'passed') return reach;
  return guidance?.reachable ?? 'waiting';
}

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

const MARKS = {
  next: [Star, 'Leads there'],
  yes: [Check, 'Keeps it reachable'],
  no: [X, 'Rules it out'],
  unknown: [CircleHelp, 'Not known'],
} as const;

/** In a spin loop every step may keep the target reachable, so the one that gets on is told from the others. */
function markOf({ steps, schedule }: Guidance, step: string): keyof typeof MARKS {
  const next = schedule?.split(' ').find((word) => word !== 'eof');
  return next?.split('*')[0] === step ? 'next' : (steps[step] ?? 'unknown');
}

export function Mark({ step }: { readonly step: string }): ReactElement {
  const guidance = useJobs((jobs) => jobs.guide?.result);
  const standing = useStanding();
  // The line stays while the answer is awaited, so that the list does not jump under the pointer.
  if (guidance === undefined || ['arrived', 'passed', 'no'].includes(standing)) return <span className="guide-mark" />;
  const mark = markOf(guidance, step);
  const [Icon, text] = MARKS[mark];
  return (
    <span className={`guide-mark guide-${mark}`}>
      <Icon size={13} /> {text}
    </span>
  );
}
