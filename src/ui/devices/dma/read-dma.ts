import { type DmaView, inspectDma, type Names } from '../../../debugger';
import type { Machine } from '../../../machine';

export const readDma = (machine: Machine, _: Names, name: string): DmaView =>
  inspectDma(machine).find((dma) => dma.name === name)!;

/** Between two copies the program may set LEN anew, so only a copy under way or just done has a progress. */
export function wordsCopied({ phase, done, wordsInAll, wordsLeft }: DmaView): number | undefined {
  if (wordsInAll === 0) return undefined;
  return phase !== 'idle' ? wordsInAll - wordsLeft : done ? wordsInAll : undefined;
}

export interface CopiedWord {
  /** The word's index within the block that is being copied. */
  readonly index: number;
  readonly from: number;
  readonly to: number;
  readonly sourceValue: number;
  readonly destinationValue: number;
}

const SHOWN_WORDS = 8;

/** The words around the one that is being copied, as memory has them now. */
export function readCopy(machine: Machine, names: Names, name: string): CopiedWord[] {
  const dma = readDma(machine, names, name);
  const copied = wordsCopied(dma);
  // Once LEN is set for the next copy, SRC and DST no longer tell where the last one was.
  if (copied === undefined || copied + dma.wordsLeft !== dma.wordsInAll) return [];
  const source = dma.source - 4 * (copied + (dma.phase === 'write' ? 1 : 0));
  const destination = dma.destination - 4 * copied;
  const first = Math.max(Math.min(copied - SHOWN_WORDS / 2, dma.wordsInAll - SHOWN_WORDS), 0);
  return Array.from({ length: Math.min(SHOWN_WORDS, dma.wordsInAll) }, (_, row) => {
    const index = first + row;
    const [from, to] = [(source + 4 * index) | 0, (destination + 4 * index) | 0];
    return { index, from, to, sourceValue: machine.memory.peek(from), destinationValue: machine.memory.peek(to) };
  });
}
