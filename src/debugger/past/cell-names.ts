import { registerName } from '../../machine/isa/registers';
import type { Core } from '../../machine/core/core';
import type { Machine } from '../../machine/machine';
import { callStackOf } from '../c/call-stack';
import { deviceTitle } from '../describe/bits';
import type { Cell } from '../describe/footprint';
import type { Names } from '../describe/names';

/** The numbers after a cell's kind: `register 1 8` has a core and a register, and `memory 4096` an address. */
export function numbersIn(cell: Cell): [first: number, second: number] {
  const [, first = 0, second = 0] = cell.split(' ').map(Number);
  return [first, second];
}

function deviceName(name: string): string {
  if (name === 'ioapic') return 'the I/O APIC';
  return name.startsWith('apic') ? `APIC ${name.slice('apic'.length)}` : deviceTitle(name);
}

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
  const [kind, unit = '', ...rest] = cell.split(' ');
  const [first = 0, second = 0] = rest.map(Number);
  const place = (address: number): string => (machine ? names.place(address, machine) : names.address(address));
  switch (kind) {
    case 'register': {
      const variable = machine && variablesIn(machine.cores[Number(unit)]!, names).get(first);
      return ofCore(variable ?? registerName(first), Number(unit), names, ownCore);
    }
    case 'memory':
      return place(Number(unit));
    case 'buffered':
      return `${place(first)} in buffer ${unit}`;
    case 'entry':
      return `the store to ${names.address(second)} in buffer ${unit}`;
    case 'oldest':
      return `the order of buffer ${unit}`;
    case 'emptiness':
      return `whether buffer ${unit} is empty`;
    case 'last-slot':
      return `the last free slot of buffer ${unit}`;
    case 'line':
      return `the line of ${names.address(first)} in cache ${unit}`;
    case 'set':
      return `the order of use in set ${first} of cache ${unit}`;
    case 'walk':
      return `a walk in TLB ${unit}`;
    case 'tlb':
      return `TLB ${unit}`;
    case 'device':
      return deviceName(unit);
    case 'sector':
      return `sector ${unit}`;
    case 'irq':
      return `interrupt line ${unit}`;
    case 'redirect':
      return `the I/O APIC's entry ${unit}`;
    case 'irr':
    case 'isr':
      return `the ${kind.toUpperCase()} of APIC ${unit}`;
    case 'any-memory':
      return 'memory at large';
    case 'host':
      return 'the console services';
    default:
      return `the ${cell}`;
  }
}
