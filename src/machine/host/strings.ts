// How console services reach a program's strings. In user mode they follow the page tables, as a kernel would.
import type { Core } from '../core/core';
import { fromLanes, intoLanes, laneMask } from '../lanes';
import { LOAD_RIGHTS, STORE_RIGHTS, translateByTables } from '../mmu/page-table';

function locate(core: Core, virtual: number, rights: number): number | undefined {
  const address = core.inUserMode ? translateByTables(core.memory, core.pto, virtual, rights) : virtual | 0;
  if (address === undefined || core.memory.isPort(address)) return undefined;
  return core.platform.mayAccess?.(core, address, rights === STORE_RIGHTS) === false ? undefined : address;
}

const byteAt = (core: Core, address: number): number => fromLanes(core.memory.peek(address), address, 1, false);

/** Longer strings are refused: page tables can make one that has no end. */
const MAX_STRING_BYTES = 16 * 1024 * 1024;

/** The addresses of a string's bytes and of its terminator; undefined if one is not readable memory. */
export function locateString(core: Core, virtual: number): number[] | undefined {
  const addresses: number[] = [];
  while (addresses.length < MAX_STRING_BYTES) {
    const address = locate(core, virtual + addresses.length, LOAD_RIGHTS);
    if (address === undefined) break;
    addresses.push(address);
    if (byteAt(core, address) === 0) return addresses;
  }
  return undefined;
}

/** The addresses of `size` bytes; undefined if one is not memory with those rights. */
export function locateBuffer(core: Core, virtual: number, size: number, rights = STORE_RIGHTS): number[] | undefined {
  const addresses: number[] = [];
  while (addresses.length < size) {
    const address = locate(core, virtual + addresses.length, rights);
    if (address === undefined) return undefined;
    addresses.push(address);
  }
  return addresses;
}

export function readBytes(core: Core, addresses: readonly number[]): Uint8Array {
  report(core, addresses, false);
  return Uint8Array.from(addresses, (address) => byteAt(core, address));
}

export const readString = (core: Core, addresses: readonly number[]): Uint8Array =>
  readBytes(core, addresses).subarray(0, -1);

/** Writes the bytes, and zeros to any addresses beyond them. */
export function writeString(core: Core, addresses: readonly number[], bytes: Uint8Array): void {
  report(core, addresses, true);
  addresses.forEach((address, i) => {
    core.memory.write(core.unit, address, intoLanes(bytes[i] ?? 0, address), laneMask(address, 1), false);
  });
}

function report({ state: { observer }, unit: core }: Core, addresses: readonly number[], write: boolean): void {
  for (let start = 0, end = 1; observer && end <= addresses.length; end++) {
    if (addresses[end] === addresses[end - 1]! + 1) continue;
    observer({ type: 'service-access', core, address: addresses[start]!, size: end - start, write });
    start = end;
  }
}
