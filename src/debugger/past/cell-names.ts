import {
  type Cell,
  type Core,
  coreOfCell,
  deviceOfCell,
  indexOfCell,
  IO_APIC,
  kindOfCell,
  type Machine,
  registerName,
} from '../../machine';
import { callStackOf } from '../c/call-stack';
import { deviceTitle } from '../describe/bits';
import type { Names } from '../describe/names';

/** The C variables that a core's registers hold now, by register. A caller's is named with its function. */
export function variablesIn(core: Core, { program }: Names): Map<number, string> {
  const variables = new Map<number, string>();
  const taken = new Set<number>();
  for (const [depth, { function: called, locals }] of callStackOf(program, core).frames.entries()) {
    for (const { register, name } of locals)
      if (register !== undefined && !taken.has(register) && !variables.has(register))
        variables.set(register, depth === 0 ? name : `${called!.name}.${name}`);
    // What a function has saved is on the stack, and the register is that function's to use.
    for (const { register } of called?.saved ?? []) taken.add(register);
  }
  return variables;
}

/** Puts `sets total to 3` for `sets $t5 to 3`. */
export function titleWithVariables(title: string, variables: Iterable<readonly [number, string]>): string {
  const byRegister = new Map([...variables].map(([id, name]) => [registerName(id), name]));
  return title.replace(/\$\w+(?= to )/g, (register) => byRegister.get(register) ?? register);
}

/** Says whose a register or its variable is, unless it is `ownCore`'s or there is only one core. */
export const ofCore = (name: string, core: number, names: Names, ownCore?: number): string =>
  core === ownCore || names.program.image.config.cores === 1
    ? name.replace(/^pc$/, 'the pc')
    : `core ${core}'s ${name}`;

/** A cell in the program's own names, to stand in a sentence. With the machine, C's locals and heap have names too. */
export function nameOfCell(cell: Cell, names: Names, ownCore?: number, machine?: Machine): string {
  const [kind, core, index] = [kindOfCell(cell), coreOfCell(cell), indexOfCell(cell)];
  const place = (address: number): string => (machine ? names.place(address, machine) : names.address(address));
  switch (kind) {
    case 'register': {
      const variable = machine && variablesIn(machine.cores[core]!, names).get(index);
      return ofCore(variable ?? registerName(index), core, names, ownCore);
    }
    case 'memory':
      return place(index);
    case 'buffered':
      return `${place(index)} in buffer ${core}`;
    case 'entry':
      return `the store to ${names.address(index)} in buffer ${core}`;
    case 'oldest':
      return `the order of buffer ${core}`;
    case 'emptiness':
      return `whether buffer ${core} is empty`;
    case 'last-slot':
      return `the last free slot of buffer ${core}`;
    case 'line':
      return `the line of ${names.address(index)} in cache ${core}`;
    case 'set':
      return `the order of use in set ${index} of cache ${core}`;
    case 'walk':
      return `a walk in TLB ${core}`;
    case 'tlb':
      return `TLB ${core}`;
    case 'device':
      return deviceOfCell(cell) === IO_APIC.name ? 'the I/O APIC' : deviceTitle(deviceOfCell(cell));
    case 'apic':
      return `APIC ${core}`;
    case 'sector':
      return `sector ${index}`;
    case 'irq':
      return `interrupt line ${index}`;
    case 'redirect':
      return `the I/O APIC's entry ${index}`;
    case 'irr':
    case 'isr':
      return `the ${kind.toUpperCase()} of APIC ${core}`;
    case 'any-memory':
      return 'memory at large';
    case 'host':
      return 'the console services';
    case 'console':
    case 'clock':
      return `the ${kind}`;
  }
}
