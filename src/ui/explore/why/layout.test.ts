import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { explore } from '../../../analysis/explore';
import { finish } from '../../../analysis/task';
import { why } from '../../../analysis/why/why';
import { parseSchedule } from '../../../debugger/schedule/schedule';
import { build } from '../../../toolchain/build';
import { type Box, cycleOf, layOutRun, type Point } from './layout';

function firstRunOf(file: string) {
  const program = build(readFileSync(`public/examples/${file}`, 'utf8')).program!;
  const { violations, outcomes } = finish(explore(program));
  return finish(why(program, parseSchedule([...violations, ...outcomes][0]!.schedule!)));
}

/** Negative inside the box. */
const outside = ({ x, y }: Point, box: Box) =>
  Math.max(Math.abs(x - box.x) - box.width / 2, Math.abs(y - box.y) - box.height / 2);

describe.each(['store-buffering.s', 'peterson.s', 'spin-lock.s'])('%s', (file) => {
  const graph = firstRunOf(file);

  it.each([0, 700])('keeps boxes apart and inside the picture, given %i pixels', (available) => {
    const { boxes, width, height } = layOutRun(graph, available);
    expect(boxes).toHaveLength(graph.events.length);
    for (const box of boxes) {
      expect(Math.min(box.x, width - box.x)).toBeGreaterThanOrEqual(box.width / 2);
      expect(Math.min(box.y, height - box.y)).toBeGreaterThanOrEqual(box.height / 2);
      const overlapping = boxes.filter(
        (other) =>
          Math.abs(box.x - other.x) < (box.width + other.width) / 2 &&
          Math.abs(box.y - other.y) < (box.height + other.height) / 2,
      );
      expect(overlapping).toEqual([box]);
    }
  });

  it('leads each arrow from the border of one event to that of the other', () => {
    const { boxes, arrows } = layOutRun(graph, 700);
    const boxOf = (id: number) => boxes.find(({ event }) => event.id === id)!;
    expect(graph.edges).not.toEqual([]);
    expect(arrows.length).toBeGreaterThanOrEqual(graph.edges.length);
    for (const { from, to, curve } of arrows) {
      expect(outside(curve[0], boxOf(from))).toBeCloseTo(0);
      expect(outside(curve[3], boxOf(to))).toBeCloseTo(0);
    }
  });
});

it('can show the cycle alone, numbered, with its reorderings', () => {
  const { boxes, arrows } = layOutRun(cycleOf(firstRunOf('peterson.s')), 700);
  expect(boxes).toHaveLength(4);
  expect(arrows.map(({ place }) => place)).toEqual([1, 2, 3, 4]);
  expect(arrows.filter(({ isReordered }) => isReordered).map(({ relation }) => relation)).toEqual(['po', 'po']);
});
