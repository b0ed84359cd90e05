import { CircleCheck, CircleX, Flag } from 'lucide-react';
import { type ReactElement, type RefCallback, useCallback, useState } from 'react';
import type { Goal, Verdict } from '../../lessons';
import { Prose } from '../common/Prose';

interface GoalBoxProps {
  readonly goals: readonly Goal[];
  readonly verdict: Verdict | undefined;
  /** The run can no longer reach it. */
  readonly isLost: boolean;
  /** Said under the goal. */
  readonly note: string | undefined;
}

/** Whether the page has scrolled down past the element that gets the ref. */
function useIsAbove(): [ref: RefCallback<HTMLElement>, isAbove: boolean] {
  const [isAbove, setIsAbove] = useState(false);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new IntersectionObserver((entries) => {
      const { isIntersecting, boundingClientRect } = entries.at(-1)!;
      setIsAbove(!isIntersecting && boundingClientRect.top < 0);
    });
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, isAbove];
}

/** The goal to work on now. Later ones wait their turn, so that the box stays small. */
export function GoalBox({ goals, verdict, isLost, note }: GoalBoxProps): ReactElement {
  const { status = 'open', met = 0 } = verdict ?? {};
  const index = Math.min(met, goals.length - 1);
  const [tone, Icon] =
    status === 'won'
      ? ['met', CircleCheck]
      : status === 'refused'
        ? ['broken', CircleX]
        : [isLost ? 'lost' : 'open', Flag];
  const lead = status === 'won' ? 'Yes!' : goals.length > 1 ? `Goal ${index + 1} of ${goals.length}:` : 'Goal:';
  const [ref, isAbove] = useIsAbove();
  const contents = (
    <>
      <Icon size={16} />
      <div>
        <Prose lead={lead} text={status === 'won' ? 'The goal is reached.' : goals[index]!.text} />
        {note && <Prose className="lesson-note" text={note} />}
      </div>
    </>
  );
  return (
    <>
      <div ref={ref} className={`goal lesson-goal goal-${tone}`} role="status" aria-label="Goal">
        {contents}
      </div>
      {/* On a phone the steps are a screen below the goal. */}
      {isAbove && (
        <div className={`goal pinned-goal goal-${tone}`} aria-hidden>
          {contents}
        </div>
      )}
    </>
  );
}
