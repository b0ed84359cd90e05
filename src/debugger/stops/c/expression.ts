// Reads the C expressions that a person types into the debugger. They have no effects, so there are no calls or casts.
import { PRECEDENCE } from '../../../toolchain';
import { ExpressionError } from '../viewpoint';

export type Expression =
  | { readonly kind: 'number'; readonly value: number; readonly isUnsigned: boolean }
  | { readonly kind: 'name'; readonly name: string }
  | { readonly kind: 'member'; readonly object: Expression; readonly name: string }
  | { readonly kind: 'unary'; readonly operator: string; readonly operand: Expression }
  | { readonly kind: 'binary'; readonly operator: string; readonly left: Expression; readonly right: Expression };

const TOKEN = /\w+|'(?:[^'\\]|\\.)'|->|<<|>>|&&|\|\||\+\+|--|[<>=!]=|\S/g;
const INTEGER = /^(0x[\da-f]+|0b[01]+|0[0-7]*|[1-9]\d*)(u?l?|lu)$/i;
const ESCAPES: Readonly<Record<string, string>> = { 0: '\0', n: '\n', r: '\r', t: '\t' };

const isName = (token = ''): boolean => /^[A-Za-z_]/.test(token);
const dereference = (operand: Expression): Expression => ({ kind: 'unary', operator: '*', operand });

function literal(token: string): Expression {
  if (token[0] === "'") {
    const character = token[1] === '\\' ? (ESCAPES[token[2]!] ?? token[2]!) : token[1]!;
    return { kind: 'number', value: character.charCodeAt(0), isUnsigned: false };
  }
  const [, digits = '', suffix = ''] = INTEGER.exec(token) ?? [];
  const value = /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
  if (digits === '' || value >= 2 ** 32) throw new ExpressionError(`${token} is not a 32-bit integer.`);
  return { kind: 'number', value, isUnsigned: /u/i.test(suffix) || value >= 2 ** 31 };
}

class Reader {
  private position = 0;

  constructor(private readonly tokens: readonly string[]) {}

  whole(): Expression {
    const expression = this.binary(1);
    if (this.position < this.tokens.length) throw this.expected('an operator');
    return expression;
  }

  private expected(what: string): ExpressionError {
    const found = this.tokens[this.position];
    return new ExpressionError(`Expected ${what} ${found === undefined ? 'at the end' : `before ${found}`}.`);
  }

  private accept(token: string): boolean {
    const isThere = this.tokens[this.position] === token;
    if (isThere) this.position++;
    return isThere;
  }

  private enclosed(closer: string): Expression {
    const inner = this.binary(1);
    if (!this.accept(closer)) throw this.expected(closer);
    return inner;
  }

  private binary(least: number): Expression {
    for (let left = this.unary(); ;) {
      const token = this.tokens[this.position] ?? '';
      // Nothing can be assigned, and the other conditions are written with one `=`.
      const operator = token === '=' ? '==' : token;
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < least) return left;
      this.position++;
      left = { kind: 'binary', operator, left, right: this.binary(level + 1) };
    }
  }

  private unary(): Expression {
    const operator = [...'-+!~*&'].find((each) => this.accept(each));
    if (operator) return { kind: 'unary', operator, operand: this.unary() };
    for (let object = this.primary(); ;) {
      if (this.accept('['))
        object = dereference({ kind: 'binary', operator: '+', left: object, right: this.enclosed(']') });
      else if (this.accept('.')) object = this.member(object);
      else if (this.accept('->')) object = this.member(dereference(object));
      else if (this.accept('(')) throw new ExpressionError('A function cannot be called here.');
      else return object;
    }
  }

  private member(object: Expression): Expression {
    if (!isName(this.tokens[this.position])) throw this.expected("a member's name");
    return { kind: 'member', object, name: this.tokens[this.position++]! };
  }

  private primary(): Expression {
    if (this.accept('(')) return this.enclosed(')');
    const token = this.tokens[this.position] ?? '';
    if (!/^(\w|'.)/.test(token)) throw this.expected('a name or a number');
    this.position++;
    return isName(token) ? { kind: 'name', name: token } : literal(token);
  }
}

export const parseExpression = (text: string): Expression => new Reader(text.match(TOKEN) ?? []).whole();
