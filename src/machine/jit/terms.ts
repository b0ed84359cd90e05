// Compiles the terms of the instruction table to WebAssembly. jit.test.ts checks it against the interpreter.
import type { RegisterId } from '../isa/registers';
import { bitsOf, type Operator, type Term } from '../isa/terms';
import { op, type Value, wide } from './wasm';

const { add, sub, mul, and, or, xor, shl, shr, sar, eq, ne, lt, ltU, le, select, widen, widenU, narrow } = op;

type Formula = (a: Value, b: Value) => Value;

const highWord =
  (extend: typeof widen): Formula =>
  (a, b) =>
    narrow(op.wideShr(op.wideMul(extend(a), extend(b)), wide(32)));

/** In 64 bits, because dividing -2^31 by -1 would trap in 32. */
const division =
  (divide: typeof op.wideDiv, extend: typeof widen): Formula =>
  (a, b) =>
    narrow(divide(extend(a), extend(select(b, 1, b))));

// prettier-ignore
const FORMULAS: Readonly<Partial<Record<Operator, Formula>>> = {
  add, sub, mul, and, or, xor, shl, shr, sar, eq, ne, lt, ltU, le,
  clz: (a, b) => op.clz(xor(a, b)),
  nor: (a, b) => xor(or(a, b), -1),
  addOverflows: (a, b) => lt(and(xor(a, add(a, b)), xor(b, add(a, b))), 0),
  subOverflows: (a, b) => lt(and(xor(a, b), xor(a, sub(a, b))), 0),
  mulHigh: highWord(widen),         mulHighU: highWord(widenU),
  div: division(op.wideDiv, widen), divU: division(op.wideDiv, widenU),
  rem: division(op.wideRem, widen), remU: division(op.wideRem, widenU),
  inRegion: (a, b) => or(and(add(a, 4), 0xf0000000), b),
};

export function compileTerm(term: Term, word: number, get: (id: RegisterId) => Value): Value {
  if (term.kind === 'field') return bitsOf(term, word);
  if (term.kind === 'register') return get(bitsOf(term, word));
  const [a, b] = [compileTerm(term.a, word, get), compileTerm(term.b, word, get)];
  if (term.kind === 'choice') return select(a, b, compileTerm(term.test, word, get));
  return typeof a === 'number' && typeof b === 'number' ? term.apply(a, b) : FORMULAS[term.operator]!(a, b);
}
