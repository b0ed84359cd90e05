// What an expression is read into: a function of the machine's state.
import { type Core, fromLanes } from '../../machine';
import { hexWord } from '../../toolchain';
import { usedBy } from '../c/views';
import type { FloatReader } from './floats';
import { ExpressionError, type Viewpoint } from './viewpoint';

export interface Term {
  /** A signed word. */
  readonly read: (from: Viewpoint) => number;
  /** The floating-point number that it stands for, if any. It can only be compared. */
  readonly float?: FloatReader;
  /** Exact, as in the assembler, if it depends on no register or memory. */
  readonly constant?: number;
  /** The core that it names, if any. An address that it computes is that core's. */
  readonly unit?: number;
  /** If it is in memory. */
  readonly at?: { readonly address: Term; readonly size: number };
}

function nonzero(divisor: number): number {
  if (divisor === 0) throw new ExpressionError('This divides by zero.');
  return divisor;
}

export const ON_WORDS: Readonly<Record<string, (a: number, b: number) => number>> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '<<': (a, b) => a << b,
  '>>': (a, b) => a >> b,
  '+': (a, b) => (a + b) | 0,
  '-': (a, b) => (a - b) | 0,
  '*': Math.imul,
  '/': (a, b) => (a / nonzero(b)) | 0,
  '%': (a, b) => (a % nonzero(b)) | 0,
};

export const constant = (value: number): Term => ({ constant: value, read: () => value | 0 });
export const truth = (holds: (from: Viewpoint) => boolean): Term => ({ read: (from) => (holds(from) ? 1 : 0) });

export const coreOf = ({ unit }: Term, { machine, core }: Viewpoint): Core => machine.cores[unit ?? -1] ?? core;

export function misfit(address: number, size: number): string | undefined {
  if (address % size === 0) return undefined;
  const advice = size === 4 ? ' For one byte, write byte[ADDRESS].' : '';
  return `${hexWord(address)} is not a multiple of ${size}.${advice}`;
}

export function load(address: Term, size: number, from: Viewpoint): number {
  const at = address.read(from) >>> 0;
  const problem = misfit(at, size);
  if (problem) throw new ExpressionError(problem);
  const word = (address.constant === undefined ? usedBy(coreOf(address, from)) : from.fixed)(at | 0);
  if (word === undefined)
    throw new ExpressionError(`${hexWord(at)} is ${from.machine.memory.isPort(at) ? 'a port' : 'not mapped'}.`);
  return fromLanes(word, at, size, false);
}
