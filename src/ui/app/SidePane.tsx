import { lazy, type ReactElement, Suspense } from 'react';
import { Checks } from '../steps/Checks';
import { NextSteps } from '../steps/NextSteps';
import { StopsSlot } from './StopsSlot';
import { hasErrors, isAtLesson, type PageState, usePage } from '../store/store';
import { Boundary } from '../common/Boundary';

// The first step can be clicked without it.
const OutcomesSection = lazy(() => import('../explore/outcomes/OutcomesSection'));

function asksNothing({ loaded }: PageState): boolean {
  const program = loaded?.names.program;
  return !program?.observesOutput && !program?.observed.length && !program?.nevers.length && !program?.checks.length;
}

export function SidePane(): ReactElement {
  const loaded = usePage((state) => state.loaded !== undefined);
  const broken = usePage(hasErrors);
  // The section would only advise adding `.observe`, and an edit like that loses a lesson.
  const isLesson = usePage(isAtLesson);
  const hidesOutcomes = usePage(asksNothing) && isLesson;
  return (
    <div className="side-pane" inert={broken}>
      {loaded && (
        <>
          <NextSteps />
          <Checks />
          <StopsSlot />
          <Boundary>
            <Suspense>{!hidesOutcomes && <OutcomesSection />}</Suspense>
          </Boundary>
        </>
      )}
    </div>
  );
}
