import { FIRST_PORT, type MachineConfig } from '../../machine';
import { AlreadyReported, FatalError, SourceError } from '../diagnostics';
import { MAX_DIAGNOSTICS } from '../limits';
import { hexWord } from '../wording';
import { LayoutPass, type Chunk } from './layout-pass';
import { placePageTables } from './page-tables';
import type { Unit } from './unit';

export type Layout = Pick<LayoutPass, 'chunks' | 'labels' | 'coreStarts' | 'textEnds'>;

const MOST_PASSES = 10;

export function reportOverlaps({ diagnostics }: Unit, chunks: readonly Chunk[]): void {
  let furthest: Chunk | undefined;
  for (const chunk of chunks.toSorted((a, b) => a.start - b.start)) {
    if (furthest && chunk.start < furthest.end) {
      const [earlier, later] = furthest.at.line <= chunk.at.line ? [furthest, chunk] : [chunk, furthest];
      const range = `${hexWord(earlier.start)} to ${hexWord(earlier.end - 1)}`;
      diagnostics.error('overlap', later.at, [
        `What is placed from here overlaps ${range}, placed from line `,
        earlier.at,
        '.',
      ]);
    }
    if (!furthest || chunk.end > furthest.end) furthest = chunk;
  }
}

export function reportOverruns({ diagnostics }: Unit, chunks: readonly Chunk[], end: number, message: string): void {
  for (const chunk of chunks) {
    if (chunk.end <= end) continue;
    const { content, address } = chunk.contents.find(({ address, size }) => address + size > end)!;
    diagnostics.error('overlap', content.atByte?.(Math.max(end - address, 0)) ?? content.at, message);
  }
}

export function checkPlaces(unit: Unit, config: MachineConfig, chunks: Chunk[]): Chunk[] {
  const inMemory = chunks.filter(({ section }) => section !== 'disk');
  const onDisk = chunks.filter(({ section }) => section === 'disk');
  reportOverlaps(unit, inMemory);
  reportOverlaps(unit, onDisk);
  reportOverruns(
    unit,
    inMemory,
    FIRST_PORT,
    `This does not fit in memory, which ends where the ports start, at ${hexWord(FIRST_PORT)}.`,
  );
  const diskBytes = config.sectors * config['sector-words'] * 4;
  reportOverruns(
    unit,
    onDisk,
    diskBytes,
    `This does not fit on the disk of ${diskBytes} bytes. Raise sectors in .machine.`,
  );
  return chunks;
}

/** Gives every label its address. That takes one pass, unless a size or an origin itself uses a label. */
export function layOut(unit: Unit, config: MachineConfig): Layout {
  const { items, symbols, diagnostics } = unit;
  // An instruction with a mistake is left out.
  const sizes = items.map((item) =>
    item.kind === 'content' ? (diagnostics.attempt(() => item.size(config)) ?? 0) : 0,
  );
  for (let passes = 1; ; passes++) {
    const pass = new LayoutPass(symbols, config);
    // A mistake counts only in the last pass: before it, addresses are guesses.
    const mistakes: SourceError[] = [];
    const attempt = (work: () => void): void => {
      try {
        if (mistakes.length <= MAX_DIAGNOSTICS) work();
      } catch (problem) {
        if (problem instanceof SourceError) mistakes.push(problem);
        else if (!(problem instanceof AlreadyReported)) throw problem;
      }
    };
    items.forEach((item, index) => attempt(() => pass.add(item, sizes[index]!)));
    pass.finish();
    placePageTables(unit, pass, attempt);
    symbols.forgetValues();

    if (!pass.guess || !pass.movedLabel) {
      for (const { at, message } of mistakes) diagnostics.error('overlap', at, message);
      if (mistakes.length === 0) pass.chunks = unit.dialect.checkPlaces(unit, config, pass.chunks);
      return pass;
    }
    if (passes === MOST_PASSES) {
      throw new FatalError(
        'circular',
        pass.guess.at,
        'Sizes or addresses from here on depend on the labels that they move, and never settle.',
      );
    }
  }
}
