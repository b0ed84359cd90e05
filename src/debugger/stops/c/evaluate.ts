// The value of a typed expression, by C's rules, from a program's debug information.
import { type CInfo, isComparison, isDivision, operatorFor, OPERATORS, type TypeId } from '../../../toolchain';
import { type CValue, numberIn, partsOf } from '../../c/values';
import type { View } from '../../c/views';
import { ExpressionError } from '../viewpoint';
import type { Expression } from './expression';

export interface Surroundings {
  readonly info: CInfo;
  readonly locals: readonly CValue[];
  readonly view: View;
  /** Only names and types are checked: both sides of `&&` are looked at, and dividing by zero gives 0. */
  readonly isTrial?: boolean;
}

/** A signed word. A pointer has a target. */
interface Scalar {
  readonly bits: number;
  readonly isUnsigned: boolean;
  readonly target?: TypeId;
}

export class UnknownName extends ExpressionError {}

const CONSTANTS = new Map(Object.entries({ NULL: 0, false: 0, true: 1 }));

const int = (value: number | boolean): Scalar => ({ bits: Number(value) | 0, isUnsigned: false });
const pointer = (address: number, target?: TypeId): Scalar => ({ bits: address | 0, isUnsigned: true, target });

function lookUp(name: string, { info, locals }: Surroundings): CValue | Scalar {
  const variable = [...locals, ...info.globals].find((each) => each.name === name);
  if (variable) return variable;
  const constant =
    info.enumerators?.find(([each]) => each === name)?.[1] ??
    info.functions.find((each) => each.name === name)?.address ??
    CONSTANTS.get(name);
  if (constant !== undefined) return int(constant);
  throw new UnknownName(`There is no variable ${name} here.${/^[A-Z]/.test(name) ? ' Macros are not known.' : ''}`);
}

function scalarOf(expression: Expression, around: Surroundings): Scalar {
  const value = evaluate(expression, around);
  if (!('type' in value)) return value;
  const type = around.info.types[value.type]!;
  if (type.kind === 'array') return pointer(value.address!, type.element);
  if (type.kind !== 'pointer' && !('signed' in type))
    throw new ExpressionError(`A ${type.name} is not a number.${'fields' in type ? ' Name a member.' : ''}`);
  const number = numberIn(around.info, value, around.view);
  if (number === undefined) throw new ExpressionError('This memory cannot be read.');
  if (type.kind === 'pointer') return pointer(number, type.target);
  return { bits: number | 0, isUnsigned: !type.signed && (value.bits?.width ?? 8 * type.size) === 32 };
}

function operate(sign: string, left: Scalar, right: Scalar, { info, isTrial }: Surroundings): Scalar {
  const isUnsigned = left.isUnsigned || (right.isUnsigned && sign !== '<<' && sign !== '>>');
  const operator = operatorFor(sign, !isUnsigned);
  const apply = OPERATORS[operator];
  const [a, b] = [left.bits, right.bits];
  if (isComparison(operator)) return int(apply(a, b));
  const target = left.target ?? right.target;
  if (target !== undefined && (sign === '+' || sign === '-')) {
    const size = info.types[target]!.size || 1;
    if (left.target !== undefined && right.target !== undefined) return int(apply(a, b) / size);
    const scaled = ({ bits, target }: Scalar): number => (target === undefined ? Math.imul(bits, size) : bits);
    return pointer(apply(scaled(left), scaled(right)), target);
  }
  if (b === 0 && isDivision(operator) && !isTrial) throw new ExpressionError('This divides by zero.');
  return { bits: apply(a, b), isUnsigned };
}

function unary(operator: string, operand: Expression, around: Surroundings): CValue | Scalar {
  if (operator === '&') {
    const object = evaluate(operand, around);
    if ('type' in object && object.address !== undefined && !object.bits) return pointer(object.address, object.type);
    throw new ExpressionError('This has no address. A variable in a register has none.');
  }
  const { bits, isUnsigned, target } = scalarOf(operand, around);
  if (operator === '!') return int(bits === 0);
  if (operator !== '*') return { isUnsigned, bits: operator === '-' ? -bits | 0 : operator === '~' ? ~bits : bits };
  if (target === undefined) throw new ExpressionError('Only a pointer or an array can be followed by *, [] or ->.');
  return { name: '', type: target, address: bits >>> 0 };
}

/** A variable or a part of one stays unread. */
export function evaluate(expression: Expression, around: Surroundings): CValue | Scalar {
  switch (expression.kind) {
    case 'number':
      return { bits: expression.value | 0, isUnsigned: expression.isUnsigned };
    case 'name':
      return lookUp(expression.name, around);
    case 'unary':
      return unary(expression.operator, expression.operand, around);
    case 'member': {
      const qualified = expression.object.kind === 'name' && `${expression.object.name}.${expression.name}`;
      const variable = [...around.locals, ...around.info.globals].find(({ name }) => name === qualified);
      if (variable) return variable;
      const object = evaluate(expression.object, around);
      const type = 'type' in object ? around.info.types[object.type] : undefined;
      const members = 'type' in object && type && 'fields' in type ? partsOf(around.info, object, around.view) : [];
      const member = members.find(({ name }) => name === expression.name);
      if (member) return member;
      const advice = type?.kind === 'pointer' ? ' Use ->.' : '';
      throw new ExpressionError(`${type?.name ?? 'A number'} has no member ${expression.name}.${advice}`);
    }
    case 'binary': {
      const { operator, left, right } = expression;
      if (operator !== '&&' && operator !== '||')
        return operate(operator, scalarOf(left, around), scalarOf(right, around), around);
      const first = isTrue(left, around);
      return int(first === (operator === '||') && !around.isTrial ? first : isTrue(right, around));
    }
  }
}

export const isTrue = (expression: Expression, around: Surroundings): boolean =>
  scalarOf(expression, around).bits !== 0;
