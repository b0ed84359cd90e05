// Constant expressions compute with exact integers; only the result has to fit where it is used.
import { MIPS86_MAP } from '../../machine';

/** `%lo` is signed, as loads and `addiu` extend it, and `%hi` makes up for that. */
export const lowHalf = (value: number): number => (value << 16) >> 16;
export const highHalf = (value: number): number => ((value + 0x8000) >>> 16) & 0xffff;

export const PREFIX_OPERATORS: ReadonlyMap<string, (a: number) => number> = new Map([
  ['+', (a) => a],
  ['-', (a) => 0 - a],
  ['~', (a) => -1 - a],
  ['%hi', highHalf],
  ['%lo', lowHalf],
  ['%gp_rel', (a) => a - MIPS86_MAP.globalPointer],
]);

export interface BinaryOperator {
  readonly precedence: number;
  /** Gives NaN where there is no result. */
  readonly apply: (a: number, b: number) => number;
}

const bitwise = (combine: (a: bigint, b: bigint) => bigint) => (a: number, b: number) =>
  Number(combine(BigInt(a), BigInt(b)));

/** With C's precedence. */
export const BINARY_OPERATORS: ReadonlyMap<string, BinaryOperator> = new Map<string, BinaryOperator>([
  ['|', { precedence: 1, apply: bitwise((a, b) => a | b) }],
  ['^', { precedence: 2, apply: bitwise((a, b) => a ^ b) }],
  ['&', { precedence: 3, apply: bitwise((a, b) => a & b) }],
  ['<<', { precedence: 4, apply: (a, b) => (b < 0 ? NaN : a * 2 ** b) }],
  ['>>', { precedence: 4, apply: (a, b) => (b < 0 ? NaN : Math.floor(a / 2 ** Math.min(b, 64))) }],
  ['+', { precedence: 5, apply: (a, b) => a + b }],
  ['-', { precedence: 5, apply: (a, b) => a - b }],
  ['*', { precedence: 6, apply: (a, b) => a * b }],
  ['/', { precedence: 6, apply: (a, b) => (a - (a % b)) / b }],
  ['%', { precedence: 6, apply: (a, b) => a % b }],
]);
