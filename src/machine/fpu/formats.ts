// IEEE 754's two formats, and the words that hold them.

export type Precision = 'single' | 'double';

/** The bits of a significand, and the exponent of the smallest number above 0. */
export const FORMATS = { single: { bits: 24, tiniest: -149 }, double: { bits: 53, tiniest: -1074 } } as const;

// Every host that runs WebAssembly is little-endian. The buffer is scratch, and holds nothing between two calls.
const words = new Int32Array(2);
const singles = new Float32Array(words.buffer);
const doubles = new Float64Array(words.buffer);

export function singleOf(word: number): number {
  words[0] = word;
  return singles[0]!;
}

export function doubleOf(low: number, high: number): number {
  words[0] = low;
  words[1] = high;
  return doubles[0]!;
}

/** Hosts differ in the bits of a NaN, so every NaN becomes Java's. Its low word is 0. */
export const NAN_WORD = { single: 0x7fc00000, double: 0x7ff80000 } as const;

/** It rounds to the nearest single. */
export function wordOfSingle(value: number, nan: number = NAN_WORD.single): number {
  singles[0] = value;
  return Number.isNaN(value) ? nan : words[0]!;
}

export function lowWordOf(value: number): number {
  doubles[0] = value;
  return Number.isNaN(value) ? 0 : words[0]!;
}

export function highWordOf(value: number, nan: number = NAN_WORD.double): number {
  doubles[0] = value;
  return Number.isNaN(value) ? nan : words[1]!;
}

export const wordsOfDouble = (value: number): [low: number, high: number] => [lowWordOf(value), highWordOf(value)];

export const isNegative = (value: number): boolean => value < 0 || Object.is(value, -0);

/** A number without rounding. The denominator is positive. */
export type Fraction = readonly [numerator: bigint, denominator: bigint];

/** `whole * base ** exponent` */
export const scaled = ([whole, divisor]: Fraction, base: bigint, exponent: number): Fraction =>
  exponent < 0 ? [whole, divisor * base ** BigInt(-exponent)] : [whole * base ** BigInt(exponent), divisor];

/** The magnitude of a finite number as `significand * 2 ** exponent`, as the format holds it. */
export function partsOf(value: number, precision: Precision): { significand: bigint; exponent: number } {
  const { bits, tiniest } = FORMATS[precision];
  const [low, high] = precision === 'single' ? [wordOfSingle(Math.abs(value)), 0] : wordsOfDouble(Math.abs(value));
  const all = (BigInt(high) << 32n) | BigInt(low >>> 0);
  const steps = Math.max(Number(all >> BigInt(bits - 1)) - 1, 0);
  return { significand: all - (BigInt(steps) << BigInt(bits - 1)), exponent: tiniest + steps };
}

export function fractionOf(value: number): Fraction {
  const { significand, exponent } = partsOf(value, 'double');
  return scaled([value < 0 ? -significand : significand, 1n], 2n, exponent);
}

/** FCSR's rounding modes, by their numbers. */
export const ROUNDING = { nearest: 0, towardZero: 1, up: 2, down: 3 } as const;

/** The whole number for a fraction that is not negative. A tie goes to the even one. */
export function wholeOf([numerator, denominator]: Fraction, mode: number = ROUNDING.nearest): bigint {
  const [below, rest] = [numerator / denominator, numerator % denominator];
  const isNearerAbove = 2n * rest + (below & 1n) > denominator;
  return below + BigInt(mode === ROUNDING.nearest ? isNearerAbove : mode === ROUNDING.up && rest > 0n);
}

/** The exponent of the largest power of `base` that a positive fraction reaches. */
export function magnitudeOf(fraction: Fraction, base: bigint): number {
  const [above, below] = fraction.map((part) => part.toString(Number(base)).length) as [number, number];
  const [numerator, denominator] = scaled(fraction, base, below - above);
  return above - below - Number(numerator < denominator);
}

/** The nearest number of the format, rounded once. */
export function nearestTo(fraction: Fraction, precision: Precision): number {
  if (fraction[0] === 0n) return 0;
  const { bits, tiniest } = FORMATS[precision];
  const exponent = Math.max(magnitudeOf(fraction, 2n) - bits + 1, tiniest);
  const significand = Number(wholeOf(scaled(fraction, 2n, -exponent)));
  // Through BigInt, because `**` need not be exact.
  const half = (power: number): number => (power < 0 ? 1 / Number(1n << BigInt(-power)) : Number(1n << BigInt(power)));
  const value = significand * half(exponent >> 1) * half(exponent - (exponent >> 1));
  return precision === 'single' ? Math.fround(value) : value;
}
