import { isPort, PAGE_BYTES } from '../../machine/memory-map';
import type { GhostRange, Transfer } from '../../toolchain/assembler/ghost/ghost-data';
import { hexWord } from '../../toolchain/wording';
import { evaluate, isVirtual, NoValue, toWord, translate, type Viewpoint } from '../ghost/evaluate';
import { SETS_OF } from './discipline';
import type { Move } from './judge';

const MAX_BYTES = 1 << 20;

/** The physical words of a range, a page at a time. */
function piecesOf(range: GhostRange, viewpoint: Viewpoint): Omit<Move, 'sets'>[] {
  const start = toWord(evaluate(range.address, viewpoint)) >>> 0;
  const bytes = evaluate(range.bytes, viewpoint);
  if (bytes < 0n || bytes > MAX_BYTES) throw new NoValue(`a range has 0 to ${MAX_BYTES} bytes, not ${bytes}`);
  const end = start + Number(bytes);
  const pieces: Omit<Move, 'sets'>[] = [];
  for (let at = start - (start % 4); bytes > 0n && at < end;) {
    const stop = Math.min(end, at - (at % PAGE_BYTES) + PAGE_BYTES);
    const address = isVirtual(range.address, viewpoint) ? translate(at | 0, viewpoint) : at | 0;
    if (isPort(address)) throw new NoValue(`${hexWord(address)} is a port, and so always shared`);
    pieces.push({ address, words: Math.ceil((stop - at) / 4) });
    at = stop;
  }
  return pieces;
}

/** What an annotation moves, now that its instruction has run. Without a guard, a failed rmw moves nothing. Throws NoValue. */
export function movesOf({ kind, ranges, guard }: Transfer, viewpoint: Viewpoint, succeeded: boolean): Move[] {
  if (guard ? evaluate(guard, viewpoint) === 0n : !succeeded) return [];
  return ranges.flatMap((range) => piecesOf(range, viewpoint)).map((piece) => ({ ...piece, sets: SETS_OF[kind] }));
}
