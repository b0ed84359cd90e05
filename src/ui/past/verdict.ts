import { type Cell, kindOfCell } from '../../machine/footprint/cells';
import { listed } from '../../debugger/describe/names';
import type { Pair } from '../../debugger/past/swap';

const MAX_NAMED = 3;

const isOfCaches = (cell: Cell): boolean => ['line', 'set'].includes(kindOfCell(cell));

export const isIndependent = ({ conflicts, otherOrder }: Pair): boolean =>
  conflicts.length === 0 && otherOrder === 'same-state';

/** Whether two neighbouring steps could change places, and if not, why. */
export function verdictOn(pair: Pair): string {
  const { conflicts, otherOrder, number } = pair;
  if (isIndependent(pair)) return 'Independent: either order gives the same state.';
  const [first] = conflicts;
  const consequence = {
    'same-state': 'Here the other order happens to give the same state.',
    'other-state': 'The other order gives another state.',
    'not-enabled': 'They cannot go in the other order.',
  }[otherOrder];
  if (first === undefined) return consequence;
  const [writer, reader] = (first.writer === 'first' ? [number, number + 1] : [number + 1, number]).map((step) =>
    step.toLocaleString('en'),
  );
  const how = first.writer === 'both' ? 'both change' : `step ${writer} changes and step ${reader} reads`;
  const others = [...new Set(conflicts.slice(1).map(({ cell, name }) => (isOfCaches(cell) ? 'the caches' : name)))];
  const named = others.length > MAX_NAMED ? [...others.slice(0, MAX_NAMED - 1), 'more'] : others;
  return `Conflict on ${first.name}, which ${how}${others.length > 0 ? `; also on ${listed(named)}` : ''}. ${consequence}`;
}
