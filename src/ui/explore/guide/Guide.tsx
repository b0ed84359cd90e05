import type { ReactElement } from 'react';
import { later } from '../../common/later';
import { useGuide } from '../guide-store';

// The guide's sentences and marks are not needed for the first step.
const useGuideParts = later(() => import('./Advice')).useModule;

export function GuideBar(): ReactElement | undefined {
  const target = useGuide((state) => state.target);
  const parts = useGuideParts();
  return target && parts && <parts.Advice target={target} />;
}

/** What a listed step does to the guide's target. */
export function GuideMark({ step }: { readonly step: string }): ReactElement | undefined {
  const target = useGuide((state) => state.target);
  const parts = useGuideParts();
  return target && parts && <parts.Mark step={step} />;
}
