// Where positions lie across the timeline. Position n is the boundary between steps n and n + 1.
import type { Trace, TracedStep } from '../../debugger';

export interface TimeScale {
  xOf(position: number): number;
  /** The position after the step that is drawn at x. */
  positionAt(x: number): number;
}

export const CHARACTER_WIDTH = 6.9;
const MAX_CHARACTERS = 22;
const AUTOMATIC_WIDTH = 7;
const PADDING = 15;
/** How far across the anchor is put, and the room that is left after the last step. */
const ANCHOR_AT = 0.62;
const TAIL = 78;
/** So that position 0 can be pointed at. */
const LEAD = 6;

export const cutTo = (text: string, characters: number): string =>
  text.length > characters ? `${text.slice(0, characters - 1)}…` : text;

const widthOf = ({ automatic, brief }: TracedStep): number =>
  automatic ? AUTOMATIC_WIDTH : Math.min(brief.length, MAX_CHARACTERS) * CHARACTER_WIDTH + PADDING;

export function evenScale(from: number, to: number, width: number): TimeScale {
  const pitch = (width - 2 * LEAD) / (to - from);
  return {
    xOf: (position) => LEAD + (position - from) * pitch,
    positionAt: (x) => Math.min(Math.max(from + Math.ceil((x - LEAD) / pitch), from), to),
  };
}

/** Each step is as wide as its label. */
export function labelledScale({ from, steps }: Trace, anchor: number, width: number): TimeScale {
  const edges = [LEAD];
  for (const step of steps) edges.push(edges.at(-1)! + widthOf(step));
  const edgeOf = (position: number): number => edges[Math.min(Math.max(position - from, 0), steps.length)]!;
  const shift = Math.max(Math.min(edgeOf(anchor) - ANCHOR_AT * width, edges.at(-1)! + TAIL - width), 0);
  return {
    xOf: (position) => edgeOf(position) - shift,
    positionAt: (x) => from + edges.slice(0, -1).filter((edge) => edge < x + shift).length,
  };
}
