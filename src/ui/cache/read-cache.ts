import type { Names } from '../../debugger';
import type { LineState, Machine } from '../../machine';

export interface LineView {
  readonly slot: number;
  readonly address: number;
  readonly state: LineState;
  /** 1 is the most recently used of its set. */
  readonly rank: number;
  /** The first words of the line. */
  readonly words: readonly number[];
}

const MAX_WORDS = 16;

/** The valid lines of one cache, in the order of their slots. */
export function readLines(machine: Machine, _: Names, unit: number): LineView[] {
  const cache = machine.memory.bus?.caches[unit];
  const lines: LineView[] = [];
  for (let slot = 0; cache && slot < cache.slots; slot++) {
    if (!cache.isValid(slot)) continue;
    const address = cache.addressOf(slot);
    const words = Array.from({ length: Math.min(cache.lineWords, MAX_WORDS) }, (_, i) =>
      cache.word(slot, address + 4 * i),
    );
    lines.push({ slot, address, words, state: cache.stateOf(slot), rank: cache.rank(slot) });
  }
  return lines;
}
