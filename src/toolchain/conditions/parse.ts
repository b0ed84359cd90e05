// Locations and conditions, as `.observe`, `.exists`, `.forall`, `.never` and `.init` write them.
import { FIRST_FPR, isPort, type RegisterId } from '../../machine';
import { errors } from '../diagnostics';
import type { Atom, Comparison, Condition, Location, NamedLocation } from '../program';
import type { Cursor } from '../syntax/cursor';
import { readExpression, type Expression } from '../syntax/expression';
import { BINARY_OPERATORS } from '../syntax/operators';
import { addedRegisterNamed, gprOf, isDollarRegister, notARegister, otherRegisterNamed } from '../syntax/registers';
import { is, spell, type Token } from '../syntax/token';
import { hexWord, quote } from '../wording';

/** What the names in a condition mean. The functions throw a SourceError for a bad expression. */
export interface Scope {
  readonly word: (expression: Expression) => number;
  readonly core: (expression: Expression) => number;
  /** Of the platform. */
  readonly registerCount: number;
}

export const COMPARISON_SIGNS: ReadonlyMap<string, Comparison> = new Map([
  ...(['=', '!=', '<', '<=', '>', '>='] as const).map((operator) => [operator, operator] as const),
  ['==', '='],
]);

function single(token: Token): Expression {
  return {
    terms: [token.kind === 'name' ? { kind: 'name', token } : { kind: 'number', value: token.value }],
    at: token,
  };
}

export function readRegister(cursor: Cursor, count: number): RegisterId {
  const token = cursor.peek();
  if (token?.kind !== 'name' && token?.kind !== 'number') throw cursor.expected('a register');
  const numbered = token.kind === 'number' && token.value < 32 ? token.value : undefined;
  const register = numbered ?? gprOf(token) ?? addedRegisterNamed(token.text, count) ?? otherRegisterNamed(token.text);
  if (register === undefined) throw errors.register(token, notARegister(token.text));
  cursor.next();
  return register;
}

function wordAt(expression: Expression, scope: Scope): Location {
  const address = scope.word(expression) >>> 0;
  if (address % 4 !== 0)
    throw errors.alignment(expression.at, `A location is a word, but ${hexWord(address)} is not a multiple of 4.`);
  if (isPort(address)) throw errors.location(expression.at, `${hexWord(address)} is a port, not a word of memory.`);
  return { kind: 'memory', address };
}

function readUnnamedLocation(cursor: Cursor, scope: Scope): Location {
  const token = cursor.peek();
  if (cursor.accept('[')) {
    const address = readExpression(cursor);
    cursor.expect(']');
    return wordAt(address, scope);
  }
  if (token && isDollarRegister(token)) throw errors.core(token, `Say which core, as in ${quote(`0:${token.text}`)}.`);
  if ((token?.kind === 'number' || token?.kind === 'name') && is(cursor.peek(1), ':')) {
    const core = scope.core(single(cursor.next()));
    cursor.next();
    return { kind: 'register', core, register: readRegister(cursor, scope.registerCount) };
  }
  if (token?.kind !== 'name') throw cursor.expected('a location, such as 0:$t0, a label or [ADDRESS]');
  return wordAt(single(cursor.next()), scope);
}

export function readLocation(cursor: Cursor, scope: Scope): NamedLocation {
  const start = cursor.position;
  return Object.assign(readUnnamedLocation(cursor, scope), { name: spell(cursor.since(start)) });
}

/** For a floating-point register, a number with a point stands for the word of that single. */
export function readValue(cursor: Cursor, scope: Scope, location: Location, operator: Comparison = '='): number {
  const isNegative = is(cursor.peek(), '-');
  const real = cursor.peek(Number(isNegative));
  if (real?.kind !== 'real' || location.kind === 'memory' || location.register < FIRST_FPR)
    return scope.word(readExpression(cursor));
  if (isNegative && /[<>]/.test(operator))
    throw errors.literal(
      real,
      'Registers are compared as words, which puts negative singles in reverse order. Use = or != here.',
    );
  cursor.position += Number(isNegative) + 1;
  return new Int32Array(Float32Array.of(parseFloat(real.text) * (isNegative ? -1 : 1)).buffer)[0]!;
}

/** On the right a bare label is its address, so that a pointer can be compared with it. `[label]` is its word. */
export function readComparison(cursor: Cursor, scope: Scope): Atom {
  const location = readLocation(cursor, scope);
  const operator = COMPARISON_SIGNS.get(cursor.peek()?.text ?? '');
  if (!operator) throw cursor.expected('a comparison (=, !=, <, <=, > or >=)');
  cursor.next();
  if (!is(cursor.peek(1), ':') && !is(cursor.peek(), '[') && !isDollarRegister(cursor.peek()))
    return { kind: 'compare', location, operator, value: readValue(cursor, scope, location, operator) };
  const other = readLocation(cursor, scope);
  const next = cursor.peek();
  if (next && BINARY_OPERATORS.has(next.text))
    throw errors.syntax(next, 'A location is compared as it is. Only constants can be computed with here.');
  return { kind: 'relate', location, operator, other };
}

function readFactor(cursor: Cursor, scope: Scope): Condition {
  if (cursor.accept('~') || cursor.accept('!'))
    return { kind: 'not', operand: cursor.nested(() => readFactor(cursor, scope)) };
  const word = cursor.peek()?.text;
  if ((word === 'true' || word === 'false') && !COMPARISON_SIGNS.has(cursor.peek(1)?.text ?? '')) {
    cursor.next();
    return { kind: word === 'true' ? 'and' : 'or', operands: [] };
  }
  if (!cursor.accept('(')) return readComparison(cursor, scope);
  const inner = cursor.nested(() => readCondition(cursor, scope));
  cursor.expect(')');
  return inner;
}

function readChain(
  cursor: Cursor,
  kind: 'and' | 'or',
  signs: readonly string[],
  readOperand: () => Condition,
): Condition {
  const operands = [readOperand()];
  while (signs.some((sign) => cursor.accept(sign))) operands.push(readOperand());
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

export function readCondition(cursor: Cursor, scope: Scope): Condition {
  const readConjunction = (): Condition => readChain(cursor, 'and', ['/\\', '&&'], () => readFactor(cursor, scope));
  return readChain(cursor, 'or', ['\\/', '||'], readConjunction);
}
