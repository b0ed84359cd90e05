// Which APICs and devices are worth showing. Names are those of PORT_LAYOUTS: `disk`, `uart`, ..., `ioapic`, `apic`.
import {
  bitsOf,
  DISK,
  IO_APIC,
  knownValue,
  layoutAt,
  LOCAL_APIC,
  type Machine,
  platformOf,
  PORT_LAYOUTS,
  portName,
  registersIn,
  type Term,
  UART,
} from '../../machine';
import type { Program } from '../../toolchain';
import { Names } from '../describe/names';

/** The addresses of loads and stores whose base holds a constant, reading the code from top to bottom. */
function constantAddresses(program: Program): number[] {
  const names = new Names(program);
  const known = new Map<number, number>();
  const addresses: number[] = [];
  for (const span of program.code) {
    for (let i = 0; i < span.words; i++) {
      const word = names.placedWord(span.address + 4 * i) ?? 0;
      const instruction = names.isa.decode(word);
      if (instruction === undefined) continue;
      const valueOf = (term: Term): number | undefined => knownValue(term, word, (id) => known.get(id));
      if (instruction.kind === 'load' || instruction.kind === 'store') {
        const base = valueOf(instruction.base);
        if (base !== undefined) addresses.push((base + bitsOf(instruction.offset, word)) | 0);
      }
      const value =
        instruction.kind === 'alu' && instruction.assigns.length === 1
          ? valueOf(instruction.assigns[0]!.value)
          : undefined;
      for (const id of registersIn(instruction.writes, word)) {
        if (value === undefined) known.delete(id);
        else known.set(id, value);
      }
    }
  }
  return addresses;
}

/** Those that the file names: in its code, in `.init`, or by `.input` or `.disk`. It depends on the program alone. */
export function devicesNamedBy(program: Program): string[] {
  const { config, cores, input, disk } = program.image;
  if (!platformOf(config).devices.includes(UART)) return [];
  const startValues = cores.flatMap(({ registers }) => registers.map(([, value]) => value));
  const ports = [...constantAddresses(program), ...startValues].filter((address) => portName(address) !== undefined);
  const used = new Set(ports.map(layoutAt));
  const texts = program.code.map(({ text }) => text).join('\n');
  for (const layout of PORT_LAYOUTS) if (new RegExp(`\\b${layout.name.toUpperCase()}\\.`).test(texts)) used.add(layout);
  if (input.length > 0) used.add(UART);
  if (disk.length > 0) used.add(DISK);
  return PORT_LAYOUTS.filter((layout) => used.has(layout)).map(({ name }) => name);
}

/** `named`, which comes from `devicesNamedBy`, and those whose state differs from reset. */
export function devicesInUse(machine: Machine, named: readonly string[] = []): string[] {
  const { sockets, ioapic, apics } = machine.peripherals;
  const used = new Set([...named, ...sockets.filter((socket) => !socket.isAsAtReset).map(({ name }) => name)]);
  if (!used.has(DISK.name) && machine.findDevice(DISK)?.medium.isBlank === false) used.add(DISK.name);
  if (!ioapic.isAsAtReset) used.add(IO_APIC.name);
  if (used.has(IO_APIC.name) || apics.some((apic) => !apic.isAsAtReset)) used.add(LOCAL_APIC.name);
  return PORT_LAYOUTS.map(({ name }) => name).filter((name) => used.has(name));
}
