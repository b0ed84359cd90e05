import { bootProgram, capitalised, listed, Names, Player, type Schedule } from '../../debugger';
import { lineName, type Program } from '../../toolchain';
import { follow } from '../search/start';
import type { Task } from '../task';
import { Workspace } from '../workspace';
import type { EventEdge, ExecutionGraph, MemoryEvent, Reordering } from './execution-graph';
import { type Access, PENDING, Recorder, writes } from './recorder';
import { nearestEdges, shortestCycle } from './relations';

/** A cycle is looked for among the last so many accesses of the last so many steps. */
const RECORDED_STEPS = 100_000;
const RECORDED_ACCESSES = 500;
/** Besides the cycle, so many of the latest are shown. */
const SHOWN_ACCESSES = 80;

/** Adds the writes that the accesses read, and the initial values of what they write. Sorts them as `events` is. */
function withSources(accesses: readonly Access[]): Access[] {
  const all = new Set([
    ...accesses,
    ...accesses.flatMap(({ sources, initial }) => (initial ? [...sources, initial] : sources)),
  ]);
  const rank = ({ core }: Access): number => (core === undefined ? 0 : 1);
  return [...all].sort((a, b) => rank(a) - rank(b) || a.executed - b.executed);
}

function eventOf(access: Access, id: number, names: Names): MemoryEvent {
  const { kind, core, address, size, value, fetched, site, step, repeats } = access;
  const text = fetched === undefined ? undefined : names.spanAt(fetched)?.text;
  const buffered = writes(access) && access.committed === PENDING;
  return {
    id,
    kind,
    core,
    address,
    size,
    location: names.address(address),
    value,
    ...names.lineAt(site),
    text,
    step,
    repeats,
    buffered,
  };
}

function reorderingsIn(cycle: readonly EventEdge[], accesses: readonly Access[]): Reordering[] {
  const overtakes = (store: Access, load: Access): boolean =>
    store.kind === 'write' && load.kind === 'read' && store.core === load.core && load.executed < store.committed;
  return cycle
    .filter(({ from, to }) => overtakes(accesses[from]!, accesses[to]!))
    .map(({ from, to }) => ({ store: from, load: to }));
}

function explain({ events, cycle, reorderings, truncated }: Omit<ExecutionGraph, 'sentence'>): string {
  if (cycle.length === 0) {
    const part = truncated
      ? 'The last loads and stores of this long run form'
      : 'The loads and stores of this run form';
    return `${part} no cycle, so sequential consistency allows every value that they read.`;
  }
  const named = (id: number): string => {
    const { location, line } = events[id]!;
    return line === undefined ? location : `${location} (${lineName(events[id]!)})`;
  };
  const reasons = reorderings.map(
    ({ store, load }) =>
      `core ${events[store]!.core} loaded ${named(load)} while its store to ${named(store)} was still in its buffer`,
  );
  const cause = reasons.length > 0 ? listed(reasons) : 'a load saw a value that was out of date';
  return `${capitalised(cause)}. That closes a cycle, so no sequentially consistent run reads these values.`;
}

function graphOf(recorded: readonly Access[], isTruncated: boolean, names: Names): ExecutionGraph {
  const all = withSources(recorded);
  const found = shortestCycle(all);
  const shown = withSources([...found.map(({ from }) => all[from]!), ...recorded.slice(-SHOWN_ACCESSES)]);
  const renumbered = (id: number): number => shown.indexOf(all[id]!);
  const cycle = found.map(({ relation, from, to }) => ({ relation, from: renumbered(from), to: renumbered(to) }));
  const graph = {
    events: shown.map((access, id) => eventOf(access, id, names)),
    edges: nearestEdges(shown),
    cycle,
    reorderings: reorderingsIn(cycle, shown),
  };
  const sentence = explain({ ...graph, truncated: isTruncated });
  return { ...graph, sentence, truncated: isTruncated || shown.length < all.length };
}

/** The run of a schedule as a graph, with a cycle that SC forbids if it has one. */
export function* why(program: Program, schedule: Schedule, workspace = new Workspace()): Task<ExecutionGraph> {
  const machine = bootProgram(program, { storage: workspace.replay });
  const player = new Player(machine, schedule);
  const skipped = Math.max(0, player.length - RECORDED_STEPS);
  const hasSkipped = yield* follow(player, skipped);
  const recorder = new Recorder(program, machine, RECORDED_ACCESSES, () => player.position);
  machine.state.observer = recorder.observe;
  if (!hasSkipped || !(yield* follow(player))) {
    return { events: [], edges: [], cycle: [], reorderings: [], sentence: 'Cancelled.', truncated: true };
  }
  const { kept } = recorder;
  return graphOf(kept, skipped > 0 || recorder.isTruncated, new Names(program));
}
