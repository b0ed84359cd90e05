// Stops in the browser's storage. They belong to lines of a text, so they are filed under that text's checksum.
import * as z from 'zod/mini';
import { checksumOf, NO_STOPS, STOP_LISTS, type Stops } from '../../debugger';
import { readStoredJson, writeStored } from './browser-storage';
import type { Place } from './files';

const KEY = 'mips86.stops';
const MAX_PROGRAMS = 50;

const PROGRAM = z.object({ checksum: z.number(), ...STOP_LISTS });
const SAVED = z.object({ version: z.literal(1), programs: z.array(PROGRAM) });

const readPrograms = (): z.infer<typeof PROGRAM>[] => readStoredJson(KEY, SAVED)?.programs ?? [];

export function savedStops(source: string): Stops {
  const programs = readPrograms();
  const wanted = programs.length > 0 ? checksumOf(source) : undefined;
  return programs.find(({ checksum }) => checksum === wanted) ?? NO_STOPS;
}

/** `former` is the text that an edit has just replaced. */
export function saveStops(source: string, { breakpoints, watchpoints }: Stops, former = source): void {
  const checksum = checksumOf(source);
  const replaced = [checksum, checksumOf(former)];
  const others = readPrograms().filter((program) => !replaced.includes(program.checksum));
  const own = breakpoints.length + watchpoints.length > 0 ? [{ checksum, breakpoints, watchpoints }] : [];
  writeStored(KEY, JSON.stringify({ version: 1, programs: [...own, ...others].slice(0, MAX_PROGRAMS) }));
}

export const byPlace = (a: Place, b: Place): number => (a.file ?? '').localeCompare(b.file ?? '') || a.line - b.line;

/** A link's stops are added to the reader's own, and replace those on the same line or place. */
export function withLinked(own: Stops, linked: Stops): Stops {
  const byLine = new Map(
    [...own.breakpoints, ...linked.breakpoints].map((stop) => [`${stop.line} ${stop.file}`, stop]),
  );
  const others = own.watchpoints.filter(({ place }) => !linked.watchpoints.some((stop) => stop.place === place));
  return {
    breakpoints: [...byLine.values()].sort(byPlace),
    watchpoints: [...others, ...linked.watchpoints],
  };
}
