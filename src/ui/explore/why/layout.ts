// Where a run's events and edges go: a column per core, below a row of the values that no core wrote.
import { scaleBand } from 'd3-scale';
import type { EventEdge, ExecutionGraph, MemoryEvent } from '../../../analysis';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** `x` and `y` are its centre. */
export interface Box extends Point {
  readonly event: MemoryEvent;
  readonly width: number;
  readonly height: number;
}

export interface Arrow extends EventEdge {
  /** A cubic Bézier curve. */
  readonly curve: readonly [Point, Point, Point, Point];
  /** Its number in the cycle, from 1. */
  readonly place?: number;
  readonly isReordered: boolean;
}

export interface RunLayout {
  readonly width: number;
  readonly height: number;
  readonly columns: readonly { readonly core: number; readonly x: number; readonly width: number }[];
  /** Where the columns begin. */
  readonly top: number;
  readonly boxes: readonly Box[];
  /** The cycle comes last, and so is drawn on top. */
  readonly arrows: readonly Arrow[];
}

const BOX = { width: 150, height: 44 };
const SOURCE = { width: 124, height: 38, gap: 10 };
const MIN_COLUMN = 205;
const MAX_COLUMN = 340;
const HEADING = 34;
/** Arrows leave above the middle of a side and arrive below it, or the other way, so that they do not share a point. */
const PORT = 8;

export function pointOn([a, b, c, d]: Arrow['curve'], t: number): Point {
  const mix = (axis: 'x' | 'y'): number =>
    (1 - t) ** 3 * a[axis] + 3 * (1 - t) ** 2 * t * b[axis] + 3 * (1 - t) * t ** 2 * c[axis] + t ** 3 * d[axis];
  return { x: mix('x'), y: mix('y') };
}

const side = (box: Box, direction: number, dy = 0): Point => ({
  x: box.x + (direction * box.width) / 2,
  y: box.y + dy,
});
const end = (box: Box, direction: number): Point => ({ x: box.x, y: box.y + (direction * box.height) / 2 });
const moved = ({ x, y }: Point, dx: number, dy = 0): Point => ({ x: x + dx, y: y + dy });

/** Between a value in the top row and an event. It keeps to the side of the event's column. */
function curveFromSource(source: Box, box: Box, middle: number): Arrow['curve'] {
  const direction = Math.sign(source.x - box.x) || Math.sign(middle - box.x) || 1;
  const [start, stop] = [end(source, 1), side(box, direction, -2 * PORT + 2)];
  return [start, { x: stop.x + direction * 50, y: start.y + 40 }, moved(stop, direction * 50, -30), stop];
}

function curveBetween(from: Box, to: Box, { relation }: EventEdge, middle: number, pitch: number): Arrow['curve'] {
  if (from.event.core === undefined && to.event.core !== undefined) return curveFromSource(from, to, middle);
  if (to.event.core === undefined) {
    const [a, b, c, d] = curveFromSource(to, from, middle);
    return [d, c, b, a];
  }
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (dx === 0 && relation === 'po' && dy === pitch) {
    const [start, stop] = [end(from, 1), end(to, -1)];
    return [start, moved(start, 0, 5), moved(stop, 0, -5), stop];
  }
  if (dx === 0) {
    // Round the events between them, on the outer side.
    const direction = from.x > middle ? 1 : -1;
    const bow = direction * Math.min(20 + Math.abs(dy) / 8, 42);
    const [start, stop] = [side(from, direction, PORT), side(to, direction, -PORT)];
    return [start, moved(start, bow), moved(stop, bow), stop];
  }
  const direction = Math.sign(dx);
  if (Math.abs(dx) > MAX_COLUMN) {
    // It skips a column, and so runs between the rows.
    const [leaves, arrives] = dy === 0 ? [1, 1] : [Math.sign(dy), -Math.sign(dy)];
    const start = moved(end(from, leaves), (direction * from.width) / 3);
    const stop = moved(end(to, arrives), (-direction * to.width) / 4);
    const gap = (pitch - from.height) * 0.7;
    return [start, moved(start, direction * 20, leaves * gap), moved(stop, -direction * 20, arrives * gap), stop];
  }
  const port = dy === 0 ? direction * PORT : 0;
  const [start, stop] = [side(from, direction, port), side(to, -direction, dy === 0 ? port : -Math.sign(dy) * PORT)];
  const reach = (stop.x - start.x) / 3;
  return [start, moved(start, reach), moved(stop, -reach), stop];
}

const isSame = (a: EventEdge, b: EventEdge): boolean => a.from === b.from && a.to === b.to && a.relation === b.relation;

/** The graph with only the events and edges of its cycle. Ids stay as they are. */
export function cycleOf(graph: ExecutionGraph): ExecutionGraph {
  return { ...graph, events: graph.events.filter(({ id }) => graph.cycle.some(({ from }) => from === id)), edges: [] };
}

export function layOutRun({ events, edges, cycle, reorderings }: ExecutionGraph, available: number): RunLayout {
  const cores = [...new Set(events.flatMap(({ core }) => core ?? []))].sort((a, b) => a - b);
  const count = Math.max(cores.length, 1);
  const width = Math.max(count * MIN_COLUMN, Math.min(available, count * MAX_COLUMN));
  const band = scaleBand(cores, [0, width]);
  const lanes = cores.map((core) => events.filter((event) => event.core === core));
  const depth = Math.max(1, ...lanes.map(({ length }) => length));
  const pitch = depth <= 3 ? 104 : 74;

  const sources = events.filter(({ core }) => core === undefined);
  const perRow = Math.floor(width / (SOURCE.width + SOURCE.gap));
  const top = Math.ceil(sources.length / perRow) * (SOURCE.height + SOURCE.gap) + (sources.length > 0 ? 10 : 0);
  const sourceBoxes = sources.map((event, index): Box => {
    const row = Math.floor(index / perRow);
    const inRow = Math.min(perRow, sources.length - row * perRow);
    const x = width / 2 + ((index % perRow) - (inRow - 1) / 2) * (SOURCE.width + SOURCE.gap);
    const y = 4 + SOURCE.height / 2 + row * (SOURCE.height + SOURCE.gap);
    return { event, x, y, width: SOURCE.width, height: SOURCE.height };
  });
  const columns = cores.map((core) => ({ core, x: band(core)! + band.bandwidth() / 2, width: BOX.width + 20 }));
  const rowY = (row: number): number => top + HEADING + BOX.height / 2 + row * pitch;
  const boxes = [
    ...sourceBoxes,
    ...lanes.flatMap((lane, column) =>
      lane.map((event, row) => ({ event, x: columns[column]!.x, y: rowY(row), ...BOX })),
    ),
  ];

  const byId = new Map(boxes.map((box) => [box.event.id, box]));
  const arrowOf = (edge: EventEdge, place?: number): Arrow => ({
    ...edge,
    place,
    curve: curveBetween(byId.get(edge.from)!, byId.get(edge.to)!, edge, width / 2, pitch),
    isReordered: place !== undefined && reorderings.some(({ store, load }) => store === edge.from && load === edge.to),
  });
  const arrows = [
    ...edges.filter((edge) => !cycle.some((other) => isSame(edge, other))).map((edge) => arrowOf(edge)),
    ...cycle.map((edge, index) => arrowOf(edge, index + 1)),
  ];
  return {
    width,
    height: rowY(depth - 1) + BOX.height / 2 + (cores.length > 2 ? 40 : 22),
    top,
    columns,
    boxes,
    arrows,
  };
}
