import fc from 'fast-check';
import { expect, it } from 'vitest';
import { finish } from '../task';
import { DepthFirstSearch } from './depth-first';

const STATES = 8;
/** By state: its successors. A run ends where there are none. */
const graphs = fc.array(fc.array(fc.nat(STATES - 1), { maxLength: 2 }), { minLength: STATES, maxLength: STATES });

function searched(graph: number[][], maxStates = Infinity) {
  const [expanded, stuck] = [[], []];
  const system = {
    low: 0,
    high: 0,
    work: 0,
    length: 1,
    take(state) {
      this.low = state;
      this.work++;
      return true;
    },
    save: () => system.low,
    restore: (mark) => (system.low = mark),
    expand(steps) {
      expanded.push(this.low);
      steps.push(...graph[this.low]);
      return graph[this.low].length === 0;
    },
    onStuck: () => stuck.push(system.low),
  };
  const search = new DepthFirstSearch(system, { maxStates });
  search.start();
  finish(search.run(2, () => ({ phase: 'search', states: search.states, outcomes: 0, violations: 0 })));
  return { expanded, stuck, limit: search.limit };
}

function reachable(graph: number[][], from: number): number[] {
  const found = new Set([from]);
  for (const state of found) for (const next of graph[state]) found.add(next);
  return [...found].sort();
}

it('expands each reachable state once, and reports one state of each cycle that no run leaves', () => {
  let cycles = 0;
  fc.assert(
    fc.property(graphs, (graph) => {
      const { expanded, stuck, limit } = searched(graph);
      expect([expanded.toSorted(), limit]).toEqual([reachable(graph, 0), undefined]);
      const trapped = reachable(graph, 0).filter(
        (state) =>
          graph[state].length > 0 && reachable(graph, state).every((next) => reachable(graph, next).includes(state)),
      );
      expect(stuck.flatMap((state) => reachable(graph, state)).sort()).toEqual(trapped);
      cycles += stuck.length;
    }),
    { numRuns: 300 },
  );
  expect(cycles).toBeGreaterThan(10);
});

it('meets its limit only if a state is left out', () => {
  const chain = [[1], [2], []];
  expect([searched(chain, 2).limit, searched(chain, 3).limit]).toEqual(['states', undefined]);
});
