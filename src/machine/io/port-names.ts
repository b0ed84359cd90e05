import { IO_APIC } from '../apic/io-apic';
import { LOCAL_APIC } from '../apic/local-apic';
import { DEVICES } from '../devices/devices';
import { offsetOf, pageOf } from '../memory-map';
import type { PortLayout } from './ports';

/** Every window of ports. */
export const PORT_LAYOUTS: readonly PortLayout[] = [...DEVICES, IO_APIC, LOCAL_APIC];

const prefixOf = ({ name }: PortLayout): string => name.toUpperCase();

/** `UART.LSR` and the like. The addresses are signed, so each fits the offset of a load or store from `$zero`. */
export const PORT_ADDRESSES: ReadonlyMap<string, number> = new Map(
  PORT_LAYOUTS.flatMap((layout) =>
    Object.entries({ BASE: 0, ...layout.ports, ...layout.aliases }).map(([port, offset]): [string, number] => [
      `${prefixOf(layout)}.${port}`,
      (layout.base + offset) | 0,
    ]),
  ),
);

export function layoutAt(address: number): PortLayout | undefined {
  return PORT_LAYOUTS.find(({ base }) => pageOf(base) === pageOf(address));
}

/** A port with two names goes by both, `UART.RBR/THR`, unless `use` picks one. */
export function portName(address: number, use?: 'load' | 'store'): string | undefined {
  const layout = layoutAt(address);
  const names = Object.keys(layout?.ports ?? {}).filter((port) => layout?.ports[port] === offsetOf(address));
  if (layout === undefined || names.length === 0) return undefined;
  return `${prefixOf(layout)}.${use === undefined ? names.join('/') : names.at(use === 'load' ? 0 : -1)}`;
}
