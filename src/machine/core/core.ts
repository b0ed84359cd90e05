import { Priorities } from '../apic/priorities';
import type { CoreStart } from '../boot-image';
import type { MachineConfig } from '../config';
import type { Clock, Host } from '../host/host';
import type { InstructionSet } from '../isa/encoding';
import type { Instruction } from '../isa/instruction';
import { FIRST_SPR, PC, SPR } from '../isa/registers';
import { MEMORY_MODELS, type MemoryModel } from '../memory-model';
import type { MemorySystem } from '../memory-system';
import { ASID_MASK } from '../mmu/page-table';
import { Tlb } from '../mmu/tlb';
import type { Platform } from '../platforms/platform';
import type { Field } from '../state/fields';
import type { State } from '../state/state';
import type { Component, StepLabel } from '../steps';
import { StoreBuffer } from '../store-buffer';
import { CAUSE } from './causes';
import { CoreSurroundings } from './commit';
import { type CoreOption, coreOptions, leadingOption } from './options';
import { type CoreStatus, Plan } from './plan';
import { Registers } from './registers';
import { dataRouteOf, fetchRouteOf, NO_ROUTE, type Route, routeName } from './routes';

const PHASE = { off: 0, running: 1, exited: 2 } as const;

/** Follows a core without building events. It is told before the step changes anything, and no step depends on it. */
export interface CoreListener {
  executing(instruction: Instruction): void;
  /** A jump takes effect. `link` is the register that it writes and `source` the one it reads, or 0. */
  jump(link: number, source: number, resume: number, site: number, target: number, sp: number): void;
  interrupting(causes: number): void;
  stopping(): void;
}

/** A processor core. Its step executes one instruction or takes an interrupt: see prepare.ts, then commit.ts. */
export class Core implements Component {
  readonly kind = 'core';
  readonly name: string;
  readonly registers: Registers;
  readonly model: MemoryModel;
  readonly buffer: StoreBuffer;
  readonly tlb: Tlb;
  /** IRR and ISR of its local APIC. */
  readonly priorities: Priorities;
  readonly isa: InstructionSet;
  readonly surroundings = new CoreSurroundings(this);
  listener: CoreListener | undefined = undefined;
  readonly plan = new Plan();
  readonly isStrict: boolean;
  readonly clock: Clock | undefined;
  /** The number of words that hold its state. They lie together, and begin with its registers. */
  readonly fieldCount: number;
  private readonly phase: Field;
  private readonly exitField: Field;

  constructor(
    readonly state: State,
    readonly unit: number,
    readonly config: MachineConfig,
    readonly platform: Platform,
    readonly memory: MemorySystem,
    /** Stands in for a kernel, if the program has none. */
    readonly host: Host | undefined,
  ) {
    this.name = `core${unit}`;
    this.registers = new Registers(state, platform.registerCount);
    this.phase = state.field();
    this.exitField = state.field();
    this.model = MEMORY_MODELS[config.memory];
    this.buffer = new StoreBuffer(state, unit, config.sb, memory, this.model);
    this.tlb = new Tlb(state, unit, config.tlb);
    this.priorities = new Priorities(state);
    this.fieldCount = state.nextField - this.registers.start;
    this.isa = platform.isa;
    this.isStrict = config.isa === 'strict';
    this.clock = host?.clock;
  }

  reset({ running, registers }: CoreStart): void {
    // So that boot code as in the thesis enters user mode with `eret`.
    this.setSpr(SPR.emode, 1);
    for (const [id, value] of registers) this.registers.set(id, value);
    this.phase.set(running ? PHASE.running : PHASE.off);
  }

  get pc(): number {
    return this.registers.get(PC);
  }

  get inUserMode(): boolean {
    return (this.registers.get(FIRST_SPR + SPR.mode) & 1) !== 0;
  }

  get asid(): number {
    return this.spr(SPR.asid) & ASID_MASK;
  }

  get pto(): number {
    return this.spr(SPR.pto);
  }

  get isRunning(): boolean {
    return this.phase.get() === PHASE.running;
  }

  /** It waits for a startup IPI. */
  get isOff(): boolean {
    return this.phase.get() === PHASE.off;
  }

  get masksIo(): boolean {
    return (this.spr(SPR.sr) & CAUSE.io) === 0;
  }

  /** A device asks for an interrupt, and the core lets it in. */
  get isInterrupted(): boolean {
    return this.platform.isInterrupted(this);
  }

  /** It called the host's exit service. */
  get hasExited(): boolean {
    return this.phase.get() === PHASE.exited;
  }

  get exitCode(): number {
    return this.exitField.get();
  }

  exit(code: number): void {
    this.phase.set(PHASE.exited);
    this.exitField.set(code);
  }

  /** What an INIT does. The store buffer and the TLB stay as they are. */
  stop(): void {
    this.listener?.stopping();
    this.registers.set(PC, 0);
    this.setSpr(SPR.mode, 0);
    this.setSpr(SPR.eca, 0);
    this.exitField.set(0);
    this.phase.set(PHASE.off);
  }

  start(pc: number): void {
    this.registers.set(PC, pc);
    this.phase.set(PHASE.running);
  }

  spr(number: number): number {
    return this.registers.get(FIRST_SPR + number);
  }

  setSpr(number: number, value: number): void {
    this.registers.set(FIRST_SPR + number, value);
  }

  /** The word around a physical address as this core sees it, through its own store buffer. Disturbs nothing. */
  view(address: number): number {
    const word = this.memory.peek(address);
    return this.buffer.length === 0 ? word : this.buffer.forward(address, word);
  }

  /** Fills `plan` for one choice of walks. */
  prepare(fetch: Route, data: Route): CoreStatus {
    return this.platform.prepare(this, fetch, data);
  }

  prepareChoice(choice: number): CoreStatus {
    return this.platform.prepare(this, fetchRouteOf(choice), dataRouteOf(choice));
  }

  options(): CoreOption[] {
    return coreOptions(this);
  }

  /** Leaves `plan` filled for the option that the status belongs to. */
  status(): CoreStatus {
    return this.prepareChoice(this.inUserMode ? leadingOption(this.options()).choice : 0);
  }

  listChoices(choices: number[]): void {
    if (this.inUserMode) {
      for (const { choice, status } of this.options()) if (status === 'ready') choices.push(choice);
    } else if (this.prepare(NO_ROUTE, NO_ROUTE) === 'ready') choices.push(0);
  }

  apply(choice: number): void {
    const status = this.prepareChoice(choice);
    if (status !== 'ready') throw new RangeError(`${this.name} has no such step: it is ${status}`);
    this.platform.commit(this);
  }

  label(choice: number): StepLabel {
    return {
      details: [`fetch=${routeName(this, fetchRouteOf(choice))}`, `data=${routeName(this, dataRouteOf(choice))}`],
    };
  }

  moveIfOnlyChoice(): 'moved' | 'single' | 'idle' | 'unsure' {
    const status = this.platform.prepare(this, NO_ROUTE, NO_ROUTE);
    if (status !== 'ready') return status === 'halted' || status === 'off' ? 'idle' : 'unsure';
    if (this.state.isMonitored) return 'single';
    this.platform.commit(this);
    return 'moved';
  }
}
