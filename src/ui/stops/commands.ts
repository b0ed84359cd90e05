// The ways to move that have no button of their own, with their keys.
import type { RunTarget, StepMode } from '../../debugger';
import { hasErrors, usePage } from '../store/store';
import { byHand, scheduling } from '../store/transport';
import { editBreakpoint, openForm, shownPlace, toggleBreakpoint, useStops } from '../store/stops';

interface MoveCommand {
  readonly label: string;
  /** As in `aria-keyshortcuts`. */
  readonly keys: string;
  readonly perform: () => void;
}

function move(request: Parameters<typeof byHand>[0]): void {
  if (!hasErrors(usePage.getState())) byHand(request);
}

// The core is read when the command's turn comes, since the one before may have stopped in another.
const step = (mode: StepMode): void => move(() => ({ type: 'step-core', core: useStops.getState().core, mode }));
const runTo = (to: RunTarget): void => move({ type: 'run', ...scheduling(), to });
const runBack = (to?: RunTarget): void => move({ type: 'run-back', to });
const cursor = (): RunTarget & { kind: 'line' } => ({ kind: 'line', ...shownPlace(useStops.getState().cursorLine) });

const newWatchpoint = (): void => openForm({ kind: 'watchpoint', index: useStops.getState().stops.watchpoints.length });

export const COMMANDS = {
  over: { label: 'Step over', keys: 'N', perform: () => step('over') },
  into: { label: 'Step into', keys: 'S', perform: () => step('into') },
  out: { label: 'Step out', keys: 'O', perform: () => step('out') },
  alone: { label: 'Run it alone', keys: 'C', perform: () => step('alone') },
  toInterrupt: { label: 'An interrupt', keys: 'I', perform: () => runTo({ kind: 'interrupt' }) },
  toEret: { label: 'An eret', keys: 'E', perform: () => runTo({ kind: 'eret' }) },
  toCursor: { label: "The cursor's line", keys: 'L', perform: () => runTo(cursor()) },
  redo: { label: 'A stop in the undone steps', keys: 'F', perform: () => move({ type: 'redo-to-stop' }) },
  back: { label: 'A breakpoint or watchpoint', keys: 'B', perform: () => runBack() },
  backToInterrupt: { label: 'An interrupt', keys: 'Shift+I', perform: () => runBack({ kind: 'interrupt' }) },
  backToEret: { label: 'An eret', keys: 'Shift+E', perform: () => runBack({ kind: 'eret' }) },
  backToCursor: { label: "The cursor's line", keys: 'Shift+L', perform: () => runBack(cursor()) },
  breakpoint: { label: 'Breakpoint at the cursor', keys: 'F9', perform: () => toggleBreakpoint(cursor().line) },
  condition: { label: 'Its condition…', keys: 'Shift+F9', perform: () => editBreakpoint(cursor().line) },
  watchpoint: { label: 'Watchpoint…', keys: 'W', perform: newWatchpoint },
} as const satisfies Record<string, MoveCommand>;

export function commandForKey({ key, shiftKey }: KeyboardEvent): (() => void) | undefined {
  const pressed = `${shiftKey ? 'Shift+' : ''}${key.toUpperCase()}`;
  return (pressed === 'F10' ? COMMANDS.over : Object.values(COMMANDS).find(({ keys }) => keys === pressed))?.perform;
}
