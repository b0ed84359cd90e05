import {
  choiceOf,
  completesDespite,
  type Core,
  entryAddress,
  FIRST_FRAME,
  isAccess,
  type Machine,
  type MachineEvent,
  mayStore,
  mmuActionOf,
  type Step,
  TIME_SERVICE,
  wordAddress,
  type WriteLog,
} from '../../machine';
import { type CodeMap, UNKNOWN } from './code-map';
import type { ControlFlow } from './control-flow';
import type { Premises } from './premises';

/** Takes steps, and throws PremiseBroken at the first that a premise rules out. */
export class Watcher {
  private readonly reduces: boolean;
  /** An exception, or any use of a device, then ends the reductions. */
  private readonly mayBeInterrupted: boolean;

  constructor(
    private readonly machine: Machine,
    private readonly log: WriteLog,
    private readonly code: CodeMap,
    private readonly flow: ControlFlow,
    private readonly premises: Premises,
    /** The file's machine has caches, and this one lacks them. */
    private readonly lacksCaches: boolean,
  ) {
    this.reduces = premises.reduction !== 'none';
    this.mayBeInterrupted = this.reduces && machine.platform.exceptionWrites !== undefined;
  }

  /** Tests the stores that were buffered before the search began. */
  checkStart(): void {
    for (const { buffer } of this.machine.cores) for (const { address } of buffer.entries()) this.checkWrite(address);
  }

  /** A core that is not at known code fetches, or walks, through memory that others may write. */
  checkPosition(core: Core): void {
    if (this.premises.sharing && core.isRunning && (core.inUserMode || this.code.indexOf(core.pc) === UNKNOWN)) {
      throw this.premises.unrecordedAccess();
    }
  }

  apply(step: Step): void {
    const { machine } = this;
    const { kind, unit } = machine.componentOf(step);
    if (kind === 'core') return this.applyToCore(machine.cores[unit]!, step);
    // A store was tested when it entered the buffer.
    if (kind === 'sb') return this.drain(machine.cores[unit]!, step);
    if (kind !== 'mmu') return this.withUnknownEffects(() => machine.apply(step));
    const action = mmuActionOf(choiceOf(step));
    if (action === 'mark' || action === 'mark-dirty') {
      this.checkWrite(entryAddress(machine.mmus[unit]!.walkOf(choiceOf(step))));
    }
    machine.apply(step);
  }

  /** Call it once the core has moved. `at` is the instruction, if that is known. */
  checkCoreStep({ plan, unit }: Core, at: number): void {
    const { instruction } = plan;
    if (
      this.mayBeInterrupted &&
      (plan.causes !== 0 || (isAccess(instruction) && this.machine.memory.isPort(plan.physical)))
    )
      throw this.premises.exceptionTaken();
    if (!completesDespite(plan.causes)) return;
    if (isAccess(instruction)) {
      if (plan.uncached && this.lacksCaches && !this.machine.memory.isPort(plan.physical))
        throw this.premises.uncachedAccess();
      this.checkAccess(unit, at, plan.physical, mayStore(instruction));
      if (instruction.size === 8) this.checkAccess(unit, at, (plan.physical + 4) | 0, mayStore(instruction));
    } else if (instruction?.kind === 'jump' && at !== UNKNOWN && this.reduces && this.flow.isReturn[at]) {
      if (!this.flow.returnSites.has(plan.nextPc)) throw this.premises.strayReturn(this.code.addresses[at]!);
    }
  }

  private applyToCore(core: Core, step: Step): void {
    this.checkPosition(core);
    const at = core.inUserMode ? UNKNOWN : this.code.indexOf(core.pc);
    const mayServe = core.host !== undefined && (at === UNKNOWN || this.code.instructions[at]!.kind === 'syscall');
    if (mayServe) this.observing(at, () => this.machine.apply(step));
    else this.machine.apply(step);
    this.checkCoreStep(core, at);
  }

  private drain({ buffer }: Core, step: Step): void {
    if (this.machine.memory.isPort(buffer.addressAt(choiceOf(step))))
      this.withUnknownEffects(() => this.machine.apply(step));
    else this.machine.apply(step);
  }

  /** Nothing is assumed about a device, so what it has done to cores and code is read from the log. */
  private withUnknownEffects(act: () => void): void {
    const { machine, log, premises } = this;
    if (!this.reduces) return act();
    if (premises.sharing) throw premises.unrecordedAccess();
    const mark = log.length;
    const phases = machine.cores.map(phaseOf);
    act();
    let wroteMemory = premises.keepsCaches;
    for (let entry = mark; entry < log.length; entry++) {
      wroteMemory ||= log.index(entry) >= machine.state.words[FIRST_FRAME]!;
    }
    for (const core of machine.cores) {
      if (phases[core.unit] === 'off' || premises.disturbed.has(core.unit)) continue;
      if (phaseOf(core) !== phases[core.unit] || this.wroteRegisters(core, mark))
        throw premises.coreDisturbed(core.unit);
    }
    const changed = wroteMemory ? this.code.findChange() : undefined;
    if (changed !== undefined) throw premises.codeWritten(changed);
  }

  private wroteRegisters({ registers: { start, count } }: Core, mark: number): boolean {
    for (let entry = mark; entry < this.log.length; entry++) {
      if (this.log.index(entry) >= start && this.log.index(entry) < start + count) return true;
    }
    return false;
  }

  private observing(at: number, act: () => void): void {
    const { state } = this.machine;
    const events: MachineEvent[] = [];
    state.observer = (event) => events.push(event);
    try {
      act();
    } finally {
      state.observer = undefined;
    }
    for (const event of events) {
      if (event.type === 'service' && event.service === TIME_SERVICE && !this.premises.keepsTime) {
        throw this.premises.timeRead();
      }
      if (event.type !== 'service-access') continue;
      for (let address = wordAddress(event.address); address < event.address + event.size; address += 4) {
        this.checkAccess(event.core, at, address | 0, event.write);
      }
    }
  }

  private checkAccess(core: number, at: number, address: number, writes: boolean): void {
    if (writes) this.checkWrite(address);
    const { sharing } = this.premises;
    if (sharing === undefined) return;
    if (this.machine.memory.isPort(address) || sharing.isFull) throw this.premises.unrecordedAccess();
    if (!sharing.record(core, at, address, writes)) throw this.premises.wordShared();
  }

  private checkWrite(address: number): void {
    if (this.reduces && this.code.indexOf(wordAddress(address)) !== UNKNOWN) throw this.premises.codeWritten(address);
  }
}

const phaseOf = (core: Core): string => (core.isRunning ? 'running' : core.hasExited ? 'exited' : 'off');
