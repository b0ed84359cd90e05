import { lazy, type ReactElement, Suspense } from 'react';
import { platformOf } from '../../machine';
import { Boundary } from '../common/Boundary';
import { useNames } from '../store/store';

const WhenUsed = lazy(() => import('./WhenUsed'));

/** The place for the bitmap display and the keyboard. It is empty, and loads nothing, on a platform without them. */
export function DisplaySlot(): ReactElement | null {
  if (platformOf(useNames().program.image.config).equip === undefined) return null;
  return (
    <Boundary>
      <Suspense>
        <WhenUsed />
      </Suspense>
    </Boundary>
  );
}
