// The far side of the UART: the steps in which bytes leave and arrive.
import type { Flag } from '../state/fields';
import type { Blame } from './blame';
import type { ActionSpec, Board } from './device';
import { entryOf, LCR, LSR, MODEM, type UartRegisters } from './uart-registers';

const BY_HAND = { byHand: true } as const;

export const UART_ACTIONS = {
  tx: {},
  rx: { pace: 1 },
  // A real UART times out after four idle character times; here that is a step.
  timeout: { pace: 4 },
  'parity-error': BY_HAND,
  'framing-error': BY_HAND,
  overrun: BY_HAND,
  break: BY_HAND,
  'toggle-cts': BY_HAND,
  'toggle-dsr': BY_HAND,
  'toggle-ri': BY_HAND,
  'toggle-dcd': BY_HAND,
} as const satisfies Record<string, ActionSpec>;
export type UartAction = keyof typeof UART_ACTIONS;

const ERRORS: Partial<Record<UartAction, number>> = { 'parity-error': LSR.PE, 'framing-error': LSR.FE };
const TOGGLES = { 'toggle-cts': MODEM.CTS, 'toggle-dsr': MODEM.DSR, 'toggle-ri': MODEM.RI, 'toggle-dcd': MODEM.DCD };
const isToggle = (action: string): action is keyof typeof TOGGLES => action in TOGGLES;

export class UartWire {
  /** The program has loaded LSR or enabled the receive interrupt. Bytes sent earlier would be lost to its set-up. */
  readonly listening: Flag;

  constructor(
    private readonly board: Board,
    private readonly registers: UartRegisters,
    private readonly sender: Blame,
  ) {
    this.listening = board.state.flag();
  }

  get isConnected(): boolean {
    return this.listening.get() && !this.registers.loops;
  }

  get hasRoom(): boolean {
    return this.registers.rb.length < this.registers.capacity;
  }

  isEnabled(action: UartAction): boolean {
    const { thb, rb, busy, fen, toi, lerr, lcr, mcr, ier } = this.registers;
    if (action === 'tx') return thb.length > 0 || busy.get();
    if (action === 'timeout') return fen.get() && rb.length > 0 && !toi.get();
    if (action === 'break') return this.isConnected && (this.hasRoom || !(lerr.get() & LSR.OE));
    if (isToggle(action)) return this.listening.get() || (lcr.get() | mcr.get() | ier.get()) !== 0;
    // The sender waits for room, unless a person makes it overrun.
    return this.isConnected && this.board.input.waiting > 0 && this.hasRoom === (action !== 'overrun');
  }

  perform(action: UartAction): void {
    const { registers } = this;
    if (action === 'parity-error' && !registers.checksParity) this.board.state.onWarning?.({ rule: 'NO-PARITY' });
    if (action === 'tx') this.transmit();
    else if (action === 'timeout') registers.toi.set(true);
    else if (action === 'break') this.receive(0, LSR.BI);
    else if (isToggle(action)) registers.setModem(registers.lines, registers.lines.get() ^ TOGGLES[action]);
    else this.receive(this.board.input.take(1)[0]!, ERRORS[action] ?? 0);
  }

  /** A byte counts as sent when it enters the shift register. */
  private transmit(): void {
    const { thb, busy, threi, lcr, div, loops } = this.registers;
    if (thb.length === 0) return busy.set(false);
    const byte = thb.head;
    this.board.state.observer?.({ type: 'uart-send', byte, looped: loops });
    if (loops) this.receive(byte, 0);
    else this.board.output.print(Uint8Array.of(byte));
    if (div.get() === 0 || (lcr.get() & (LCR.WLS | LCR.BREAK)) !== LCR.WLS) this.sender.warn('SC5');
    thb.shift();
    busy.set(true);
    if (thb.length === 0) threi.set(true);
  }

  private receive(byte: number, errors: number): void {
    const { registers, hasRoom } = this;
    const { rb, lerr, fen } = registers;
    this.board.state.observer?.({ type: 'uart-receive', byte, errors, overrun: !hasRoom });
    if (hasRoom) rb.push(entryOf(byte, errors));
    else {
      lerr.set(lerr.get() | LSR.OE);
      // A full FIFO loses the new byte; a lone holding register loses the old one.
      if (!fen.get()) rb.replaceHead(entryOf(byte, errors));
    }
    if (rb.length === 1) registers.expose();
  }
}
