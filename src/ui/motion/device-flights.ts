// What travels to and from the APICs and devices. Their cards' nodes are their names in schedules.
import { byteText, type EventOf, eventsOf, hexByte, type Names, portValue, type StepReport } from '../../debugger';
import { DEVICES, layoutAt, LOCAL_APIC, type MachineEvent } from '../../machine';
import type { Flight, Leg } from './flights';

export const deviceOnLine = (line: number): string => DEVICES.find((spec) => spec.line === line)?.name ?? 'bus';

export const ipiText = ({ mode, vector }: EventOf<'ipi'>): string =>
  mode === 'init' ? 'INIT' : `${mode === 'startup' ? 'startup' : 'IPI'} ${hexByte(vector)}`;

const flight = (from: string, to: string, text: string, signal = false): Flight => ({ from, to, text, signal });

function portFlight({ core, address, write, value }: EventOf<'port'>, step: StepReport, names: Names): Flight {
  const layout = layoutAt(address);
  const port = layout === LOCAL_APIC ? `apic${core}` : (layout?.name ?? 'bus');
  if (!write) return flight(port, `core${core}`, portValue(value));
  return flight(`${step.kind}${core}`, port, `${names.address(address, 'store')} ← ${portValue(value)}`);
}

/** Bytes between the UART's queues and its terminal. */
export function uartLegs({ events }: Pick<StepReport, 'events'>): Leg[] {
  const [sent] = eventsOf(events, 'uart-send');
  const [received] = eventsOf(events, 'uart-receive');
  const byte = (sent ?? received)?.byte;
  if (byte === undefined) return [];
  return [[flight(sent ? 'uart-transmit' : 'terminal', received ? 'uart-receive' : 'terminal', byteText(byte))]];
}

function legOf(event: MachineEvent, step: StepReport, names: Names): Leg {
  switch (event.type) {
    case 'port':
      return [portFlight(event, step, names)];
    case 'line':
      return event.high ? [flight(deviceOnLine(event.line), 'ioapic', `line ${event.line} high`, true)] : [];
    case 'sample':
      return [flight(deviceOnLine(event.line), 'ioapic', 'request', true)];
    case 'deliver':
      return [flight('ioapic', `apic${event.destination}`, `vector ${hexByte(event.vector)}`)];
    case 'interrupt':
      return event.vector === undefined
        ? []
        : [flight(`apic${event.core}`, `core${event.core}`, `vector ${hexByte(event.vector)}`)];
    case 'ipi':
      return event.targets.map((core) => ({
        ...flight(`apic${event.core}`, `apic${core}`, ipiText(event)),
        byBus: true,
      }));
    case 'eoi-send':
      return [flight(`apic${event.core}`, 'ioapic', `EOI ${hexByte(event.vector)}`, true)];
    case 'core-init':
    case 'core-start':
      return [flight(`apic${event.core}`, `core${event.core}`, event.type === 'core-init' ? 'INIT' : 'start', true)];
    case 'dma':
      return event.write
        ? [flight(event.device, 'memory', `${names.address(event.address)} ← ${names.value(event.value)}`)]
        : [flight('memory', event.device, names.value(event.value))];
    default:
      return [];
  }
}

/** Empty if the step involves no port, APIC or device. */
export function deviceLegs(step: StepReport, names: Names): Leg[] {
  return [...uartLegs(step), ...step.events.map((event) => legOf(event, step, names))].filter((leg) => leg.length > 0);
}
