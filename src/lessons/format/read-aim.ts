// Reads the conditions of `@when`, `@can`, `@cannot`, `@forbid` and `@keep`. Mistakes are thrown as SourceError.
import { LINE_STATES, platformOf } from '../../machine';
import {
  type Comparison,
  Cursor,
  Diagnostics,
  didYouMean,
  either,
  errors,
  is,
  type Program,
  quote,
  quotedBytes,
  readComparison,
  readExpression,
  refuseInvalid,
  type Scope,
  statementsIn,
  Symbols,
  type Token,
} from '../../toolchain';
import { COUNTER_NAMES } from '../../debugger';
import type { Aim, Measure } from './aim';
import type { Tag } from './tags';

const OPERATORS: readonly Comparison[] = ['=', '!=', '<', '<=', '>', '>='];
const SETTINGS = /^\s*with((?:\s+[\w-]+=[\w-]+)+)\s*:/;

function scopeOf({ labels, image }: Program, model: Token): Scope {
  const symbols = new Symbols();
  for (const { name, address } of labels) {
    if (!symbols.has({ symbol: name }))
      symbols.defineLabel({ ...model, kind: 'name', text: name, symbol: name }).address = address;
  }
  return {
    registerCount: platformOf(image.config).registerCount,
    word: (expression) => symbols.word(expression),
    core: (expression) => symbols.within(expression, 0, image.config.cores - 1, 'A core number'),
  };
}

class AimReader {
  constructor(
    private readonly cursor: Cursor,
    private readonly scope: Scope,
    private readonly hasCaches: boolean,
  ) {}

  disjunction(): Aim {
    return this.chain('or', ['\\/', '||'], () => this.chain('and', ['/\\', '&&'], () => this.factor()));
  }

  private chain(kind: 'and' | 'or', signs: readonly string[], readOperand: () => Aim): Aim {
    const operands = [readOperand()];
    while (signs.some((sign) => this.cursor.accept(sign))) operands.push(readOperand());
    return operands.length === 1 ? operands[0]! : { kind, operands };
  }

  private factor(): Aim {
    const { cursor } = this;
    if (cursor.accept('~') || cursor.accept('!')) return { kind: 'not', operand: cursor.nested(() => this.factor()) };
    if (cursor.accept('(')) return this.closed(cursor.nested(() => this.disjunction()));
    const [word, after] = [cursor.peek(), cursor.peek(1)];
    if (word?.kind === 'name' && is(after, '(')) {
      cursor.position += 2;
      return this.call(word);
    }
    // A program may have labels with these names.
    const isCompared = after?.text === '==' || OPERATORS.some((operator) => is(after, operator));
    if ((word?.text === 'final' || word?.text === 'stuck') && !isCompared) {
      cursor.next();
      return { kind: word.text };
    }
    if (word?.text === 'output' && cursor.peek(2)?.kind === 'string') {
      cursor.next();
      return this.equality(() => ({ kind: 'output', text: this.text() }));
    }
    return readComparison(cursor, this.scope);
  }

  private readonly calls: Readonly<Record<string, () => Aim>> = {
    violation: () => this.closed({ kind: 'violation', name: this.name() }),
    warning: () => this.closed({ kind: 'warning', name: this.name() }),
    printed: () => this.closed({ kind: 'printed', text: this.text() }),
    tlb: () => ({ kind: 'tlb', ...this.coreAndAddress() }),
    stale: () => ({ kind: 'stale', ...this.coreAndAddress() }),
    cache: () => {
      const place = this.coreAndAddress();
      return this.equality(() => ({ kind: 'cache', ...place, state: this.choice(LINE_STATES) }));
    },
    ram: () => this.measured({ of: 'ram', address: this.word() & ~3 }),
    buffered: () => this.measured({ of: 'buffered', core: this.core() }),
    count: () => this.measured({ of: 'count', counter: this.choice(COUNTER_NAMES) }),
  };

  private call(name: Token): Aim {
    const known = Object.keys(this.calls);
    if (!known.includes(name.text)) {
      const hint = didYouMean(name.text, known) || ` There are ${either(known)}.`;
      throw errors.undefined(name, `A condition has no ${quote(`${name.text}(...)`)}.${hint}`);
    }
    if (!this.hasCaches && (name.text === 'cache' || name.text === 'count'))
      throw errors.setting(name, `${name.text}(...) needs caches, and this machine has caches=off.`);
    return this.calls[name.text]!();
  }

  private closed<Value extends Aim | Measure | number>(value: Value): Value {
    this.cursor.expect(')');
    return value;
  }

  private measured(measure: Measure): Aim {
    return { kind: 'measure', measure: this.closed(measure), ...this.comparison() };
  }

  private comparison(): { operator: Comparison; value: number } {
    const { cursor } = this;
    const operator = cursor.accept('==') ? '=' : OPERATORS.find((sign) => cursor.accept(sign));
    if (operator === undefined) throw cursor.expected('a comparison (=, !=, <, <=, > or >=)');
    return { operator, value: this.word() };
  }

  private equality(readRest: () => Aim): Aim {
    const { cursor } = this;
    if (cursor.accept('!=')) return { kind: 'not', operand: readRest() };
    if (!cursor.accept('=') && !cursor.accept('==')) throw cursor.expected('= or !=');
    return readRest();
  }

  private coreAndAddress(): { core: number; address: number } {
    const core = this.core();
    this.cursor.expect(',');
    return { core, address: this.closed(this.word()) };
  }

  private core(): number {
    return this.scope.core(readExpression(this.cursor));
  }

  private word(): number {
    return this.scope.word(readExpression(this.cursor));
  }

  private choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const found = choices.find((choice) => choice === this.cursor.peek()?.text);
    if (found === undefined) throw this.cursor.expected(either(choices));
    this.cursor.next();
    return found;
  }

  private name(): string {
    return this.cursor.peek()?.kind === 'name' ? this.cursor.next().text : this.text();
  }

  private text(): string {
    if (this.cursor.peek()?.kind !== 'string') throw this.cursor.expected('a text in double quotes');
    return new TextDecoder().decode(quotedBytes(this.cursor.next().text));
  }
}

/** The `key=value` words of a claim's `with ...:`. */
export const settingsOf = ({ name, pieces }: Tag): string[] =>
  (name.startsWith('can') && SETTINGS.exec(pieces[0]!.text)?.[1]?.trim().split(/\s+/)) || [];

export function readAim(tag: Tag, program: Program): Aim {
  const hasSettings = settingsOf(tag).length > 0;
  const tokens = tag.pieces.flatMap(({ text, line, column }, index) => {
    const condition = hasSettings && index === 0 ? text.replace(SETTINGS, (all) => ' '.repeat(all.length)) : text;
    const found = [...statementsIn([condition], new Diagnostics())].flat();
    return found.map((token) => ({ ...token, line, column: token.column + column - 1 }));
  });
  refuseInvalid(tokens);
  const cursor = new Cursor(tokens, tag);
  if (cursor.atEnd) throw cursor.expected('a condition');
  const aim = new AimReader(cursor, scopeOf(program, tokens[0]!), program.image.config.caches !== 'off').disjunction();
  if (!cursor.atEnd) throw cursor.expected('/\\, \\/ or the end of the condition');
  return aim;
}
