import { PORT_ADDRESSES } from '../../machine';
import { alreadyDefined, AlreadyReported, type Diagnostics, errors, type SourceError } from '../diagnostics';
import { MAX_NESTING } from '../limits';
import { didYouMean } from '../suggest';
import type { Expression } from '../syntax/expression';
import { PREFIX_OPERATORS } from '../syntax/operators';
import { gprNamed, isDollarRegister, notARegister } from '../syntax/registers';
import type { Token } from '../syntax/token';
import { quote } from '../wording';
import { PTE_CONSTANTS } from './page-table-entry';

export interface LabelSymbol {
  readonly kind: 'label';
  readonly token: Token;
  /** Set by each pass of the layout. */
  address: number;
}

interface ConstantSymbol {
  readonly kind: 'constant';
  readonly token: Token;
  /** Absent if the definition has an error. */
  expression?: Expression;
  /** Absent until `resolveConstants` has been here. */
  usesLabel?: boolean;
}

/** A file may give any of these names another meaning. */
export const PREDEFINED: ReadonlyMap<string, number> = new Map([...PTE_CONSTANTS, ...PORT_ADDRESSES]);

/** Each suggestion reads every name, so only the first few mistakes get one. */
const MOST_SUGGESTIONS = 10;

/** The library functions that GCC's output calls most often. Their absence gets a message of its own. */
const LIBRARY_FUNCTION = /^(__\w+[sd][if]\d?|mem(cpy|set|move)|printf|puts|putchar|scanf|malloc)$/;

const keyOf = (symbol: string, scope?: number): string => (scope ? `${scope} ${symbol}` : symbol);

/** Labels and constants. Either may be used before its definition. */
export class Symbols {
  /** In a project, the scope that defines each global name. */
  readonly exported = new Map<string, number | undefined>();
  private readonly table = new Map<string, LabelSymbol | ConstantSymbol>();
  private readonly values = new Map<ConstantSymbol, number>();
  private readonly excused = new Set<string>();
  private suggestions = 0;
  private depth = 0;

  constructor(private readonly predefined = PREDEFINED) {}

  /** What a name means where it is written: its own source's symbol, or else a global one. */
  find({ symbol, scope }: Pick<Token, 'symbol' | 'scope'>): LabelSymbol | ConstantSymbol | undefined {
    const { table, exported } = this;
    const own = table.get(keyOf(symbol, scope));
    return own ?? (exported.has(symbol) ? table.get(keyOf(symbol, exported.get(symbol))) : undefined);
  }

  has(token: Pick<Token, 'symbol' | 'scope'>): boolean {
    return this.find(token) !== undefined;
  }

  forget({ symbol, scope }: Token): void {
    this.table.delete(keyOf(symbol, scope));
  }

  defineLabel(token: Token): LabelSymbol {
    return this.define<LabelSymbol>({ kind: 'label', token, address: 0 });
  }

  defineConstant(token: Token, parse: () => Expression): void {
    const constant = this.define<ConstantSymbol>({ kind: 'constant', token });
    constant.expression = parse();
  }

  /** For a name whose definition has a reported mistake: if it stays undefined, its uses are not reported too. */
  excuse(token: Token): void {
    this.excused.add(token.symbol);
  }

  /** Call once all symbols are defined. Finds the constants that use labels, and reports circular ones. */
  resolveConstants(diagnostics: Diagnostics): void {
    for (const symbol of this.table.values()) {
      if (symbol.kind === 'constant') diagnostics.attempt(() => this.resolve(symbol, new Set()));
    }
  }

  /** Whether its value depends on where things are placed. */
  usesLabel({ terms }: Expression): boolean {
    return terms.some((term) => {
      const symbol = term.kind === 'name' ? this.find(term.token) : undefined;
      return symbol !== undefined && (symbol.kind === 'label' || symbol.usesLabel === true);
    });
  }

  /** Call when labels have moved. */
  forgetValues(): void {
    this.values.clear();
  }

  evaluate({ terms }: Expression): number {
    const stack: number[] = [];
    for (const term of terms) {
      if (term.kind === 'number') stack.push(term.value);
      else if (term.kind === 'name') stack.push(this.valueOf(term.token));
      else if (term.kind === 'prefix') stack.push(PREFIX_OPERATORS.get(term.operator)!(stack.pop()!));
      else {
        const right = stack.pop()!;
        const result = term.operator.apply(stack.pop()!, right);
        if (!Number.isSafeInteger(result)) {
          throw errors.range(term.token, right === 0 ? 'This divides by zero.' : 'This result is out of range.');
        }
        stack.push(result);
      }
    }
    return stack[0]!;
  }

  /** The value as a signed word. It may be written signed or unsigned. */
  word(expression: Expression): number {
    const value = this.evaluate(expression);
    if (value < -(2 ** 31) || value >= 2 ** 32) throw errors.range(expression.at, `${value} does not fit in 32 bits.`);
    return value | 0;
  }

  /** `what` starts the message for a value out of range. */
  within(expression: Expression, min: number, max: number, what: string): number {
    const value = this.evaluate(expression);
    if (value < min || value > max)
      throw errors.range(expression.at, `${what} must be from ${min} to ${max}, not ${value}.`);
    return value;
  }

  private define<T extends LabelSymbol | ConstantSymbol>(symbol: T): T {
    const { token } = symbol;
    if (isDollarRegister(token)) throw errors.syntax(token, `${quote(token.text)} is a register. Choose another name.`);
    const key = keyOf(token.symbol, token.scope);
    const earlier = this.table.get(key);
    if (earlier) throw alreadyDefined(token, earlier.token);
    this.table.set(key, symbol);
    return symbol;
  }

  private resolve(constant: ConstantSymbol, users: Set<ConstantSymbol>): void {
    const { token, expression } = constant;
    if (users.has(constant)) throw errors.circular(token, `${quote(token.text)} is defined in terms of itself.`);
    if (constant.usesLabel !== undefined || !expression) return;
    if (users.size > MAX_NESTING) throw tooDeep(token);
    // It stays without an expression if anything below throws.
    constant.expression = undefined;
    users.add(constant);
    for (const term of expression.terms) {
      const used = term.kind === 'name' ? this.find(term.token) : undefined;
      if (used?.kind === 'constant') this.resolve(used, users);
    }
    users.delete(constant);
    constant.expression = expression;
    constant.usesLabel = this.usesLabel(expression);
  }

  private valueOf(token: Token): number {
    const symbol = this.find(token);
    if (!symbol) return this.predefined.get(token.symbol) ?? this.refuseUndefined(token);
    if (symbol.kind === 'label') return symbol.address;
    const known = this.values.get(symbol);
    if (known !== undefined) return known;
    if (!symbol.expression) throw new AlreadyReported();
    if (this.depth > MAX_NESTING) throw tooDeep(token);
    this.depth++;
    try {
      const value = this.evaluate(symbol.expression);
      this.values.set(symbol, value);
      return value;
    } finally {
      this.depth--;
    }
  }

  private refuseUndefined(token: Token): never {
    const { text } = token;
    if (this.excused.has(token.symbol)) throw new AlreadyReported();
    if (/^\$(?!L)/.test(text)) throw errors.register(token, notARegister(text));
    if (/^\d/.test(text)) {
      throw errors.undefined(
        token,
        `There is no label '${text.slice(0, -1)}:' ${text.endsWith('b') ? 'before' : 'after'} this line.`,
      );
    }
    const known = this.suggestions++ < MOST_SUGGESTIONS ? [...this.table.values()] : [];
    const other = known.find((each) => each.token.symbol === token.symbol);
    if (other) {
      const fix = other.kind === 'label' ? `Add .globl ${text} to that file.` : 'Put it in a file that both include.';
      throw errors.undefined(token, [
        `${quote(text)} is local to the file that defines it, on line `,
        other.token,
        `. ${fix}`,
      ]);
    }
    if (LIBRARY_FUNCTION.test(text)) {
      throw errors.undefined(token, `${quote(text)} is not defined. No library is linked, so the file must define it.`);
    }
    const asRegister = gprNamed(`$${text}`) === undefined ? '' : ` Did you mean ${quote(`$${text}`)}?`;
    const names =
      this.suggestions > MOST_SUGGESTIONS ? [] : [...known.map((each) => each.token.symbol), ...this.predefined.keys()];
    throw errors.undefined(token, `${quote(text)} is not defined.${didYouMean(text, names) || asRegister}`);
  }
}

const tooDeep = (token: Token): SourceError =>
  errors.limit(token, `${quote(token.text)} is defined through more than ${MAX_NESTING} other constants.`);
