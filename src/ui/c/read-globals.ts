import { globalsOf, inMemory, numberIn, objectsOf, seenBy, textOf } from '../../debugger';
import type { Machine } from '../../machine';
import type { Program } from '../../toolchain';
import { cacheAhead, newestCacheOf } from '../memory/read-variables';
import { type Openings, type ValueRow, valueRows } from './value-rows';

export interface GlobalRow extends ValueRow {
  /** Per core, what its own buffered stores make it see, if it has any here. */
  readonly buffered: readonly (Pick<ValueRow, 'text' | 'number'> | undefined)[];
  /** What main memory itself holds, if a cache has something newer. */
  readonly behind?: { readonly text: string; readonly cache: number };
  /** For an array or a struct, a cache that has not written the start of it back. */
  readonly newerIn?: number;
}

/** In bytes. A folded row shows no more than this. */
const MAX_COMPARED = 128;

export function readGlobals(machine: Machine, program: Program, openings: Openings, count: number): GlobalRow[] {
  const { memory, cores } = machine;
  const [info, locate] = [program.c!, objectsOf(program, machine)];
  const entries = cores.map((core) => core.buffer.entries());
  return valueRows(info, globalsOf(info).slice(0, count), inMemory(memory), openings, locate).map((row) => {
    const { value, size, number } = row;
    const start = value.address! >>> 0;
    const buffered = cores.map((core, unit) => {
      if (
        !entries[unit]!.some(
          (entry) => entry.address >>> 0 < start + size && (entry.address >>> 0) + entry.size > start,
        )
      )
        return undefined;
      const view = seenBy(core);
      return {
        text: textOf(info, value, view, locate),
        number: number === undefined ? undefined : numberIn(info, value, view),
      };
    });
    const inMain = (address: number): number => memory.main.read(address & ~3);
    const isBehind = number !== undefined && numberIn(info, value, inMain) !== number;
    const behind = isBehind
      ? { text: textOf(info, value, inMain, locate), cache: newestCacheOf(machine, start | 0) }
      : undefined;
    const newerIn = number === undefined ? cacheAhead(machine, start, Math.min(size, MAX_COMPARED)) : undefined;
    return { ...row, buffered, behind, newerIn };
  });
}
