// Reads and changes what `.secret` and `.public` name.
import { fromLanes, intoLanes, laneMask, type Machine, merge, wordAddress } from '../../machine';
import type { Marked, Program, Secrecy } from '../../toolchain';

export const secrecyOf = ({ checkData }: Program): Secrecy => checkData.secrecy ?? { secrets: [], publics: [] };

export const byteAddresses = ({ address, bytes }: Marked & { kind: 'memory' }): number[] =>
  Array.from({ length: bytes }, (_, offset) => (address + offset) | 0);

/** Its word at `offset`, cut short where it ends. */
export function readMarked({ cores, memory }: Machine, marked: Marked, offset = 0): number {
  if (marked.kind === 'register') return cores[marked.core]!.registers.get(marked.register);
  let word = 0;
  for (let i = 0; i < Math.min(4, marked.bytes - offset); i++) {
    const address = (marked.address + offset + i) | 0;
    word |= fromLanes(memory.peek(address), address, 1, false) << (8 * i);
  }
  return word;
}

/** Replaces each of its words. */
export function changeMarked(machine: Machine, marked: Marked, change: (word: number, offset: number) => number): void {
  const { cores, memory } = machine;
  if (marked.kind === 'register') {
    return cores[marked.core]!.registers.set(marked.register, change(readMarked(machine, marked), 0));
  }
  for (let offset = 0; offset < marked.bytes; offset += 4) {
    const word = change(readMarked(machine, marked, offset), offset);
    for (let i = 0; i < Math.min(4, marked.bytes - offset); i++) {
      const address = (marked.address + offset + i) | 0;
      const data = intoLanes(word >> (8 * i), address);
      memory.writeAsMaster(wordAddress(address), merge(memory.peek(address), data, laneMask(address, 1)));
    }
  }
}
