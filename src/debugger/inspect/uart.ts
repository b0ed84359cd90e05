import { byteIn, errorsIn, IER, LCR, LSR, type Machine, MCR, UART, UART_PORT, type UartCause } from '../../machine';
import { bitNames } from '../describe/bits';
import { inspectPorts, registerView, type RegisterView } from './registers';

export interface UartView {
  /** Both queues have their oldest byte first. `errors` are among PE, FE and BI. */
  readonly receive: readonly { readonly byte: number; readonly errors: readonly string[] }[];
  readonly transmit: readonly number[];
  /** Of each queue: 16 with the FIFOs on, else 1. */
  readonly capacity: number;
  readonly triggerLevel: number;
  /** The shift register is still occupied. */
  readonly shifting: boolean;
  /** RBR, IER, IIR, LCR, MCR, LSR, MSR and SCR; while DLAB is set, the first two are DLL and DLM. */
  readonly registers: readonly RegisterView[];
  readonly cause: UartCause;
  readonly irq: boolean;
  readonly loopback: boolean;
  readonly divisor: number;
  /** Undefined if the divisor is 0. */
  readonly baud: number | undefined;
  /** Data bits, parity and stop bits: `8N1`. */
  readonly format: string;
  /** The program has loaded LSR or enabled the receive interrupt, so bytes may arrive. */
  readonly listening: boolean;
  /** Bytes that have been typed and have not yet arrived. */
  readonly typedAhead: number;
}

const BITS = {
  IER,
  LCR: { STB: LCR.STB, PEN: LCR.PEN, EPS: LCR.EPS, STICK: LCR.STICK, BREAK: LCR.BREAK, DLAB: LCR.DLAB },
  MCR,
  LSR,
  MSR: { DCTS: 1, DDSR: 2, TERI: 4, DDCD: 8, CTS: 0x10, DSR: 0x20, RI: 0x40, DCD: 0x80 },
};

function formatOf(lcr: number): string {
  const dataBits = 5 + (lcr & LCR.WLS);
  const parity = lcr & LCR.PEN ? 'OEMS'[(lcr >> 4) & 3] : 'N';
  return `${dataBits}${parity}${lcr & LCR.STB ? (dataBits === 5 ? 1.5 : 2) : 1}`;
}

export function inspectUart(machine: Machine): UartView {
  const { registers, wire, irq } = machine.device(UART);
  const divisor = registers.div.get();
  const asDivisor = (port: RegisterView): RegisterView =>
    registers.dlab && port.address <= UART.base + UART_PORT.IER
      ? registerView(port.address === UART.base ? 'DLL' : 'DLM', port.address, port.value)
      : port;
  return {
    receive: registers.rb.list().map((entry) => ({ byte: byteIn(entry), errors: bitNames(LSR, errorsIn(entry)) })),
    transmit: registers.thb.list(),
    capacity: registers.capacity,
    triggerLevel: registers.triggerLevel,
    shifting: registers.busy.get(),
    registers: inspectPorts(machine, UART, BITS).map(asDivisor),
    cause: registers.cause,
    irq,
    loopback: registers.loops,
    divisor,
    baud: divisor === 0 ? undefined : 115200 / divisor,
    format: formatOf(registers.lcr.get()),
    listening: wire.listening.get(),
    typedAhead: machine.input.waiting,
  };
}

/**
 * Whether a byte typed now would reach the UART, or the keyboard, and interrupt a core. Having polled LSR is not enough:
 * a program that only prints does that too, and is over when it halts.
 */
export function wakesOnInput(machine: Machine): boolean {
  const keyboard = machine.host?.equipment?.keyboard;
  if (keyboard) return keyboard.isAwaited;
  const { lacksInput, registers } = machine.device(UART);
  const core = machine.peripherals.ioapic.listenerOf(UART.line);
  return lacksInput && (registers.ier.get() & IER.ERBFI) !== 0 && core !== undefined && core.isRunning && !core.masksIo;
}
