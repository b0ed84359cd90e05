import { lazy, type ReactElement, Suspense } from 'react';
import { type Machine, recordedCalls } from '../../machine';
import { CallFrames, useIsC } from '../c/views';
import { useMachine } from '../connection/use-machine';
import { Checks } from '../steps/Checks';
import { NextSteps } from '../steps/NextSteps';
import { hasAny, useStops } from '../store/stops';
import { hasErrors, isAtLesson, type PageState, usePage } from '../store/store';
import { Boundary } from '../common/Boundary';

// The first step can be clicked without it.
const OutcomesSection = lazy(() => import('../explore/outcomes/OutcomesSection'));
const CallStacks = lazy(() => import('../stops/CallStacks'));
const StopList = lazy(() => import('../stops/StopList'));

const readHasCalls = ({ cores }: Machine): boolean => cores.some((core) => recordedCalls(core).depth > 0);

/** The call stacks and the list of stops, each only while there is something in it. */
function StopsSlot(): ReactElement {
  const hasCalls = useMachine(readHasCalls);
  const isC = useIsC();
  const hasStops = useStops(({ stops, form }) => hasAny(stops) || form !== undefined);
  return (
    <Boundary>
      <Suspense>{hasStops && <StopList />}</Suspense>
      <Suspense>{isC ? <CallFrames /> : hasCalls && <CallStacks />}</Suspense>
    </Boundary>
  );
}

function asksNothing({ loaded }: PageState): boolean {
  const program = loaded?.names.program;
  return !program?.observesOutput && !program?.observed.length && !program?.nevers.length && !program?.checks.length;
}

export function SidePane(): ReactElement {
  const loaded = usePage((state) => state.loaded !== undefined);
  const broken = usePage(hasErrors);
  // The section would only advise adding `.observe`, and a lesson refuses such an edit.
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
