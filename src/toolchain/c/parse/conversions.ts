// C's implicit conversions, and its rules on what can be assigned.
import { type Diagnostics, errors, type Span } from '../../diagnostics';
import { quote } from '../../wording';
import { numberOf } from '../constants';
import { MAX_OBJECT_BYTES } from '../limits';
import type { Expression } from '../syntax-tree';
import {
  areCompatible,
  type CType,
  INT,
  isBool,
  isComplete,
  isScalar,
  isSigned,
  LONG,
  pointerTo,
  sizeOf,
  spellType,
  unqualified,
  UNSIGNED,
  UNSIGNED_LONG,
} from '../types';

export const constant = (value: number, at: Span, type: CType = INT): Expression => ({
  kind: 'constant',
  value: value | 0,
  type,
  at,
});

export const shown = (type: CType): string => quote(spellType(type));

export const convert = (operand: Expression, type: CType): Expression => ({
  kind: 'convert',
  operand,
  type: unqualified(type),
  at: operand.at,
});

export function isLvalue(expression: Expression): boolean {
  if (expression.kind === 'member') return isLvalue(expression.operand);
  return expression.kind === 'variable' || expression.kind === 'dereference' || expression.kind === 'literal';
}

export function addressOf(operand: Expression, type: CType, at: Span): Expression {
  if ((operand.kind === 'variable' || operand.kind === 'literal') && operand.variable.kind === 'local')
    operand.variable.isAddressed = true;
  return { kind: 'address', operand, type, at };
}

/** An expression as an operand: an array becomes a pointer to its first element, and a function a pointer to it. */
export function valueOf(expression: Expression): Expression {
  const { type, at } = expression;
  if (type.kind === 'array') return addressOf(expression, pointerTo(type.element), at);
  if (type.kind === 'function') return addressOf(expression, pointerTo(type), at);
  if (type.kind === 'record') requireComplete(type, at);
  return expression;
}

export function scalar(expression: Expression, user: string): Expression {
  const value = valueOf(expression);
  if (isScalar(value.type)) return value;
  throw errors.type(value.at, `${user} needs a number or a pointer, not ${shown(value.type)}.`);
}

/** An assignment to a bit-field, or a comma before one, has its type too. */
function bitWidthOf(expression: Expression): number | undefined {
  if (expression.kind === 'assign' || expression.kind === 'update') return bitWidthOf(expression.target);
  if (expression.kind === 'comma') return bitWidthOf(expression.right);
  return expression.kind === 'member' ? expression.field.bits?.width : undefined;
}

export function promoted(expression: Expression): Expression {
  const value = valueOf(expression);
  const { type } = value;
  if (type.kind !== 'integer') return value;
  if ((bitWidthOf(value) ?? 8 * type.size) < 32) return convert(value, INT);
  return type.constants ? convert(value, type.signed ? INT : UNSIGNED) : value;
}

/** Of two promoted integers. */
export function commonType(a: CType, b: CType): CType {
  const type = unqualified(isSigned(a) ? b : a);
  const isLong = (each: CType): boolean =>
    each.kind === 'integer' && [LONG.name, UNSIGNED_LONG.name].includes(each.name);
  if (isLong(type) || !(isLong(a) || isLong(b))) return type;
  return isSigned(type) ? LONG : UNSIGNED_LONG;
}

export const isNull = (expression: Expression): boolean => numberOf(expression) === 0;

export function checkAssignable(target: Expression, at: Span): void {
  const { type } = target;
  if (type.kind === 'array') throw errors.lvalue(at, 'An array cannot be assigned. Copy its elements, or use memcpy.');
  if (!isLvalue(target) || type.kind === 'function' || type.kind === 'void')
    throw errors.lvalue(at, 'This needs a variable, an element or a member to change.');
  if (type.isConst) throw errors.lvalue(at, `This cannot be changed: its type is ${shown(type)}.`);
}

/** Converts as an assignment does. What GCC has long let pass is a warning. */
export function assigned(expression: Expression, type: CType, diagnostics: Diagnostics): Expression {
  const value = valueOf(expression);
  const from = value.type;
  const describe = (): string => `Expected ${shown(unqualified(type))}, but this is ${shown(unqualified(from))}.`;
  if (type.kind === 'record' && areCompatible(type, from)) return value;
  if (!isScalar(type) || !isScalar(from)) throw errors.type(value.at, describe());
  if (type.kind === 'pointer' && from.kind === 'pointer') {
    const [a, b] = [type.target, from.target];
    const differInSign = a.kind === 'integer' && b.kind === 'integer' && sizeOf(a) === sizeOf(b);
    if (a.kind !== 'void' && b.kind !== 'void' && !differInSign && !areCompatible(a, b))
      diagnostics.warn('type', value.at, `${describe()} Add a cast if that is meant.`);
  } else if (type.kind !== from.kind && !isBool(type) && !(type.kind === 'pointer' && isNull(value))) {
    diagnostics.warn('type', value.at, `${describe()} Add a cast if that is meant.`);
  }
  return convert(value, type);
}

export function requireComplete(type: CType, at: Span): void {
  if (!isComplete(type)) throw errors.type(at, `The size of ${shown(type)} is not known here.`);
}

export function checkSize(type: CType, at: Span): CType {
  if (sizeOf(type) <= MAX_OBJECT_BYTES) return type;
  throw errors.limit(at, `This takes ${sizeOf(type)} bytes; the limit is ${MAX_OBJECT_BYTES}.`);
}
