import { type Core, type Machine, type Step, WriteLog } from '../../machine';
import type { Program } from '../../toolchain';
import { CodeMap } from '../reduce/code-map';
import { ControlFlow } from '../reduce/control-flow';
import { DeadRegisters } from '../reduce/dead-registers';
import { PartialOrderReducer } from '../reduce/partial-order';
import type { Premises } from '../reduce/premises';
import { findSymmetry, type Symmetry } from '../reduce/symmetry';
import { Visibility } from '../reduce/visibility';
import { Watcher } from '../reduce/watcher';
import { type Path, stepsOf } from './frames';
import { PerCoreHash } from './per-core-hash';
import { StateHash } from './state-hash';

/** A transition that logs more than this keeps only one entry per word. */
const COMPACT_ABOVE = 256;

/**
 * The graph that searches walk. A transition is one step of the machine and whatever the reductions fold into it.
 * Until a premise breaks, the same step from the same state always makes the same transition.
 */
export class StateSpace {
  readonly log = new WriteLog();
  readonly hash: StateHash;
  readonly code: CodeMap;
  readonly flow: ControlFlow;
  readonly reducer: PartialOrderReducer;
  readonly watcher: Watcher;
  readonly deadRegisters: DeadRegisters;
  readonly symmetry: Symmetry;
  /** How many of the machine's steps the last transition took. */
  length = 0;
  /** If set, gets each of those steps. */
  private trace: Step[] | undefined = undefined;

  /** The machine's present state is the start. */
  constructor(
    readonly program: Program,
    readonly machine: Machine,
    readonly premises: Premises,
  ) {
    const { log } = this;
    machine.state.log = log;
    const code = new CodeMap(program, machine, premises);
    const flow = new ControlFlow(code, premises, machine.host !== undefined);
    const lacksCaches = machine.config.caches !== program.image.config.caches;
    const watcher = new Watcher(machine, log, code, flow, premises, lacksCaches);
    const visibility = new Visibility(program);
    const deadRegisters = new DeadRegisters(program, code, flow, premises);
    const symmetry =
      premises.sharing && premises.allowsSymmetry ? findSymmetry(program, machine.cores, deadRegisters) : [];
    const hash =
      premises.sharing && machine.cores.length > 1 && machine.monitor === undefined
        ? new PerCoreHash(machine, log, symmetry, deadRegisters)
        : new StateHash(machine.state, log);
    this.hash = hash;
    this.code = code;
    this.flow = flow;
    this.watcher = watcher;
    this.deadRegisters = deadRegisters;
    this.symmetry = symmetry;
    this.reducer = new PartialOrderReducer({
      machine,
      log,
      hash,
      premises,
      code,
      flow,
      visibility,
      watcher,
      counter: this,
    });
  }

  /** Goes back to the start, with nothing folded. */
  rewind(): void {
    this.restore(0, 0, 0);
  }

  /** Goes back to a state on the way here, by the length that the log had then and its hash. */
  restore(mark: number, low: number, high: number): void {
    this.machine.state.undo(mark);
    this.hash.set(low, high);
  }

  /** Keeps the hash, and gives up the way back. Only for a space that folds no memory steps. */
  forgetLog(): void {
    const { hash } = this;
    hash.update();
    this.log.length = 0;
    hash.set(hash.low, hash.high);
  }

  /** Folds what can be folded, which leads to a state of the graph. */
  settle(): void {
    const mark = this.log.length;
    const { low, high } = this.hash;
    this.length = 0;
    if (this.premises.reduction !== 'none') this.foldAll(0, true);
    this.conclude(mark, low, high);
  }

  take(step: Step): void {
    const { machine, premises, reducer } = this;
    const mark = this.log.length;
    const { low, high } = this.hash;
    const { kind, unit } = machine.componentOf(step);
    const core = kind === 'core' || kind === 'sb' || kind === 'mmu' ? machine.cores[unit] : undefined;
    const reach = core && premises.sharing ? reducer.reachOf(core) : 0;
    this.length = 0;
    this.watcher.apply(step);
    this.count(step);
    if (premises.reduction === 'none') return this.conclude(mark, low, high);
    if (core === undefined) this.foldAll(0, true);
    else {
      const end = reducer.fold(core);
      if (kind === 'core' || end !== 'still') this.deadRegisters.zero(core);
      const freesOthers = premises.sharing && (kind === 'sb' || reducer.reachOf(core) !== reach);
      if (freesOthers) this.foldAll(end === 'cut' ? 1 << unit : 0, false, core);
    }
    this.conclude(mark, low, high);
  }

  /** Goes along a path from the start, and returns the machine's own steps. */
  expand(path: Path): Step[] {
    const steps: Step[] = [];
    this.rewind();
    this.trace = steps;
    this.settle();
    for (const step of stepsOf(path)) this.take(step);
    this.trace = undefined;
    return steps;
  }

  /** Called for each step of the machine that a transition takes. */
  count(step: Step): void {
    this.length++;
    this.trace?.push(step);
  }

  /** `cut` has a bit for each core to leave alone. `latest` has just been folded. */
  private foldAll(cut: number, zeroesAll: boolean, latest?: Core): void {
    const { cores } = this.machine;
    let unit = latest?.unit ?? -1;
    for (let waiting = cores.length - (latest ? 1 : 0); waiting > 0; waiting--) {
      if (++unit === cores.length) unit = 0;
      // A core that has moved may no longer conflict with the others, so all are tried again.
      const end = cut & (1 << unit) ? 'still' : this.reducer.fold(cores[unit]!);
      if (end !== 'still' || zeroesAll) this.deadRegisters.zero(cores[unit]!);
      if (end === 'cut') cut |= 1 << unit;
      if (end !== 'still' && this.premises.sharing) waiting = cores.length;
    }
  }

  /** The arguments are those of the state that the transition began in. */
  private conclude(mark: number, low: number, high: number): void {
    const { log } = this;
    if (log.length - mark > COMPACT_ABOVE) {
      const values = new Map<number, number>();
      for (let entry = mark; entry < log.length; entry++) values.set(log.index(entry), log.after(entry));
      this.restore(mark, low, high);
      for (const [index, value] of values) this.machine.state.write(index, value);
    }
    this.hash.update();
  }
}
