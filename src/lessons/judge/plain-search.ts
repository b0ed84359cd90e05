// A search with no reductions, for aims that speak of what the explorer leaves out: caches, TLBs, buffers,
// and the counters and warnings, which belong to a run and not to a state.
import { bootProgram, CacheCounter, formatSchedule, Names, Player } from '../../debugger';
import { type Aim, factsIn, isMet } from '../format/aim';
import { isTrueIn } from '../format/scene';
import { type Machine, type MachineEvent, type Step, WriteLog } from '../../machine';
import type { Program } from '../../toolchain';
import { DepthFirstSearch, StateHash, stepsOf, type Task, type TransitionSystem, Workspace } from '../../analysis';
import type { Reach, ReachOptions } from './reach';

const MAX_STATES = 500_000;
const SLICE = 1000;
const COUNTED: readonly MachineEvent['type'][] = ['cache', 'evict', 'dma'];

/** What a run has added up. */
interface Tally {
  readonly events: readonly MachineEvent[];
  readonly counter: CacheCounter;
  readonly warnings: ReadonlySet<string>;
  /** Runs with the same id in the same state have the same future, as far as the aim can tell. */
  readonly id: number;
}

interface Snapshot {
  readonly logLength: number;
  readonly low: number;
  readonly high: number;
  readonly tally: Tally;
}

/** The machine exactly as the file has it, together with the tally of the run that has led to its state. */
class PlainSpace implements TransitionSystem {
  readonly driver: DepthFirstSearch;
  readonly length = 1;
  work = 0;
  private readonly log = new WriteLog();
  private readonly hash: StateHash;
  private readonly names: Names;
  private readonly tallyIds = new Map<string, number>();
  private readonly snapshots: Snapshot[] = [];
  private tally: Tally;
  // Of the last step.
  private readonly events: MachineEvent[] = [];
  private readonly warnings: string[] = [];

  /** The search starts at the end of the player's schedule. */
  constructor(
    private readonly program: Program,
    private readonly aim: Aim,
    private readonly machine: Machine,
    player: Player,
    maxStates: number,
  ) {
    const { state } = machine;
    if (factsIn(aim).some((fact) => fact.kind === 'measure' && fact.measure.of === 'count'))
      state.observer = (event) => void (COUNTED.includes(event.type) && this.events.push(event));
    state.onWarning = ({ rule }) => void this.warnings.push(rule);
    player.follow(player.length);
    machine.input.close();
    state.log = this.log;
    this.hash = new StateHash(state, this.log);
    this.names = new Names(program);
    this.tally = this.tallyAfter({ events: [], warnings: new Set() });
    this.driver = new DepthFirstSearch(this, { maxStates, stopsAtAnyLimit: true });
  }

  get low(): number {
    return (this.hash.low + this.tally.id) | 0;
  }

  get high(): number {
    return this.hash.high;
  }

  take(step: Step): boolean {
    const { events, warnings } = this;
    events.length = warnings.length = 0;
    this.work++;
    this.machine.apply(step);
    this.hash.update();
    if (events.length + warnings.length > 0) this.tally = this.tallyAfter(this.tally);
    return true;
  }

  save(): number {
    const { log, hash, tally } = this;
    return this.snapshots.push({ logLength: log.length, low: hash.low, high: hash.high, tally });
  }

  restore(mark: number): void {
    this.snapshots.length = mark;
    const { logLength, low, high, tally } = this.snapshots.at(-1)!;
    this.machine.state.undo(logLength);
    this.hash.set(low, high);
    this.tally = tally;
  }

  expand(steps: Step[]): boolean {
    const { machine, names, tally } = this;
    const scene = { machine, names, counters: tally.counter.counters, warnings: tally.warnings, isStuck: false };
    if (isMet(this.aim, (fact) => isTrueIn(scene, fact))) this.driver.stop('found');
    else steps.push(...machine.enabled());
    return false;
  }

  private tallyAfter(before: Pick<Tally, 'events' | 'warnings'>): Tally {
    const events = [...before.events, ...this.events];
    const warnings = new Set([...before.warnings, ...this.warnings]);
    const counter = new CacheCounter(this.program.image.config);
    events.forEach(counter.observe);
    const parts = factsIn(this.aim).map((fact) => {
      if (fact.kind === 'warning') return warnings.has(fact.name);
      if (fact.kind !== 'measure' || fact.measure.of !== 'count') return '';
      // Counters only grow, so all values past the one compared are alike. That keeps a spinning core's runs finite.
      return Math.min(counter.counters[fact.measure.counter], fact.value + 1);
    });
    const key = `${parts.join()} ${counter.memory}`;
    if (!this.tallyIds.has(key)) this.tallyIds.set(key, this.tallyIds.size);
    return { events, counter, warnings, id: this.tallyIds.get(key)! };
  }
}

export function* searchPlainly(program: Program, aim: Aim, options: ReachOptions): Task<Reach> {
  const { workspace = new Workspace(), maxStates = MAX_STATES, from = [], witnesses = true } = options;
  const machine = bootProgram(program, {
    storage: workspace.search,
    keepsOutput: factsIn(aim).some((fact) => 'text' in fact),
    keepsTime: program.image.hosting !== undefined && mayReadTime(program),
    keepsOrigins: false,
  });
  const player = new Player(machine, from);
  const { driver } = new PlainSpace(program, aim, machine, player, Math.min(maxStates, MAX_STATES));
  driver.start();
  yield* driver.run(SLICE, () => ({ phase: 'search', states: driver.states, outcomes: 0, violations: 0 }));
  if (driver.limit !== 'found') return { answer: driver.limit === undefined ? 'no' : 'unknown' };
  if (!witnesses) return { answer: 'yes' };
  machine.state.undo(0);
  for (const step of stepsOf(driver.frames.path())) player.take(step);
  return { answer: 'yes', schedule: formatSchedule(player.schedule) };
}

/** The clock makes every state new, so it runs only for a program that can call a service. */
const mayReadTime = ({ code }: Program): boolean => code.some(({ text }) => /^sysc/i.test(text));
