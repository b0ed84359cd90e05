import { checkFindings, coreViolations, Names, neverViolations, type Violation } from '../../debugger';
import { type Core, type CoreStatus, makeStep, outgrowsBuffer, type Step } from '../../machine';
import { compileCondition } from './compiled-condition';
import { ChangeDetector, PerCoreHash } from './per-core-hash';
import type { StateSpace } from './state-space';

/** Looks at the present state: what can move, and what is wrong. Its fields describe the last state inspected. */
export class Inspector {
  readonly names: Names;
  isFinal = false;
  /** A core has a fault or an undefined access. */
  isBroken = false;
  violations: Violation[] = [];
  /** In any state so far. */
  bufferFilled = false;
  private readonly breaksNever: () => boolean;
  private readonly changes: ChangeDetector | undefined;
  /** By core: its last status, if that follows from its own words. */
  private readonly statuses: (CoreStatus | undefined)[];

  constructor(private readonly space: StateSpace) {
    this.names = new Names(space.program);
    this.changes = space.hash instanceof PerCoreHash ? new ChangeDetector(space.hash) : undefined;
    this.statuses = new Array<undefined>(space.machine.cores.length).fill(undefined);
    const operands = space.program.nevers.map(({ condition }) => condition);
    this.breaksNever = compileCondition(space.machine, { kind: 'or', operands });
  }

  /** Appends the enabled steps, going round the components from the one numbered `first`. */
  inspect(steps: Step[], first = 0): void {
    const { machine, program } = this.space;
    const { components, candidates, cores } = machine;
    const start = steps.length;
    this.isFinal = true;
    this.isBroken = false;
    if (this.violations.length > 0) this.violations = [];
    let offset = candidates.length - 1;
    while (offset > 0 && candidates[offset] !== first) offset--;
    for (let turn = offset; turn < offset + candidates.length; turn++) {
      const id = candidates[turn < candidates.length ? turn : turn - candidates.length]!;
      const component = components[id]!;
      const before = steps.length;
      if (component.kind === 'core') this.inspectCore(cores[component.unit]!, steps);
      else if (component.kind !== 'mmu' || cores[component.unit]!.inUserMode) component.listChoices(steps);
      for (let i = before; i < steps.length; i++) steps[i] = makeStep(id, steps[i]!);
    }
    if (steps.length > start) this.isFinal = false;
    if (this.breaksNever()) this.violations.push(...neverViolations(machine, this.names));
    if (program.checks.length > 0) this.violations.push(...checkFindings(machine));
  }

  private inspectCore(core: Core, choices: number[]): void {
    if (core.inUserMode) {
      this.space.watcher.checkPosition(core);
      core.listChoices(choices);
      return this.inspectOptions(core);
    }
    const known = this.changes?.hasChanged(core.unit) === false ? this.statuses[core.unit] : undefined;
    const status = known ?? this.statusOf(core);
    if (status === 'ready') choices.push(0);
    else this.note(core, status);
  }

  private statusOf(core: Core): CoreStatus {
    this.space.watcher.checkPosition(core);
    const status = core.status();
    if (status === 'ready' && outgrowsBuffer(core)) this.bufferFilled = true;
    // Whether a service can be given depends on memory and input too.
    this.statuses[core.unit] = core.plan.instruction?.kind === 'syscall' ? undefined : status;
    return status;
  }

  private inspectOptions(core: Core): void {
    const options = core.options();
    const wasFinal = this.isFinal;
    for (const { status } of options) this.note(core, status);
    // With several choices of walks, the leading one says whether the core has halted.
    if (options.length > 1) this.isFinal = wasFinal && core.status() === 'halted';
  }

  private note(core: Core, status: CoreStatus): void {
    if (status === 'halted' || status === 'off') return;
    this.isFinal = false;
    if (status === 'buffer-full') this.bufferFilled = true;
    if (status !== 'fault' && status !== 'undefined') return;
    this.isBroken = true;
    // This fault depends on where the string ends, and no step has recorded a read of its bytes.
    const { premises, symmetry } = this.space;
    if (premises.sharing && core.plan.fault === 'unmapped-string') throw premises.unrecordedAccess();
    if (symmetry.some((set) => set.includes(core))) throw premises.coreSingledOut();
    this.violations.push(...coreViolations(core, this.names));
  }
}
