// Sentences for the steps of devices. A device that has none here gets a plain one from its names.
import { DISK, DMA0, DMA1, LSR, TIMER, UART, UART_PORT } from '../../machine';
import { plural } from '../../toolchain';
import { missedStore } from './accesses';
import { byteText, deviceTitle } from './bits';
import { capitalised, hexByte, listed } from './names';
import { DISK_STATE_WORDS, lineChanges } from './ports';
import { type EventOf, eventsOf, type Sentence, sentences, type StepContext } from './sentence';

const LINE_ERRORS: Readonly<Record<number, string>> = {
  [LSR.PE]: ' with a parity error',
  [LSR.FE]: ' with a framing error',
};

function arrival({ machine }: StepContext, { overrun }: EventOf<'uart-receive'>): string {
  const { rb, fen, capacity } = machine.device(UART).registers;
  if (overrun) return `Overrun: the receive queue is full, so ${fen.get() ? 'this' : 'the older'} byte is lost.`;
  return `The receive queue now holds ${rb.length} of ${plural(capacity, 'byte')}.`;
}

function describeUart(context: StepContext, action: string): Sentence {
  const { registers } = context.machine.device(UART);
  const [sent] = eventsOf(context.events, 'uart-send');
  const [received] = eventsOf(context.events, 'uart-receive');
  if (sent) {
    const detail = received
      ? `In loopback it comes straight back. ${arrival(context, received)}`
      : `The transmit queue now holds ${plural(registers.thb.length, 'byte')}.`;
    return { title: `sends ${byteText(sent.byte)}`, detail, brief: `tx ${byteText(sent.byte)}` };
  }
  if (received) {
    const what = received.errors & LSR.BI ? 'a break' : byteText(received.byte);
    const title = `receives ${what}${LINE_ERRORS[received.errors] ?? ''}`;
    return { title, detail: arrival(context, received), brief: `rx ${what}` };
  }
  if (action === 'tx') return { title: 'finishes sending', detail: 'The shift register is empty.', brief: 'tx done' };
  if (action === 'timeout') {
    const detail = `The line has gone quiet with ${plural(registers.rb.length, 'byte')} unread.`;
    return { title: 'times out', detail, brief: 'timeout' };
  }
  const line = action.slice('toggle-'.length).toUpperCase();
  return { title: `sees ${line} change`, detail: `MSR is now ${hexByte(registers.peek(UART_PORT.MSR))}.`, brief: line };
}

function describeDisk({ machine }: StepContext, { sector, write, failed }: EventOf<'disk'>): Sentence {
  const verb = write ? 'write' : 'read';
  if (failed) {
    const detail = 'The command ends with the error UNC, and the sector keeps its contents.';
    return { title: `fails to ${verb} sector ${sector}`, detail, brief: `${verb} fault` };
  }
  const detail = `Now it ${DISK_STATE_WORDS[machine.device(DISK).cs]}.`;
  return { title: `${verb}s sector ${sector}`, detail, brief: `${verb} ${sector}` };
}

function describeDma(context: StepContext, access: EventOf<'dma'>): Sentence {
  const { machine, names, events } = context;
  const place = names.address(access.address);
  const value = names.value(access.value);
  if (!access.write) {
    const detail = `Reads ${value}${missedStore(context, { address: access.address, size: 4, value: access.value })}.`;
    return { title: `reads ${place}`, detail, brief: `read ${place} → ${value}` };
  }
  const left = machine.device(access.device === DMA0.name ? DMA0 : DMA1).len.get();
  const holders = eventsOf(events, 'evict').map(
    ({ core, wroteBack }) => `cache ${core}${wroteBack ? ', which writes it back' : ''}`,
  );
  const detail = sentences(
    holders.length > 0 && `First it takes the line from ${listed(holders)}.`,
    left === 0 ? 'The copy is done.' : `${plural(left, 'word')} to go.`,
  );
  return { title: `writes ${place} ← ${value}`, detail, brief: `write ${place} ← ${value}` };
}

/** Its title lacks the subject. */
function describeAction(context: StepContext, { device, action }: EventOf<'device'>): Sentence {
  const [, event] = context.events;
  if (device === UART.name) return describeUart(context, action);
  if (event?.type === 'disk') return describeDisk(context, event);
  if (event?.type === 'dma') return describeDma(context, event);
  if (device === TIMER.name) {
    return { title: 'ticks', detail: 'The tick is pending until TIMER.STATUS is loaded.', brief: 'tick' };
  }
  return { title: `takes its ${action} step`, detail: '', brief: action };
}

export function describeDeviceStep(context: StepContext): Sentence {
  const step = eventsOf(context.events, 'device')[0]!;
  const { title, detail, brief } = describeAction(context, step);
  return {
    title: `${capitalised(deviceTitle(step.device))} ${title}`,
    detail: sentences(detail, lineChanges(context)),
    brief,
  };
}
