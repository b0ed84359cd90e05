// Compares types from different files, where a struct is the same one if it is written the same.
import { type CType, isScalar, type Layout, sizeOf } from '../types';

/** `alike` types are stored and passed in the same way, as `int` and `unsigned` are. */
export type Agreement = 'same' | 'alike' | 'different';

const worstOf = (all: readonly Agreement[]): Agreement =>
  all.includes('different') ? 'different' : all.includes('alike') ? 'alike' : 'same';

const pairwise = <T>(a: readonly T[], b: readonly T[], compare: (a: T, b: T) => Agreement): Agreement =>
  a.length === b.length ? worstOf(a.map((each, index) => compare(each, b[index]!))) : 'different';

/** `met` has the structs that have been compared, since they can point to themselves. */
export function agreementOf(a: CType, b: CType, met = new Set<Layout>()): Agreement {
  const compare = (x: CType, y: CType): Agreement => agreementOf(x, y, met);
  if (a.kind === 'pointer' && b.kind === 'pointer') return compare(a.target, b.target) === 'same' ? 'same' : 'alike';
  if (isScalar(a) && isScalar(b)) {
    if (sizeOf(a) !== sizeOf(b)) return 'different';
    return a.kind === 'integer' && b.kind === 'integer' && a.signed === b.signed ? 'same' : 'alike';
  }
  if (a.kind === 'array' && b.kind === 'array')
    return (a.length ?? b.length) === (b.length ?? a.length) ? compare(a.element, b.element) : 'different';
  if (a.kind === 'record' && b.kind === 'record') {
    const [first, second] = [a.layout, b.layout];
    if (!first.fields || !second.fields || met.has(first)) return first.tag === second.tag ? 'same' : 'alike';
    met.add(first);
    if (first.size !== second.size) return 'different';
    return pairwise(first.fields, second.fields, (x, y) =>
      x.offset === y.offset ? worstOf([compare(x.type, y.type), x.name === y.name ? 'same' : 'alike']) : 'different',
    );
  }
  if (a.kind !== 'function' || b.kind !== 'function') return a.kind === b.kind ? 'same' : 'different';
  // The caller ignores a result that it does not know of.
  const result = a.returns.kind === 'void' && isScalar(b.returns) ? 'alike' : compare(a.returns, b.returns);
  if (!a.parameters || !b.parameters) return result;
  return a.isVariadic === b.isVariadic ? worstOf([result, pairwise(a.parameters, b.parameters, compare)]) : 'different';
}
