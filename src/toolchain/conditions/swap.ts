import type { Atom, Condition, Location } from '../program';
import { truthsOf } from './evaluate';

const MAX_TERMS = 1024;

/** A disjunction of conjunctions of comparisons. */
type Terms = readonly (readonly string[])[];

/** The same for `a < b` and `b > a`. */
function spellAtom(atom: Atom, rename: (core: number) => number): string {
  const place = (at: Location): string =>
    at.kind === 'memory' ? `[${at.address}]` : `${rename(at.core)}:${at.register}`;
  const [left, right] = [place(atom.location), atom.kind === 'relate' ? place(atom.other) : String(atom.value | 0)];
  const { below, at, above } = truthsOf(atom.operator);
  return (left < right ? [left, right, below, at, above] : [right, left, above, at, below]).join();
}

/** Undefined if it would be too long. */
function termsOf(condition: Condition, positive: boolean, rename: (core: number) => number): Terms | undefined {
  if (condition.kind === 'not') return termsOf(condition.operand, !positive, rename);
  if ('location' in condition) return [[`${positive} ${spellAtom(condition, rename)}`]];
  const isConjunction = (condition.kind === 'and') === positive;
  let terms: Terms = isConjunction ? [[]] : [];
  for (const operand of condition.operands) {
    const more = termsOf(operand, positive, rename);
    if (!more || (isConjunction ? terms.length * more.length : terms.length + more.length) > MAX_TERMS)
      return undefined;
    terms = isConjunction ? terms.flatMap((term) => more.map((other) => [...term, ...other])) : [...terms, ...more];
  }
  return terms;
}

const sortedOnce = (texts: readonly string[]): string[] => [...new Set(texts)].sort();
const spelled = (terms: Terms): string => sortedOnce(terms.map((term) => sortedOnce(term).join('&'))).join('|');

/** True only if the condition means the same with cores `a` and `b` exchanged. It may fail to see that. */
export function survivesSwap(condition: Condition, a: number, b: number): boolean {
  const plain = termsOf(condition, true, (core) => core);
  const swapped = termsOf(condition, true, (core) => (core === a ? b : core === b ? a : core));
  return plain !== undefined && swapped !== undefined && spelled(plain) === spelled(swapped);
}
