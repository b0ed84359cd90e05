import { recordedCalls } from '../../machine/call-stack';
import { lazy, type ReactElement, Suspense } from 'react';
import type { Machine } from '../../machine/machine';
import { Boundary } from '../common/Boundary';
import { CallFrames, useIsC } from '../c/views';
import { useMachine } from '../connection/use-machine';
import { hasAny, useStops } from '../store/stops';

const CallStacks = lazy(() => import('../stops/CallStacks'));
const StopList = lazy(() => import('../stops/StopList'));

const readHasCalls = ({ cores }: Machine): boolean => cores.some((core) => recordedCalls(core).depth > 0);

/** The call stacks and the list of stops, each only while there is something in it. */
export function StopsSlot(): ReactElement {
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
