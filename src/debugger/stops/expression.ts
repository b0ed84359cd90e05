// Expressions over registers, memory and labels. They include the conditions of `.never`, with the same meaning.
import { FIRST_FPR, isPortIn, platformOf, type Precision, type RegisterId } from '../../machine';
import {
  addedRegisterNamed,
  BINARY_OPERATORS,
  COMPARISON_SIGNS,
  COMPARISONS,
  Cursor,
  errors,
  type Expression,
  gprOf,
  hexWord,
  is,
  isDollarRegister,
  literal,
  otherRegisterNamed,
  PREFIX_OPERATORS,
  type Program,
  readRegister,
  type Symbols,
  type Token,
  type Tokens,
} from '../../toolchain';
import { comparedAsFloats, floatLiteral, floatOfWords, floatRegister } from './floats';
import { constant, load, misfit, ON_WORDS, type Term, truth } from './terms';

/** What a variable's label stands for. */
type Labels = 'values' | 'addresses';

const SIZES = new Map(Object.entries({ byte: 1, half: 2, word: 4 }));
const PRECISIONS = new Map<string, Precision>([
  ['float', 'single'],
  ['double', 'double'],
]);
const AND = ['&&', '/\\'];
const OR = ['||', '\\/'];

const isName = (token: Token | undefined): boolean => token?.kind === 'name' && !isDollarRegister(token);
const isAtom = (token: Token | undefined): boolean => token?.kind === 'number' || isName(token);
const isComparison = (token: Token | undefined): boolean => COMPARISON_SIGNS.has(token?.text ?? '');
const isTruthValue = (token: Token | undefined): boolean => token?.text === 'true' || token?.text === 'false';

/** Mistakes are thrown as SourceError. */
export class ExpressionReader {
  /** Variables whose labels were taken as addresses, though their values might have been meant. */
  readonly takenAsAddresses: string[] = [];
  private readonly cursor: Cursor;
  private readonly registerCount: number;
  /** Within brackets, an offset or a place, an address is what anyone would expect. */
  private expectsAddress = false;

  constructor(
    tokens: Tokens,
    private readonly program: Program,
    private readonly symbols: Symbols,
  ) {
    this.cursor = new Cursor(tokens);
    this.registerCount = platformOf(program.image.config).registerCount;
  }

  condition(): Term {
    const term = this.disjunction('values');
    if (!this.cursor.atEnd) throw this.cursor.expected('an operator or the end of the condition');
    return term;
  }

  place(): Term {
    const term = this.address(() => this.side('addresses'));
    this.cursor.expectEnd();
    return term;
  }

  private disjunction(labels: Labels): Term {
    return this.chain(OR, 'some', () => this.chain(AND, 'every', () => this.factor(labels)));
  }

  private chain(signs: readonly string[], quantifier: 'some' | 'every', readOperand: () => Term): Term {
    const operands = [readOperand()];
    while (signs.some((sign) => this.cursor.accept(sign))) operands.push(readOperand());
    if (operands.length === 1) return operands[0]!;
    return truth((from) => operands[quantifier](({ read }) => read(from) !== 0));
  }

  private factor(labels: Labels): Term {
    const { cursor } = this;
    if (cursor.accept('!') || (this.seesCondition() && cursor.accept('~'))) {
      const { read } = cursor.nested(() => this.factor(labels));
      return truth((from) => read(from) === 0);
    }
    const first = cursor.peek();
    if (isTruthValue(first) && !isComparison(cursor.peek(1))) return constant(+(cursor.next().text === 'true'));
    const isLocation =
      labels === 'values' &&
      isName(first) &&
      !/^\$f\d/i.test(first!.text) &&
      isComparison(cursor.peek(1)) &&
      !this.registerNamed(first!);
    const left = isLocation ? this.variable(cursor.next()) : this.side(labels);
    if (!isComparison(cursor.peek())) return left;
    const sign = cursor.next();
    const compare = COMPARISONS[COMPARISON_SIGNS.get(sign.text)!];
    const right = this.side('addresses');
    const [a, b] = comparedAsFloats(left, right) ?? [this.word(left, sign), this.word(right, sign)];
    return truth((from) => compare(a(from), b(from)));
  }

  /** Tells the `~` that negates a condition from the one that flips bits. */
  private seesCondition(): boolean {
    for (let ahead = 0, depth = 0, token; depth >= 0 && (token = this.cursor.peek(ahead)); ahead++) {
      if (isComparison(token) || isTruthValue(token)) return true;
      if (depth === 0 && [...AND, ...OR].includes(token.text)) break;
      depth += +is(token, '(') - +is(token, ')');
    }
    return false;
  }

  /** At the start of a side, an offset may be a sum, as in `lw $t0, table+4($t1)`. */
  private side(labels: Labels): Term {
    return this.operations(labels, 0, this.based(Infinity));
  }

  private operations(labels: Labels, above: number, first?: Term): Term {
    const { cursor } = this;
    for (let left = first ?? this.operand(labels); ;) {
      const operator = BINARY_OPERATORS.get(cursor.peek()?.text ?? '');
      if (!operator || operator.precedence <= above) return left;
      left = this.combine(left, cursor.next(), this.operations(labels, operator.precedence));
    }
  }

  private combine(left: Term, token: Token, right: Term): Term {
    if (left.float ?? right.float) throw errors.syntax(token, 'A floating-point number can only be compared.');
    if (left.constant !== undefined && right.constant !== undefined) {
      const terms: Expression['terms'] = [
        { kind: 'number', value: left.constant },
        { kind: 'number', value: right.constant },
        { kind: 'binary', operator: BINARY_OPERATORS.get(token.text)!, token },
      ];
      return constant(this.symbols.evaluate({ terms, at: token }));
    }
    const [a, b, apply] = [this.word(left, token), this.word(right, token), ON_WORDS[token.text]!];
    return { unit: left.unit ?? right.unit, read: (from) => apply(a(from), b(from)) };
  }

  private operand(labels: Labels): Term {
    const { cursor } = this;
    const based = this.based(1);
    if (based) return based;
    const token = cursor.peek();
    const float = this.floatOperand();
    if (float) return float;
    if (cursor.accept('(')) return this.closedBy(')', () => this.disjunction(labels));
    if (is(token, '[') || (SIZES.has(token?.text ?? '') && is(cursor.peek(1), '['))) return this.bracketed();
    if (cursor.accept('&')) {
      const term = this.address(() => cursor.nested(() => this.operand('addresses')));
      if (!term.at && term.constant === undefined) throw errors.location(token!, 'A register has no address.');
      return term.at?.address ?? term;
    }
    const prefix = is(token, '%') ? `%${cursor.peek(1)?.text.toLowerCase()}` : (token?.text ?? '');
    const apply = PREFIX_OPERATORS.get(prefix);
    if (apply) {
      cursor.position += prefix.length > 1 ? 2 : 1;
      const {
        constant: value,
        unit,
        read,
      } = cursor.nested(() => this.operand(prefix.length > 1 ? 'addresses' : labels));
      return value === undefined ? { unit, read: (from) => apply(read(from)) | 0 } : constant(apply(value));
    }
    if (isAtom(token) && is(cursor.peek(1), ':')) {
      const { cores } = this.program.image.config;
      const unit = this.symbols.within(
        literal(this.named(cursor.next()).constant!, token!),
        0,
        cores - 1,
        'A core number',
      );
      cursor.next();
      return (
        this.floatRegister(unit) ?? { unit, read: this.registerReader(readRegister(cursor, this.registerCount), unit) }
      );
    }
    if (token?.kind !== 'name' && token?.kind !== 'number') throw cursor.expected('a register, a number or a label');
    cursor.next();
    const register = this.registerNamed(token);
    if (register) return { read: this.registerReader(register.id) };
    if (this.expectsAddress || !this.isVariable(token)) return this.named(token);
    if (labels === 'values') return this.inMemory(this.named(token), 4, token);
    this.takenAsAddresses.push(token.text);
    return this.named(token);
  }

  /** `1.5`, `$f2`, `$f2.d`, `float[ADDRESS]` or `double[ADDRESS]`, if it comes next. */
  private floatOperand(): Term | undefined {
    const { cursor } = this;
    const [token, next] = [cursor.peek(), cursor.peek(1)];
    const isNegative = is(token, '-') && next?.kind === 'real';
    if (isNegative) cursor.next();
    if (cursor.peek()?.kind === 'real') return floatLiteral(cursor.next(), isNegative);
    if (token?.kind !== 'name' || this.registerCount <= FIRST_FPR) return undefined;
    const precision = is(next, '[') ? PRECISIONS.get(token.text) : undefined;
    if (precision === undefined) return this.floatRegister();
    cursor.position += 2;
    return this.floatInMemory(
      this.closedBy(']', () => this.address(() => this.side('addresses'))),
      precision,
      token,
    );
  }

  private floatRegister(unit?: number): Term | undefined {
    const token = this.cursor.peek();
    const term =
      token && this.registerCount > FIRST_FPR ? floatRegister(token, (id) => this.registerReader(id, unit)) : undefined;
    if (term) this.cursor.next();
    return term && { ...term, unit };
  }

  private floatInMemory(address: Term, precision: Precision, at: Token): Term {
    const low = this.inMemory(address, 4, at);
    const high = this.inMemory(this.combine(address, { ...at, text: '+' }, constant(4)), 4, at);
    return {
      ...low,
      float: floatOfWords(precision, low.read, high.read),
      at: { address, size: precision === 'single' ? 4 : 8 },
    };
  }

  /** The word at a label, or the number if the label holds floating-point numbers. */
  private variable(token: Token): Term {
    const precision = PRECISIONS.get(
      this.program.labels.find(({ name }) => name === token.text)?.holds.slice(0, -1) ?? '',
    );
    return precision
      ? this.floatInMemory(this.named(token), precision, token)
      : this.inMemory(this.named(token), 4, token);
  }

  /** `OFFSET($t0)`, if it comes next, with at most so many terms in the offset. */
  private based(most: number): Term | undefined {
    const { cursor } = this;
    let length = 0;
    for (let count = 0; count < most; count++) {
      const signs = +(is(cursor.peek(length), '+') || is(cursor.peek(length), '-'));
      const atom = cursor.peek(length + signs);
      if (!isAtom(atom) || this.registerNamed(atom!) || (count > 0 && signs === 0)) break;
      length += signs + 1;
    }
    const base = length + (is(cursor.peek(length + 2), ':') ? 3 : 1);
    if (!is(cursor.peek(length), '(') || !isDollarRegister(cursor.peek(base)) || !is(cursor.peek(base + 1), ')'))
      return undefined;
    let offset = 0;
    for (const end = cursor.position + length; cursor.position < end;) {
      const sign = cursor.accept('-') ? -1 : (cursor.accept('+'), 1);
      offset += sign * this.named(cursor.next()).constant!;
    }
    const opening = cursor.next();
    const { unit, read } = this.closedBy(')', () => this.operand('addresses'));
    return this.inMemory({ unit, read: (from) => (read(from) + offset) | 0 }, 4, opening);
  }

  private bracketed(): Term {
    const { cursor } = this;
    const size = is(cursor.peek(), '[') ? 4 : SIZES.get(cursor.next().text)!;
    const opening = cursor.next();
    return this.inMemory(
      this.closedBy(']', () => this.address(() => this.side('addresses'))),
      size,
      opening,
    );
  }

  private inMemory(address: Term, size: number, at: Token): Term {
    this.word(address, at);
    const fixed = address.constant;
    // A place may be a port, or unaligned. A condition could never read it.
    if (fixed !== undefined && !this.expectsAddress) {
      const problem = isPortIn(platformOf(this.program.image.config).map, fixed)
        ? `${hexWord(fixed)} is a port, not memory.`
        : misfit(fixed >>> 0, size);
      if (problem) throw errors.location(at, problem);
    }
    return { unit: address.unit, at: { address, size }, read: (from) => load(address, size, from) };
  }

  private address(read: () => Term): Term {
    const before = this.expectsAddress;
    this.expectsAddress = true;
    const term = read();
    this.expectsAddress = before;
    return term;
  }

  private closedBy(closer: string, read: () => Term): Term {
    const term = this.cursor.nested(read);
    this.cursor.expect(closer);
    return term;
  }

  /** Refuses a constant that does not fit. */
  private word({ constant: value, read }: Term, at: Token): Term['read'] {
    if (value !== undefined) this.symbols.word(literal(value, at));
    return read;
  }

  private named(token: Token): Term {
    return constant(
      token.kind === 'name' ? this.symbols.evaluate({ terms: [{ kind: 'name', token }], at: token }) : token.value,
    );
  }

  /** A label comes first. In C, `lo` and `hi` are likelier to be variables that are out of scope. */
  private registerNamed(token: Token): { id: RegisterId } | undefined {
    const { kind, text } = token;
    const hasDollar = text.startsWith('$');
    if (kind !== 'name' || this.symbols.has(token) || (this.program.c && !hasDollar)) return undefined;
    const id =
      gprOf(token) ??
      addedRegisterNamed(text, this.registerCount) ??
      otherRegisterNamed(hasDollar ? text.slice(1) : text);
    return id === undefined ? undefined : { id };
  }

  private registerReader(id: RegisterId, unit?: number): Term['read'] {
    return ({ machine, core }) => (unit === undefined ? core : machine.cores[unit]!).registers.get(id);
  }

  /** An array or a string stands for its address, as in C. */
  private isVariable({ kind, text }: Token): boolean {
    const label = kind === 'name' ? this.program.labels.find(({ name }) => name === text) : undefined;
    return label?.section === 'data' && label.size === 4 && (label.holds === 'words' || label.holds === 'space');
  }
}
