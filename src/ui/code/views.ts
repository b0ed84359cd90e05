// The parts of the layout for writing code. A lesson that shows the machine's picture loads none of them.
import { lazy } from 'react';
import './choose-layout';

export const CodeView = lazy(() => import('./CodeView'));
export const ConsolePane = lazy(() => import('./ConsolePane'));
export const LayoutSwitch = lazy(() => import('./LayoutSwitch'));
export const TaskPane = lazy(() => import('./TaskPane'));
