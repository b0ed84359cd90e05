import { CAUSE, DEVICES, type Field, type Flag, lowestCause, type MachineEvent, MAX_CORES, SPR } from '../../machine';
import type { Located, Partition } from '../../toolchain';
import type { CheckContext } from '../../debugger';
import { type RepeatableStep, Twin, writtenWords } from '../other-runs/twin';
import { USER_REGISTERS } from '../user-registers';
import { changeHighParts, type Viewpoint } from './high-change';
import type { Policy } from './policy';
import {
  bufferProbe,
  deviceProbes,
  formatReading,
  GROUPS,
  LINE_PROBE,
  memoryProbe,
  pendingProbe,
  type Probe,
  registerProbe,
  sprIds,
  tlbProbe,
} from './probes';

/**
 * Whose a step is, for the partition in view. `shared` steps are those of the APICs and of the INTERRUPT devices.
 * A step that changes only caches, or only a core that runs the kernel, is nobody's.
 */
export type Actor = 'own' | 'foreign' | 'shared' | 'nobody';

/** One of the two other runs, and what must stay equal in it. */
export interface Side {
  readonly rule: 'INFILTRATION' | 'INTERFERENCE';
  readonly twin: Twin;
  readonly probes: readonly Probe[];
  readonly covers: (address: number) => boolean;
}

const coresIn = (bits: number): number[] => [...Array(MAX_CORES).keys()].filter((core) => bits & (1 << core));
const bitsOf = (cores: readonly number[]): number => cores.reduce((bits, core) => bits | (1 << core), 0);

/**
 * One stay of one partition in user mode, beside two other runs with the same schedule. In one all that is high is
 * changed, and the partition must not notice. The other leaves its steps out, and the other partitions must not notice.
 */
export class Comparison {
  private readonly changed: Twin;
  private readonly absent: Twin;
  /** 1 + the number of the partition in view, or 0. */
  private readonly viewer: Field;
  private readonly ownCores: Field;
  private readonly foreignCores: Field;
  /** The last step has left user mode. The runs are kept until the next, to be looked at. */
  private readonly over: Flag;
  /** A bit for each other run and group of state. Each is reported once, since one difference causes many more. */
  private readonly reported: Field;
  private readonly sidesByView = new Map<string, readonly Side[]>();

  constructor(
    private readonly context: CheckContext,
    private readonly policy: Policy,
  ) {
    const { machine } = context;
    this.changed = new Twin(machine);
    this.absent = new Twin(machine);
    this.viewer = machine.state.field();
    this.ownCores = machine.state.field();
    this.foreignCores = machine.state.field();
    this.over = machine.state.flag();
    this.reported = machine.state.field();
  }

  get partition(): Partition | undefined {
    return this.policy.partitions[this.viewer.get() - 1];
  }

  get cores(): number[] {
    return coresIn(this.ownCores.get());
  }

  get isOver(): boolean {
    return this.over.get();
  }

  /** Only while there is a partition in view. */
  get sides(): readonly Side[] {
    const view = [this.viewer, this.ownCores, this.foreignCores].map((field) => field.get()).join();
    if (!this.sidesByView.has(view)) this.sidesByView.set(view, this.makeSides(this.partition!));
    return this.sidesByView.get(view)!;
  }

  begin(viewpoint: Viewpoint, foreignCores: readonly number[]): void {
    this.drop();
    this.viewer.set(this.policy.partitions.indexOf(viewpoint.partition) + 1);
    this.ownCores.set(bitsOf(viewpoint.cores));
    this.foreignCores.set(bitsOf(foreignCores));
    this.changed.copy();
    this.absent.copy();
    changeHighParts(this.changed, viewpoint, this.policy, this.context.names);
  }

  end(): void {
    this.over.set(true);
  }

  drop(): void {
    this.changed.clear();
    this.absent.clear();
    for (const field of [this.viewer, this.ownCores, this.foreignCores, this.reported]) field.set(0);
    this.over.set(false);
  }

  /** Lets the other runs take the step that the first has taken, and reports where they now differ. */
  follow(taken: RepeatableStep, actor: Actor, events: readonly MachineEvent[], line: Located): void {
    const { kind, unit, name } = taken.component;
    const [changed, absent] = this.sides as [Side, Side];
    if (actor === 'nobody') return void (kind === 'cache' && this.sides.forEach(({ twin }) => twin.repeat(taken)));

    // Another partition's code is changed too, so in the changed run its core may have trapped into the kernel.
    const hasLeft = (kind === 'core' || kind === 'mmu') && !changed.twin.machine.cores[unit]!.inUserMode;
    const repeated = hasLeft ? undefined : changed.twin.repeat(taken);
    const instead = repeated ?? (actor === 'foreign' && !hasLeft ? changed.twin.advance(taken.id) : undefined);
    if (repeated === undefined && actor !== 'foreign' && this.reported.get() === 0) {
      this.reported.set(1 << (2 * GROUPS.length));
      this.report(changed, name, `${name} cannot take this step in the second run`, line);
    }
    this.compare(changed, [...events, ...(instead ?? [])], line);
    this.compare(absent, [...events, ...((actor !== 'own' && absent.twin.repeat(taken)) || [])], line);
  }

  /** What the interrupts have written that ended the stay. */
  interruptProbes(): Probe[] {
    return this.cores.flatMap((unit) => {
      const core = this.context.machine.cores[unit]!;
      if (core.inUserMode || core.isOff) return [];
      const hasData = lowestCause(core.spr(SPR.eca)) & (CAUSE.io | CAUSE.pfls);
      return [...sprIds('eca', 'epc', 'esr', 'emode'), ...(hasData ? sprIds('edata') : [])].map((id) =>
        registerProbe(unit, id),
      );
    });
  }

  private compare(side: Side, events: readonly MachineEvent[], line: Located): void {
    const { machine, names } = this.context;
    const isLow = side.rule === 'INFILTRATION';
    const written = writtenWords(events)
      .filter(side.covers)
      .map((address) => memoryProbe(address, names));
    const touchesDevices = events.some(({ type }) => type === 'device' || type === 'port');
    for (const { group, name, read } of [...side.probes, ...written, ...(isLow ? this.interruptProbes() : [])]) {
      const bit = 1 << (GROUPS.indexOf(group) + (isLow ? 0 : GROUPS.length));
      if (this.reported.get() & bit || (group === 'devices' && !touchesDevices)) continue;
      const [here, there] = [read(machine), read(side.twin.machine)];
      if (here === there) continue;
      this.reported.set(this.reported.get() | bit);
      const other = isLow ? 'the second run' : 'a run without its steps';
      this.report(side, name, `${name} is ${formatReading(here)} here and ${formatReading(there)} in ${other}`, line);
    }
  }

  private report({ rule }: Side, subject: string, difference: string, line: Located): void {
    const { name } = this.partition!;
    const message =
      rule === 'INFILTRATION'
        ? `Something hidden from partition ${name} has reached it: ${difference}.`
        : `Partition ${name} has an effect outside itself: ${difference}.`;
    this.context.report({ rule, message, ...line, key: `${rule} ${name} ${subject}` });
  }

  private makeSides(partition: Partition): Side[] {
    const { policy } = this;
    const { machine, names } = this.context;
    const devicesBut = (excluded: string): Probe[] =>
      DEVICES.filter(({ name }) => policy.classOf(name, partition) !== excluded).flatMap((spec) =>
        deviceProbes(machine, spec),
      );
    const coreProbes = (core: number): Probe[] => [
      ...[...USER_REGISTERS, ...sprIds('mode', 'sr', 'pto', 'asid')].map((id) => registerProbe(core, id)),
      bufferProbe(core, names),
    ];
    const ownProbes = this.cores.flatMap((core) => [...coreProbes(core), tlbProbe(core), pendingProbe(core)]);
    return [
      {
        rule: 'INFILTRATION',
        twin: this.changed,
        probes: [...ownProbes, ...devicesBut('FOREIGN'), LINE_PROBE],
        covers: (address) => policy.ownerOf(address) === partition,
      },
      {
        rule: 'INTERFERENCE',
        twin: this.absent,
        probes: [...coresIn(this.foreignCores.get()).flatMap(coreProbes), ...devicesBut('OWN')],
        covers: (address) => policy.isForeign(address, partition),
      },
    ];
  }
}
