import type { Atom, Comparison, Condition, NamedLocation, Program } from '../program';

export const COMPARISONS: Readonly<Record<Comparison, (a: number, b: number) => boolean>> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
};

/** `read` may give words signed or unsigned; they are compared as signed. */
export function holds(condition: Condition, read: (location: NamedLocation) => number): boolean {
  switch (condition.kind) {
    case 'compare':
      return COMPARISONS[condition.operator](read(condition.location) | 0, condition.value | 0);
    case 'relate':
      return COMPARISONS[condition.operator](read(condition.location) | 0, read(condition.other) | 0);
    case 'not':
      return !holds(condition.operand, read);
    default: {
      const decisive = condition.kind === 'or';
      for (const operand of condition.operands) if (holds(operand, read) === decisive) return decisive;
      return !decisive;
    }
  }
}

/** Whether a comparison holds when its location is below, at and above what it is compared with. */
export function truthsOf(operator: Comparison): { below: boolean; at: boolean; above: boolean } {
  const compare = COMPARISONS[operator];
  return { below: compare(-1, 0), at: compare(0, 0), above: compare(1, 0) };
}

export function atomsOf(condition: Condition): Atom[] {
  if ('location' in condition) return [condition];
  return condition.kind === 'not' ? atomsOf(condition.operand) : condition.operands.flatMap(atomsOf);
}

/** In the order written, each name once. */
export function locationsIn(condition: Condition): NamedLocation[] {
  const mentions = atomsOf(condition).flatMap((atom) =>
    'other' in atom ? [atom.location, atom.other] : atom.location,
  );
  return [...new Map(mentions.map((location) => [location.name, location])).values()];
}

/** All that is looked at in a final state. */
export const locationsAtEnd = ({ observed, litmus }: Program): readonly NamedLocation[] =>
  litmus?.filter ? [...observed, ...locationsIn(litmus.filter)] : observed;
