// Partial-order reduction. A step that stays enabled, commutes with all that the other components may still do,
// and is harmless to every `.never`, loses no final state, violation or stuck state by going first.
// Such steps are folded into the transition before them. Every state that the search stores is expanded in full,
// and a fold that loops is cut, so no step is put off for ever.
import { type Monitors, monitorsOf } from '../../debugger';
import { type Access, type Core, type Machine, makeStep, mayStore, type Step, type WriteLog } from '../../machine';
import type { StateHash } from '../search/state-hash';
import { type CodeMap, UNKNOWN } from './code-map';
import type { ControlFlow } from './control-flow';
import type { Premises } from './premises';
import type { Reachability } from './sharing';
import type { Visibility } from './visibility';
import type { Watcher } from './watcher';

/** The most steps of one core in one fold. */
const MAX_FOLD = 1 << 14;

/** `cut` means that it could have gone on. */
export type FoldEnd = 'still' | 'moved' | 'cut';

export interface ReducerParts {
  readonly machine: Machine;
  readonly log: WriteLog;
  readonly hash: StateHash;
  readonly premises: Premises;
  readonly code: CodeMap;
  readonly flow: ControlFlow;
  readonly visibility: Visibility;
  readonly watcher: Watcher;
  /** Told of each step that is folded. */
  readonly counter: { count(step: Step): void };
}

/** By instruction. A halt is no step, so what is attached to it runs with the step that leads there. */
function annotationRunners({ code, flow }: ReducerParts): boolean[] {
  const isEnd = code.instructions.map(
    (instruction, at) => code.isAnnotated(at) && flow.mayEnd[at] && instruction?.kind !== 'syscall',
  );
  const hasEnd = isEnd.includes(true);
  return isEnd.map((_, at) => code.isAnnotated(at) || flow.successors[at]!.some((next) => isEnd[next] ?? hasEnd));
}

export class PartialOrderReducer implements Reachability {
  /** Whether any fold has been cut short. Until one is, no core has steps left that could be folded. */
  hasCut = false;
  private readonly coreSteps: Step[] = [];
  private readonly drainSteps: Step[] = [];
  private readonly foldsMemory: boolean;
  private readonly monitors: Monitors | undefined;
  private readonly runsAnnotation: readonly boolean[];

  constructor(private readonly parts: ReducerParts) {
    const { cores, components } = parts.machine;
    for (const core of cores) {
      this.coreSteps.push(makeStep(components.indexOf(core), 0));
      this.drainSteps.push(makeStep(components.indexOf(core.buffer), 0));
    }
    this.foldsMemory = parts.premises.reduction === 'all';
    this.monitors = monitorsOf(parts.machine);
    this.runsAnnotation = this.monitors ? annotationRunners(parts) : [];
  }

  /** Takes the core's and its buffer's steps for as long as they can go first. */
  fold(core: Core): FoldEnd {
    const { code, hash, visibility } = this.parts;
    let moved = this.drain(core);
    if (!visibility.canJudge(core)) return moved ? 'moved' : 'still';
    // Brent's cycle detection, looking only at backward jumps.
    let jumps = 0;
    let low = 0;
    let high = 0;
    // No folded instruction can unmask interrupts or enter user mode, so `nextOf` need be asked only once.
    for (let at = code.nextOf(core), count = 0; at !== UNKNOWN && this.step(core, at); count++) {
      moved = true;
      if (code.instructions[at]!.kind === 'store') this.drain(core);
      if (count === MAX_FOLD) return this.cut();
      const next = code.indexOf(core.pc);
      if (next <= at && ++jumps > 1) {
        hash.update();
        if (jumps > 2 && hash.low === low && hash.high === high) return this.cut();
        if ((jumps & (jumps - 1)) === 0) ({ low, high } = hash);
      }
      at = next;
    }
    return moved ? 'moved' : 'still';
  }

  /** How much code the core can still reach. When that shrinks, steps of other cores may become foldable. */
  reachOf(core: Core): number {
    const at = this.parts.code.nextOf(core);
    return at === UNKNOWN ? UNKNOWN : this.parts.flow.lastReached[at]! - this.parts.flow.firstReached[at]!;
  }

  mayReach(core: Core, first: number, last: number): boolean {
    const { code, flow } = this.parts;
    const at = code.nextOf(core);
    if (at === UNKNOWN) return !core.hasExited;
    return first <= flow.lastReached[at]! && last >= flow.firstReached[at]!;
  }

  private cut(): FoldEnd {
    this.hasCut = true;
    return 'cut';
  }

  private step(core: Core, at: number): boolean {
    const { machine, log, visibility, watcher, counter } = this.parts;
    if (!this.commutes(core, at)) return false;
    // A finding lasts only until the next step, so the state that has one is kept.
    if (this.monitors !== undefined && (this.monitors.hasFindings || this.runsAnnotation[at])) return false;
    const mark = log.length;
    const truths = visibility.truths(core);
    const related = visibility.relatedValues(core);
    if (!this.move(core)) return false;
    if ((truths !== 0 && (truths & ~visibility.truths(core)) !== 0) || related !== visibility.relatedValues(core)) {
      machine.state.undo(mark);
      return false;
    }
    watcher.checkCoreStep(core, at);
    counter.count(this.coreSteps[core.unit]!);
    return true;
  }

  private move(core: Core): boolean {
    if (this.monitors === undefined) return core.moveIfOnlyChoice() === 'moved';
    if (core.status() !== 'ready') return false;
    this.parts.machine.apply(this.coreSteps[core.unit]!);
    return true;
  }

  private commutes(core: Core, at: number): boolean {
    const { code } = this.parts;
    const instruction = code.instructions[at]!;
    switch (instruction.reach) {
      // A halt is no step, and halted cores are asked again and again.
      case 'nothing':
        return code.words[at] !== code.haltWord && instruction.isLocal;
      // Only this core can fill its buffer again.
      case 'buffer':
        return this.foldsMemory;
      case 'memory': {
        const isDouble = (instruction as Access).size === 8;
        // Nothing but its own core looks into a buffer. Half of a double may go past it.
        if (instruction.kind === 'store' && core.model.buffersStores && !isDouble) return this.foldsMemory;
        const address = code.accessOf(core, at);
        const writes = mayStore(instruction);
        return (
          this.isUncontended(core, address, writes) &&
          (!isDouble || this.isUncontended(core, (address + 4) | 0, writes))
        );
      }
      case 'kernel':
      case 'context':
        return false;
    }
  }

  /** Under every memory model the oldest entry may leave, and its leaving holds no other back. */
  private drain(core: Core): boolean {
    const { buffer } = core;
    const before = buffer.length;
    while (buffer.length > 0 && !this.monitors?.hasFindings && this.isUncontended(core, buffer.addressAt(0), true)) {
      this.parts.machine.apply(this.drainSteps[core.unit]!);
      this.parts.counter.count(this.drainSteps[core.unit]!);
    }
    return buffer.length < before;
  }

  /** Premise: only the loads, stores and services of known code reach memory, and caches are left out. */
  private isUncontended(core: Core, address: number, writes: boolean): boolean {
    const { premises, visibility, machine } = this.parts;
    if (premises.sharing === undefined || machine.memory.isPort(address) || (writes && visibility.watchesWord(address)))
      return false;
    return premises.sharing.isUncontended(core, address, writes, machine.cores, this);
  }
}
