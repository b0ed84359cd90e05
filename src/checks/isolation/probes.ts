// The parts of the state, other than memory, that two runs are compared in.
import {
  type DeviceSpec,
  Dma,
  FIRST_SPR,
  hex,
  LINES,
  type Machine,
  portName,
  type RegisterId,
  registerName,
  SPR,
} from '../../machine';
import { formatValue, listed, type Names } from '../../debugger';

export const GROUPS = ['registers', 'buffers', 'memory', 'devices', 'interrupts'] as const;
export type Group = (typeof GROUPS)[number];

export type Reading = number | string;

export interface Probe {
  readonly group: Group;
  readonly name: string;
  readonly read: (machine: Machine) => Reading;
}

export const formatReading = (reading: Reading): string =>
  typeof reading === 'number' ? formatValue(reading) : reading;

export const sprIds = (...names: (keyof typeof SPR)[]): RegisterId[] => names.map((name) => FIRST_SPR + SPR[name]);

export const registerProbe = (core: number, id: RegisterId): Probe => ({
  group: 'registers',
  name: `${core}:${registerName(id)}`,
  read: ({ cores }) => cores[core]!.registers.get(id),
});

export const memoryProbe = (address: number, names: Names): Probe => ({
  group: 'memory',
  name: names.address(address),
  read: ({ memory }) => memory.peek(address),
});

export const bufferProbe = (core: number, names: Names): Probe => ({
  group: 'buffers',
  name: `store buffer ${core}`,
  read: ({ cores }) =>
    cores[core]!.buffer.entries()
      .map(({ address, value }) => `${names.address(address, 'store')} ← ${formatValue(value)}`)
      .join(', ') || 'empty',
});

/** The walks of the core's present ASID. */
export const tlbProbe = (core: number): Probe => ({
  group: 'buffers',
  name: `TLB ${core}`,
  read({ cores }) {
    const { tlb, asid } = cores[core]!;
    const walks = tlb.walks().filter((walk) => walk.asid === asid);
    return (
      walks.map(({ page, base, level }) => `${hex(page)} → ${hex(base)}${level > 0 ? '…' : ''}`).join(', ') || 'empty'
    );
  },
});

export const pendingProbe = (core: number): Probe => ({
  group: 'interrupts',
  name: `the vector offered to core ${core}`,
  read: ({ cores }) => cores[core]!.priorities.offered ?? 'none',
});

/** A masked line reaches no core. */
export const LINE_PROBE: Probe = {
  group: 'interrupts',
  name: 'the interrupt request',
  read({ peripherals: { ioapic } }) {
    const raised: string[] = [];
    for (let line = 0; line < LINES; line++)
      if (ioapic.isHigh(line) && ioapic.listenerOf(line)) raised.push(`line ${line}`);
    return listed(raised) || 'none';
  },
};

export function deviceProbes(machine: Machine, spec: DeviceSpec): Probe[] {
  const probes = [...new Set(Object.values(spec.ports))].map((offset): Probe => ({
    group: 'devices',
    name: portName(spec.base + offset, 'load')!,
    read: (run) => run.device(spec).peek(offset),
  }));
  if (!(machine.device(spec) instanceof Dma)) return probes;
  const read = (run: Machine): number => (run.device(spec) as Dma).buf.get();
  return [...probes, { group: 'devices', name: `the word in ${spec.name}`, read }];
}
