// Expressions, from the comma down to the postfix operators.
import { errors } from '../../diagnostics';
import { MAX_OPERATORS } from '../limits';
import type { Token } from '../preprocess/token';
import type { Expression } from '../syntax-tree';
import { alignmentOf, type CType, sizeOf, UNSIGNED } from '../types';
import { readCall } from './calls';
import { constant, requireComplete, shown, valueOf } from './conversions';
import { readTypeName } from './declarators';
import { assign, cast, choose, dereference, member, operate, unary, update } from './operations';
import type { Parser } from './parser';
import { PRECEDENCE } from './precedence';
import { readCompoundLiteral, readPrimary } from './primary';

const ASSIGNMENT = /^([-+*/%&|^]|<<|>>)?=$/;

function takeOperator(parser: Parser): Token {
  const token = parser.next();
  if (parser.operators !== undefined && ++parser.operators > MAX_OPERATORS)
    throw errors.limit(token, `An expression may have ${MAX_OPERATORS} operators. Split this one.`);
  return token;
}

/** Starts the count of operators, unless this is part of a larger expression. */
function counting(parser: Parser, read: () => Expression): Expression {
  if (parser.operators !== undefined) return read();
  parser.operators = 0;
  try {
    return read();
  } finally {
    parser.operators = undefined;
  }
}

function readIndex(parser: Parser, base: Expression, at: Token): Expression {
  const index = parser.nested(() => readExpression(parser));
  parser.expect(']');
  if ([base, index].every((each) => valueOf(each).type.kind !== 'pointer'))
    throw errors.type(at, `Only an array or a pointer can be indexed, not ${shown(base.type)}.`);
  return dereference(operate('+', base, index, at), at);
}

function readPostfixes(parser: Parser, operand: Expression): Expression {
  while (['[', '(', '.', '->', '++', '--'].some((sign) => parser.sees(sign))) {
    const at = takeOperator(parser);
    if (at.text === '[') operand = readIndex(parser, operand, at);
    else if (at.text === '(') operand = readCall(parser, operand);
    else if (at.text === '.') operand = member(operand, parser.expectName());
    else if (at.text === '->') operand = member(dereference(operand, at), parser.expectName());
    else operand = update(at.text[0]!, operand, constant(1, at), at, true);
  }
  return operand;
}

function readParenthesisedType(parser: Parser): CType | undefined {
  if (!parser.sees('(') || !parser.seesType(1)) return undefined;
  takeOperator(parser);
  const type = parser.nested(() => readTypeName(parser));
  parser.expect(')');
  return type;
}

export function readSizeof(parser: Parser): Expression {
  const at = takeOperator(parser);
  const named = readParenthesisedType(parser);
  const operand = named ? undefined : parser.nested(() => readUnary(parser));
  if (operand?.kind === 'member' && operand.field.bits) throw errors.type(at, 'A bit-field has no size in bytes.');
  const type =
    operand?.type ?? (parser.sees('{') ? readPostfixes(parser, readCompoundLiteral(parser, named!)).type : named!);
  if (type.kind !== 'void') requireComplete(type, at);
  return constant(at.text === 'sizeof' ? sizeOf(type) : alignmentOf(type), at, { ...UNSIGNED, alias: 'size_t' });
}

function readUnary(parser: Parser): Expression {
  const at = parser.peek();
  if (parser.sees('sizeof') || parser.sees('_Alignof')) return readSizeof(parser);
  const type = readParenthesisedType(parser);
  if (type && parser.sees('{')) return readPostfixes(parser, readCompoundLiteral(parser, type));
  if (type)
    return cast(
      type,
      parser.nested(() => readUnary(parser)),
      at,
    );
  if (parser.sees('&&')) throw errors.unsupported(at, 'The address of a label is not supported. Use switch.');
  if (!/^([-+*&!~]|\+\+|--)$/.test(at.text)) return readPostfixes(parser, readPrimary(parser));
  takeOperator(parser);
  const operand = parser.nested(() => readUnary(parser));
  return at.text.length === 2 ? update(at.text[0]!, operand, constant(1, at), at) : unary(at, operand);
}

function readBinary(parser: Parser, lowest: number): Expression {
  let left = readUnary(parser);
  for (let level; (level = PRECEDENCE.get(parser.peek().text) ?? 0) >= lowest;) {
    const at = takeOperator(parser);
    left = operate(at.text, left, readBinary(parser, level + 1), at);
  }
  return left;
}

export function readConditional(parser: Parser): Expression {
  return counting(parser, () => {
    const condition = readBinary(parser, 1);
    if (!parser.sees('?')) return condition;
    const at = takeOperator(parser);
    const first = parser.nested(() => readExpression(parser));
    parser.expect(':');
    return choose(
      condition,
      first,
      parser.nested(() => readConditional(parser)),
      at,
    );
  });
}

export function readAssignment(parser: Parser): Expression {
  return counting(parser, () => {
    const target = readConditional(parser);
    if (!ASSIGNMENT.test(parser.peek().text)) return target;
    const at = takeOperator(parser);
    const value = parser.nested(() => readAssignment(parser));
    return at.text === '='
      ? assign(target, value, at, parser.diagnostics)
      : update(at.text.slice(0, -1), target, value, at);
  });
}

export function readExpression(parser: Parser): Expression {
  return counting(parser, () => {
    let left = readAssignment(parser);
    while (parser.sees(',')) {
      const at = takeOperator(parser);
      const right = valueOf(readAssignment(parser));
      left = { kind: 'comma', left: valueOf(left), right, type: right.type, at };
    }
    return left;
  });
}
