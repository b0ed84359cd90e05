// Floating-point numbers as text: as Java writes and reads them, for MARS, and as C does, for SPIM.
import {
  type Fraction,
  fractionOf,
  FORMATS,
  isNegative,
  magnitudeOf,
  nearestTo,
  partsOf,
  type Precision,
  scaled,
  wholeOf,
  wordOfSingle,
} from './formats';

/** The number `d.ddd * 10 ** exponent`. */
interface Decimal {
  readonly digits: string;
  readonly exponent: number;
}

/** For `whole * 10 ** power`. */
function decimalOf(whole: bigint, power: number): Decimal {
  const digits = String(whole);
  return { digits: digits.replace(/0+$/, ''), exponent: power + digits.length - 1 };
}

/** Java writes out a whole number that fits in a `long`, and rounds away only digits far below its last bit. */
function wholeDigits(value: number, lastBit: number): Decimal {
  const dropped = lastBit < 2 ? 0 : String(1n << BigInt(lastBit - 2)).length - 1;
  const unit = 10n ** BigInt(dropped);
  return decimalOf((BigInt(value) + unit / 2n) / unit, dropped);
}

/**
 * The digits of Java up to version 18, with which MARS is mostly run. They are added until the number lies within half a
 * step of the value, so they always read back as it, but now and then there is one more than that needs.
 */
function javaDigits(value: number, precision: Precision): Decimal {
  const { significand, exponent: lastBit } = partsOf(value, precision);
  if (Number.isInteger(value) && value < 2 ** 63) return wholeDigits(value, lastBit);
  const exact = fractionOf(value);
  const isPowerOfTwo = (significand & (significand - 1n)) === 0n;
  const margin = scaled([1n, 1n], 2n, lastBit - (isPowerOfTwo ? 2 : 1));
  const first = magnitudeOf(exact, 10n);
  // In the notation with an exponent, there are at least two digits.
  for (let power = first < -3 || first >= 8 ? first - 1 : first; ; power--) {
    const [numerator, unit] = scaled(exact, 10n, -power);
    const [reach, divisor] = scaled(margin, 10n, -power);
    const rest = numerator % unit;
    const mayRoundDown = rest * divisor < reach * unit;
    const mayRoundUp = (unit - rest) * divisor < reach * unit;
    if (mayRoundDown && mayRoundUp) return decimalOf(wholeOf([numerator, unit]), power);
    if (mayRoundDown || mayRoundUp) return decimalOf(numerator / unit + BigInt(mayRoundUp), power);
  }
}

/** The digits before and after the point. */
function pointed({ digits, exponent }: Decimal): [string, string] {
  if (exponent < 0) return ['0', '0'.repeat(-exponent - 1) + digits];
  return [digits.slice(0, exponent + 1).padEnd(exponent + 1, '0'), digits.slice(exponent + 1)];
}

/** As `Float.toString` and `Double.toString`. */
export function javaText(value: number, precision: Precision): string {
  if (!Number.isFinite(value)) return String(value);
  const sign = isNegative(value) ? '-' : '';
  if (value === 0) return `${sign}0.0`;
  const { digits, exponent } = javaDigits(Math.abs(value), precision);
  const isPlain = exponent >= -3 && exponent < 7;
  const [whole, rest] = pointed({ digits, exponent: isPlain ? exponent : 0 });
  return `${sign}${whole}.${rest || '0'}${isPlain ? '' : `E${exponent}`}`;
}

const SPIM_DECIMALS = 8;
const SPIM_DIGITS = 18;

/** As `printf` with `%.8f` for a single and `%.18g` for a double. A NaN has a sign there, which a number here cannot carry. */
export function spimText(value: number, precision: Precision, hasSign = isNegative(value)): string {
  const sign = hasSign ? '-' : '';
  if (!Number.isFinite(value)) return sign + (Number.isNaN(value) ? 'nan' : 'inf');
  const exact = fractionOf(Math.abs(value));
  if (precision === 'single') {
    const digits = String(wholeOf(scaled(exact, 10n, SPIM_DECIMALS))).padStart(SPIM_DECIMALS + 1, '0');
    return `${sign}${digits.slice(0, -SPIM_DECIMALS)}.${digits.slice(-SPIM_DECIMALS)}`;
  }
  if (value === 0) return `${sign}0`;
  const power = magnitudeOf(exact, 10n) - SPIM_DIGITS + 1;
  const { digits, exponent } = decimalOf(wholeOf(scaled(exact, 10n, -power)), power);
  const isPlain = exponent >= -4 && exponent < SPIM_DIGITS;
  const [whole, rest] = pointed({ digits, exponent: isPlain ? exponent : 0 });
  const suffix = isPlain ? '' : `e${exponent < 0 ? '-' : '+'}${String(Math.abs(exponent)).padStart(2, '0')}`;
  return `${sign}${whole}${rest && '.'}${rest}${suffix}`;
}

const DECIMAL = /^(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?/i;
const HEXADECIMAL = /^0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?(?:p([+-]?\d+))?/i;
/** No number that lies halfway between two doubles has so many digits. */
const MAX_DIGITS = 800;

/** The number without a sign that the text starts with, and what follows it. */
function leadingNumber(text: string, precision: Precision): [value: number, rest: string] | undefined {
  const hexadecimal = HEXADECIMAL.exec(text);
  const [all, whole = '', part = '', written = '0'] = hexadecimal ?? DECIMAL.exec(text) ?? [];
  if (all === undefined) return undefined;
  const [base, perDigit, prefix] = hexadecimal ? [2n, 4, '0x0'] : [10n, 1, '0'];
  const digits = (whole + part).replace(/^0+/, '');
  // Further digits matter only by whether they are all 0.
  const kept = digits.slice(0, MAX_DIGITS) + (/[^0]/.test(digits.slice(MAX_DIGITS)) ? '1' : '');
  const exponent = Number(written) + (digits.length - kept.length - part.length) * perDigit;
  const limit = perDigit * MAX_DIGITS - 2 * FORMATS.double.tiniest;
  const exact: Fraction = scaled([BigInt(prefix + kept), 1n], base, Math.max(-limit, Math.min(limit, exponent)));
  return [nearestTo(exact, precision), text.slice(all.length)];
}

function splitSign(text: string): [sign: number, rest: string] {
  return [text.startsWith('-') ? -1 : 1, text.replace(/^[+-]/, '')];
}

/** As `Float.parseFloat` and `Double.parseDouble`: the whole text must be a number. */
export function parseJava(text: string, precision: Precision): number | undefined {
  const [sign, unsigned] = splitSign(text.trim());
  if (unsigned === 'NaN' || unsigned === 'Infinity') return sign * Number(unsigned);
  const [value, rest = ''] = leadingNumber(unsigned, precision) ?? [];
  const lacksExponent = /^0x[^p]*$/i.test(unsigned);
  return value !== undefined && /^[fd]?$/i.test(rest) && !lacksExponent ? sign * value : undefined;
}

/** As `atof`: what the text starts with counts, and a text without a number is 0. A single is rounded from the double. */
export function parseC(text: string, precision: Precision): number {
  const [sign, unsigned] = splitSign(text.trimStart());
  const value = /^inf/i.test(unsigned)
    ? Infinity
    : /^nan/i.test(unsigned)
      ? NaN
      : leadingNumber(unsigned, 'double')?.[0];
  return value === undefined ? 0 : sign * (precision === 'single' ? Math.fround(value) : value);
}

/** The word for an operand of `.float`, rounded once. */
export function parseSingle(text: string): number | undefined {
  const value = parseJava(text, 'single');
  return value === undefined ? undefined : wordOfSingle(value);
}

export const parseDouble = (text: string): number | undefined => parseJava(text, 'double');
