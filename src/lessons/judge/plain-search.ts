// A depth-first search with no reductions, for aims that speak of what the explorer leaves out: caches, TLBs, buffers,
// and the counters and warnings, which belong to a run and not to a state.
import { CacheCounter } from '../../debugger/caches/counters';
import { bootProgram } from '../../debugger/monitors/checks';
import { Names } from '../../debugger/describe/names';
import { type Aim, factsIn, isMet } from '../format/aim';
import { isTrueIn } from '../format/scene';
import { Player } from '../../debugger/schedule/player';
import { formatSchedule } from '../../debugger/schedule/schedule';
import type { MachineEvent } from '../../machine/events';
import { StorageFullError } from '../../machine/state/storage';
import { WriteLog } from '../../machine/state/write-log';
import type { Step } from '../../machine/steps';
import type { Program } from '../../toolchain/program';
import { StateHash } from '../../analysis/search/state-hash';
import type { Task } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import type { Reach, ReachOptions } from './reach';

const MAX_STATES = 500_000;
const SLICE = 1000;
const COUNTED: readonly MachineEvent['type'][] = ['cache', 'evict', 'dma'];

/** What a run has added up. */
interface Tally {
  readonly events: readonly MachineEvent[];
  readonly counter: CacheCounter;
  readonly warnings: ReadonlySet<string>;
  /** Runs with the same key in the same state have the same future, as far as the aim can tell. */
  readonly key: string;
}

interface Frame {
  readonly mark: number;
  readonly low: number;
  readonly high: number;
  readonly tally: Tally;
  readonly steps: readonly Step[];
  next: number;
}

function tallyOf(aim: Aim, { image }: Program, events: readonly MachineEvent[], warnings: ReadonlySet<string>): Tally {
  const counter = new CacheCounter(image.config);
  events.forEach(counter.observe);
  const parts = factsIn(aim).map((fact) => {
    if (fact.kind === 'warning') return warnings.has(fact.name);
    if (fact.kind !== 'measure' || fact.measure.of !== 'count') return '';
    // Counters only grow, so all values past the one compared are alike. That keeps a spinning core's runs finite.
    return Math.min(counter.counters[fact.measure.counter], fact.value + 1);
  });
  return { events, counter, warnings, key: `${parts.join()} ${counter.memory}` };
}

export function* searchPlainly(program: Program, aim: Aim, options: ReachOptions): Task<Reach> {
  const { workspace = new Workspace(), maxStates = MAX_STATES, from = [], witnesses = true } = options;
  const facts = factsIn(aim);
  const counts = facts.some((fact) => fact.kind === 'measure' && fact.measure.of === 'count');
  const keepsOutput = facts.some((fact) => 'text' in fact);
  const keepsTime = program.image.hosting !== undefined && mayReadTime(program);
  const machine = bootProgram(program, {
    storage: workspace.search,
    keepsOutput,
    keepsTime,
    keepsOrigins: false,
  });
  const { state } = machine;
  const names = new Names(program);
  const events: MachineEvent[] = [];
  const warnings: string[] = [];
  if (counts) state.observer = (event) => void (COUNTED.includes(event.type) && events.push(event));
  state.onWarning = ({ rule }) => void warnings.push(rule);
  const player = new Player(machine, from);
  player.follow(player.length);
  machine.input.close();
  const log = (state.log = new WriteLog());
  const hash = new StateHash(state, log);

  const visited = new Set<string>();
  const path: Frame[] = [];
  /** Returns whether the present state meets the aim. */
  const visit = (tally: Tally): boolean => {
    hash.update();
    if (visited.size === visited.add(`${hash.text} ${tally.key}`).size) return false;
    const scene = { machine, names, counters: tally.counter.counters, warnings: tally.warnings, isStuck: false };
    if (isMet(aim, (fact) => isTrueIn(scene, fact))) return true;
    path.push({ mark: log.length, low: hash.low, high: hash.high, tally, steps: machine.enabled(), next: 0 });
    return false;
  };

  let found = visit(tallyOf(aim, program, [...events], new Set(warnings)));
  for (let turn = 1; !found && path.length > 0; turn++) {
    if (visited.size > Math.min(maxStates, MAX_STATES)) return { answer: 'unknown' };
    if (turn % SLICE === 0 && (yield { phase: 'search', states: visited.size, outcomes: 0, violations: 0 }))
      return { answer: 'unknown' };
    const frame = path.at(-1)!;
    const step = frame.steps[frame.next++];
    if (step === undefined) {
      path.pop();
      continue;
    }
    state.undo(frame.mark);
    hash.set(frame.low, frame.high);
    events.length = warnings.length = 0;
    try {
      machine.apply(step);
    } catch (error) {
      if (error instanceof StorageFullError) return { answer: 'unknown' };
      throw error;
    }
    const { tally } = frame;
    found = visit(
      events.length + warnings.length === 0
        ? tally
        : tallyOf(aim, program, [...tally.events, ...events], new Set([...tally.warnings, ...warnings])),
    );
  }
  if (!found) return { answer: 'no' };
  if (!witnesses) return { answer: 'yes' };
  state.undo(0);
  for (const { steps, next } of path) player.take(steps[next - 1]!);
  return { answer: 'yes', schedule: formatSchedule(player.schedule) };
}

/** The clock makes every state new, so it runs only for a program that can call a service. */
const mayReadTime = ({ code }: Program): boolean => code.some(({ text }) => /^sysc/i.test(text));
