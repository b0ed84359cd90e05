// The first visit's three steps: where to look, where to click, and how to undo. It rings each place, and covers nothing.
import { type ReactElement, useEffect, useState } from 'react';
import { usePage } from '../store/store';
import { focusLesson } from './controls';
import { dismissPointer } from './progress';
import { useRootClass } from './effects';

const STOPS = [
  { place: 'goal', text: 'Each lesson has a goal. It turns green when you reach it.' },
  { place: 'execute', text: 'Click Execute, ringed in the machine, to run one instruction.' },
  { place: 'back', text: 'Back undoes any step, so try whatever you like.' },
] as const;
const CLICK_STOP = 1;

function dismiss(): void {
  focusLesson();
  dismissPointer();
}

export function Pointer(): ReactElement {
  const [index, setIndex] = useState(0);
  const { place, text } = STOPS[index]!;
  const isLast = index === STOPS.length - 1;
  useRootClass(`pointing-at-${place}`);

  // A first step shows that the user has found the button, and further steps that the tour is not needed.
  useEffect(
    () =>
      usePage.subscribe((state, before) => {
        if (state.moves === before.moves) return;
        if (index > CLICK_STOP) dismissPointer();
        else setIndex(CLICK_STOP + 1);
      }),
    [index],
  );

  return (
    <div className="pointer" role="note" aria-label="Getting started">
      <p aria-live="polite">{text}</p>
      <div className="lesson-actions">
        <span>
          {index + 1} of {STOPS.length}
        </span>
        {!isLast && <button onClick={dismiss}>Dismiss</button>}
        <button className="button small" onClick={isLast ? dismiss : () => setIndex(index + 1)}>
          {isLast ? 'Got it' : 'Next'}
        </button>
      </div>
    </div>
  );
}
