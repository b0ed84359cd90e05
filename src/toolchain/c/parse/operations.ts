// Gives each operator its type and its C-IL operator, and scales what is added to a pointer.
import { type Diagnostics, errors, type Span } from '../../diagnostics';
import { didYouMean } from '../../suggest';
import { quote } from '../../wording';
import { SEQ_CST } from '../memory-orders';
import { isComparison, type Operator, operatorFor } from '../operators';
import type { Token } from '../preprocess/token';
import type { Expression, ExpressionOf } from '../syntax-tree';
import {
  areCompatible,
  type CType,
  INT,
  isScalar,
  isSigned,
  pathTo,
  pointerTo,
  qualified,
  sizeOf,
  unqualified,
  VOID,
} from '../types';
import {
  addressOf,
  assigned,
  checkAssignable,
  commonType,
  constant,
  convert,
  isLvalue,
  isNull,
  promoted,
  requireComplete,
  scalar,
  shown,
  valueOf,
} from './conversions';

const binary = (operator: Operator, left: Expression, right: Expression, type: CType, at: Span): Expression => ({
  kind: 'binary',
  operator,
  left,
  right,
  type: unqualified(type),
  at,
});

function stride(target: CType, at: Span): Expression {
  if (target.kind === 'record' || target.kind === 'array') requireComplete(target, at);
  return constant(sizeOf(target), at);
}

export function operate(sign: string, first: Expression, second: Expression, at: Span): Expression {
  if (sign === '&&' || sign === '||') {
    const [left, right] = [scalar(first, quote(sign)), scalar(second, quote(sign))];
    return { kind: sign === '&&' ? 'and' : 'or', left, right, type: INT, at };
  }
  const [left, right] = [promoted(first), promoted(second)];
  const [a, b] = [left.type, right.type];
  const [signed, unsigned] = [operatorFor(sign, true), operatorFor(sign, false)];
  if (a.kind === 'integer' && b.kind === 'integer') {
    const type = sign === '<<' || sign === '>>' ? a : commonType(a, b);
    return binary(isSigned(type) ? signed : unsigned, left, right, isComparison(signed) ? INT : type, at);
  }
  if (isComparison(signed) && isScalar(a) && isScalar(b)) return binary(unsigned, left, right, INT, at);
  if (sign === '+' && a.kind === 'integer' && b.kind === 'pointer') return operate(sign, right, left, at);
  if ((sign === '+' || sign === '-') && a.kind === 'pointer' && b.kind === 'integer')
    return binary(signed, left, binary('mul', right, stride(a.target, at), INT, at), a, at);
  if (sign === '-' && a.kind === 'pointer' && areCompatible(a, b)) {
    const [distance, size] = [binary('sub', left, right, INT, at), sizeOf(a.target)];
    if (Number.isInteger(Math.log2(size))) return binary('sra', distance, constant(Math.log2(size), at), INT, at);
    return binary('div', distance, stride(a.target, at), INT, at);
  }
  throw errors.type(at, `${quote(sign)} cannot be used on ${shown(a)} and ${shown(b)}.`);
}

export function dereference(pointer: Expression, at: Span): Expression {
  const operand = valueOf(pointer);
  if (operand.type.kind !== 'pointer') throw errors.type(at, `This needs a pointer, not ${shown(operand.type)}.`);
  return { kind: 'dereference', operand, type: operand.type.target, at };
}

export function unary(at: Token, operand: Expression): Expression {
  const sign = at.text;
  if (sign === '*') return dereference(operand, at);
  if (sign === '!') return binary('eq', scalar(operand, "'!'"), constant(0, at), INT, at);
  if (sign === '&') {
    if (!isLvalue(operand))
      throw errors.lvalue(at, 'Only a variable, an element, a member or a function has an address.');
    if (operand.kind === 'member' && operand.field.bits) throw errors.lvalue(at, 'A bit-field has no address.');
    return addressOf(operand, pointerTo(operand.type), at);
  }
  const value = promoted(operand);
  const { type } = value;
  if (type.kind !== 'integer') throw errors.type(at, `${quote(sign)} needs a number, not ${shown(type)}.`);
  if (sign === '+') return convert(value, type);
  return sign === '-'
    ? binary('sub', constant(0, at), value, type, at)
    : binary('xor', value, constant(-1, at), type, at);
}

export function member(object: Expression, name: Token): Expression {
  const { type } = object;
  if (type.kind !== 'record') {
    const advice = type.kind === 'pointer' ? ' For a pointer, write ->.' : '';
    throw errors.type(name, `${shown(type)} has no members.${advice}`);
  }
  if (type.isAtomic)
    throw errors.type(name, 'An atomic struct is read and written whole. Copy it into a plain one to use a member.');
  requireComplete(type, name);
  const path = pathTo(type.layout, name.text);
  if (!path) {
    const advice = didYouMean(
      name.text,
      type.layout.fields!.map((field) => field.name),
    );
    throw errors.undefined(name, `${shown(type)} has no member ${quote(name.text)}.${advice}`);
  }
  return path.reduce(
    (operand: Expression, field) => ({
      kind: 'member',
      operand,
      field,
      type: qualified(field.type, operand.type),
      at: name,
    }),
    object,
  );
}

export function choose(test: Expression, first: Expression, second: Expression, at: Span): Expression {
  const condition = scalar(test, "'?'");
  const [left, right] = [promoted(first), promoted(second)];
  const [a, b] = [left.type, right.type];
  let type = a;
  if (a.kind === 'void' || b.kind === 'void') type = VOID;
  else if (a.kind === 'integer' && b.kind === 'integer') type = commonType(a, b);
  else if (isScalar(a) && isScalar(b)) {
    const yields =
      a.kind !== 'pointer' || isNull(left) || (b.kind === 'pointer' && b.target.kind === 'void' && !isNull(right));
    if (yields && b.kind === 'pointer') type = b;
    const other = type === a ? b : a;
    if (type.kind === 'pointer' && other.kind === 'pointer' && (other.target.isConst || other.target.isVolatile))
      type = pointerTo(qualified(type.target, { ...other.target, isAtomic: false }));
  } else if (!areCompatible(a, b)) throw errors.type(at, `'?' cannot choose between ${shown(a)} and ${shown(b)}.`);
  return { kind: 'choice', condition, left, right, type: unqualified(type), at };
}

export function assign(target: Expression, value: Expression, at: Span, diagnostics: Diagnostics): Expression {
  checkAssignable(target, at);
  const parts = { target, value: assigned(value, target.type, diagnostics), type: unqualified(target.type), at };
  return target.type.isAtomic
    ? { kind: 'atomic-store', order: constant(SEQ_CST, at), ...parts }
    : { kind: 'assign', ...parts };
}

export function update(
  sign: string,
  target: Expression,
  right: Expression,
  at: Span,
  isPostfix = false,
): ExpressionOf<'update'> {
  checkAssignable(target, at);
  const amount = promoted(right);
  const current: Expression = { kind: 'current', type: promoted(target).type, at };
  const result = operate(sign, current, { kind: 'amount', type: amount.type, at }, at);
  const type = unqualified(target.type);
  return { kind: 'update', target, amount, value: convert(result, type), isPostfix, type, at };
}

export function cast(type: CType, operand: Expression, at: Span): Expression {
  if (type.kind === 'void') return convert(valueOf(operand), type);
  if (!isScalar(type)) throw errors.type(at, `Nothing can be cast to ${shown(type)}.`);
  return convert(scalar(operand, 'A cast'), type);
}
