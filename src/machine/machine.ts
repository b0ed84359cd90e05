// The whole machine: sections 4.2 and 4.10 of the thesis. docs/architecture.md maps its other sections to files.
import type { BootImage } from './boot-image';
import { Evictor } from './cache/evictor';
import { CallStack } from './call-stack';
import type { MachineConfig } from './config';
import { Core } from './core/core';
import type { Device, DeviceSpec } from './devices/device';
import { Host } from './host/host';
import { Input } from './host/input';
import { Output } from './host/output';
import { Peripherals } from './io/peripherals';
import { MemorySystem } from './memory-system';
import { Mmu } from './mmu/mmu';
import { applyMonitored, type Monitor, quietly } from './monitor';
import { type Platform, platformOf } from './platforms/platform';
import { State } from './state/state';
import { allocateStorage, clearStorage } from './state/storage';
import { choiceOf, type Component, componentIdOf, makeStep, type Step } from './steps';

export interface MachineOptions {
  /** Storage to take over, new or used; whatever machine was in it is gone. */
  readonly storage?: Int32Array;
  /** False leaves the instruction count out of the state, so that a spin loop repeats its states. Time then reads 0. */
  readonly keepsTime?: boolean;
  /** False leaves what was printed out of the state. */
  readonly keepsOutput?: boolean;
  /** False leaves out which instruction made each port store. A warning about such a store then names no line. */
  readonly keepsOrigins?: boolean;
  /** True keeps each core's call stack in the state. */
  readonly keepsCalls?: boolean;
  /** Called once the machine has declared its fields, so that the monitor can declare more. */
  readonly monitor?: (machine: Machine) => Monitor;
}

/** Bounds the cache of `candidates`, which has an entry for each combination of active APICs and devices. */
const MAX_PATTERNS = 4096;

/** A deterministic automaton whose only freedom is which enabled step comes next. */
export class Machine {
  readonly config: MachineConfig;
  readonly platform: Platform;
  readonly state: State;
  readonly memory: MemorySystem;
  readonly input: Input;
  readonly output: Output;
  readonly host: Host | undefined;
  readonly cores: readonly Core[];
  readonly mmus: readonly Mmu[];
  readonly peripherals: Peripherals;
  /** In the order that schedulers follow: core0, sb0, mmu0, apic0, core1, ..., ioapic, the devices, and last the caches. */
  readonly components: readonly Component[];
  /** How many of the components, from the first, can move by themselves. */
  readonly moverCount: number;
  private readonly candidatesByPattern = new Map<number, readonly number[]>();
  private quietCandidates: readonly number[] | undefined = undefined;
  private readonly twins: Machine[] = [];
  private watcher: Monitor | undefined = undefined;

  static boot(image: BootImage, options: MachineOptions = {}): Machine {
    const storage = options.storage ?? allocateStorage();
    clearStorage(storage);
    const machine = new Machine(image, new State(storage, options.keepsOrigins), options);
    machine.monitor = options.monitor?.(machine);
    machine.state.seal();
    machine.load();
    machine.monitor?.start?.();
    return machine;
  }

  /** A second window on the storage of a machine that was booted from the same image, perhaps in another thread. */
  static attach(image: BootImage, storage: Int32Array): Machine {
    return new Machine(image, new State(storage), {});
  }

  private constructor(
    private image: BootImage,
    state: State,
    private readonly options: MachineOptions,
  ) {
    const { config, hosting } = image;
    this.config = config;
    this.platform = platformOf(config);
    this.state = state;
    this.memory = new MemorySystem(state, config, this.platform.map, hosting !== undefined);
    this.input = new Input(state);
    this.output = new Output(state, options.keepsOutput ?? true);
    this.host =
      hosting &&
      new Host(state, hosting, this.platform.map.heap.end, this.input, this.output, options.keepsTime ?? true);
    this.cores = Array.from(
      { length: config.cores },
      (_, unit) => new Core(state, unit, config, this.platform, this.memory, this.host),
    );
    for (const core of this.cores) {
      // Declared in any case, so that a machine that attaches has the same layout.
      const calls = new CallStack(state, core);
      if (options.keepsCalls) core.listener = calls;
    }
    this.mmus = this.cores.map((core) => new Mmu(core));
    const { memory, cores, input, output } = this;
    this.peripherals = new Peripherals({ state, config, memory, cores, input, output }, this.platform);
    if (this.host) this.host.equipment = this.platform.equip?.(this);
    const { apics, ioapic, sockets } = this.peripherals;
    const { bus } = memory;
    const movers = [...cores.flatMap((core, i) => [core, core.buffer, this.mmus[i]!, apics[i]!]), ioapic, ...sockets];
    this.moverCount = movers.length;
    this.components = [...movers, ...(bus ? this.cores.map((core) => new Evictor(core.unit, bus)) : [])];
  }

  /** As `boot` on the same storage, but cheaper. The image must have the same configuration, and be hosted if the first was. */
  reboot(image: BootImage): void {
    const { state, host } = this;
    if (this.watcher !== undefined) throw new Error('A monitor belongs to one program, so its machine cannot reboot.');
    this.image = image;
    if (host) host.hosting = image.hosting!;
    state.log = state.observer = state.onWarning = undefined;
    clearStorage(state.words);
    state.seal();
    this.load();
  }

  get monitor(): Monitor | undefined {
    return this.watcher;
  }

  set monitor(monitor: Monitor | undefined) {
    this.watcher = monitor;
    this.state.isMonitored = monitor !== undefined;
  }

  /** A whole second machine in this one's state, for a monitor to drive. Ask while the monitor declares its fields. */
  twin(image = this.image): Machine {
    const twin = new Machine(image, this.state, this.options);
    this.twins.push(twin);
    return twin;
  }

  /** The numbers, ascending, of the components worth asking for a step now. Idle APICs and devices are left out. */
  get candidates(): readonly number[] {
    const { pattern } = this.peripherals.activity;
    let ids = pattern === 0 ? this.quietCandidates : this.candidatesByPattern.get(pattern);
    if (ids === undefined) {
      ids = [...this.components.keys()].filter(
        (id) => id < this.moverCount && this.components[id]!.active?.get() !== false,
      );
      if (pattern === 0) this.quietCandidates = ids;
      else if (this.candidatesByPattern.size < MAX_PATTERNS) this.candidatesByPattern.set(pattern, ids);
    }
    return ids;
  }

  /** The platform must have it. */
  device<Made extends Device>(spec: DeviceSpec<Made>): Made {
    return this.findDevice(spec)!;
  }

  findDevice<Made extends Device>(spec: DeviceSpec<Made>): Made | undefined {
    return this.peripherals.device(spec);
  }

  enabled(): Step[] {
    return this.collect(this.candidates, (component, choices) => component.listChoices(choices));
  }

  /** The steps that a person may take at any time: evicting a line, dropping a walk, making a device fail. */
  handSteps(): Step[] {
    return this.collect([...this.components.keys()], (component, choices) => component.listHandChoices?.(choices));
  }

  /** The step must come from `enabled` or `handSteps` in this very state. */
  apply(step: Step): void {
    if (this.watcher === undefined) this.componentOf(step).apply(choiceOf(step));
    else applyMonitored(this, this.watcher, step);
  }

  /** Call it after a change that is no step, such as typed input. */
  noteIntervention(repeat?: (twin: Machine) => void): void {
    quietly(this, () => this.watcher?.intervened?.(repeat));
  }

  componentOf(step: Step): Component {
    return this.components[componentIdOf(step)]!;
  }

  isFinal(): boolean {
    return this.cores.every(isAtRest) && this.enabled().length === 0;
  }

  private load(): void {
    const { image } = this;
    for (const segment of image.segments) this.memory.main.place(segment);
    this.platform.start?.(this, image);
    image.cores.forEach((start, core) => this.cores[core]?.reset(start));
    this.input.type(image.input);
    this.peripherals.boot(image);
    this.host?.equipment?.boot(image);
    for (const twin of this.twins) twin.load();
  }

  private collect(ids: readonly number[], list: (component: Component, choices: number[]) => void): Step[] {
    const steps: Step[] = [];
    for (const id of ids) {
      const start = steps.length;
      list(this.components[id]!, steps);
      for (let i = start; i < steps.length; i++) steps[i] = makeStep(id, steps[i]!);
    }
    return steps;
  }
}

function isAtRest(core: Core): boolean {
  const status = core.status();
  return status === 'halted' || status === 'off';
}
