// The monitor behind `virtual-memory` and `cvm`: the physical run drives the abstract machine, and the two are compared.
import {
  CAUSE,
  causeNames,
  completesDespite,
  type Core,
  type FieldArray,
  hex,
  lowestCause,
  type MachineEvent,
  type Monitor,
  PC,
  SPR,
  type Step,
} from '../../machine';
import { hexWord, type ProcessKernel } from '../../toolchain';
import type { CheckContext } from '../../debugger';
import { AbstractMachine } from './abstract-machine';
import type { AbstractProcess, Prediction } from './abstract-process';
import { KernelRun } from './kernel-run';
import { PagerRules } from './pager-rules';
import { Projection } from './projection';
import { Verdicts } from './verdicts';

type Interrupt = Extract<MachineEvent, { type: 'interrupt' }>;

const outcomeOf = (cause: number): string => (cause === 0 ? 'no interrupt' : `the cause ${causeNames(cause)[0]}`);

/** The fault is on an access that the abstract machine allows, so only the pager should hear of it. */
function isHidden(cause: number, virtual: number, prediction: Prediction): boolean {
  if (cause === CAUSE.pff) return prediction.word !== undefined;
  return cause === CAUSE.pfls && prediction.cause === 0 && prediction.data === virtual;
}

export class Lockstep implements Monitor {
  readonly verdicts: Verdicts;
  readonly abstract: AbstractMachine;
  /** Absent unless `virtual-memory` is on. */
  readonly pager: PagerRules | undefined;
  /** Absent unless the file describes a CVM kernel. */
  readonly kernelRun: KernelRun | undefined;
  /** For each core, whether it runs a process. */
  private readonly inUser: FieldArray;

  constructor(
    private readonly context: CheckContext,
    kernel: ProcessKernel,
  ) {
    const { machine, program } = context;
    const projection = new Projection(machine, kernel);
    this.verdicts = new Verdicts(context);
    this.abstract = new AbstractMachine(projection);
    this.pager = program.checks.includes('virtual-memory') ? new PagerRules(projection, this.verdicts) : undefined;
    this.kernelRun = kernel.cvm && new KernelRun(context, kernel.cvm, this.abstract, this.verdicts, this.pager);
    this.inUser = machine.state.array(machine.cores.length);
  }

  start(): void {
    for (const core of this.context.machine.cores) if (core.inUserMode) this.resume(core);
  }

  before(step: Step): void {
    this.pager?.before(step);
  }

  after(step: Step, events: readonly MachineEvent[]): void {
    const { verdicts, context } = this;
    if (verdicts.hasParted.get()) return;
    const { kind, unit } = context.machine.componentOf(step);
    const core = kind === 'core' ? context.machine.cores[unit] : undefined;
    const isUserStep = core !== undefined && this.inUser.get(unit) !== 0;
    verdicts.blamed = core?.plan.instruction && core.plan.fetchAddress;
    const now = context.stepNumber();
    if (now !== 0) for (const event of events) this.abstract.lastWrites.note(event, now);
    this.pager?.after(events, isUserStep);
    if (isUserStep) return this.followProcess(core, events);
    this.kernelRun?.after(events, core !== undefined);
    if (core?.inUserMode) this.resume(core);
    else if (kind === 'apic' && !context.machine.cores[unit]!.isRunning) this.inUser.set(unit, 0);
  }

  private followProcess(core: Core, events: readonly MachineEvent[]): void {
    const process = this.abstract.process(this.abstract.running.get(core.unit));
    const interrupt = events.find((event) => event.type === 'interrupt');
    const cause = lowestCause(interrupt?.causes ?? 0);
    if (interrupt) this.inUser.set(core.unit, 0);
    if (interrupt?.vector !== undefined) return this.kernelRun?.onInterrupt(cause, interrupt.vector);

    const sr = core.spr(interrupt ? SPR.esr : SPR.sr);
    const prediction = process.predict(core.isStrict, (sr & CAUSE.ovf) !== 0);
    if (interrupt && isHidden(cause, interrupt.virtual, prediction)) {
      this.pager?.onFault(core, process.pid, interrupt.epc, interrupt.virtual);
      return this.kernelRun?.onFault();
    }
    this.stepProcess(core, process, prediction, interrupt);
    this.pager?.restartCount(core);
    if (!interrupt) return;
    if (this.kernelRun) return this.kernelRun.onInterrupt(cause, cause === CAUSE.pfls ? (prediction.data ?? 0) : 0);
    // Without primitives nothing says what the kernel may do to the process now, so it is read anew when it resumes.
    process.reset();
    process.isFollowed.set(false);
    this.pager?.forgetNewest(core);
  }

  private stepProcess(
    core: Core,
    process: AbstractProcess,
    prediction: Prediction,
    interrupt: Interrupt | undefined,
  ): void {
    const { verdicts } = this;
    const { relation } = this.abstract;
    const { pid } = process;
    const { word, fetchAddress } = core.plan;
    const cause = lowestCause(interrupt?.causes ?? 0);
    const pc = process.registers.get(PC);
    if (prediction.word !== undefined && prediction.word !== word) {
      const text = `process ${pid} fetches ${hexWord(word)} from ${relation.nameFrame(fetchAddress)}, but its instruction is ${hexWord(prediction.word)}`;
      return verdicts.reportDifference('VM-SIM', `At ${hex(pc)}`, {
        pid,
        text,
        written: this.abstract.lastWrites.inMemory(fetchAddress),
      });
    }
    if (cause !== prediction.cause) {
      const text = `the instruction of process ${pid} has ${outcomeOf(cause)}, but should have ${outcomeOf(prediction.cause)}`;
      if (cause !== 0 && this.context.program.checks.includes('cvm'))
        return verdicts.reportAndPart('CVM-CAUSE', `At ${hex(pc)}, ${text}.`);
      return verdicts.reportDifference('VM-SIM', `At ${hex(pc)}`, { pid, text });
    }
    if (!completesDespite(cause)) return;
    process.step();
    const difference =
      relation.inCore(process, core, interrupt?.epc) ??
      (prediction.data === undefined ? undefined : relation.inWord(process, prediction.data));
    if (difference) verdicts.reportDifference('VM-SIM', `After the instruction at ${hex(pc)}`, difference);
  }

  private resume(core: Core): void {
    const { abstract, verdicts, kernelRun } = this;
    const { relation, running, projection } = abstract;
    const pid = projection.pidOn(core);
    const isOnlyPaging = kernelRun === undefined || kernelRun.phase === 'paging';
    kernelRun?.onResume(pid);
    if (pid === 0)
      verdicts.reportAndPart(
        'VM-SIM',
        `Core ${core.unit} enters user mode with pto = ${hex(core.pto)}, which is no process's.`,
      );
    const rival = projection.machine.cores.find(({ unit }) => this.inUser.get(unit) !== 0 && running.get(unit) === pid);
    if (rival)
      verdicts.reportAndPart('VM-SIM', `Core ${core.unit} enters process ${pid}, which core ${rival.unit} is running.`);
    if (verdicts.hasParted.get()) return;

    const process = abstract.process(pid);
    const previous = running.get(core.unit);
    running.set(core.unit, pid);
    process.lastCore.set(core.unit);
    this.inUser.set(core.unit, 1);
    if (!process.isFollowed.get()) relation.adopt(process, core, true);
    // While another core is in the kernel, the pages of other processes may be in transit.
    const isSettled = projection.machine.cores.every(
      (each) => each.inUserMode || !each.isRunning || each.status() === 'halted',
    );
    const difference = isSettled
      ? abstract.firstDifference(core)
      : (relation.inCore(process, core) ?? relation.inMemory(process));
    verdicts.reportDifference(isOnlyPaging ? 'VM-SIM' : 'CVM-B', `As process ${pid} resumes`, difference);
    this.pager?.onResume(core, running, previous, isSettled);
  }
}
