// How taint passes through ports and devices.
import {
  DISK,
  DISK_PORT,
  DMA_CONTROLLERS,
  layoutAt,
  type Machine,
  type MachineEvent,
  UART,
  UART_PORT,
} from '../../machine';
import { location, type Source, type Taint } from './taint';

const DISK_DATA = DISK.base + DISK_PORT.DATA;
const UART_DATA = UART.base + UART_PORT.THR;

export class DeviceTaint {
  /** Where in its buffer the disk stood before the step. */
  private diskPointer = 0;

  constructor(
    private readonly machine: Machine,
    private readonly taint: Taint,
  ) {}

  before(): void {
    this.diskPointer = this.machine.findDevice(DISK)?.bp.get() ?? 0;
  }

  load(address: number): Source[] {
    const data =
      address === DISK_DATA
        ? location('disk-buffer', this.diskPointer)
        : address === UART_DATA
          ? location('uart-receiver')
          : location('memory', address);
    return [this.taint.source(data, 'data'), ...this.settings(address)];
  }

  store(address: number, sources: readonly Source[]): void {
    const { taint } = this;
    const port = location('memory', address);
    if (address === DISK_DATA) taint.assign(location('disk-buffer', this.diskPointer), sources);
    // Earlier bytes may still wait in the UART's queue.
    else if (address === UART_DATA) taint.set(port, taint.of(port) | taint.join(port, sources));
    else taint.assign(port, sources);
  }

  /** After a step of any component. */
  follow(events: readonly MachineEvent[]): void {
    const { taint, machine } = this;
    for (const event of events) {
      if (event.type === 'dma') {
        const unit = DMA_CONTROLLERS.findIndex(({ name }) => name === event.device);
        const [word, held] = [location('memory', event.address), location('dma', unit)];
        const sources = [
          taint.source(event.write ? held : word, 'data'),
          ...this.settings(DMA_CONTROLLERS[unit]!.base),
        ];
        taint.assign(event.write ? word : held, sources);
        if (event.write) taint.set(held, 0);
      } else if (event.type === 'disk' && !event.failed) {
        const words = machine.config['sector-words'];
        const settings = this.settings(DISK.base);
        for (let index = 0; index < words; index++) {
          const [buffered, stored] = [location('disk-buffer', index), location('disk', event.sector * words + index)];
          taint.assign(event.write ? stored : buffered, [
            taint.source(event.write ? buffered : stored, 'data'),
            ...settings,
          ]);
        }
      } else if (event.type === 'uart-send') {
        const [port, to] = [location('memory', UART_DATA), location(event.looped ? 'uart-receiver' : 'output')];
        taint.set(to, taint.of(to) | taint.join(to, [taint.source(port, 'data')]));
        if (machine.device(UART).registers.thb.length === 0) taint.set(port, 0);
      } else if (event.type === 'port' && event.write && events.some(({ type }) => type === 'output')) {
        // The display of MIPS32 prints at once.
        const [port, to] = [location('memory', event.address), location('output')];
        taint.set(to, taint.of(to) | taint.join(to, [taint.source(port, 'data')]));
      } else if (event.type === 'port' && event.address === UART_DATA && !event.write) {
        if (machine.device(UART).registers.rb.length === 0) taint.set(location('uart-receiver'), 0);
      }
    }
  }

  /** What has been stored to a device's other ports may decide anything that it does. */
  private settings(address: number): Source[] {
    const { base = 0, ports = {} } = layoutAt(address) ?? {};
    return [...new Set(Object.values(ports))]
      .filter((offset) => base + offset !== UART_DATA)
      .map((offset) => this.taint.source(location('memory', base + offset), 'control'));
  }
}
