// What coprocessor 1 adds to the language of terms. Between its operators a value is a double rather than a word.
// A single is computed as a double and then rounded, which for these operators gives what rounding once would.
import { FCSR, FIRST_FLAG, FIRST_FPR } from '../isa/registers';
import { type Bits, defineRegisters, operationsOf } from '../isa/terms';
import { doubleOf, highWordOf, lowWordOf, ROUNDING, singleOf, wordOfSingle } from './formats';
import { type FloatOperand, OPERAND_SHIFT } from './operands';

const MAX_WORD = 2 ** 31 - 1;
const MIN_WORD = -(2 ** 31);

function whole(value: number, mode: number): number {
  if (mode === ROUNDING.towardZero) return Math.trunc(value);
  if (mode !== ROUNDING.nearest) return mode === ROUNDING.up ? Math.ceil(value) : Math.floor(value);
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

// prettier-ignore
const OPERATORS = {
  // From words.
  single: singleOf, double: doubleOf, fromInteger: (a) => a,

  plus: (a, b) => a + b,  minus: (a, b) => a - b,  times: (a, b) => a * b,  over: (a, b) => a / b,
  root: (a) => Math.sqrt(a),  negated: (a) => -a,  toSingle: (a) => Math.fround(a),
  /** By the rounding mode `b`. */
  whole,

  // To words. A NaN becomes the word `b`, so that its bits are the same on every host.
  singleWord: wordOfSingle, lowWord: lowWordOf, highWord: highWordOf,
  /** As Java's cast: toward zero, the nearest word for what is too large, and 0 for a NaN. */
  toInteger: (a) => Math.max(MIN_WORD, Math.min(MAX_WORD, a)) | 0,
  fitsWord: (a) => (a >= MIN_WORD && a <= MAX_WORD ? 1 : 0),
  equal: (a, b) => (a === b ? 1 : 0),  less: (a, b) => (a < b ? 1 : 0),  atMost: (a, b) => (a <= b ? 1 : 0),
} satisfies Record<string, (a: number, b: number) => number>;
export type FloatOperator = keyof typeof OPERATORS;

export const FLOAT_OPERATION = operationsOf(OPERATORS);

const at = (operand: FloatOperand, mask: number, base: number): Bits => ({
  up: 0,
  down: OPERAND_SHIFT[operand],
  mask,
  base,
});
const fixed = (base: number): Bits => ({ up: 0, down: 0, mask: 0, base });
const low = (operand: FloatOperand): Bits => at(operand, 31, FIRST_FPR);
const high = (operand: FloatOperand): Bits => at(operand, 30, FIRST_FPR + 1);

// prettier-ignore
const ROLES = {
  fd: low('fd'), fdHigh: high('fd'), fs: low('fs'), fsHigh: high('fs'),
  ft: low('ft'), ftHigh: high('ft'), fr: low('fr'), frHigh: high('fr'),
  cc: at('cc', 7, FIRST_FLAG), setcc: at('setcc', 7, FIRST_FLAG), fcsr: fixed(FCSR),
  fcc0: fixed(FIRST_FLAG),     fcc1: fixed(FIRST_FLAG + 1), fcc2: fixed(FIRST_FLAG + 2), fcc3: fixed(FIRST_FLAG + 3),
  fcc4: fixed(FIRST_FLAG + 4), fcc5: fixed(FIRST_FLAG + 5), fcc6: fixed(FIRST_FLAG + 6), fcc7: fixed(FIRST_FLAG + 7),
};
export type FloatRole = keyof typeof ROLES;

export const FLOAT_REGISTER = defineRegisters(ROLES);
