import { lazy, type ReactElement, Suspense } from 'react';
import { Boundary } from '../common/Boundary';
import { usePast } from '../store/past';

const OriginPanel = lazy(() => import('./OriginPanel'));
const StepPanel = lazy(() => import('./StepPanel'));

/** Absent until a value or a step is asked about. */
export function PastPanel(): ReactElement | undefined {
  const panel = usePast((state) => state.panel);
  return (
    panel && (
      <Boundary>
        <Suspense>{panel === 'origin' ? <OriginPanel /> : <StepPanel />}</Suspense>
      </Boundary>
    )
  );
}
