// The page for a projector: only the goal of the program, and the rest enlarged. present.css does the work.
import { create } from 'zustand';
import { hasErrors, usePage } from '../store/store';
import './present.css';

/** The machine is laid out as in a window of about this width, whatever the projector's. */
const LAYOUT_WIDTH = 1280;
const LEAST_ZOOM = 1.15;

export const usePresenting = create<{ readonly isOn: boolean }>(() => ({ isOn: false }));

/** Whether the layout for writing code is on show. A presentation always shows the machine's picture. */
export function useIsCode(): boolean {
  const isOn = usePresenting((state) => state.isOn);
  return usePage((state) => state.layout === 'code') && !isOn;
}

export function present(isOn: boolean): void {
  const root = document.documentElement;
  root.toggleAttribute('data-presenting', isOn);
  // It is fixed here, so that the browser's own zoom still enlarges and shrinks.
  root.style.setProperty('--presenting-zoom', String(Math.max(LEAST_ZOOM, innerWidth / LAYOUT_WIDTH)));
  usePresenting.setState({ isOn });
}

export const togglePresenting = (): void => present(!usePresenting.getState().isOn);

// Errors, and a line that somebody asks to see, are in the program's pane.
usePage.subscribe((state, before) => {
  if (usePresenting.getState().isOn && (hasErrors(state) || state.reveal !== before.reveal)) present(false);
});
