// What the timeline's picture says, in words.
import { type Bin, listed, type Trace, type TracedStep } from '../../debugger';
import { laneName } from './lane-list';

const PARTS = 8;
const count = (number: number): string => number.toLocaleString('en');

export function stepInWords({ number, title }: TracedStep, { arrows }: Trace, position: number): string {
  const notes = arrows.flatMap(({ kind, from, to }) => {
    if (kind === 'read') return to === number ? `It reads from step ${count(from)}.` : [];
    if (from === number) return to === undefined ? 'The store is still waiting.' : `It drains at step ${count(to)}.`;
    return [];
  });
  return [`Step ${count(number)}${number > position ? ', ahead' : ''}: ${title}.`, ...notes].join(' ');
}

export const isSampled = (bins: readonly Bin[]): boolean => bins.some(({ from, to, counted }) => counted < to - from);

export function binsInWords(bins: readonly Bin[]): string[] {
  const size = Math.ceil(bins.length / PARTS);
  return Array.from({ length: Math.ceil(bins.length / size) || 0 }, (_, part) => {
    const some = bins.slice(part * size, (part + 1) * size);
    const total = some.reduce((sum, { counted }) => sum + counted, 0);
    const byLane = new Map<string, number>();
    for (const share of some.flatMap(({ shares }) => shares))
      byLane.set(laneName(share), (byLane.get(laneName(share)) ?? 0) + share.steps);
    const shares = [...byLane].map(([name, steps]) => `${name} takes ${Math.round((100 * steps) / total)}%`);
    return `Steps ${count(some[0]!.from + 1)} to ${count(some.at(-1)!.to)}: ${listed(shares)}.`;
  });
}
