import { useEffect, useRef } from 'react';
import type { StepReport } from '../../debugger';
import { DEVICES } from '../../machine';
import { belongsToCore } from '../common/tint';
import { lastAction } from '../store/marks';
import { usePage } from '../store/store';
import { reveal } from '../common/layout';

/** A core stands in for those of its parts that the picture lacks. */
function cardOf(picture: Element, { kind, unit }: StepReport): Element | null {
  const find = (node: string): Element | null => picture.querySelector(`[data-node="${node}"]`);
  if (belongsToCore(kind)) return find(`${kind}${unit}`) ?? find(`core${unit}`);
  return find(kind === 'device' ? DEVICES[unit]!.name : kind);
}

/** After a step, scrolls to the card that took it. A button of the picture itself stays under the pointer. */
export function useFollowedMover(picture: HTMLElement | null): void {
  const moves = usePage((state) => state.moves);
  const followed = useRef(moves);
  const wasPressedHere = useRef(false);

  useEffect(() => {
    const note = ({ type, target }: Event): void => {
      wasPressedHere.current = type === 'click' && picture?.contains(target as Node) === true;
    };
    const listening = new AbortController();
    for (const type of ['click', 'keydown']) addEventListener(type, note, { capture: true, signal: listening.signal });
    return () => listening.abort();
  }, [picture]);

  useEffect(() => {
    const isNew = moves !== followed.current;
    followed.current = moves;
    const [step] = isNew && !wasPressedHere.current ? lastAction(usePage.getState().situation!) : [];
    const card = step && picture && cardOf(picture, step);
    // Measuring now would lay the page out before the step is painted.
    const frame = card ? requestAnimationFrame(() => reveal(card.closest('.stage')!, card)) : 0;
    return () => cancelAnimationFrame(frame);
  }, [picture, moves]);
}
