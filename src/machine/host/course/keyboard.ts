// The keyboard and the display of MARS and SPIM: four words, polled or by interrupt.
import type { Board, Device, DeviceSpec, InterruptLines } from '../../devices/device';
import type { Field, FieldArray, Flag } from '../../state/fields';
import type { Timekeeper } from './timekeeper';

const PORT = { RECEIVER_CONTROL: 0, RECEIVER_DATA: 4, TRANSMITTER_CONTROL: 8, TRANSMITTER_DATA: 12 } as const;
/** The bits of both control words. */
const CONTROL = { ready: 1, interrupts: 2 } as const;
/** MARS's display takes these for commands. With the first, the word also has a column and a row. */
const [MOVE_CURSOR, CLEAR_SCREEN] = [7, 12];

export interface KeyboardWiring {
  /** Their bits in Cause. */
  readonly receiver: number;
  readonly transmitter: number;
  /** Whether the transmitter interrupts as soon as it is allowed to, or only after a character. */
  readonly interruptsWhenIdle: boolean;
  readonly linesOf: (board: Board) => InterruptLines;
}

/** A key replaces one that has not been read. When there is none, the console's input stands in for the keys. */
export class Keyboard implements Device<never> {
  private readonly control: Field;
  private readonly data: Field;
  private readonly transmitterControl: Field;
  /** What was last stored in each word, and a bit for each that was stored to before any was loaded. */
  private readonly stored: FieldArray;
  private readonly filled: Field;
  private readonly wasLoaded: Flag;
  /** Some programs never poll the control word, and just load the last key. */
  private readonly pollsControl: Flag;
  /** The program has looked for a key and found none, and there has been none since. */
  private readonly looks: Flag;
  private readonly used: Flag;
  private readonly lines: InterruptLines;

  constructor(
    private readonly board: Board,
    private readonly wiring: KeyboardWiring,
  ) {
    const { state } = board;
    this.control = state.field();
    this.data = state.field();
    this.transmitterControl = state.field();
    this.stored = state.array(4);
    this.filled = state.field();
    this.wasLoaded = state.flag();
    this.pollsControl = state.flag();
    this.looks = state.flag();
    this.used = state.flag();
    this.lines = wiring.linesOf(board);
  }

  get hasKey(): boolean {
    return (this.control.get() & CONTROL.ready) !== 0;
  }

  /** Whether a key asks for an interrupt. */
  get interrupts(): boolean {
    return (this.control.get() & CONTROL.interrupts) !== 0 && !this.isMemory;
  }

  /** The program has shown that it takes keys. */
  get isInUse(): boolean {
    return this.used.get() && !this.isMemory;
  }

  /** The program wants a key, and more input on the console could give it one. */
  get lacksInput(): boolean {
    const { input } = this.board;
    return (this.looks.get() || this.interrupts) && !this.hasKey && input.waiting === 0 && !input.isClosed;
  }

  /** Core 0 waits in a jump to itself, from which a key would wake it. */
  get isAwaited(): boolean {
    const core = this.board.cores[0]!;
    const waits = this.interrupts && core.status() === 'halted' && core.plan.instruction !== undefined;
    return waits && !this.board.input.isClosed;
  }

  get irq(): boolean {
    return this.hasKey && this.interrupts;
  }

  press(key: number): void {
    this.data.set(key);
    this.control.set(this.control.get() | CONTROL.ready);
    this.looks.set(false);
    this.signal(this.wiring.receiver, this.irq);
  }

  /** Call it when the console's input has grown. A program that polls gets to it by itself. */
  noteInput(): void {
    if (this.interrupts) this.takeInput();
  }

  peek(offset: number): number {
    if (this.isMemory || offset === PORT.TRANSMITTER_DATA) return this.stored.get(offset >> 2);
    if (offset === PORT.RECEIVER_CONTROL) return this.control.get();
    return offset === PORT.RECEIVER_DATA ? this.data.get() : this.transmitterControl.get() | CONTROL.ready;
  }

  afterLoad(offset: number): void {
    this.wasLoaded.set(true);
    if (this.isMemory || (offset !== PORT.RECEIVER_CONTROL && offset !== PORT.RECEIVER_DATA)) return;
    this.noteUse();
    if (offset === PORT.RECEIVER_CONTROL) this.pollsControl.set(true);
    else this.control.set(this.control.get() & ~CONTROL.ready);
    if (this.interrupts) return this.takeInput();
    if (offset === PORT.RECEIVER_DATA && this.pollsControl.get()) return;
    this.time.notePoll();
    if (!this.hasKey) this.looks.set(true);
    this.takeInput();
  }

  /** In MARS the words are memory, so programs also clear the ready bit, or the last key, by storing 0. */
  store(offset: number, value: number): void {
    if (offset % 4 === 0) this.stored.set(offset >> 2, value);
    if (!this.wasLoaded.get()) this.filled.set(this.filled.get() | (1 << (offset >> 2)));
    if (this.isMemory) return;
    if (offset === PORT.RECEIVER_CONTROL) {
      this.control.set(value & (CONTROL.interrupts | (this.control.get() & CONTROL.ready)));
      if (this.interrupts) this.noteUse();
      this.noteInput();
    } else if (offset === PORT.RECEIVER_DATA) this.data.set(value);
    else if (offset === PORT.TRANSMITTER_CONTROL) {
      this.transmitterControl.set(value & CONTROL.interrupts);
      const interrupts = (value & CONTROL.interrupts) !== 0;
      if (!interrupts || this.wiring.interruptsWhenIdle) this.lines.drive(this.wiring.transmitter, interrupts);
    } else if (offset === PORT.TRANSMITTER_DATA) {
      this.board.output.print(bytesFor(value));
      this.signal(this.wiring.transmitter, this.transmitterControl.get() !== 0);
    }
  }

  /** It has no steps of its own. */
  isEnabled(): boolean {
    return false;
  }

  perform(): void {}

  /** In MARS a picture may lie here instead. No program for the keyboard begins by filling the first three words. */
  private get isMemory(): boolean {
    return (this.filled.get() & 0b111) === 0b111;
  }

  private get time(): Timekeeper {
    return this.board.cores[0]!.host!.equipment!.time;
  }

  private noteUse(): void {
    if (this.isInUse) return;
    this.used.set(true);
    this.time.goLive();
  }

  private takeInput(): void {
    const { input } = this.board;
    if (!this.hasKey && input.waiting > 0) this.press(input.take(1)[0]!);
  }

  /** Each rise of a line is one interrupt. */
  private signal(line: number, interrupts: boolean): void {
    this.lines.drive(line, false);
    this.lines.drive(line, interrupts);
  }
}

/** The commands become those of a terminal. */
function bytesFor(word: number): Uint8Array {
  const character = word & 0xff;
  if (character !== MOVE_CURSOR && character !== CLEAR_SCREEN) return Uint8Array.of(character);
  const [column, row] = [word >>> 20, (word >>> 8) & 0xfff];
  return new TextEncoder().encode(character === CLEAR_SCREEN ? '\x1b[2J\x1b[H' : `\x1b[${row + 1};${column + 1}H`);
}

export const keyboardSpec = (base: number, wiring: KeyboardWiring): DeviceSpec<Keyboard> => ({
  name: 'keyboard',
  base: base | 0,
  ports: PORT,
  line: wiring.receiver,
  actions: {},
  create: (board) => new Keyboard(board, wiring),
});
