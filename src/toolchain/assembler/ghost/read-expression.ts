// Expressions over ghost variables, registers and memory. They have C's operators, and those of conditions too.
import { errors } from '../../diagnostics';
import { Cursor } from '../../syntax/cursor';
import { parseExpression } from '../../syntax/expression';
import { gprOf, isDollarRegister, notARegister, otherRegisterNamed } from '../../syntax/registers';
import { is, spell, type Token } from '../../syntax/token';
import { quote } from '../../wording';
import type { CheckScope, CheckStatement } from '../directives/check-syntax';
import type { GhostExpression, GhostOperator, GhostVariable, Reading } from './ghost-data';

/** Expressions are evaluated recursively, so this limit keeps the stack from overflowing. */
const MAX_TOKENS = 1000;
/** Comparing a label with a number this small gets a warning: the word at the label was probably meant. */
const SMALL_NUMBER = 0x1000;

// prettier-ignore
const LEVELS: readonly (readonly GhostOperator[])[] = [
  ['||'], ['&&'], ['|'], ['^'], ['&'], ['==', '!='], ['<', '<=', '>', '>='], ['<<', '>>'], ['+', '-'], ['*', '/', '%'],
];
const SYNONYMS: Readonly<Record<string, GhostOperator>> = { '=': '==', '/\\': '&&', '\\/': '||' };
const COMPARISONS = new Set<GhostOperator>(['==', '!=', '<', '<=', '>', '>=']);

const isTruth = (expression: GhostExpression): boolean =>
  (expression.kind === 'binary' || expression.kind === 'unary') &&
  (COMPARISONS.has(expression.operator as GhostOperator) || ['&&', '||', '!'].includes(expression.operator));

export class GhostReader {
  readonly cursor: Cursor;
  private readonly labelTokens = new Map<GhostExpression, Token>();

  /** Without `variables` only the core's own registers may be read, as in an ownership annotation. */
  constructor(
    { head, rest }: CheckStatement,
    private readonly scope: CheckScope,
    private readonly variables?: readonly GhostVariable[],
  ) {
    if (rest.length > MAX_TOKENS)
      throw errors.limit(head, `This has more than ${MAX_TOKENS} names, numbers and signs.`);
    this.cursor = new Cursor(rest, head);
  }

  acceptWord(word: string): boolean {
    const token = this.cursor.peek();
    if (token?.kind !== 'name' || token.written.toLowerCase() !== word) return false;
    this.cursor.next();
    return true;
  }

  expression(level = 0): GhostExpression {
    const { cursor } = this;
    const operators = LEVELS[level];
    if (operators === undefined) return this.unary();
    let left = this.expression(level + 1);
    for (let token = cursor.peek(); token?.kind === 'punctuation'; token = cursor.peek()) {
      const operator = SYNONYMS[token.text] ?? (token.text as GhostOperator);
      if (!operators.includes(operator)) break;
      cursor.next();
      const right = this.expression(level + 1);
      if (COMPARISONS.has(operator)) this.warnOfAddress(left, right);
      left = { kind: 'binary', operator, left, right };
    }
    return left;
  }

  /** Undefined, having read nothing, unless a ghost variable comes next. */
  ghost(): (Reading & { kind: 'ghost' }) | undefined {
    const { cursor } = this;
    const start = cursor.position;
    const index = this.variables?.findIndex(({ name }) => name === cursor.peek()?.symbol) ?? -1;
    if (index < 0) return undefined;
    const token = cursor.next();
    const { isMap } = this.variables![index]!;
    if (isMap !== cursor.accept('[')) {
      const problem = isMap ? `is a map. Give it a key, as in ${token.text}[$t0]` : 'is an integer, and takes no key';
      throw errors.location(token, `${quote(token.text)} ${problem}.`);
    }
    const key = isMap ? this.closedBy(']') : undefined;
    return { kind: 'ghost', index, key, text: spell(cursor.since(start)) };
  }

  private closedBy(bracket: string): GhostExpression {
    const inner = this.cursor.nested(() => this.expression());
    this.cursor.expect(bracket);
    return inner;
  }

  private unary(): GhostExpression {
    const { cursor } = this;
    const sign = (['+', '-', '~', '!'] as const).find((each) => cursor.accept(each));
    if (sign === undefined) return this.ghost() ?? this.primary();
    const operand = cursor.nested(() => this.unary());
    // In a condition `~` means "not", and flipping the bits of a truth would always be true.
    return sign === '+' ? operand : { kind: 'unary', operator: sign === '~' && isTruth(operand) ? '!' : sign, operand };
  }

  private primary(): GhostExpression {
    const { cursor, scope } = this;
    const start = cursor.position;
    const text = (): string => spell(cursor.since(start));
    const token = cursor.peek();
    if (cursor.accept('(')) return this.closedBy(')');
    if (cursor.accept('[')) {
      if (!this.variables)
        throw errors.location(token!, "An annotation may read its core's registers, but not memory.");
      const address = this.closedBy(']');
      return { kind: 'memory', address, text: text() };
    }
    if (token?.kind !== 'name' && token?.kind !== 'number') throw cursor.expected('a number, a name or a register');
    cursor.next();
    if (this.variables && is(cursor.peek(), ':')) {
      cursor.next();
      const name = cursor.peek();
      const register = name && (gprOf(name) ?? otherRegisterNamed(name.text));
      if (register === undefined)
        throw name ? errors.register(name, notARegister(name.text)) : cursor.expected('a register');
      cursor.next();
      return { kind: 'register', core: scope.core(parseExpression([token])), register, text: text() };
    }
    if (token.kind === 'number')
      return { kind: 'number', value: /^0[xb]/i.test(token.text) ? asWord(token.value) : token.value };
    if (isDollarRegister(token) || !scope.unit.symbols.has(token)) {
      const register = gprOf(token) ?? otherRegisterNamed(token.text);
      if (register !== undefined) return { kind: 'register', register, text: text() };
      if (token.text === 'core') return { kind: 'core', text: text() };
    }
    const constant: GhostExpression = {
      kind: 'number',
      value: asWord(scope.unit.symbols.evaluate(parseExpression([token]))),
    };
    if (scope.labelNamed(token.symbol)?.section === 'data') this.labelTokens.set(constant, token);
    return constant;
  }

  private warnOfAddress(left: GhostExpression, right: GhostExpression): void {
    const [label, other] = this.labelTokens.has(left) ? [left, right] : [right, left];
    const token = this.labelTokens.get(label);
    if (token === undefined || other.kind !== 'number' || Math.abs(other.value) >= SMALL_NUMBER) return;
    this.scope.unit.diagnostics.warn(
      'address',
      token,
      `${quote(token.text)} is an address here. The word there is [${token.text}].`,
    );
  }
}

/** Registers and memory read as signed words, so an address or a bit pattern has to as well. */
const asWord = (value: number): number => (value >= 2 ** 31 && value < 2 ** 32 ? value | 0 : value);
