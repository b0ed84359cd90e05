// Section 4.9 of the thesis. A line's entry goes from sampled (pending) to delivered (remote-IRR), and an EOI clears it.
import type { Core } from '../core/core';
import type { ActivityFlag } from '../io/activity';
import type { PortLayout, PortWindow } from '../io/ports';
import { PORT_BASE } from '../memory-map';
import type { Field, FieldArray } from '../state/fields';
import type { State } from '../state/state';
import type { Component, StepLabel } from '../steps';

export const IO_APIC_PORT = { IOREGSEL: 0, IOWIN: 4 } as const;

export const IO_APIC: PortLayout = {
  name: 'ioapic',
  base: PORT_BASE.ioapic,
  ports: IO_APIC_PORT,
  polling: { status: [IO_APIC_PORT.IOWIN], command: [IO_APIC_PORT.IOREGSEL] },
};

export const LINES = 24;

const PENDING = 1 << 12;
const REMOTE_IRR = 1 << 14;
const MASK = 1 << 16;
const READ_ONLY = PENDING | REMOTE_IRR;

export interface RedirectEntry {
  readonly vector: number;
  /** Sampled, and not yet delivered. */
  readonly pending: boolean;
  /** Delivered, and not yet ended by an EOI. */
  readonly remoteIrr: boolean;
  readonly masked: boolean;
  readonly destination: number;
}

function decodeRedirect(word: number): RedirectEntry {
  return {
    vector: word & 0xff,
    pending: (word & PENDING) !== 0,
    remoteIrr: (word & REMOTE_IRR) !== 0,
    masked: (word & MASK) !== 0,
    destination: word >>> 24,
  };
}

// A choice is twice the line, plus DELIVER.
const DELIVER = 1;

/** Turns the level of each device's line into a request at a local APIC, once per EOI. */
export class IoApic implements Component, PortWindow {
  readonly kind = 'ioapic';
  readonly unit = 0;
  readonly name = IO_APIC.name;
  private readonly select: Field;
  /** Kept with the mask bit flipped, so that zero is the reset value. */
  private readonly entries: FieldArray;
  private readonly levels: Field;

  constructor(
    private readonly state: State,
    readonly active: ActivityFlag,
    private readonly cores: readonly Core[],
  ) {
    this.select = state.field();
    this.entries = state.array(LINES);
    this.levels = state.field();
  }

  get selected(): number {
    return this.select.get() >>> 0;
  }

  get isAsAtReset(): boolean {
    for (let line = 0; line < LINES; line++) if (this.word(line) !== MASK) return false;
    return this.selected === 0;
  }

  word(line: number): number {
    return this.entries.get(line) ^ MASK;
  }

  entry(line: number): RedirectEntry {
    return decodeRedirect(this.word(line));
  }

  isHigh(line: number): boolean {
    return (this.levels.get() & (1 << line)) !== 0;
  }

  /** The core that a line leads to, unless it is masked here. */
  listenerOf(line: number): Core | undefined {
    const word = this.word(line);
    return word & MASK ? undefined : this.cores[word >>> 24];
  }

  drive(line: number, high: boolean): void {
    if (high === this.isHigh(line)) return;
    this.state.observer?.({ type: 'line', line, high });
    this.levels.set(this.levels.get() ^ (1 << line));
    this.update();
  }

  receiveEoi(core: number, vector: number): void {
    const lines: number[] = [];
    for (let line = 0; line < LINES; line++) {
      const word = this.word(line);
      if ((word & 0xff) !== vector || !(word & REMOTE_IRR)) continue;
      this.setWord(line, word & ~REMOTE_IRR);
      lines.push(line);
    }
    this.state.observer?.({ type: 'eoi-send', core, vector, lines });
    this.update();
  }

  peek(offset: number): number {
    if (offset === IO_APIC_PORT.IOREGSEL) return this.select.get();
    return offset === IO_APIC_PORT.IOWIN && this.selected < LINES ? this.word(this.selected) : 0;
  }

  store(offset: number, value: number): void {
    const line = this.selected;
    if (offset === IO_APIC_PORT.IOREGSEL) this.select.set(value);
    else if (offset === IO_APIC_PORT.IOWIN && line < LINES) {
      this.setWord(line, (value & ~READ_ONLY) | (this.word(line) & READ_ONLY));
      this.update();
    }
  }

  listChoices(choices: number[]): void {
    if (!this.active.get()) return;
    for (let line = 0; line < LINES; line++) {
      if (this.word(line) & PENDING) choices.push(2 * line + DELIVER);
      else if (this.canSample(line)) choices.push(2 * line);
    }
  }

  apply(choice: number): void {
    const line = choice >> 1;
    if (choice & DELIVER) {
      const { vector, destination } = this.entry(line);
      this.state.observer?.({ type: 'deliver', line, vector, destination });
      this.setWord(line, (this.word(line) & ~PENDING) | REMOTE_IRR);
      this.cores[destination]?.priorities.request(vector);
    } else {
      this.state.observer?.({ type: 'sample', line });
      this.setWord(line, this.word(line) | PENDING);
    }
    this.update();
  }

  label(choice: number): StepLabel {
    return { action: `${choice & DELIVER ? 'deliver' : 'sample'}=${choice >> 1}`, details: [] };
  }

  moveIfOnlyChoice(): 'idle' | 'unsure' {
    return this.active.get() ? 'unsure' : 'idle';
  }

  private canSample(line: number): boolean {
    return this.isHigh(line) && (this.word(line) & (MASK | PENDING | REMOTE_IRR)) === 0;
  }

  private setWord(line: number, word: number): void {
    this.entries.set(line, word ^ MASK);
  }

  private update(): void {
    let active = false;
    for (let line = 0; line < LINES; line++) active ||= (this.word(line) & PENDING) !== 0 || this.canSample(line);
    this.active.set(active);
  }
}
