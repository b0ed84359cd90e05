import type { PortAccess } from '../io/ports';
import { merge } from '../lanes';
import { PORT_BASE } from '../memory-map';
import type { PortRule } from '../warnings';
import { Blame } from './blame';
import type { Board, Device, DeviceSpec } from './device';
import { byteIn, DIVISOR_PORT, FCR, IER, UART_PORT as PORT, UartRegisters } from './uart-registers';
import { UART_ACTIONS, type UartAction, UartWire } from './uart-wire';

const BASE = PORT_BASE.uart;

/** A 16550A, as the processor sees it. Its state is in uart-registers.ts, and its own steps are in uart-wire.ts. */
export class Uart implements Device<UartAction> {
  readonly registers: UartRegisters;
  readonly wire: UartWire;
  private readonly sender: Blame;

  constructor(private readonly board: Board) {
    this.registers = new UartRegisters(board.state);
    this.sender = new Blame(board.state, BASE + PORT.THR);
    this.wire = new UartWire(board, this.registers, this.sender);
  }

  get irq(): boolean {
    return this.registers.cause !== 'none';
  }

  get watchesOutside(): boolean {
    return this.wire.isConnected;
  }

  /** It would receive a byte now, if one were typed. */
  get lacksInput(): boolean {
    const { input } = this.board;
    return this.wire.isConnected && this.wire.hasRoom && input.waiting === 0 && !input.isClosed;
  }

  peek(offset: number): number {
    return this.registers.peek(offset);
  }

  afterLoad(offset: number, access: PortAccess): void {
    const { registers } = this;
    const { rb } = registers;
    this.checkModemUse(offset, access);
    if (offset === PORT.RBR && !registers.dlab) {
      if (rb.length === 0) return this.warn('SC1', access);
      registers.last.set(byteIn(rb.shift()));
      registers.toi.set(false);
      registers.expose();
    } else if (offset === PORT.IIR && registers.cause === 'transmit-empty') registers.threi.set(false);
    else if (offset === PORT.MSR) registers.delta.set(0);
    else if (offset === PORT.LSR) {
      registers.lerr.set(0);
      rb.replaceHead(byteIn(rb.head));
      this.wire.listening.set(true);
    }
  }

  store(offset: number, word: number, access: PortAccess): void {
    const { registers } = this;
    const value = word & 0xff;
    this.checkModemUse(offset, access);
    if (registers.dlab && offset <= DIVISOR_PORT.DLM) {
      registers.div.set(merge(registers.div.get(), value << (2 * offset), 0xff << (2 * offset)));
    } else if (offset === PORT.THR) this.writeThr(value, access);
    else if (offset === PORT.IER) this.writeIer(value & 0x0f);
    else if (offset === PORT.FCR) this.writeFcr(value);
    else if (offset === PORT.LCR) registers.lcr.set(value);
    else if (offset === PORT.MCR) registers.setModem(registers.mcr, value & 0x1f);
    else if (offset === PORT.SCR) registers.scr.set(value);
    else if (offset === PORT.LSR || offset === PORT.MSR) this.warn('SC3', access);
  }

  isEnabled(action: UartAction): boolean {
    return this.wire.isEnabled(action);
  }

  perform(action: UartAction): void {
    this.wire.perform(action);
  }

  private writeThr(byte: number, access: PortAccess): void {
    const { thb, threi, capacity } = this.registers;
    if (thb.length === capacity) {
      thb.shift();
      this.warn('SC2', access);
    }
    thb.push(byte);
    threi.set(false);
    this.sender.remember(access);
  }

  private writeIer(value: number): void {
    const { ier, threi, thb } = this.registers;
    // Drivers count on an interrupt as soon as they enable it with nothing to send.
    if ((value ^ ier.get()) & IER.ETBEI) threi.set((value & IER.ETBEI) !== 0 && thb.length === 0);
    ier.set(value);
    if (value & IER.ERBFI) this.wire.listening.set(true);
  }

  private writeFcr(value: number): void {
    const { fen, rb, toi, thb, threi, rbitl } = this.registers;
    const enables = (value & FCR.enable) !== 0;
    const clears = enables !== fen.get() ? FCR.clearReceive | FCR.clearTransmit : enables ? value : 0;
    fen.set(enables);
    if (enables) rbitl.set(value >> 6);
    if (clears & FCR.clearReceive) {
      rb.clear();
      toi.set(false);
    }
    if (clears & FCR.clearTransmit) {
      thb.clear();
      threi.set(true);
    }
  }

  private checkModemUse(offset: number, access: PortAccess): void {
    if (this.board.config.uart === 'paper' && (offset === PORT.MCR || offset === PORT.MSR)) this.warn('SC4', access);
  }

  private warn(rule: PortRule, access: PortAccess): void {
    this.board.state.onWarning?.({ rule, ...access });
  }
}

export const UART: DeviceSpec<Uart> = {
  name: 'uart',
  base: BASE,
  line: 1,
  ports: PORT,
  aliases: DIVISOR_PORT,
  polling: { status: [PORT.LSR], command: [PORT.THR] },
  forwardingRule: 'SC6',
  actions: UART_ACTIONS,
  create: (board) => new Uart(board),
};
