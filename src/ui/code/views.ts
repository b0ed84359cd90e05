// The parts of the layout for writing code. A lesson that shows the machine's picture loads none of them.
import { lazy } from 'react';
import { EMBEDDED } from '../store/embedding';
import { frameListeners } from '../store/frames';
import { usePage } from '../store/store';
import { layoutFor } from './choose-layout';

export const CodeView = lazy(() => import('./CodeView'));
export const ConsolePane = lazy(() => import('./ConsolePane'));
export const LayoutSwitch = lazy(() => import('./LayoutSwitch'));
export const TaskPane = lazy(() => import('./TaskPane'));

frameListeners.add(({ build }, command) => {
  if (command.type !== 'open') return;
  const { scenario } = command;
  const { attempt } = usePage.getState();
  const layout = layoutFor({ ...scenario, attempt }, build?.program, Boolean(attempt.file));
  // A course page was made around the form that its embed had.
  usePage.setState({ layout: EMBEDDED && layout && !scenario.layout && !attempt.lesson ? 'machine' : layout });
});
