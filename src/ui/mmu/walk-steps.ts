import type { EventOf, StepReport } from '../../debugger';

export type WalkEvent = EventOf<'walk-create' | 'walk-mark' | 'walk-extend' | 'walk-drop'>;

export const WALK_VERBS: Readonly<Record<WalkEvent['type'], string>> = {
  'walk-create': 'Start walk',
  'walk-mark': 'Mark',
  'walk-extend': 'Extend',
  'walk-drop': 'Drop',
};

export const walkEventOf = ({ events }: StepReport): WalkEvent | undefined => events.find((event) => 'walk' in event);
