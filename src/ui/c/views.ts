// The parts of the page that only C needs. None is loaded for another language.
import { lazy } from 'react';
import { hasStatements } from '../../debugger';
import { usePage } from '../store/store';

export const CallFrames = lazy(() => import('./CallFrames'));
export const DrainChoice = lazy(() => import('./DrainChoice'));
export const GlobalsCard = lazy(() => import('./GlobalsCard'));
export const StatementCard = lazy(() => import('./StatementCard'));
export const StepSize = lazy(() => import('./StepSize'));

export const useIsC = (): boolean =>
  usePage(({ loaded }) => loaded !== undefined && hasStatements(loaded.names.program));
