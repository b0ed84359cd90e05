// Decides how the machine starts: with a kernel or hosted, and with what in each core's registers.
import {
  type BootImage,
  type CoreStart,
  FIRST_SPR,
  GPR,
  HALT_WORD,
  MAX_CORES,
  type MemoryMap,
  PC,
  platformOf,
  type RegisterId,
  type Segment,
  SPR,
} from '../../machine';
import type { Configuration } from './configure';
import type { Layout } from './layout';
import { alignUp, type Chunk } from './layout-pass';
import type { StartValue } from './scenario';
import type { Unit } from './unit';

const OVERFLOW_ENABLED = 1 << 7;

type Assignment = readonly [RegisterId, number];

/** The word at the usual return address or, if the program has taken that, the nearest free one. */
export function freeReturnAddress(chunks: readonly Chunk[], usual: number): number {
  const ascending = chunks.toSorted((a, b) => a.start - b.start);
  const covers = ({ start, end }: Chunk, word: number): boolean => start < word + 4 && word < end;
  const below = ascending.reduceRight(
    (word, chunk) => (covers(chunk, word) ? chunk.start - (chunk.start % 4) - 4 : word),
    usual,
  );
  return below >= 0
    ? below
    : ascending.reduce((word, chunk) => (covers(chunk, word) ? alignUp(chunk.end, 4) : word), usual);
}

/** Where `.text` has its first instruction, and where the last one of each block ends. A `.word` may be an instruction. */
function textBounds({ chunks, textEnds }: Layout, map: MemoryMap): { entry: number; ends: number[] } {
  const blocks = chunks
    .filter(({ section }) => section === 'text')
    .map(({ contents }) => contents.filter(({ content }) => content.source))
    .filter((instructions) => instructions.length > 0);
  const ends = blocks.map((instructions) => instructions.at(-1)!).map(({ address, size }) => address + size);
  const entry = blocks[0]?.[0]!.address ?? map.sections.text;
  return { entry, ends: [...new Set([...(blocks.length > 0 ? ends : [entry]), ...textEnds])] };
}

function startAt({ globalPointer, stacks }: MemoryMap, core: number, pc: number): Assignment[] {
  return [
    [PC, pc],
    [GPR.a0, core],
    [GPR.gp, globalPointer],
    [GPR.sp, stacks.pointer - core * stacks.spacing],
  ];
}

export function haltAt(address: number, word = HALT_WORD): Segment {
  return { address, bytes: Uint8Array.from([0, 8, 16, 24], (shift) => word >>> shift) };
}

/** `segments` are the program's bytes in memory; the result may add to them. */
export function boot(
  { config, coreLines }: Configuration,
  layout: Layout,
  segments: readonly Segment[],
  startValues: readonly StartValue[],
  { symbols }: Unit,
): Pick<BootImage, 'segments' | 'cores' | 'hosting'> {
  const { map } = platformOf(config);
  const chunks = layout.chunks.filter(({ section }) => section !== 'disk');
  const starts = new Map(
    [...coreLines].map(([core, item]) => [core, startAt(map, core, layout.coreStarts.get(item) ?? 0)]),
  );
  const coresWith = (ifRunning: Assignment[], always: Assignment[]): CoreStart[] =>
    Array.from({ length: config.cores }, (_, core) => {
      const start = starts.get(core);
      const given = startValues
        .filter((value) => value.core === core)
        .map(({ register, value }) => [register, value] as const);
      return {
        running: start !== undefined,
        registers: [...(start ? [...start, ...ifRunning] : []), ...always, ...given],
      };
    });

  if (chunks.some(({ section, start }) => section === 'ktext' && start === map.handler)) {
    if (starts.size === 0) starts.set(0, []);
    return { segments, cores: coresWith([], []) };
  }

  const text = textBounds(layout, map);
  const mains = layout.labels.filter(({ name, section }) => name === 'main' && section === 'code');
  // In a project, a global one comes before those that are local to their files.
  const global = symbols.find({ symbol: 'main', scope: symbols.exported.get('main') });
  const main = mains.find(({ address }) => global?.kind === 'label' && address === global.address) ?? mains[0];
  if (starts.size === 0) starts.set(0, startAt(map, 0, main?.address ?? text.entry));
  const returnAddress = freeReturnAddress(chunks, map.returnAddress);
  // The heap need not start after data that is among or above the stacks.
  const stacksStart = map.stacks.end - MAX_CORES * map.stacks.spacing;
  const dataEnd = chunks.reduce(
    (end, chunk) => (chunk.start < stacksStart ? Math.max(end, chunk.end) : end),
    map.heap.start,
  );
  return {
    segments: [...segments, haltAt(returnAddress)].sort((a, b) => a.address - b.address),
    cores: coresWith([[GPR.ra, returnAddress]], [[FIRST_SPR + SPR.sr, OVERFLOW_ENABLED]]),
    hosting: { heapStart: alignUp(dataEnd, 8), textEnds: text.ends },
  };
}
