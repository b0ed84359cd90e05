// The cards that a first program can do without.
import '../devices/devices.css';
import type { ReactElement } from 'react';
import { type DeviceSpec, DISK, DMA0, DMA1, TIMER, UART } from '../../machine';
import { DeviceCard } from '../devices/DeviceCard';
import { DiskCard } from '../devices/disk/DiskCard';
import { DmaCard } from '../devices/dma/DmaCard';
import { TimerCard } from '../devices/timer/TimerCard';
import { UartCard } from '../devices/uart/UartCard';

export { ConsoleCard } from '../devices/console/ConsoleCard';
export { ApicCard } from '../devices/interrupts/ApicCard';
export { IoApicCard } from '../devices/interrupts/IoApicCard';
export { DisplaySlot } from '../display/DisplaySlot';
export { MmuCard } from '../mmu/MmuCard';
export { CoreTable } from './CoreTable';

/** A device without a card of its own gets its steps, and a full view of its ports. */
export function cardFor(spec: DeviceSpec): ReactElement {
  if (spec === UART) return <UartCard />;
  if (spec === DISK) return <DiskCard />;
  if (spec === TIMER) return <TimerCard opens="timer" />;
  if (spec === DMA0 || spec === DMA1) return <DmaCard spec={spec} opens="dma" />;
  return <DeviceCard spec={spec} opens="ports" />;
}
