import { type Core, type Machine, translateByTables } from '../../machine';
import { type GhostExpression, type GhostOperator, hexWord, type Reading, readingsIn } from '../../toolchain';
import { GHOST_BITS, type GhostState } from './ghost-state';

/** An expression has no value. The message is a clause that says why. */
export class NoValue extends Error {}

export interface Viewpoint {
  readonly machine: Machine;
  readonly core: Core;
  readonly ghosts?: GhostState;
  /** Whether addresses in the core's registers are virtual. */
  readonly translates: boolean;
}

const truth = (value: boolean): bigint => (value ? 1n : 0n);
export const toWord = (value: bigint): number => Number(BigInt.asIntN(32, value));

function divisor(value: bigint): bigint {
  if (value === 0n) throw new NoValue('it divides by zero');
  return value;
}

function shift(amount: bigint): bigint {
  if (amount < 0n || amount > GHOST_BITS) throw new NoValue(`it shifts by ${amount}, not by 0 to ${GHOST_BITS}`);
  return amount;
}

const OPERATIONS: Readonly<Record<Exclude<GhostOperator, '&&' | '||'>, (a: bigint, b: bigint) => bigint>> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => truth(a === b),
  '!=': (a, b) => truth(a !== b),
  '<': (a, b) => truth(a < b),
  '<=': (a, b) => truth(a <= b),
  '>': (a, b) => truth(a > b),
  '>=': (a, b) => truth(a >= b),
  '<<': (a, b) => a << shift(b),
  '>>': (a, b) => a >> shift(b),
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / divisor(b),
  '%': (a, b) => a % divisor(b),
};

/** Labels are physical. An address that comes from a register or from memory is virtual in user mode. */
export const isVirtual = (address: GhostExpression, { translates }: Viewpoint): boolean =>
  translates && readingsIn(address).some(({ kind }) => kind === 'register' || kind === 'memory');

export function translate(virtual: number, { core }: Viewpoint): number {
  const physical = translateByTables(core.memory, core.pto, virtual, 0);
  if (physical === undefined) throw new NoValue(`${hexWord(virtual)} is not mapped`);
  return physical;
}

function wordAt(expression: GhostExpression, viewpoint: Viewpoint): number {
  const given = toWord(evaluate(expression, viewpoint));
  if (given & 3) throw new NoValue(`${hexWord(given)} is not a multiple of 4`);
  const address = isVirtual(expression, viewpoint) ? translate(given, viewpoint) : given;
  if (viewpoint.machine.memory.isPort(address))
    throw new NoValue(`${hexWord(address)} is a port, which ghost code may not read`);
  return viewpoint.core.view(address);
}

export const keyOf = ({ key }: Reading & { kind: 'ghost' }, viewpoint: Viewpoint): number =>
  key === undefined ? 0 : toWord(evaluate(key, viewpoint));

export function evaluate(expression: GhostExpression, viewpoint: Viewpoint): bigint {
  switch (expression.kind) {
    case 'number':
      return BigInt(expression.value);
    case 'core':
      return BigInt(viewpoint.core.unit);
    case 'register':
      return BigInt(
        viewpoint.machine.cores[expression.core ?? viewpoint.core.unit]!.registers.get(expression.register),
      );
    case 'memory':
      return BigInt(wordAt(expression.address, viewpoint));
    case 'ghost':
      return viewpoint.ghosts!.get(expression.index, keyOf(expression, viewpoint));
    case 'unary': {
      const operand = evaluate(expression.operand, viewpoint);
      return expression.operator === '!' ? truth(operand === 0n) : expression.operator === '~' ? ~operand : -operand;
    }
    case 'binary': {
      const { operator, right } = expression;
      const left = evaluate(expression.left, viewpoint);
      if (operator === '&&') return truth(left !== 0n && evaluate(right, viewpoint) !== 0n);
      if (operator === '||') return truth(left !== 0n || evaluate(right, viewpoint) !== 0n);
      return OPERATIONS[operator](left, evaluate(right, viewpoint));
    }
  }
}
