import { errors, type Span } from '../diagnostics';
import { quote } from '../wording';
import { Cursor } from './cursor';
import { BINARY_OPERATORS, PREFIX_OPERATORS, type BinaryOperator } from './operators';
import { isDollarRegister } from './registers';
import { is, refuseInvalid, spanOf, type Token, type Tokens } from './token';

export type Term =
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'name'; readonly token: Token }
  | { readonly kind: 'prefix'; readonly operator: string }
  | { readonly kind: 'binary'; readonly operator: BinaryOperator; readonly token: Token };

export interface Expression {
  /** In postfix order, so that a long sum is evaluated without recursion. */
  readonly terms: readonly Term[];
  readonly at: Span;
}

export const literal = (value: number, at: Span): Expression => ({ terms: [{ kind: 'number', value }], at });

function readRelocation(cursor: Cursor, terms: Term[]): void {
  const name = cursor.next();
  const operator = `%${name.text.toLowerCase()}`;
  if (!PREFIX_OPERATORS.has(operator)) {
    const hint = is(cursor.peek(), '(')
      ? 'Use %hi, %lo or %gp_rel; compile with -mno-abicalls -fno-pic.'
      : 'It is not a parameter of a macro here.';
    throw errors.undefined(name, `${quote(`%${name.text}`)} is not known. ${hint}`);
  }
  if (!is(cursor.peek(), '(')) throw cursor.expected("'('");
  readPrimary(cursor, terms);
  terms.push({ kind: 'prefix', operator });
}

function readPrimary(cursor: Cursor, terms: Term[]): void {
  const token = cursor.peek();
  if (token?.kind === 'number') {
    terms.push({ kind: 'number', value: cursor.next().value });
  } else if (token?.kind === 'name' && !isDollarRegister(token)) {
    terms.push({ kind: 'name', token: cursor.next() });
  } else if (cursor.accept('(')) {
    cursor.nested(() => readOperations(cursor, terms, 0));
    cursor.expect(')');
  } else if (cursor.peek(1)?.kind === 'name' && cursor.accept('%')) {
    readRelocation(cursor, terms);
  } else if (token && PREFIX_OPERATORS.has(token.text)) {
    cursor.next();
    cursor.nested(() => readPrimary(cursor, terms));
    terms.push({ kind: 'prefix', operator: token.text });
  } else {
    throw cursor.expected('a number or a label');
  }
}

function readOperations(cursor: Cursor, terms: Term[], above: number): void {
  readPrimary(cursor, terms);
  for (;;) {
    const operator = BINARY_OPERATORS.get(cursor.peek()?.text ?? '');
    if (!operator || operator.precedence <= above) return;
    const token = cursor.next();
    readOperations(cursor, terms, operator.precedence);
    terms.push({ kind: 'binary', operator, token });
  }
}

/** Reads as much as forms an expression. */
export function readExpression(cursor: Cursor): Expression {
  const start = cursor.position;
  const terms: Term[] = [];
  readOperations(cursor, terms, 0);
  // An array that has been pushed to keeps room for 16 more, and a large source has an expression on most lines.
  return { terms: terms.slice(), at: spanOf(cursor.since(start)) };
}

/** The tokens must form exactly one expression. */
export function parseExpression(tokens: Tokens, owner?: Span): Expression {
  refuseInvalid(tokens);
  const cursor = new Cursor(tokens, owner);
  const expression = readExpression(cursor);
  cursor.expectEnd();
  return expression;
}
