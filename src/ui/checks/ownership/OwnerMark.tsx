import { lazy, type ReactElement, Suspense } from 'react';
import { useNames } from '../../store/store';

const OwnerTags = lazy(() => import('./OwnerTags'));

export interface OwnerMarkProps {
  readonly address: number;
  readonly bytes: number;
}

/** Who owns some memory, while the ownership check is on. */
export function OwnerMark(props: OwnerMarkProps): ReactElement | null {
  if (!useNames().program.checks.includes('ownership')) return null;
  return (
    <Suspense>
      <OwnerTags {...props} />
    </Suspense>
  );
}
