// The isolation check. docs/isolation.md names the theorems, and says where it goes beyond their premises.
import {
  type Component,
  type Core,
  type FieldArray,
  type MachineEvent,
  type Monitor,
  type Step,
  translateByTables,
} from '../../machine';
import { hexWord, lineName, located, type Partition } from '../../toolchain';
import { type Check, type CheckContext, formatValue, listed } from '../../debugger';
import { type RepeatableStep, repeatable, writtenWords } from '../other-runs/twin';
import { type Actor, Comparison } from './comparison';
import { Policy } from './policy';
import { tableReach, walkReaches } from './reach';
import { deviceSetup, mmuSetup } from './setup';
import { strayWrites, UserStep } from './user-step';

// What a core runs is stored as 1 + the number of its partition, or as one of these.
const KERNEL = 0;
const UNDECLARED = -1;

const runsUserCode = (core: Core): boolean => core.isRunning && core.inUserMode;
const isPortAccess = ({ type }: MachineEvent): boolean => type === 'port';

export class IsolationMonitor implements Monitor {
  readonly policy: Policy;
  readonly comparison: Comparison;
  private readonly running: FieldArray;
  private taken: RepeatableStep | undefined;
  private userStep: UserStep | undefined;

  constructor(private readonly context: CheckContext) {
    const { machine, program, names } = context;
    this.policy = new Policy(program, names);
    this.comparison = new Comparison(context, this.policy);
    this.running = machine.state.array(machine.cores.length);
  }

  /** The partition that a core runs. */
  partitionOn(core: number): Partition | undefined {
    return this.policy.partitions[this.running.get(core) - 1];
  }

  start(): void {
    if (this.policy.partitions.length === 0) {
      const message =
        'No partition is declared, so only the switches to system mode are checked. Add .partition NAME, ADDRESS.';
      this.context.report({ rule: 'PARTITION', message, key: 'PARTITION', premise: true });
    }
    this.comparison.drop();
    this.setUp();
  }

  intervened(): void {
    this.setUp();
  }

  before(step: Step): void {
    const { machine } = this.context;
    if (this.comparison.isOver) this.setUp();
    const { kind, unit } = machine.componentOf(step);
    const core = kind === 'core' ? machine.cores[unit]! : undefined;
    this.userStep = core?.inUserMode ? new UserStep(core) : undefined;
    this.taken = this.comparison.partition && repeatable(machine, step);
  }

  after(step: Step, events: readonly MachineEvent[]): void {
    const { comparison, userStep, taken } = this;
    const { machine, names } = this.context;
    const component = machine.componentOf(step);
    const { kind, unit } = component;
    const partition = kind === 'core' || kind === 'sb' ? this.partitionOn(unit) : undefined;
    if (partition) strayWrites(events, partition, this.policy, names, userStep?.address).forEach(this.context.report);
    if (userStep) this.judge(machine.cores[unit]!, userStep, events);

    const actor = taken && this.actorOf(component);
    const isByKernel =
      actor === 'nobody' && (kind === 'apic' || events.some(isPortAccess) || writtenWords(events).length > 0);
    if (taken && actor && !isByKernel) {
      comparison.follow(taken, actor, events, names.lineAt(userStep?.address));
      this.judgeTransfers(events);
    }

    const hasSwitched = (core: Core): boolean => runsUserCode(core) !== (this.running.get(core.unit) !== KERNEL);
    if (comparison.cores.some((core) => hasSwitched(machine.cores[core]!))) {
      comparison.end();
      for (const core of machine.cores) if (!runsUserCode(core)) this.running.set(core.unit, KERNEL);
    } else if (isByKernel || machine.cores.some(hasSwitched)) this.setUp();
    else if (events.some(isPortAccess)) this.checkDevices();
  }

  private actorOf({ kind, unit, name }: Component): Actor {
    const partition = this.comparison.partition!;
    if (kind === 'ioapic') return 'shared';
    if (kind === 'cache') return 'nobody';
    if (kind === 'device')
      return ({ OWN: 'own', FOREIGN: 'foreign', INTERRUPT: 'shared' } as const)[this.policy.classOf(name, partition)];
    const isOwn = this.partitionOn(unit) === partition;
    if (kind === 'apic') return isOwn ? 'shared' : 'nobody';
    return isOwn ? 'own' : this.running.get(unit) === KERNEL ? 'nobody' : 'foreign';
  }

  private judge(core: Core, step: UserStep, events: readonly MachineEvent[]): void {
    const { names, report } = this.context;
    const partition = this.partitionOn(core.unit);
    const span = names.spanAt(step.address);
    const where = span ? `on ${lineName(span)} (${span.text})` : `at ${hexWord(step.address)}`;
    const finding = (rule: string, message: string): void =>
      report({ rule, message, ...located(span), key: `${rule} ${core.unit} ${step.address}` });

    const changes = step.protectedChanges(events);
    if (changes.length > 0) finding('EXFILTRATION', `User code ${where} changes ${listed(changes)}.`);
    if (core.inUserMode) return;
    const owns = (address: number): boolean => partition === undefined || this.policy.ownerOf(address) === partition;
    for (const [rule, problem] of step.modeSwitch(events, owns)) {
      finding(rule, `Core ${core.unit} enters system mode ${where}, but ${problem}.`);
    }
  }

  /** Reports DMA writes to the kernel's memory. Comparing runs cannot find them, since every run has them. */
  private judgeTransfers(events: readonly MachineEvent[]): void {
    const { name } = this.comparison.partition!;
    for (const event of events) {
      if (event.type !== 'dma' || !event.write || this.policy.ownerOf(event.address)) continue;
      const message = `While ${name} runs, ${event.device} writes ${formatValue(event.value)} to ${this.policy.describe(event.address)}.`;
      this.context.report({ rule: 'INTERFERENCE', message, key: `INTERFERENCE ${name} ${event.device}` });
    }
  }

  /** Tests the premises, and starts a comparison for the first of the partitions that run. */
  private setUp(): void {
    const { machine, names, report } = this.context;
    const { policy, comparison } = this;
    const tables = new Set<number>();
    for (const core of machine.cores) {
      if (!runsUserCode(core)) {
        this.running.set(core.unit, KERNEL);
        continue;
      }
      const reach = tableReach(core);
      const code = translateByTables(core.memory, core.pto, core.pc, 0);
      // The kernel may map the code only once it is fetched.
      const owners = [...(code === undefined ? [] : [code]), ...reach.mappings.map(({ physical }) => physical)].map(
        (address) => policy.ownerOf(address),
      );
      const partition = this.partitionOn(core.unit) ?? owners.find((owner) => owner !== undefined);
      this.running.set(core.unit, partition ? policy.partitions.indexOf(partition) + 1 : UNDECLARED);
      for (const each of [reach, ...walkReaches(core)]) each.tables.forEach((table) => tables.add(table));
      if (partition) mmuSetup(core, reach, partition, policy, names).forEach(report);
      else if (owners.length > 0 && policy.partitions.length > 0) {
        const message = `Core ${core.unit} runs user code at ${hexWord(core.pc)}, and none of its pages is in a partition.`;
        report({ rule: 'PARTITION', message, key: `PARTITION ${core.unit}`, premise: true });
      }
    }
    this.checkDevices();

    const users = machine.cores.filter(runsUserCode).map(({ unit }) => unit);
    const partition = policy.partitions.find((each) => users.some((core) => this.partitionOn(core) === each));
    const cores = users.filter((core) => this.partitionOn(core) === partition);
    if (partition)
      comparison.begin(
        { partition, cores, tables },
        users.filter((core) => !cores.includes(core)),
      );
    else if (comparison.partition) comparison.drop();
  }

  private checkDevices(): void {
    const { machine, report } = this.context;
    for (const partition of new Set(machine.cores.map(({ unit }) => this.partitionOn(unit)))) {
      if (partition) deviceSetup(machine, partition, this.policy).forEach(report);
    }
  }
}

export const ISOLATION: Check<IsolationMonitor> = {
  name: 'isolation',
  samplesValues: true,
  needs: () => ({ reduction: 'none', caches: false }),
  monitor: (context) => new IsolationMonitor(context),
};
