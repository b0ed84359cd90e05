// Where states go: from left to right by their distance from the start, with the outcomes last.
import type { StateGraph } from '../../../analysis';

export interface NodePosition {
  readonly layer: number;
  readonly x: number;
  readonly y: number;
}

export interface StatesLayout {
  /** By node. `y` is 0 on the middle line. */
  readonly positions: readonly NodePosition[];
  /** The nodes of each layer, from the top. */
  readonly layers: readonly (readonly number[])[];
  readonly width: number;
  readonly height: number;
}

const COLUMN = 76;
const ROW = 44;
/** For layers with more nodes than `FEW_ROWS`. */
const TIGHT_ROW = 28;
const FEW_ROWS = 12;
/** A tall graph is stretched to this ratio of width to height, so that it fills a wide pane. */
const MIN_ASPECT = 1.3;
const SWEEPS = 6;

function layersOf({ nodes }: StateGraph): number[][] {
  const last = Math.max(-1, ...nodes.filter(({ outcome }) => outcome === undefined).map(({ depth }) => depth)) + 1;
  const layers = Array.from({ length: last + 1 }, (): number[] => []);
  for (const { id, depth, outcome } of nodes) layers[outcome === undefined ? depth : last]!.push(id);
  return layers.filter(({ length }) => length > 0);
}

/** Each sweep moves every node towards the mean of its neighbours, which undoes most crossings. */
export function layOutStates(graph: StateGraph): StatesLayout {
  const layers = layersOf(graph);
  const rows = Math.max(1, ...layers.map(({ length }) => length));
  const row = rows > FEW_ROWS ? TIGHT_ROW : ROW;
  const height = (rows - 1) * row;
  const gaps = Math.max(0, layers.length - 1);
  const column = Math.max(COLUMN, (MIN_ASPECT * height) / Math.max(gaps, 1));
  // The last layer has the labels, which need more room than nodes do.
  const pitch = (layer: number): number =>
    layer === gaps ? Math.max(row, Math.min(height / layers[layer]!.length, height / 10)) : row;
  const positions: NodePosition[] = [];
  const place = (layer: number): void =>
    layers[layer]!.forEach((id, index, { length }) => {
      positions[id] = { layer, x: layer * column, y: (index - (length - 1) / 2) * pitch(layer) };
    });
  layers.forEach((_, layer) => place(layer));

  const before = graph.nodes.map((): number[] => []);
  const after = graph.nodes.map((): number[] => []);
  for (const { from, to } of graph.edges) {
    if (positions[from]!.layer >= positions[to]!.layer) continue;
    before[to]!.push(from);
    after[from]!.push(to);
  }
  for (let sweep = 0; sweep <= SWEEPS; sweep++) {
    const [neighbours, order] = sweep % 2 === 0 ? [before, [...layers.keys()]] : [after, [...layers.keys()].reverse()];
    const pull = (id: number): number => {
      const others = neighbours[id]!.length > 0 ? neighbours[id]! : [id];
      return others.reduce((sum, other) => sum + positions[other]!.y, 0) / others.length;
    };
    for (const layer of order) {
      layers[layer]!.sort((a, b) => pull(a) - pull(b));
      place(layer);
    }
  }
  return { positions, layers, width: gaps * column, height };
}

const MOVES: Readonly<Record<string, readonly [layers: number, rows: number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The node that an arrow key leads to: at an edge, the same one. Undefined for any other key. */
export function nodeAfterKey({ positions, layers }: StatesLayout, id: number, key: string): number | undefined {
  if (!Object.hasOwn(MOVES, key)) return undefined;
  const [across, down] = MOVES[key]!;
  const { layer, y } = positions[id]!;
  if (across === 0) return layers[layer]![layers[layer]!.indexOf(id) + down] ?? id;
  const distance = (other: number): number => Math.abs(positions[other]!.y - y);
  return layers[layer + across]?.toSorted((a, b) => distance(a) - distance(b))[0] ?? id;
}
