// The expression of an `#if`, which C computes in its widest integers.
import { errors } from '../../diagnostics';
import { Cursor } from '../parse/cursor';
import { PRECEDENCE } from '../parse/precedence';
import { characterOf, integerOf } from './literals';
import type { Macros } from './macros';
import { is, type Token } from './token';

interface Value {
  readonly number: bigint;
  readonly isUnsigned: boolean;
}

const valueOf = (number: bigint | boolean, isUnsigned = false): Value => ({
  number: isUnsigned ? BigInt.asUintN(64, BigInt(number)) : BigInt.asIntN(64, BigInt(number)),
  isUnsigned,
});

// prettier-ignore
const OPERATIONS: Readonly<Record<string, (a: bigint, b: bigint) => bigint | boolean>> = {
  '*': (a, b) => a * b, '/': (a, b) => b && a / b, '%': (a, b) => b && a % b, '+': (a, b) => a + b, '-': (a, b) => a - b,
  '<<': (a, b) => a << (b & 63n), '>>': (a, b) => a >> (b & 63n), '&': (a, b) => a & b, '^': (a, b) => a ^ b,
  '|': (a, b) => a | b, '<': (a, b) => a < b, '>': (a, b) => a > b, '<=': (a, b) => a <= b, '>=': (a, b) => a >= b,
  '==': (a, b) => a === b, '!=': (a, b) => a !== b, '&&': (a, b) => !!(a && b), '||': (a, b) => !!(a || b),
};

/** `isUsed` is false in an operand that `&&`, `||` or `?:` skips, where dividing by zero is no mistake. */
function readOperand(cursor: Cursor, isUsed: boolean): Value {
  const token = cursor.peek();
  if (cursor.accept('(')) {
    const inner = cursor.nested(() => readConditional(cursor, isUsed));
    cursor.expect(')');
    return inner;
  }
  if (['+', '-', '~', '!'].some((sign) => cursor.accept(sign))) {
    const { number, isUnsigned } = cursor.nested(() => readOperand(cursor, isUsed));
    if (is(token, '!')) return valueOf(!number);
    return valueOf(is(token, '-') ? -number : is(token, '~') ? ~number : number, isUnsigned);
  }
  if (token.kind === 'name') return (cursor.next(), valueOf(0n));
  if (token.kind === 'character') return valueOf(BigInt(characterOf(cursor.next())));
  if (token.kind !== 'number') throw cursor.expected('a number');
  const { value, suffix } = integerOf(cursor.next());
  return valueOf(value, suffix.includes('u') || value >= 2n ** 63n);
}

function readBinary(cursor: Cursor, lowest: number, isUsed: boolean): Value {
  let left = readOperand(cursor, isUsed);
  for (let level; (level = PRECEDENCE.get(cursor.peek().text) ?? 0) >= lowest;) {
    const operator = cursor.next();
    const isSkipped = is(operator, left.number ? '||' : '&&');
    const right = readBinary(cursor, level + 1, isUsed && !isSkipped);
    if (isUsed && '/%'.includes(operator.text) && !right.number) throw errors.range(operator, 'Division by zero.');
    const isUnsigned = left.isUnsigned || (right.isUnsigned && !/<<|>>/.test(operator.text));
    const [a, b] = [left, right].map(({ number }) => valueOf(number, isUnsigned).number);
    const result = OPERATIONS[operator.text]!(a!, b!);
    left = valueOf(result, isUnsigned && typeof result === 'bigint');
  }
  return left;
}

function readConditional(cursor: Cursor, isUsed: boolean): Value {
  const condition = readBinary(cursor, 1, isUsed);
  if (!cursor.accept('?')) return condition;
  const first = cursor.nested(() => readConditional(cursor, isUsed && !!condition.number));
  cursor.expect(':');
  const second = cursor.nested(() => readConditional(cursor, isUsed && !condition.number));
  return valueOf((condition.number ? first : second).number, first.isUnsigned || second.isUnsigned);
}

export function holds(directive: Token, tokens: readonly Token[], macros: Macros): boolean {
  const resolved: Token[] = [];
  for (const cursor = new Cursor(tokens, directive, 'line'); !cursor.atEnd;) {
    const token = cursor.next();
    if (is(token, 'defined')) {
      const hasParentheses = cursor.accept('(');
      if (cursor.peek().kind !== 'name') throw cursor.expected('a name');
      resolved.push({ ...token, kind: 'number', text: macros.has(cursor.next().text) ? '1' : '0' });
      if (hasParentheses) cursor.expect(')');
    } else resolved.push(token);
  }
  const cursor = new Cursor(macros.expand(resolved), directive, 'line');
  const { number } = readConditional(cursor, true);
  if (!cursor.atEnd) throw cursor.expected('an operator');
  return number !== 0n;
}
