// Which step is being looked at, and which panel about the past is open.
import { create } from 'zustand';
import { frameListeners } from './frames';

interface PastState {
  readonly panel?: 'step' | 'origin';
  /** The user has gone to this very step, so it is the one to describe even if it was automatic. */
  readonly pickedStep?: number;
}

export const usePast = create<PastState>(() => ({}));

export const showPanel = (panel: PastState['panel']): void => usePast.setState({ panel });
export const pickStep = (pickedStep: number): void => usePast.setState({ pickedStep });

frameListeners.add((_, command) => {
  if (command.type === 'open') showPanel(undefined);
  if (command.type === 'seek') pickStep(command.position);
  else if (!['work', 'stop', 'play'].includes(command.type)) usePast.setState({ pickedStep: undefined });
});
