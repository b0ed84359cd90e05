// Section 4.8 of the thesis.
import type { Core } from '../core/core';
import type { ActivityFlag } from '../io/activity';
import type { PortLayout, PortWindow } from '../io/ports';
import { PORT_BASE } from '../memory-map';
import type { Field } from '../state/fields';
import type { Component, StepLabel } from '../steps';
import { decodeIcr, type InterruptCommand, isTarget, SEND_PENDING } from './icr';
import type { IoApic } from './io-apic';
import { NO_VECTOR, VectorSet } from './vector-set';

export const APIC_PORT = { ID: 0x00, ICR_LOW: 0x04, ICR_HIGH: 0x08, EOI: 0x0c } as const;
const ISR = 0x10;
const IRR = 0x30;
const END = 0x50;

const eightWords = (name: string, start: number): Record<string, number> =>
  Object.fromEntries(Array.from({ length: 8 }, (_, i) => [`${name}${i}`, start + 4 * i]));

export const LOCAL_APIC: PortLayout = {
  name: 'apic',
  base: PORT_BASE.apic,
  ports: { ...APIC_PORT, ...eightWords('ISR', ISR), ...eightWords('IRR', IRR) },
  aliases: { ISR, IRR },
};

const STEP = { 'send-ipi': 0, 'send-eoi': 1, init: 2, start: 3 } as const;
const STARTUP_PENDING = 0x100;

/** A core's local APIC: it sends IPIs and EOIs, and stops and starts its core. IRR and ISR are in priorities.ts. */
export class LocalApic implements Component, PortWindow {
  readonly kind = 'apic';
  readonly unit: number;
  readonly name: string;
  /** The vectors whose EOI has yet to reach the I/O APIC. */
  readonly eoiPending: VectorSet;
  private readonly icrLow: Field;
  private readonly icrHigh: Field;
  private readonly init: Field;
  /** STARTUP_PENDING plus the vector, or 0. */
  private readonly startup: Field;

  constructor(
    private readonly core: Core,
    readonly active: ActivityFlag,
    private readonly ioapic: IoApic,
    private readonly all: readonly LocalApic[],
  ) {
    const { state, unit } = core;
    this.unit = unit;
    this.name = `apic${unit}`;
    this.eoiPending = new VectorSet(state);
    this.icrLow = state.field();
    this.icrHigh = state.field();
    this.init = state.field();
    this.startup = state.field();
  }

  get command(): InterruptCommand {
    return decodeIcr(this.icrLow.get(), this.icrHigh.get());
  }

  get initPending(): boolean {
    return this.init.get() !== 0;
  }

  get startupVector(): number | undefined {
    return this.startup.get() === 0 ? undefined : this.startup.get() & 0xff;
  }

  get isAsAtReset(): boolean {
    const { irr, isr } = this.core.priorities;
    const isClear = [this.icrLow, this.icrHigh, this.init, this.startup].every((field) => field.get() === 0);
    return isClear && [irr, isr, this.eoiPending].every((set) => set.lowest() === NO_VECTOR);
  }

  peek(offset: number): number {
    const { isr, irr } = this.core.priorities;
    if (offset === APIC_PORT.ID) return this.unit << 24;
    if (offset === APIC_PORT.ICR_LOW) return this.icrLow.get();
    if (offset === APIC_PORT.ICR_HIGH) return this.icrHigh.get();
    if (offset < ISR || offset >= END) return 0;
    return offset < IRR ? isr.words.get((offset - ISR) >> 2) : irr.words.get((offset - IRR) >> 2);
  }

  store(offset: number, value: number): void {
    if (offset === APIC_PORT.ICR_LOW) this.icrLow.set(value);
    else if (offset === APIC_PORT.ICR_HIGH) this.icrHigh.set(value);
    else if (offset === APIC_PORT.EOI) {
      const vector = this.core.priorities.finish();
      this.core.state.observer?.({ type: 'eoi', core: this.unit, vector });
      if (vector !== undefined) this.eoiPending.add(vector);
    }
    this.update();
  }

  listChoices(choices: number[]): void {
    if (!this.active.get()) return;
    if (this.icrLow.get() & SEND_PENDING) choices.push(STEP['send-ipi']);
    if (this.eoiPending.lowest() !== NO_VECTOR) choices.push(STEP['send-eoi']);
    if (this.initPending) choices.push(STEP.init);
    else if (this.canStart) choices.push(STEP.start);
  }

  apply(choice: number): void {
    const { core, unit } = this;
    if (choice === STEP['send-ipi']) this.sendIpi();
    else if (choice === STEP['send-eoi']) {
      const vector = this.eoiPending.lowest();
      this.eoiPending.delete(vector);
      this.ioapic.receiveEoi(unit, vector);
    } else if (choice === STEP.init) {
      core.state.observer?.({ type: 'core-init', core: unit });
      this.init.set(0);
      core.stop();
    } else {
      const pc = this.startup.get() << 24;
      core.state.observer?.({ type: 'core-start', core: unit, pc });
      this.startup.set(0);
      core.start(pc);
    }
    this.update();
  }

  label(choice: number): StepLabel {
    return { action: Object.keys(STEP)[choice], details: [] };
  }

  moveIfOnlyChoice(): 'idle' | 'unsure' {
    return this.active.get() ? 'unsure' : 'idle';
  }

  private get canStart(): boolean {
    return this.startup.get() !== 0 && this.core.isOff;
  }

  private sendIpi(): void {
    const { command, unit: core } = this;
    const { mode, vector } = command;
    const targets = this.all.filter(({ unit }) => mode !== 'reserved' && isTarget(command, core, unit));
    this.core.state.observer?.({ type: 'ipi', core, mode, vector, targets: targets.map(({ unit }) => unit) });
    this.icrLow.set(this.icrLow.get() & ~SEND_PENDING);
    for (const target of targets) target.receive(command);
  }

  private receive({ mode, vector }: InterruptCommand): void {
    if (mode === 'fixed') this.core.priorities.request(vector);
    else if (mode === 'init') {
      this.init.set(1);
      this.startup.set(0);
    } else if (this.startup.get() === 0) this.startup.set(STARTUP_PENDING | vector);
    this.update();
  }

  private update(): void {
    const sends = (this.icrLow.get() & SEND_PENDING) !== 0 || this.eoiPending.lowest() !== NO_VECTOR;
    this.active.set(sends || this.initPending || this.canStart);
  }
}
