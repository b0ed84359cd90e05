// Zoom 0 labels each step. Each further level shows four times as many steps, up to the whole run.
// Apart from use-view.ts, so that the timeline's buttons do not pull its lanes into the first download.
const FIRST_SPAN = 40;
const FACTOR = 4;

export const spanAt = (zoom: number): number => FIRST_SPAN * FACTOR ** (zoom - 1);

/** The first level that shows a whole run. */
export function widestZoom(length: number): number {
  let zoom = 1;
  while (spanAt(zoom) < length) zoom++;
  return zoom;
}

/** The positions in view. They move in jumps, so that stepping does not make the picture crawl. */
export function rangeAround(anchor: number, zoom: number, length: number): { from: number; to: number } {
  const span = spanAt(zoom);
  const jump = span / FACTOR;
  const from = Math.max(Math.min(Math.round(anchor / jump) * jump - span / 2, length - span), 0);
  return { from, to: Math.max(Math.min(from + span, length), 1) };
}
