import type { KeyboardEvent, PointerEvent, ReactElement } from 'react';

const ACROSS = { size: 'width', least: 'minWidth', at: 'x', keys: ['ArrowLeft', 'ArrowRight'] } as const;
const DOWN = { size: 'height', least: 'minHeight', at: 'y', keys: ['ArrowUp', 'ArrowDown'] } as const;

interface DividerProps {
  readonly label: string;
  /** Where the pane that it resizes is. The one on its other side takes what is left. */
  readonly side: 'left' | 'right' | 'below';
  /** In percent of their parent's. */
  readonly size: number;
  /** A double click passes no size, which restores the default. */
  readonly onResize: (size?: number) => void;
}

/** Stands between two panes, and moves as far as their least sizes allow. */
export function Divider({ label, side, size, onResize }: DividerProps): ReactElement {
  const axis = side === 'below' ? DOWN : ACROSS;
  const sizeOf = (element: Element): number => element.getBoundingClientRect()[axis.size];
  const slackOf = (pane: Element): number => sizeOf(pane) - parseFloat(getComputedStyle(pane)[axis.least]);
  const move = (divider: Element, pixels: number): void => {
    const [first, second] = [divider.previousElementSibling!, divider.nextElementSibling!];
    const allowed = Math.max(-slackOf(first), Math.min(pixels, slackOf(second)));
    const resized = side === 'left' ? sizeOf(first) + allowed : sizeOf(second) - allowed;
    onResize((100 * resized) / sizeOf(divider.parentElement!));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const pixels = { [axis.keys[0]]: -40, [axis.keys[1]]: 40, Home: -Infinity, End: Infinity }[event.key];
    if (pixels === undefined || event.altKey) return;
    event.preventDefault();
    move(event.currentTarget, pixels);
  };
  const onPointerMove = ({ currentTarget, pointerId, nativeEvent }: PointerEvent): void => {
    if (currentTarget.hasPointerCapture(pointerId))
      move(currentTarget, nativeEvent[axis.at] - currentTarget.getBoundingClientRect()[axis.at]);
  };
  return (
    <div
      className="divider"
      role="separator"
      aria-label={label}
      aria-orientation={axis === DOWN ? 'horizontal' : 'vertical'}
      aria-valuenow={Math.round(size)}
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
