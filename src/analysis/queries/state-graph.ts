import {
  type Names,
  nameStep,
  plannedSpan,
  Player,
  type Schedule,
  ScheduleError,
  type Violation,
} from '../../debugger';
import { choiceOf, completesDespite, type Machine, type Step, StorageFullError } from '../../machine';
import type { Program } from '../../toolchain';
import { PremiseBroken } from '../reduce/premises';
import type { Outcome } from '../results';
import { BreadthFirstSearch, type Node } from '../search/breadth-first';
import { byValues, outcomeOf, stuckViolation } from '../search/findings';
import { follow, Start } from '../search/start';
import type { StateSpace } from '../search/state-space';
import type { Task } from '../task';
import { Replayer } from '../witness/replayer';
import { Workspace } from '../workspace';
import type { StateEdge, StateGraph, StateNode } from './state-graph-data';

export const DEFAULT_MAX_NODES = 300;
/** Long transitions make long schedules, so the graph also ends after so many of the machine's steps. */
const MAX_WORK = 200_000;

export interface GraphOptions {
  readonly maxNodes?: number;
  readonly workspace?: Workspace;
}

interface Survey {
  readonly search: BreadthFirstSearch;
  readonly edges: readonly StateEdge[];
  /** By node. `isCut` means that some of its edges are missing. */
  readonly facts: readonly { outcome?: Outcome; violations: Violation[]; ends: boolean; isCut: boolean }[];
}

function labelOf(machine: Machine, names: Names, step: Step): string {
  const component = machine.componentOf(step);
  const core = machine.cores[component.unit]!;
  if (component.kind === 'sb') {
    const { address, value } = core.buffer.entries()[choiceOf(step)]!;
    return `${names.address(address)} = ${names.valueAt(address, value)}`;
  }
  if (component.kind !== 'core') return component.label(choiceOf(step)).action ?? component.name;
  core.prepareChoice(choiceOf(step));
  if (!completesDespite(core.plan.causes)) return 'interrupt';
  return plannedSpan(core, names)?.text ?? core.plan.instruction?.name ?? component.name;
}

function followIfRoom(search: BreadthFirstSearch, from: Node, step: Step): Node | undefined {
  try {
    return search.work > MAX_WORK ? undefined : search.follow(step);
  } catch (error) {
    if (!(error instanceof StorageFullError)) throw error;
    search.visit(from);
    return undefined;
  }
}

function* survey(space: StateSpace, maxNodes: number): Task<Survey> {
  const search = new BreadthFirstSearch(space, maxNodes);
  const { inspector } = search;
  const { machine, program } = space;
  const edges: StateEdge[] = [];
  const facts: Survey['facts'][number][] = [];
  let isCancelled = false;
  for (const node of search.nodes) {
    const steps = search.visit(node);
    const { isFinal, isBroken, violations } = inspector;
    const outcome = isFinal ? outcomeOf(machine, program) : undefined;
    const fact = { outcome, violations: [...violations], ends: isFinal || isBroken, isCut: false };
    facts.push(fact);
    for (const step of steps) {
      const { kind, unit } = machine.componentOf(step);
      const edge = { kind, unit, step: nameStep(machine, step), label: labelOf(machine, inspector.names, step) };
      const to = isCancelled ? undefined : followIfRoom(search, node, step);
      if (to) edges.push({ from: node.id, to: to.id, ...edge });
      else fact.isCut = true;
    }
    isCancelled ||= yield { phase: 'search', states: search.nodes.length, outcomes: 0, violations: 0 };
  }
  return { search, edges, facts };
}

/** The nodes that lead to one that `isGoal` accepts. */
function leadingTo({ edges, facts }: Survey, isGoal: (fact: Survey['facts'][number]) => boolean): Set<number> {
  const sources = facts.map((): number[] => []);
  for (const { from, to } of edges) sources[to]!.push(from);
  const found = new Set([...facts.keys()].filter((id) => isGoal(facts[id]!)));
  for (const id of found) for (const source of sources[id]!) found.add(source);
  return found;
}

function assemble(space: StateSpace, start: Start, graph: Survey): StateGraph {
  const { search, edges, facts } = graph;
  const { names } = search.inspector;
  const replayer = new Replayer(start.realMachine, names, false);
  const schedules = search.nodes.map((node) => replayer.name(space.expand(node)) ?? '');
  const outcomes = new Map<string, Outcome>();
  facts.forEach(({ outcome }, id) => {
    if (outcome && !outcomes.has(outcome.key)) outcomes.set(outcome.key, { ...outcome, schedule: schedules[id] });
  });
  const sorted = [...outcomes.values()].sort(byValues);
  const reaching = sorted.map(({ key }) => leadingTo(graph, ({ outcome }) => outcome?.key === key));
  const open = leadingTo(graph, ({ isCut }) => isCut);
  const ending = leadingTo(graph, ({ ends }) => ends);
  const nodes = search.nodes.map((node): StateNode => {
    const { id, depth } = node;
    const { outcome, violations } = facts[id]!;
    if (space.machine.config.ends === 'yes' && !open.has(id) && !ending.has(id)) {
      space.expand(node);
      violations.push(stuckViolation(space.machine, names));
    }
    const reaches = sorted.filter((_, index) => reaching[index]!.has(id)).map(({ key }) => key);
    return { id, depth, schedule: schedules[id]!, outcome: outcome?.key, violations, reaches, open: open.has(id) };
  });
  return { complete: open.size === 0, nodes, edges, outcomes: sorted };
}

/** The states nearest to the start. Every load, store, fence and drain is an edge of its own. */
export function* stateGraph(program: Program, options: GraphOptions = {}): Task<StateGraph> {
  const { maxNodes = DEFAULT_MAX_NODES, workspace = new Workspace() } = options;
  const start = new Start(program, [], workspace, 'registers');
  const graph = yield* start.search(function* (space) {
    return assemble(space, start, yield* survey(space, maxNodes));
  });
  return graph ?? { complete: false, nodes: [], edges: [], outcomes: [] };
}

/** The node of `stateGraph` that a schedule is at, once register-only instructions have run on. */
export function* locate(program: Program, schedule: Schedule, options: GraphOptions = {}): Task<number | undefined> {
  const { maxNodes = DEFAULT_MAX_NODES, workspace = new Workspace() } = options;
  const start = new Start(program, [], workspace, 'registers');
  if (!(yield* follow(new Player(start.realMachine, schedule)))) return undefined;
  // The graph has no typed input, and its input has ended from the start.
  if (schedule.some(({ kind }) => kind === 'input')) return undefined;
  return yield* start.search(function* (space) {
    const { search } = yield* survey(space, maxNodes);
    const player = new Player(space.machine, start.adapted(schedule.filter(({ kind }) => kind !== 'eof')));
    space.rewind();
    try {
      if (!(yield* follow(player, Infinity, () => space.forgetLog()))) return undefined;
      space.settle();
    } catch (error) {
      // The schedule has gone beyond the graph, to where the graph's premises do not hold.
      if (error instanceof ScheduleError || error instanceof PremiseBroken) return undefined;
      throw error;
    }
    return search.nodeHere()?.id;
  });
}
