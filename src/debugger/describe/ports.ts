// Words for a load or store that reaches a port.
import {
  APIC_PORT,
  DISK,
  DISK_ERROR,
  DISK_PORT,
  DISK_STATUS,
  type DiskState,
  DIVISOR_PORT,
  type Dma,
  DMA_CONTROLLERS,
  DMA_PORT,
  DMA_STATUS,
  IO_APIC,
  IO_APIC_PORT,
  layoutAt,
  LCR,
  LINES,
  LOCAL_APIC,
  LSR,
  type Machine,
  offsetOf,
  TIMER,
  TIMER_PORT,
  UART,
  UART_CAUSE,
  UART_PORT,
} from '../../machine';
import { hexWord, plural } from '../../toolchain';
import { byteText, lineTitle, statusBits } from './bits';
import { capitalised, hexByte, listed } from './names';
import { type EventOf, eventsOf, sentences, type StepContext } from './sentence';

/** Ports hold bits, so all but the smallest values read best in hexadecimal. */
export const portValue = (value: number): string => (value >>> 0 < 10 ? String(value) : hexByte(value >>> 0));

/** The UART's first two ports are its divisor while DLAB is set, or will be when a buffered store arrives. */
export function portNameIn(
  { machine, names }: StepContext,
  access: EventOf<'load' | 'store' | 'drain' | 'rmw'>,
): string {
  const { type, core, address } = access;
  const offset = address - UART.base;
  if (offset === DIVISOR_PORT.DLL || offset === DIVISOR_PORT.DLM) {
    let lcr = machine.device(UART).registers.lcr.get();
    if (type === 'store') lcr = machine.cores[core]!.buffer.forward(UART.base + UART_PORT.LCR, lcr);
    if (lcr & LCR.DLAB) return offset === DIVISOR_PORT.DLL ? 'UART.DLL' : 'UART.DLM';
  }
  return names.address(address, type === 'load' ? 'load' : 'store');
}

function bitsSet(bits: Readonly<Record<string, number>>, value: number): string {
  const names = statusBits(bits, value);
  return names.length === 0 ? '' : `${listed(names)} ${names.length === 1 ? 'is' : 'are'} set.`;
}

type Access = EventOf<'port'> & { readonly offset: number };

function uartEffect(machine: Machine, { offset, write, value }: Access): string {
  const { dlab, thb, rb, div } = machine.device(UART).registers;
  if (dlab && offset <= DIVISOR_PORT.DLM) return `The divisor is ${div.get()}.`;
  if (offset === UART_PORT.THR && write) {
    return `${byteText(value & 0xff)} joins the transmit queue, which now holds ${plural(thb.length, 'byte')}.`;
  }
  if (write) return '';
  if (offset === UART_PORT.RBR) return `That is ${byteText(value)}; the receive queue now holds ${rb.length}.`;
  if (offset === UART_PORT.LSR) return bitsSet(LSR, value);
  const cause = Object.entries(UART_CAUSE).find(([, id]) => id === (value & 0xf))?.[0];
  return offset === UART_PORT.IIR ? `The cause is: ${cause?.replace('-', ' ')}.` : '';
}

export const DISK_STATE_WORDS: Readonly<Record<DiskState, string>> = {
  IDLE: 'is idle',
  BRD: 'is busy reading a sector',
  PRD: 'has a sector ready to be loaded from DATA',
  PWR: 'waits for a sector to be stored to DATA',
  BWR: 'is busy writing a sector',
  ERR: 'has failed',
};

function diskEffect(machine: Machine, { offset, write, value }: Access): string {
  const { cs, bp, buf, err } = machine.device(DISK);
  if (!write && (offset === DISK_PORT.STATUS || offset === DISK_PORT.ALTSTATUS)) return bitsSet(DISK_STATUS, value);
  if (offset !== DISK_PORT.DATA && offset !== DISK_PORT.CMD) return '';
  const progress = cs === 'PRD' || cs === 'PWR' ? `: ${bp.get()} of ${plural(buf.length, 'word')} so far` : '';
  const error = cs === 'ERR' ? ` with ${listed(statusBits(DISK_ERROR, err.get()))}` : '';
  return `The disk ${DISK_STATE_WORDS[cs]}${progress}${error}.`;
}

function dmaEffect({ names }: StepContext, dma: Dma, { offset, write }: Access): string {
  if (offset !== (write ? DMA_PORT.CTRL : DMA_PORT.STATUS)) return '';
  const status = dma.peek(DMA_PORT.STATUS);
  if (status & DMA_STATUS.err) return 'The controller has refused a range that is unaligned or meets a port.';
  if (dma.phase === 'idle') return `The controller is ${status & DMA_STATUS.done ? 'done' : 'idle'}.`;
  return `The controller has ${plural(dma.len.get(), 'word')} to copy from ${names.address(dma.src.get())} to ${names.address(dma.dst.get())}.`;
}

function ioApicEffect({ peripherals: { ioapic } }: Machine, { offset, write }: Access): string {
  const line = ioapic.selected;
  if (offset !== IO_APIC_PORT.IOWIN) return write && line < LINES ? `Selects the entry of ${lineTitle(line)}.` : '';
  if (line >= LINES) return `There is no entry ${line}.`;
  const { masked, vector, destination } = ioapic.entry(line);
  return `${capitalised(lineTitle(line))} ${masked ? 'is masked' : `leads to core ${destination} as vector ${hexByte(vector)}`}.`;
}

function apicEffect({ machine, events }: StepContext, { core, offset }: Access): string {
  const [eoi] = eventsOf(events, 'eoi');
  if (eoi)
    return eoi.vector === undefined
      ? 'No vector is in service.'
      : `Vector ${hexByte(eoi.vector)} is no longer in service (ISR).`;
  if (offset !== APIC_PORT.ICR_LOW) return '';
  return `${machine.peripherals.apics[core]!.command.sendPending ? 'An' : 'No'} IPI waits to be sent.`;
}

function effectOn(context: StepContext, access: Access): string {
  const { machine } = context;
  const layout = layoutAt(access.address);
  if (layout === undefined)
    return machine.memory.ports.layoutAt(access.address) ? '' : `No device answers at ${hexWord(access.address)}.`;
  if (layout === UART) return uartEffect(machine, access);
  if (layout === DISK) return diskEffect(machine, access);
  if (layout === IO_APIC) return ioApicEffect(machine, access);
  if (layout === LOCAL_APIC) return apicEffect(context, access);
  if (layout === TIMER && access.offset === TIMER_PORT.CTRL) {
    return `The timer is ${machine.device(TIMER).enabled.get() ? 'on' : 'off'}.`;
  }
  const dma = DMA_CONTROLLERS.find((spec) => spec === layout);
  return dma ? dmaEffect(context, machine.device(dma), access) : '';
}

export function lineChanges({ events }: StepContext): string {
  return sentences(
    ...eventsOf(events, 'line').map(({ line, high }) => `Interrupt line ${line} goes ${high ? 'high' : 'low'}.`),
  );
}

/** What the step's port access means to the device; empty if there is nothing to say. */
export function portEffect(context: StepContext): string {
  const [access] = eventsOf(context.events, 'port');
  return sentences(access && effectOn(context, { ...access, offset: offsetOf(access.address) }), lineChanges(context));
}
