import type { Machine, PortLayout } from '../../machine';

export interface RegisterView {
  /** Without the device: `LSR`. */
  readonly name: string;
  readonly address: number;
  readonly value: number;
  /** The named bits, set or not; empty if the register is a number. */
  readonly bits: readonly { readonly name: string; readonly set: boolean }[];
}

export type BitTable = Readonly<Record<string, number>>;

export function registerView(name: string, address: number, value: number, bits: BitTable = {}): RegisterView {
  return {
    name,
    address,
    value,
    bits: Object.entries(bits).map(([name, bit]) => ({ name, set: (value & bit) !== 0 })),
  };
}

/** What a load from each of a device's ports would return. It serves for any device. */
export function inspectPorts(
  machine: Machine,
  { base, ports }: PortLayout,
  bits: Readonly<Record<string, BitTable>> = {},
  core = 0,
): RegisterView[] {
  const entries = Object.entries(ports);
  return entries
    .filter(([, offset], index) => entries.findIndex(([, other]) => other === offset) === index)
    .map(([name, offset]) =>
      registerView(name, base + offset, machine.memory.ports.peek(core, base + offset), bits[name]),
    );
}
