// Follows a CVM kernel from an interrupt to the next process. The abstract kernel is an oracle: its calls of
// primitives and its choice of process are observed, not simulated.
import { CAUSE, causeNames, type Core, type Field, GPR, hex, isPort, type MachineEvent } from '../../machine';
import type { CvmDescription, PrimitiveName } from '../../toolchain';
import { type CheckContext, listed } from '../../debugger';
import type { AbstractMachine } from './abstract-machine';
import { CallFrame } from './call-frame';
import { KernelInvariants } from './kernel-invariants';
import type { PagerRules } from './pager-rules';
import { PrimitiveCall } from './primitive-call';
import { PRIMITIVES } from './primitives';
import type { Verdicts } from './verdicts';

/** `entering` lasts from reset or an interrupt to the dispatcher, and `leaving` from there to a process or the wait. */
const PHASES = ['entering', 'dispatching', 'primitive', 'leaving', 'user', 'paging', 'waiting'] as const;
export type Phase = (typeof PHASES)[number];

/** The machine has no cause for reset, so the dispatcher gets the bit that `eca` never uses. */
const RESET = 1;

const nameCause = (cause: number): string =>
  `${hex(cause)} (${cause === RESET ? 'reset' : listed(causeNames(cause)) || 'none'})`;

export class KernelRun {
  readonly call: PrimitiveCall;
  private readonly core: Core;
  private readonly phaseIndex: Field;
  /** The process that runs or is to run; 0 in the abstract kernel and in the wait. */
  private readonly current: Field;
  /** What the dispatcher must be told. A cause of 0 is reset. */
  private readonly cause: Field;
  private readonly data: Field;
  private readonly frame: CallFrame;
  private readonly invariants: KernelInvariants;
  private readonly primitiveAt: ReadonlyMap<number, PrimitiveName>;

  constructor(
    private readonly context: CheckContext,
    private readonly cvm: CvmDescription,
    private readonly abstract: AbstractMachine,
    private readonly verdicts: Verdicts,
    private readonly pager: PagerRules | undefined,
  ) {
    const { state, cores } = context.machine;
    this.core = cores[0]!;
    this.phaseIndex = state.field();
    this.current = state.field();
    this.cause = state.field();
    this.data = state.field();
    this.frame = new CallFrame(this.core);
    this.call = new PrimitiveCall(abstract, this.core, verdicts);
    this.invariants = new KernelInvariants(context, cvm, abstract.projection, verdicts);
    const primitives = Object.entries(abstract.projection.kernel.primitives ?? {});
    this.primitiveAt = new Map(primitives.map(([name, address]) => [address | 0, name as PrimitiveName]));
  }

  get phase(): Phase {
    return PHASES[this.phaseIndex.get()]!;
  }

  /** A page fault that the abstract machine does not have. */
  onFault(): void {
    this.enter('paging');
    this.invariants.restartBudget();
  }

  /** An interrupt that the abstract machine has too. */
  onInterrupt(cause: number, data: number): void {
    this.enter('entering');
    this.current.set(0);
    this.cause.set(cause);
    this.data.set(data);
    this.invariants.restartBudget();
  }

  /** The core enters user mode with the tables of `pid`, which is 0 if they are no process's. */
  onResume(pid: number): void {
    const { phase, verdicts } = this;
    const expected = this.current.get();
    const entered = pid === 0 ? `user mode with pto = ${hex(this.core.pto)}, which is no process's` : `process ${pid}`;
    if (phase === 'entering') {
      const cause = nameCause(this.cause.get() || RESET);
      verdicts.reportAndPart(
        'CVM-CAUSE',
        `The kernel enters ${entered}, but has not told the dispatcher of the cause ${cause}.`,
      );
    } else if (phase !== 'paging' && phase !== 'leaving') {
      verdicts.reportAndPart('CVM-INV', `The kernel enters ${entered} before the dispatcher has chosen a process.`);
    } else if (pid !== expected || pid === 0) {
      if (phase === 'paging')
        verdicts.reportAndPart('CVM-SILENT', `A page fault of process ${expected} ends in ${entered}.`);
      else
        verdicts.reportAndPart(
          'CVM-INV',
          `The dispatcher chose ${expected ? `process ${expected}` : 'to wait'}, but the kernel enters ${entered}.`,
        );
    } else this.invariants.checkOutside(pid);
    this.enter('user');
  }

  /** Any step but a process's own. */
  after(events: readonly MachineEvent[], isCoreStep: boolean): void {
    const { phase } = this;
    this.invariants.after(events, phase !== 'user' && phase !== 'waiting');
    if (!isCoreStep) return;
    for (const event of events) {
      if (event.type === 'interrupt') return this.onSystemInterrupt(event.causes, event.vector);
      if ((event.type === 'load' || event.type === 'store') && isPort(event.address)) {
        this.onPort(event.address, event.type === 'store', event.value);
      }
    }
    if (!this.core.inUserMode) this.follow(phase);
  }

  private follow(phase: Phase): void {
    const { pc } = this.core;
    if (phase === 'primitive') {
      if (!this.call.frame.hasReturned) return;
      this.verdicts.blamed = this.call.frame.caller;
      this.call.end();
      // The primitive may have been the dispatcher's last act, reached by a jump.
      this.enter('dispatching');
      this.follow('dispatching');
    } else if (phase === 'dispatching') {
      const name = this.primitiveAt.get(pc);
      if (name !== undefined) this.beginPrimitive(name);
      else if (this.frame.hasReturned) this.endDispatcher();
    } else if (pc === (this.cvm.dispatcher | 0)) this.beginDispatcher(phase);
    else if (pc === (this.cvm.idle | 0) && phase !== 'waiting') this.beginWait(phase);
  }

  private onSystemInterrupt(causes: number, vector: number | undefined): void {
    if (this.phase === 'waiting' && vector !== undefined) this.onInterrupt(CAUSE.io, vector);
    else
      this.verdicts.reportAndPart('CVM-INV', `The kernel itself is interrupted, with the cause ${nameCause(causes)}.`);
  }

  private onPort(address: number, write: boolean, value: number): void {
    if (this.phase === 'primitive') this.call.onPort(address, write, value);
    else if (this.phase === 'dispatching' && this.primitiveAt.size > 0) {
      const port = this.context.names.address(address, write ? 'store' : 'load');
      this.verdicts.report('CVM-DEV', `The abstract kernel uses ${port} itself, and not through a primitive.`);
    }
  }

  private beginDispatcher(phase: Phase): void {
    const { core, verdicts, abstract } = this;
    if (phase === 'paging') {
      return verdicts.reportAndPart(
        'CVM-SILENT',
        `The dispatcher is told of a page fault on a page that process ${this.current.get()} has.`,
      );
    }
    if (phase !== 'entering')
      return verdicts.reportAndPart('CVM-CAUSE', 'The dispatcher is called again, without a new interrupt.');
    const expected = this.cause.get() || RESET;
    const [cause, data] = [core.registers.get(GPR.a0), core.registers.get(GPR.a1)];
    if (cause !== expected) {
      verdicts.reportAndPart(
        'CVM-CAUSE',
        `The dispatcher is given the cause ${nameCause(cause)}, but what happened is ${nameCause(expected)}.`,
      );
    } else if ((cause === CAUSE.io || cause === CAUSE.pfls) && data !== this.data.get()) {
      verdicts.reportAndPart(
        'CVM-CAUSE',
        `The dispatcher is given the data ${hex(data)}, but the interrupt's is ${hex(this.data.get())}.`,
      );
    }
    if (expected === RESET) for (const process of abstract.processes) abstract.relation.adopt(process, core, false);
    verdicts.reportDifference('CVM-B', 'On entry to the dispatcher', abstract.firstDifference(core));
    this.cause.set(0);
    this.data.set(0);
    this.frame.enter();
    this.enter('dispatching');
  }

  private beginPrimitive(name: PrimitiveName): void {
    this.pager?.forgetNewest(this.core);
    if (PRIMITIVES[name].touchesPages) this.pager?.restartCount(this.core);
    this.call.begin(name);
    this.enter('primitive');
  }

  private endDispatcher(): void {
    const chosen = this.core.registers.get(GPR.v0);
    const pid = this.abstract.projection.pids.includes(chosen) ? chosen : 0;
    if (pid !== 0 && this.abstract.process(pid).npages === 0) {
      this.verdicts.reportAndPart('CVM-PRE', `The dispatcher chooses process ${pid}, which has no memory.`);
    }
    this.current.set(pid);
    this.frame.leave();
    this.enter('leaving');
    this.follow('leaving');
  }

  private beginWait(phase: Phase): void {
    const { verdicts } = this;
    const pid = this.current.get();
    if (phase === 'paging') verdicts.reportAndPart('CVM-SILENT', `A page fault of process ${pid} ends in the wait.`);
    else if (phase === 'entering') {
      verdicts.reportAndPart(
        'CVM-CAUSE',
        `The kernel waits, but has not told the dispatcher of the cause ${nameCause(this.cause.get() || RESET)}.`,
      );
    } else if (pid !== 0)
      verdicts.reportAndPart('CVM-INV', `The dispatcher chose process ${pid}, but the kernel waits.`);
    else this.invariants.checkOutside(0);
    verdicts.reportDifference('CVM-B', 'As the kernel begins to wait', this.abstract.firstDifference(this.core));
    this.enter('waiting');
  }

  private enter(phase: Phase): void {
    this.phaseIndex.set(PHASES.indexOf(phase));
  }
}
