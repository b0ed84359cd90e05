import fc from 'fast-check';
import { expect, test } from 'vitest';
import { javaText, parseC, parseJava, parseSingle, spimText } from './number-text';

// prettier-ignore
test.each([
  [0.1, '0.1'], [100, '100.0'], [9999999, '9999999.0'], [1e7, '1.0E7'], [0.001, '0.001'], [0.0009, '9.0E-4'],
  [-0, '-0.0'], [1 / 3, '0.33333334'], [1.4e-45, '1.4E-45'], [3.4028235e38, '3.4028235E38'],
  [NaN, 'NaN'], [-Infinity, '-Infinity'],
  // Here Java has more digits than are needed.
  [479001600, '4.790016E8'], [2 ** 31, '2.14748365E9'], [123456792, '1.23456792E8'],
])('Java writes the single %d as %s', (value, text) => {
  expect(javaText(Math.fround(value), 'single')).toBe(text);
});

// prettier-ignore
test.each([
  [0.1 + 0.2, '0.30000000000000004'], [123456789012, '1.23456789012E11'], [5e-324, '4.9E-324'],
  [2e23, '1.9999999999999998E23'], [2 ** 62, '4.6116860184273879E18'],
])('Java writes the double %d as %s', (value, text) => {
  expect(javaText(value, 'double')).toBe(text);
});

test('what Java writes reads back as the same number', () => {
  fc.assert(
    fc.property(fc.float(), fc.double(), (single, double) => {
      expect(parseJava(javaText(single, 'single'), 'single')).toBe(single);
      expect(parseJava(javaText(double, 'double'), 'double')).toBe(double);
    }),
  );
});

test('SPIM writes a single with eight decimals, and a double with eighteen digits', () => {
  const singles = [-1.7, 2 ** -9, 1e20, -0, Infinity].map((value) => spimText(Math.fround(value), 'single'));
  expect(singles).toEqual(['-1.70000005', '0.00195312', '100000002004087734272.00000000', '-0.00000000', 'inf']);
  const doubles = [0.1, 3e9, 1e18, 2 ** -14, -0].map((value) => spimText(value, 'double'));
  expect(doubles).toEqual(['0.100000000000000006', '3000000000', '1e+18', '6.103515625e-05', '-0']);
  expect(spimText(NaN, 'single', true)).toBe('-nan');
});

test('a single is rounded once, also where its double lies halfway between two singles', () => {
  expect(parseSingle('1.000000059604644775390625')).toBe(0x3f800000);
  expect(parseSingle(`1.000000059604644775390625${'0'.repeat(2000)}1`)).toBe(0x3f800001);
  expect(['1e39', '1e-46', '1e999999999999', '-0'].map(parseSingle)).toEqual([0x7f800000, 0, 0x7f800000, 1 << 31]);
});

test('Java wants the whole text to be a number, and C takes what it starts with', () => {
  const texts = [' 1e3 ', '.5f', '0x1.8p1', '0x10', '7 8', '1e', 'inf', '-Infinity', '', '.'];
  const no = undefined;
  expect(texts.map((text) => parseJava(text, 'double'))).toEqual([1000, 0.5, 3, no, no, no, no, -Infinity, no, no]);
  expect(texts.map((text) => parseC(text, 'double'))).toEqual([1000, 0.5, 3, 16, 7, 1, Infinity, -Infinity, 0, 0]);
});
