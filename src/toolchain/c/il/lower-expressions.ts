// Takes the effects out of an expression: they become steps, and what is left is a C-IL expression.
import type { Expression, ExpressionOf } from '../syntax-tree';
import { type CType, isBool, isScalar, isSigned, sizeOf } from '../types';
import type { Builder } from './builder';
import { type Label, someIn, type Value, type Variable } from './il';
import { initialise, lowerAssignment } from './lower-assignments';
import { loadAtomicStruct, lowerAtomic } from './lower-atomics';
import { lowerCall, lowerIntrinsic } from './lower-calls';
import { fetch, type Lvalue } from './lvalues';
import { combine, extract, not, plus, read, word } from './values';

export function lvalueOf(out: Builder, expression: Expression): Lvalue {
  const { type } = expression;
  if (expression.kind === 'member') {
    const { offset, bits } = expression.field;
    const whole = lvalueOf(out, expression.operand).address!;
    return { type, bits, address: plus(bits?.pieces?.[1] ? out.settle(whole) : whole, offset) };
  }
  if (expression.kind === 'dereference') return { type, address: lower(out, expression.operand) };
  if (expression.kind !== 'variable' && expression.kind !== 'literal') return { type, address: lower(out, expression) };
  const named = expression.variable;
  if (named.kind === 'global') return { type, address: { kind: 'address', global: named, offset: 0 } };
  const variable = out.variableOf(named);
  let lvalue: Lvalue = named.isIndirect ? { type, address: read(variable) } : { type, variable };
  if (variable.bytes !== undefined) lvalue = { type, address: { kind: 'frame', variable, offset: 0 } };
  if (expression.kind === 'literal') initialise(out, lvalue, expression.initialiser);
  return lvalue;
}

function converted(value: Value, from: CType, to: CType): Value {
  if (isBool(to)) return isBool(from) ? value : combine('ne', value, word(0));
  const [narrow, wide] = [sizeOf(from), sizeOf(to)];
  const fits = isSigned(from) === isSigned(to) ? narrow <= wide : narrow < wide && isSigned(to);
  return to.kind !== 'integer' || wide === 4 || fits ? value : extract(value, 0, 8 * wide, isSigned(to));
}

/** Jumps if the condition's truth is `when`, and otherwise goes on. */
export function branch(out: Builder, condition: Expression, when: boolean, label: Label): void {
  if (condition.kind === 'and' || condition.kind === 'or') {
    const decisive = condition.kind === 'or';
    const skip = decisive === when ? label : { name: 'skip' };
    branch(out, condition.left, decisive, skip);
    branch(out, condition.right, when, label);
    if (skip !== label) out.place(skip);
  } else if (
    condition.kind === 'binary' &&
    condition.operator === 'eq' &&
    condition.right.kind === 'constant' &&
    !condition.right.value
  ) {
    branch(out, condition.left, !when, label);
  } else {
    const value = lower(out, condition);
    if (value.kind !== 'constant') out.emit({ kind: 'ifnot', condition: when ? not(value) : value, label });
    else if ((value.value !== 0) === when) out.emit({ kind: 'goto', label });
  }
}

function lowerChoice(out: Builder, condition: Expression, first: () => void, second: () => void): void {
  const [otherwise, end] = [{ name: 'else' }, { name: 'join' }];
  branch(out, condition, false, otherwise);
  first();
  out.emit({ kind: 'goto', label: end });
  out.place(otherwise);
  second();
  out.place(end);
}

function lowerStatements(out: Builder, { body, result: last }: ExpressionOf<'statements'>, result?: Variable): void {
  const { origin } = out;
  out.lowerBlock(body, () => {
    out.origin = origin;
    if (last && result) out.emit({ kind: 'assign', result, value: lower(out, last) });
    else if (last) discard(out, last);
  });
}

function lowerIntoTemporary(out: Builder, expression: Expression): Value {
  if (expression.kind === 'choice' && expression.condition.kind === 'constant')
    return lower(out, expression.condition.value ? expression.left : expression.right);
  const result = out.temporary();
  const set = (value: Value): void => out.emit({ kind: 'assign', result, value });
  if (expression.kind === 'call') return lowerCall(out, expression, result);
  if (expression.kind === 'intrinsic') lowerIntrinsic(out, expression, result);
  else if (expression.kind === 'statements') lowerStatements(out, expression, result);
  else if (expression.kind !== 'choice')
    lowerChoice(
      out,
      expression,
      () => set(word(1)),
      () => set(word(0)),
    );
  else
    lowerChoice(
      out,
      expression.condition,
      () => set(lower(out, expression.left)),
      () => set(lower(out, expression.right)),
    );
  return read(result);
}

export function lower(out: Builder, expression: Expression): Value {
  if (expression.type.kind === 'void') return (discard(out, expression), word(0));
  switch (expression.kind) {
    case 'constant':
      return word(expression.value);
    case 'variable':
    case 'dereference':
    case 'member':
    case 'literal': {
      const lvalue = lvalueOf(out, expression);
      return lvalue.type.isAtomic && !isScalar(lvalue.type) ? loadAtomicStruct(out, lvalue) : fetch(lvalue);
    }
    case 'address':
      return lvalueOf(out, expression.operand).address!;
    case 'convert':
      return converted(lower(out, expression.operand), expression.operand.type, expression.type);
    case 'binary':
      return out.binary(expression.operator, lower(out, expression.left), lower(out, expression.right));
    case 'comma':
      discard(out, expression.left);
      return lower(out, expression.right);
    case 'assign':
    case 'update':
      return lowerAssignment(out, expression, true);
    case 'atomic-store':
    case 'exchange':
    case 'compare-exchange':
      return lowerAtomic(out, expression, true);
    case 'current':
    case 'amount':
      return out.updating![expression.kind];
    default:
      return lowerIntoTemporary(out, expression);
  }
}

/** Only the effects. Reading something volatile is one. */
export function discard(out: Builder, expression: Expression): void {
  switch (expression.kind) {
    case 'assign':
    case 'update':
      return void lowerAssignment(out, expression, false);
    case 'atomic-store':
    case 'exchange':
    case 'compare-exchange':
      return void lowerAtomic(out, expression, false);
    case 'call':
      return void lowerCall(out, expression);
    case 'intrinsic':
      return lowerIntrinsic(out, expression);
    case 'statements':
      return lowerStatements(out, expression);
    case 'convert':
      return discard(out, expression.operand);
    case 'comma':
      discard(out, expression.left);
      return discard(out, expression.right);
    case 'choice':
      return lowerChoice(
        out,
        expression.condition,
        () => discard(out, expression.left),
        () => discard(out, expression.right),
      );
    case 'and':
    case 'or': {
      const end = { name: 'skip' };
      branch(out, expression.left, expression.kind === 'or', end);
      discard(out, expression.right);
      return void out.place(end);
    }
    default: {
      const value = expression.type.kind === 'void' ? lvalueOf(out, expression).address! : lower(out, expression);
      if (someIn(value, (part) => part.kind === 'load' && part.isVolatile)) out.copy(value);
    }
  }
}
