// CVM-INV and CVM-LIVE: what holds of the kernel itself, whatever its processes do.
import { CAUSE, DISK, type Field, hex, type MachineEvent, SPR } from '../../machine';
import type { CvmDescription } from '../../toolchain';
import type { CheckContext } from '../../debugger';
import type { Projection } from './projection';
import type { Verdicts } from './verdicts';

export class KernelInvariants {
  /** The step that the budget counts from. */
  private readonly since: Field;
  /** No code lies at or above it. */
  private readonly codeEnd: number;

  constructor(
    private readonly context: CheckContext,
    private readonly cvm: CvmDescription,
    private readonly projection: Projection,
    private readonly verdicts: Verdicts,
  ) {
    this.since = context.machine.state.field();
    const last = context.program.code.at(-1);
    this.codeEnd = last ? last.address + 4 * last.words : 0;
  }

  restartBudget(): void {
    if (this.cvm.budget !== undefined) this.since.set(this.context.stepNumber());
  }

  /** The kernel has just handed over to a process or, if `pid` is 0, begun to wait. */
  checkOutside(pid: number): void {
    const problem = this.problemOutside(pid);
    if (problem)
      this.verdicts.report('CVM-INV', `${pid === 0 ? 'The kernel waits' : `Process ${pid} is entered`} ${problem}.`);
  }

  after(events: readonly MachineEvent[], isInKernel: boolean): void {
    const { verdicts, projection } = this;
    for (const event of events) {
      if ((event.type === 'store' || event.type === 'rmw') && this.isKernelCode(event.address)) {
        verdicts.report('CVM-INV', `The kernel's code is overwritten at ${hex(event.address)}.`);
      } else if (
        event.type === 'disk' &&
        event.write &&
        projection.kernel.swap &&
        event.sector < projection.kernel.swap.sector
      ) {
        verdicts.report('CVM-INV', `Sector ${event.sector} is written, but it belongs to the boot region.`);
      }
      // A kernel that polls a device is waiting, not looping, so its budget of steps starts again.
      else if (event.type === 'port' && !event.write) this.restartBudget();
    }
    const { budget } = this.cvm;
    if (budget === undefined || !isInKernel || this.context.stepNumber() - this.since.get() <= budget) return;
    this.restartBudget();
    verdicts.report(
      'CVM-LIVE',
      `The kernel has run for more than ${budget} steps without returning or polling a device.`,
      { key: 'CVM-LIVE' },
    );
  }

  private isKernelCode(address: number): boolean {
    return (
      address >>> 0 < this.codeEnd &&
      this.projection.frameOf(address) < 0 &&
      this.context.names.spanAt(address) !== undefined
    );
  }

  private problemOutside(pid: number): string | undefined {
    const { machine, names } = this.context;
    const core = machine.cores[0]!;
    const { sr = CAUSE.io, current } = this.cvm;
    const disk = machine.device(DISK);
    if (pid !== 0 && core.asid !== pid)
      return `with asid = ${core.asid}, but its ASID is its number. It may use another's walks`;
    if (core.spr(SPR.sr) !== (sr | 0)) return `with sr = ${hex(core.spr(SPR.sr))}, but sr should be ${hex(sr)}`;
    if (core.view(current) !== pid) return `while ${names.address(current)} is ${core.view(current)}`;
    return disk.cs === 'IDLE' && !disk.irq ? undefined : 'while the disk is not idle';
  }
}
