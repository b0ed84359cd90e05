import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { stateGraph } from '../../../analysis/queries/state-graph';
import { finish } from '../../../analysis/task';
import { build } from '../../../toolchain/build';
import { layOutStates, nodeAfterKey } from './layout';

describe.each(['store-buffering.s', 'peterson.s', 'deadlock.s'])('%s', (file) => {
  const program = build(readFileSync(`public/examples/${file}`, 'utf8')).program!;
  const graph = finish(stateGraph(program, { maxNodes: 400 }));
  const layout = layOutStates(graph);
  const { positions, width, height } = layout;

  it('gives each state a place of its own, with the start first and the outcomes last', () => {
    expect(new Set(positions.map(({ x, y }) => `${x} ${y}`)).size).toBe(graph.nodes.length);
    expect(Math.max(...positions.map(({ y }) => Math.abs(y)))).toBeLessThanOrEqual(height / 2);
    expect(positions[0]!.x).toBe(0);
    const ends = graph.nodes.filter(({ outcome }) => outcome !== undefined);
    expect(new Set(ends.map(({ id }) => positions[id]!.x))).toEqual(new Set([width]));
  });

  it('lets the arrow keys reach every state, and leaves other keys alone', () => {
    const reached = new Set([0]);
    for (const id of reached)
      for (const key of ['ArrowRight', 'ArrowUp', 'ArrowDown']) reached.add(nodeAfterKey(layout, id, key)!);
    expect(reached.size).toBe(graph.nodes.length);
    expect(nodeAfterKey(layout, 0, 'ArrowLeft')).toBe(0);
    expect(nodeAfterKey(layout, 0, 'Tab')).toBeUndefined();
  });
});
