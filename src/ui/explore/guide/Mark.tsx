import { Check, CircleHelp, Star, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Guidance } from '../../../workers/explorer-protocol';
import { useJobs } from '../jobs/jobs';
import './guide.css';
import { useStanding } from './use-standing';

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
