import { type RefCallback, useCallback, useState } from 'react';

/** The content width of the element that gets the ref; 0 until it is laid out. */
export function useWidth(): [ref: RefCallback<HTMLElement>, width: number] {
  const [width, setWidth] = useState(0);
  const ref = useCallback((element: HTMLElement) => {
    const observer = new ResizeObserver(([entry]) => setWidth(Math.floor(entry!.contentRect.width)));
    observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return [ref, width];
}

/** Splits items into the fewest rows of at most `room` each, and makes the rows about equally long. */
export function inRows<Item>(items: readonly Item[], room: number): Item[][] {
  const count = Math.ceil(items.length / Math.max(Math.floor(room), 1));
  const perRow = Math.ceil(items.length / count);
  return Array.from({ length: count }, (_, row) => items.slice(row * perRow, (row + 1) * perRow));
}

const MARGIN = 8;

/** Scrolls one box, and nothing around it, just far enough to show a part of it. */
export function reveal(scroller: Element, part: Element): void {
  const [view, box] = [scroller.getBoundingClientRect(), part.getBoundingClientRect()];
  const [above, below] = [box.top - view.top, box.bottom - view.bottom];
  if (above < 0) scroller.scrollBy({ top: above - MARGIN });
  else if (below > 0) scroller.scrollBy({ top: Math.min(below + MARGIN, above) });
}
