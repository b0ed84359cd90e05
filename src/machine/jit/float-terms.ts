// Compiles coprocessor 1's operators. Their values are doubles, apart from those that fpu/terms.ts calls words.
import type { FloatOperator } from '../fpu/terms';
import { spare } from './frame';
import { type Code, float, op, type Value, wide } from './wasm';

const { select, and, eq, narrow, widenU } = op;

/** A formula that needs an operand twice keeps it in `spare`, and is done with that before the next one begins. */
type Formula = (a: Value, b: Value) => Code[];

/** By the number of the rounding mode. */
const ROUNDINGS = [float.nearest, float.trunc, float.ceil, float.floor];

/** `word(a)`, or `nan` if `a` is a NaN: WebAssembly leaves the bits of one to the host. */
const unlessNaN =
  (word: (value: Value) => Value): Formula =>
  (a, nan) => [spare.set(a), select(word(spare.get), nan, float.eq(spare.get, spare.get))];

const joined = (low: Value, high: Value): Code[] => op.wideOr(widenU(low), op.wideShl(widenU(high), wide(32)));
const lowWord = unlessNaN((value) => narrow(float.bits(value)));

/** `lowWord` and `highWord` as one wide value. */
export const bothWords: Formula = (a, nan) => unlessNaN(float.bits)(a, joined(0, nan));

// prettier-ignore
export const FLOAT_FORMULAS: Readonly<Record<FloatOperator, Formula>> = {
  single: (a) => float.promote(float.ofWord(a)),
  double: (a, b) => float.ofBits(joined(a, b)),
  fromInteger: (a) => float.ofInteger(a),
  plus: (a, b) => float.add(a, b),   minus: (a, b) => float.sub(a, b),
  times: (a, b) => float.mul(a, b),  over: (a, b) => float.div(a, b),
  root: (a) => float.sqrt(a),        negated: (a) => float.neg(a),
  toSingle: (a) => float.promote(float.demote(a)),
  whole: (a, mode) =>
    typeof mode === 'number'
      ? ROUNDINGS[mode]!(a)
      : [spare.set(a), ROUNDINGS.map((round) => round(spare.get)).reduce((other, value, each) => select(value, other, eq(mode, each)))],
  singleWord: unlessNaN((value) => float.word(float.demote(value))),
  lowWord: (a) => lowWord(a, 0),
  highWord: unlessNaN((value) => narrow(op.wideShr(float.bits(value), wide(32)))),
  toInteger: (a) => float.toInteger(a),
  fitsWord: (a) => [
    spare.set(a),
    and(float.le(float.ofInteger(1 << 31), spare.get), float.le(spare.get, float.ofInteger(~(1 << 31)))),
  ],
  equal: (a, b) => float.eq(a, b),   less: (a, b) => float.lt(a, b),  atMost: (a, b) => float.le(a, b),
};
