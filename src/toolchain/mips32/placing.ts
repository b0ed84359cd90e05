// Where a program may lie in MARS's maps, and how it starts there.
import { type CoreStart, GPR, type MachineConfig, PC, platformOf, type Region } from '../../machine';
import { freeReturnAddress, haltAt } from '../assembler/boot';
import type { Dialect } from '../assembler/dialect';
import { type Layout, reportOverlaps } from '../assembler/layout';
import { alignUp, type Chunk } from '../assembler/layout-pass';
import { type Content, isCode, type Unit } from '../assembler/unit';
import { hexWord } from '../wording';

const COMPACT_END = 0x8000;

function reportOutside(
  { diagnostics }: Unit,
  config: MachineConfig,
  { section, contents }: Chunk,
  mapped: readonly Region[],
): void {
  const { regions = [], sections } = platformOf(config).map;
  const allowed = [
    ...mapped.filter(({ executable }) => executable || !isCode(section)),
    ...regions.filter(({ executable }) => executable === isCode(section)),
  ];
  const around = (address: number): Region | undefined =>
    allowed.find(({ start, end }) => start <= address && address < end);
  // A `.space` writes nothing, so it may lie anywhere.
  const outside = contents.find(
    ({ content, address, size }) => content.write && address + size > (around(address)?.end ?? 0),
  );
  if (!outside) return;
  const { start, end } = around(sections[section === 'disk' ? 'data' : section])!;
  const isLow = outside.address < COMPACT_END && config.map === 'default';
  const fix = isLow ? ' For addresses this low, add .machine map=compact-data or map=compact-text.' : '';
  const range = `${hexWord(start)} to ${hexWord(end - 1)}`;
  diagnostics.error(
    'overlap',
    outside.content.at,
    `This would lie at ${hexWord(outside.address)}, but there is room for .${section} only from ${range}.${fix}`,
  );
}

const overwriting = (content: Content): Content =>
  content.write ? { ...content, write: (bytes, ...rest) => content.write!(bytes.fill(0), ...rest) } : content;

/** As in MARS, data that comes later in the source overwrites what is there. */
function mergeOverlaps({ diagnostics }: Unit, chunks: readonly Chunk[]): Chunk[] {
  const order = new Map(chunks.map((chunk, index) => [chunk, index]));
  const groups: { end: number; members: Chunk[] }[] = [];
  for (const chunk of chunks.toSorted((a, b) => a.start - b.start)) {
    const last = groups.at(-1);
    if (!last || chunk.start >= last.end) groups.push({ end: chunk.end, members: [chunk] });
    else {
      last.members.push(chunk);
      last.end = Math.max(last.end, chunk.end);
    }
  }
  return groups.map(({ end, members }) => {
    const [first, ...later] = members.toSorted((a, b) => order.get(a)! - order.get(b)!) as [Chunk, ...Chunk[]];
    if (later.length === 0) return first;
    for (const { at } of later)
      diagnostics.warn('overlap', at, [
        'What is placed from here shares its addresses with the data from line ',
        first.at,
        '.',
      ]);
    const written = later.flatMap(({ contents }) =>
      contents.map((placed) => ({ ...placed, content: overwriting(placed.content) })),
    );
    return { ...first, start: members[0]!.start, end, contents: [...first.contents, ...written] };
  });
}

/** A compiler's data may outgrow the map, and then `boot` extends it. */
export function checkPlaces(
  unit: Unit,
  config: MachineConfig,
  chunks: Chunk[],
  isCompiled: boolean,
  mapped: readonly Region[],
): Chunk[] {
  const code = chunks.filter(({ section }) => isCode(section));
  reportOverlaps(unit, code);
  for (const chunk of isCompiled && config.map === 'default' ? code : chunks)
    reportOutside(unit, config, chunk, mapped);
  return [
    ...code,
    ...mergeOverlaps(
      unit,
      chunks.filter(({ section }) => !isCode(section)),
    ),
  ];
}

/** The start of `.text`, or its first instruction if the program has left that address empty. */
function topOf({ chunks }: Layout, base: number): number {
  const starts = chunks.filter(({ section }) => section === 'text').map(({ start }) => start);
  return starts.includes(base) ? base : (starts[0] ?? base);
}

export interface Start {
  /** Where core 0 starts, if not at the top. */
  readonly entry?: number;
  readonly isCompiled: boolean;
  /** By `.segment`. */
  readonly mapped: readonly Region[];
}

export function boot(
  { entry, isCompiled, mapped }: Start,
  ...[{ config, coreLines }, layout, segments, startValues]: Parameters<Dialect['boot']>
): ReturnType<Dialect['boot']> {
  const { map, isa } = platformOf(config);
  const top = topOf(layout, map.sections.text);
  const returnAddress = freeReturnAddress(layout.chunks, map.returnAddress);
  const cores = Array.from({ length: config.cores }, (_, core): CoreStart => {
    const line = coreLines.get(core);
    const own: CoreStart['registers'] = line
      ? [
          [PC, layout.coreStarts.get(line) ?? top],
          [GPR.a0, core],
        ]
      : [[PC, entry ?? top]];
    const given = startValues
      .filter((each) => each.core === core)
      .map(({ register, value }) => [register, value] as const);
    const running = coreLines.size === 0 ? core === 0 : line !== undefined;
    return { running, registers: [...own, [GPR.ra, returnAddress], ...given] };
  });

  // MARS starts the heap at a fixed address, even inside the data.
  const dataEnd = layout.labels.reduce(
    (end, { address, size }) => (isCompiled && address < map.stacks.end / 2 ? Math.max(end, address + size) : end),
    map.heap.start,
  );
  const outgrown = { start: map.heap.start, end: dataEnd, readable: true, writable: true, executable: false };
  const regions = dataEnd > map.heap.end ? [...mapped, outgrown] : mapped;
  const heapStart = Math.max(dataEnd, ...mapped.filter(({ start }) => start < map.heap.end).map(({ end }) => end));
  const codeEnds = layout.chunks.filter(({ section }) => isCode(section)).map(({ end }) => end);
  return {
    segments: [...segments, haltAt(returnAddress, isa.haltWord)].sort((a, b) => a.address - b.address),
    cores,
    hosting: {
      alignsStack: isCompiled || mapped.length > 0,
      heapStart: alignUp(heapStart, 8),
      textEnds: [...new Set([...codeEnds, ...layout.textEnds, ...(codeEnds.length > 0 ? [] : [top])])],
      ...(regions.length > 0 && { regions }),
    },
  };
}
