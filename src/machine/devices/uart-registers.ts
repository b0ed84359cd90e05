// The 16550A's state, and what a load from each port returns. Field names are those of the formal UART model.
import type { Field, Flag, Preset } from '../state/fields';
import { Queue } from '../state/queue';
import type { State } from '../state/state';

// prettier-ignore
export const UART_PORT = {
  RBR: 0, THR: 0, IER: 4, IIR: 8, FCR: 8, LCR: 12, MCR: 16, LSR: 20, MSR: 24, SCR: 28,
} as const;
/** What the first two ports are while LCR.DLAB is set. */
export const DIVISOR_PORT = { DLL: 0, DLM: 4 } as const;

export const IER = { ERBFI: 1, ETBEI: 2, ELSI: 4, EDSSI: 8 } as const;
export const FCR = { enable: 1, clearReceive: 2, clearTransmit: 4 } as const;
export const LCR = { WLS: 3, STB: 4, PEN: 8, EPS: 0x10, STICK: 0x20, BREAK: 0x40, DLAB: 0x80 } as const;
export const MCR = { DTR: 1, RTS: 2, OUT1: 4, OUT2: 8, LOOP: 0x10 } as const;
export const LSR = { DR: 1, OE: 2, PE: 4, FE: 8, BI: 0x10, THRE: 0x20, TEMT: 0x40, FIFOERR: 0x80 } as const;
export const MODEM = { CTS: 1, DSR: 2, RI: 4, DCD: 8 } as const;

/** The low half of IIR, most urgent first. */
export const UART_CAUSE = {
  'line-status': 0x6,
  timeout: 0xc,
  'data-available': 0x4,
  'transmit-empty': 0x2,
  'modem-status': 0x0,
  none: 0x1,
} as const;
export type UartCause = keyof typeof UART_CAUSE;

const FIFO_BYTES = 16;
const TRIGGER_LEVELS = [1, 4, 8, 14];

// An entry of `rb` is a byte and, above it, its PE, FE and BI bits as in LSR.
export const entryOf = (byte: number, errors: number): number => byte | (errors << 8);
export const byteIn = (entry: number): number => entry & 0xff;
export const errorsIn = (entry: number): number => entry >> 8;

const bitIf = (condition: boolean | number, bit: number): number => (condition ? bit : 0);

export class UartRegisters {
  /** The transmit and receive queues. */
  readonly thb: Queue;
  readonly rb: Queue;
  /** The FIFOs are enabled. */
  readonly fen: Flag;
  /** The trigger level, as in bits 7:6 of FCR. */
  readonly rbitl: Field;
  readonly ier: Field;
  readonly lcr: Field;
  readonly mcr: Field;
  readonly scr: Field;
  /** The divisor: DLM and DLL. */
  readonly div: Preset;
  /** OE, PE, FE and BI, latched until LSR is read. */
  readonly lerr: Field;
  /** The causes transmit-empty and timeout are raised. */
  readonly threi: Flag;
  readonly toi: Flag;
  /** The shift register is still occupied. */
  readonly busy: Flag;
  /** The byte last read from RBR. */
  readonly last: Field;
  /** The modem lines, and which of them have changed since MSR was read. */
  readonly lines: Preset;
  readonly delta: Field;

  constructor(state: State) {
    this.thb = new Queue(state, FIFO_BYTES);
    this.rb = new Queue(state, FIFO_BYTES);
    this.fen = state.flag();
    this.rbitl = state.field();
    this.ier = state.field();
    this.lcr = state.field();
    this.mcr = state.field();
    this.scr = state.field();
    this.div = state.preset(12);
    this.lerr = state.field();
    this.threi = state.flag();
    this.toi = state.flag();
    this.busy = state.flag();
    this.last = state.field();
    this.lines = state.preset(MODEM.CTS | MODEM.DSR | MODEM.DCD);
    this.delta = state.field();
  }

  get capacity(): number {
    return this.fen.get() ? FIFO_BYTES : 1;
  }

  get triggerLevel(): number {
    return this.fen.get() ? TRIGGER_LEVELS[this.rbitl.get()]! : 1;
  }

  get dlab(): boolean {
    return (this.lcr.get() & LCR.DLAB) !== 0;
  }

  get checksParity(): boolean {
    return (this.lcr.get() & LCR.PEN) !== 0;
  }

  get loops(): boolean {
    return (this.mcr.get() & MCR.LOOP) !== 0;
  }

  /** The modem inputs. In loopback they are wired to the outputs. */
  get inputs(): number {
    if (!this.loops) return this.lines.get();
    const mcr = this.mcr.get();
    return bitIf(mcr & MCR.RTS, MODEM.CTS) | bitIf(mcr & MCR.DTR, MODEM.DSR) | (mcr & (MCR.OUT1 | MCR.OUT2));
  }

  get cause(): UartCause {
    const ier = this.ier.get();
    if (ier & IER.ELSI && this.lerr.get() !== 0) return 'line-status';
    if (ier & IER.ERBFI && this.toi.get()) return 'timeout';
    if (ier & IER.ERBFI && this.rb.length >= this.triggerLevel) return 'data-available';
    if (ier & IER.ETBEI && this.threi.get()) return 'transmit-empty';
    return ier & IER.EDSSI && this.delta.get() !== 0 ? 'modem-status' : 'none';
  }

  get lsr(): number {
    const { rb, thb } = this;
    return (
      bitIf(rb.length > 0, LSR.DR) |
      this.lerr.get() |
      bitIf(thb.length === 0, this.busy.get() ? LSR.THRE : LSR.THRE | LSR.TEMT) |
      bitIf(this.fen.get() && rb.some((entry) => errorsIn(entry) !== 0), LSR.FIFOERR)
    );
  }

  peek(offset: number): number {
    if (this.dlab && offset <= DIVISOR_PORT.DLM) return (this.div.get() >> (2 * offset)) & 0xff;
    // prettier-ignore
    switch (offset) {
      case UART_PORT.RBR: return this.rb.length > 0 ? byteIn(this.rb.head) : this.last.get();
      case UART_PORT.IER: return this.ier.get();
      case UART_PORT.IIR: return UART_CAUSE[this.cause] | bitIf(this.fen.get(), 0xc0);
      case UART_PORT.LCR: return this.lcr.get();
      case UART_PORT.MCR: return this.mcr.get();
      case UART_PORT.LSR: return this.lsr;
      case UART_PORT.MSR: return this.delta.get() | (this.inputs << 4);
      case UART_PORT.SCR: return this.scr.get();
      default: return 0;
    }
  }

  /** Call it whenever a new entry becomes the head of `rb`: its errors show only then. */
  expose(): void {
    this.lerr.set(this.lerr.get() | errorsIn(this.rb.head));
  }

  /** Sets a field that `inputs` depends on, and latches what changes. RI counts only when it falls. */
  setModem(field: Field | Preset, value: number): void {
    const before = this.inputs;
    field.set(value);
    this.delta.set(this.delta.get() | ((before ^ this.inputs) & ~(this.inputs & MODEM.RI)));
  }
}
