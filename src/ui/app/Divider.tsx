import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';

const KEY_MOVES: Readonly<Record<string, number>> = { ArrowLeft: -40, ArrowRight: 40, Home: -Infinity, End: Infinity };

interface DividerProps {
  readonly label: string;
  /** Where the pane that it resizes is. The one on its other side takes what is left. */
  readonly side: 'left' | 'right';
  /** In percent of their parent's width. */
  readonly width: number;
  /** A double click passes no width, which restores the default. */
  readonly onResize: (width?: number) => void;
}

const widthOf = (element: Element): number => element.getBoundingClientRect().width;
const slackOf = (pane: Element): number => widthOf(pane) - parseFloat(getComputedStyle(pane).minWidth);

/** Stands between two panes, and moves as far as their `min-width`s allow. */
export function Divider({ label, side, width, onResize }: DividerProps): ReactElement {
  const move = (divider: Element, pixels: number): void => {
    const [left, right] = [divider.previousElementSibling!, divider.nextElementSibling!];
    const allowed = Math.max(-slackOf(left), Math.min(pixels, slackOf(right)));
    const resized = side === 'left' ? widthOf(left) + allowed : widthOf(right) - allowed;
    onResize((100 * resized) / widthOf(divider.parentElement!));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const pixels = KEY_MOVES[event.key];
    if (pixels === undefined || event.altKey) return;
    event.preventDefault();
    move(event.currentTarget, pixels);
  };
  const onPointerMove = ({ currentTarget, pointerId, clientX }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId))
      move(currentTarget, clientX - currentTarget.getBoundingClientRect().x);
  };
  return (
    <div
      className="divider"
      role="separator"
      aria-label={label}
      aria-orientation="vertical"
      aria-valuenow={Math.round(width)}
      tabIndex={0}
      onKeyDown={onKeyDown}
      onPointerDown={({ currentTarget, pointerId, button }) =>
        button === 0 && currentTarget.setPointerCapture(pointerId)
      }
      onPointerMove={onPointerMove}
      onDoubleClick={() => onResize()}
    />
  );
}
