// Evaluates constant expressions: numbers, and addresses of globals plus numbers.
import { errors } from '../diagnostics';
import { isDivision, OPERATORS, truncated } from './operators';
import type { Expression, ExpressionOf, Global } from './syntax-tree';
import { isBool, isScalar, isSigned, sizeOf } from './types';

export interface Constant {
  readonly value: number;
  /** Its address is added to the value. */
  readonly base?: Global;
}

function addressOf(object: Expression): Constant | undefined {
  if (object.kind === 'variable')
    return object.variable.kind === 'global' ? { base: object.variable, value: 0 } : undefined;
  if (object.kind === 'dereference') return constantOf(object.operand);
  if (object.kind !== 'member') return undefined;
  const whole = addressOf(object.operand);
  return whole && { ...whole, value: (whole.value + object.field.offset) | 0 };
}

function combine({ operator, left, right }: ExpressionOf<'binary'>): Constant | undefined {
  const a = constantOf(left);
  const b = a && constantOf(right);
  if (!a || !b || (isDivision(operator) && b.value === 0)) return undefined;
  const value = OPERATORS[operator](a.value, b.value);
  if (a.base === b.base && (!a.base || operator === 'sub')) return { value };
  const keepsBase = operator === 'add' ? !a.base || !b.base : operator === 'sub' && !b.base;
  return keepsBase ? { value, base: a.base ?? b.base } : undefined;
}

function truthOf(expression: Expression): boolean | undefined {
  const constant = constantOf(expression);
  return constant && (constant.base !== undefined || constant.value !== 0);
}

/** C has no constant of that kind, but programs give a `const int` as the length of an array all the time. */
function valueOfConstant({ variable, type }: ExpressionOf<'variable'>): Constant | undefined {
  const value = isScalar(type) && type.isConst && !type.isVolatile ? variable.initialiser?.[0]?.value : undefined;
  return value?.kind === 'constant' ? { value: value.value } : undefined;
}

export function constantOf(expression: Expression): Constant | undefined {
  switch (expression.kind) {
    case 'constant':
      return { value: expression.value };
    case 'variable':
      return valueOfConstant(expression);
    case 'address':
      return addressOf(expression.operand);
    case 'binary':
      return combine(expression);
    case 'convert': {
      const { type, operand } = expression;
      const inner = isScalar(type) ? constantOf(operand) : undefined;
      if (!inner || sizeOf(type) === 4) return inner;
      if (isBool(type)) return { value: +(inner.base !== undefined || inner.value !== 0) };
      return inner.base ? undefined : { value: truncated(inner.value, 8 * sizeOf(type), isSigned(type)) };
    }
    case 'and':
    case 'or': {
      const first = truthOf(expression.left);
      const result = first === (expression.kind === 'and') ? truthOf(expression.right) : first;
      return result === undefined ? undefined : { value: +result };
    }
    case 'choice': {
      const condition = truthOf(expression.condition);
      return condition === undefined ? undefined : constantOf(condition ? expression.left : expression.right);
    }
    default:
      return undefined;
  }
}

export function numberOf(expression: Expression): number | undefined {
  const constant = constantOf(expression);
  return constant?.base ? undefined : constant?.value;
}

/** An unsigned value is given as such. `what` starts the message if there is none. */
export function requireNumber(expression: Expression, what: string): number {
  const value = expression.type.kind === 'integer' ? numberOf(expression) : undefined;
  if (value === undefined) throw errors.constant(expression.at, `${what} must be an integer constant.`);
  return isSigned(expression.type) ? value : value >>> 0;
}
