// What moves along the wires of the interrupt path in a step.
import { hexByte, type StepReport } from '../../../debugger';
import { APIC_PORT, LOCAL_APIC, type MachineEvent } from '../../../machine';
import { deviceOnLine, ipiText } from '../../motion/device-flights';
import type { Leg } from '../../motion/flights';

function legsOfEvent(event: MachineEvent): Leg[] {
  const leg = (from: string, to: string, text: string, signal = false): Leg => [{ from, to, text, signal }];
  switch (event.type) {
    case 'line':
      return [leg(deviceOnLine(event.line), `entry${event.line}`, event.high ? 'high' : 'low', true)];
    case 'sample':
      return [leg(deviceOnLine(event.line), `entry${event.line}`, 'request')];
    case 'deliver':
      return [leg(`entry${event.line}`, `irr${event.destination}`, hexByte(event.vector))];
    case 'interrupt': {
      if (event.vector === undefined) return [];
      const [core, text] = [`core${event.core}`, hexByte(event.vector)];
      return [leg(`irr${event.core}`, core, text), leg(core, `isr${event.core}`, text)];
    }
    case 'eoi':
      return [leg(`core${event.core}`, `isr${event.core}`, 'EOI', true)];
    case 'eoi-send': {
      const targets = event.lines.length > 0 ? event.lines.map((line) => `eoi${line}`) : ['bus'];
      return [targets.flatMap((to) => leg(`isr${event.core}`, to, `EOI ${hexByte(event.vector)}`, true))];
    }
    case 'port':
      return event.write && event.address === LOCAL_APIC.base + APIC_PORT.ICR_LOW
        ? [leg(`core${event.core}`, `icr${event.core}`, 'command')]
        : [];
    case 'ipi':
      return [
        event.targets.map((core) => ({
          from: `icr${event.core}`,
          to: `irr${core}`,
          text: ipiText(event),
          byBus: true,
        })),
      ];
    case 'core-init':
    case 'core-start':
      return [leg(`irr${event.core}`, `core${event.core}`, event.type === 'core-init' ? 'INIT' : 'start')];
    default:
      return [];
  }
}

export const pathLegs = ({ events }: StepReport): Leg[] => events.flatMap(legsOfEvent);
