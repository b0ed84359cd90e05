// Compiles the terms of the instruction table to WebAssembly. jit.test.ts checks it against the interpreter.
import type { FloatOperator } from '../fpu/terms';
import type { Assignment } from '../isa/instruction';
import { GPR } from '../isa/registers';
import { bitsOf, type Operator, type Term } from '../isa/terms';
import { bothWords, FLOAT_FORMULAS } from './float-terms';
import { type RegisterCode } from './frame';
import { type Code, load, op, store, storeAtOnce, type Value, wide } from './wasm';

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
const FORMULAS: Readonly<Record<Exclude<Operator, FloatOperator>, Formula>> = {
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

const isFloat = (operator: Operator): operator is FloatOperator => operator in FLOAT_FORMULAS;

export function compileTerm(term: Term, word: number, registers: RegisterCode): Value {
  if (term.kind === 'field') return bitsOf(term, word);
  if (term.kind === 'register') return registers.get(bitsOf(term, word));
  const [a, b] = [compileTerm(term.a, word, registers), compileTerm(term.b, word, registers)];
  if (term.kind === 'choice') return select(a, b, compileTerm(term.test, word, registers));
  const { operator } = term;
  // The two registers of a double are neighbours in storage, so one access reaches both.
  if (operator === 'double' && term.a.kind === 'register')
    return load(registers.placeOf(bitsOf(term.a, word)), 0, 'float');
  if (isFloat(operator)) return FLOAT_FORMULAS[operator](a, b);
  return typeof a === 'number' && typeof b === 'number' ? term.apply(a, b) : FORMULAS[operator](a, b);
}

export function compileAssignments(assigns: readonly Assignment[], word: number, registers: RegisterCode): Code {
  const compile = (term: Term): Value => compileTerm(term, word, registers);
  const placeOf = ({ to }: Assignment): number => registers.placeOf(bitsOf(to, word));
  const high = assigns[1]?.value;
  if (high?.kind === 'operation' && high.operator === 'highWord') {
    return store(placeOf(assigns[0]!), 0, bothWords(compile(high.a), compile(high.b)), 'wide');
  }
  const kept = assigns.filter(({ to }) => bitsOf(to, word) !== GPR.zero);
  return storeAtOnce(kept.map((assignment) => [placeOf(assignment), compile(assignment.value)]));
}
