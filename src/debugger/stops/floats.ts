// Floating-point numbers in the conditions that a person types.
import { doubleOf, fpr, type Precision, type RegisterId, singleOf } from '../../machine';
import { errors, type Token } from '../../toolchain';
import type { Viewpoint } from './viewpoint';

type Reader = (from: Viewpoint) => number;

export interface FloatReader {
  readonly read: Reader;
  /** A literal has none: it takes that of the other side, so that a single can equal 0.1. */
  readonly precision?: Precision;
}

interface Side {
  readonly read: Reader;
  readonly float?: FloatReader;
}

const REAL = /\d+(\.\d*)?e[-+]?\d+|\d+\.\d*|\.\d+/iy;

/** For the lexer, which knows only integers. */
export function realAt(text: string, start: number): readonly ['real', string] | undefined {
  REAL.lastIndex = start;
  const written = REAL.exec(text)?.[0];
  return written === undefined ? undefined : ['real', written];
}

export function floatLiteral({ text }: Token, isNegative: boolean): Side {
  const value = isNegative ? -Number(text) : Number(text);
  return { read: () => value | 0, float: { read: () => value } };
}

export const floatOfWords = (precision: Precision, low: Reader, high: Reader): FloatReader => ({
  precision,
  read: precision === 'single' ? (from) => singleOf(low(from)) : (from) => doubleOf(low(from), high(from)),
});

/** `$f2` is a single, `$f2.d` a double, and `$f2.w` the word. */
export function floatRegister(token: Token, readerOf: (id: RegisterId) => Reader): Side | undefined {
  const [, digits, format] = /^\$f(\d+)(?:\.([sdw]))?$/.exec(token.text.toLowerCase()) ?? [];
  if (digits === undefined) return undefined;
  const number = Number(digits);
  if (number > 31) throw errors.register(token, 'The floating-point registers run from $f0 to $f31.');
  if (format === 'd' && number % 2 === 1)
    throw errors.register(token, 'A double lies in an even register and the next.');
  const read = readerOf(fpr(number));
  return format === 'w'
    ? { read }
    : { read, float: floatOfWords(format === 'd' ? 'double' : 'single', read, readerOf(fpr(number + 1))) };
}

/** How to read the two sides of a comparison, if either is a floating-point number. */
export function comparedAsFloats(left: Side, right: Side): [Reader, Reader] | undefined {
  const reader = ({ read, float }: Side, other: Side): Reader =>
    float && !float.precision && other.float?.precision === 'single'
      ? (from) => Math.fround(float.read(from))
      : (float?.read ?? read);
  return (left.float ?? right.float) && [reader(left, right), reader(right, left)];
}
