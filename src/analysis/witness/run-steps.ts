import {
  choiceOf,
  componentIdOf,
  type Core,
  isAccess,
  type Machine,
  MAX_CORES,
  plannedRole,
  type Step,
  type StepRole,
  wordAddress,
} from '../../machine';

/** A step of a run, with as much of its footprint as matters for reordering it. */
export interface RunStep {
  readonly step: Step;
  /** The core that it belongs to, with its buffer and MMU. Other components have numbers beyond the cores'. */
  readonly owner: number;
  role: StepRole | 'drain';
  /** The word of a `drain`, `read` or `write`. */
  readonly address: number;
  /** For a step of a core: where it fetched, and its state before, apart from dead registers. */
  readonly fetched?: number;
  readonly digest?: number;
  readonly jumpsBack?: boolean;
  /** For a step of a buffer: the store that leaves, if that is part of the run. */
  readonly enqueued?: RunStep;
}

export function isEnabled(machine: Machine, step: Step): boolean {
  const choices: number[] = [];
  machine.componentOf(step).listChoices(choices);
  return choices.includes(choiceOf(step));
}

/** Takes the steps, which must be enabled in turn. */
export function describeRun(machine: Machine, steps: readonly Step[], digest: (core: Core) => number): RunStep[] {
  const buffers = machine.cores.map(({ buffer }) => new Array<RunStep | undefined>(buffer.length));
  const run = steps.map((step): RunStep => {
    const { kind, unit } = machine.componentOf(step);
    if (kind === 'core') {
      const core = machine.cores[unit]!;
      const taken = takeCoreStep(core, step, digest);
      while (core.buffer.length > buffers[unit]!.length) buffers[unit]!.push(taken);
      return taken;
    }
    const address = kind === 'sb' ? wordAddress(machine.cores[unit]!.buffer.addressAt(choiceOf(step))) : 0;
    machine.apply(step);
    if (kind !== 'sb')
      return { step, owner: kind === 'mmu' ? unit : MAX_CORES + componentIdOf(step), role: 'other', address };
    const [enqueued] = buffers[unit]!.splice(choiceOf(step), 1);
    return { step, owner: unit, role: machine.memory.isPort(address) ? 'other' : 'drain', address, enqueued };
  });
  const written = new Set<number | undefined>();
  for (const { role, address } of run) if (role === 'drain' || role === 'write') written.add(address);
  for (const each of run) if (written.has(each.fetched)) each.role = 'other';
  return run;
}

function takeCoreStep(core: Core, step: Step, digestOf: (core: Core) => number): RunStep {
  const { plan, pc } = core;
  const digest = digestOf(core);
  core.prepareChoice(choiceOf(step));
  const role = plannedRole(core);
  const address = isAccess(plan.instruction) ? wordAddress(plan.physical) : 0;
  core.platform.commit(core);
  return { step, owner: core.unit, role, address, fetched: plan.fetchAddress, digest, jumpsBack: core.pc <= pc };
}
