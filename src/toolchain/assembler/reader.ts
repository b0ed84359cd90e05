// Reads statements into a Unit: takes off their labels, expands macros and `.eqv` names, and decides what each is.
import { errors, FatalError, type SourceLine } from '../diagnostics';
import { MAX_MACRO_DEPTH } from '../limits';
import { parseExpression } from '../syntax/expression';
import { is, refuseInvalid, type Token, type Tokens } from '../syntax/token';
import { either, quote } from '../wording';
import type { Directive } from './directives/directive';
import { leadingLabels, NumericLabels } from './labels';
import { macroArguments } from './macros';
import { isCode, type LabelItem, type Statement, type Unit } from './unit';

interface List {
  readonly directive: Directive;
  readonly head: Token;
  readonly endsInComma: boolean;
  readonly isEmpty: boolean;
}

export class Reader {
  private readonly numericLabels = new NumericLabels();
  /** The data directive whose list a line of bare values would continue. */
  private list?: List;
  private dots = 0;
  private macroDepth = 0;

  constructor(private readonly unit: Unit) {}

  read(tokens: Tokens, from: SourceLine): void {
    const { diagnostics, macros } = this.unit;
    diagnostics.attempt(() => (macros.open ? macros.record(macros.open, tokens) : this.readStatement(tokens, from)));
    if (tokens[0]) this.unit.checkSize(tokens[0]);
  }

  /** Call at the end of a source. */
  finish(): void {
    this.endList();
    // The rest of the file went into its body, so every other message would mislead.
    const unclosed = this.unit.macros.open?.name;
    if (unclosed) throw new FatalError('unmatched', unclosed, `The macro ${quote(unclosed.text)} has no .end_macro.`);
  }

  private endList(): void {
    const head = this.list?.isEmpty ? this.list.head : undefined;
    if (head) this.unit.diagnostics.warn('missing', head, `${quote(head.text)} has no value, so it takes no room.`);
    this.list = undefined;
  }

  private readStatement(tokens: Tokens, from: SourceLine): void {
    const { unit } = this;
    const names = leadingLabels(tokens);
    const written = tokens.slice(2 * names.length);
    const directive = written[0] && unit.dialect.directiveNamed(written[0].text);
    if (unit.section === 'skipped') {
      if (directive?.switchesSection) directive.read(unit, { head: written[0]!, rest: written.slice(1), from }, []);
      return;
    }

    const labels = names.map((name) => this.defineLabel(name, from)).filter((label) => label !== undefined);
    if (!directive?.takesLabels) for (const label of labels) unit.items.push(label);
    const [head, second] = written;
    if (!head) return;
    if (head.kind === 'name' && is(second, '=')) {
      this.endList();
      const value = this.prepare(written.slice(2), from, true);
      unit.symbols.defineConstant(head, () => parseExpression(value, second));
    } else if (directive) {
      this.readDirective(directive, { head, rest: written.slice(1), from }, labels);
    } else if (unit.dialect.isMnemonic(head.text)) {
      // The mnemonic is not replaced, because a constant may share its name.
      this.readOther({ head, rest: this.prepare(written.slice(1), from, false), from });
    } else {
      const prepared = this.prepare(written, from, false);
      this.readOther({ head: prepared[0]!, rest: prepared.slice(1), from });
    }
  }

  private defineLabel(name: Token, from: SourceLine): LabelItem | undefined {
    const isNumeric = name.kind === 'number';
    const token = isNumeric ? this.numericLabels.define(name) : name;
    return this.unit.diagnostics.attempt(() => this.unit.label(token, from, !isNumeric));
  }

  /** Replaces `.eqv` names, and gives `1f`, `1b` and `.` their symbols. */
  private prepare(tokens: Tokens, from: SourceLine, pinned: boolean): Tokens {
    return this.unit.aliases.substitute(tokens).map((token) => {
      if (token.text !== '.') return this.numericLabels.resolve(token);
      const here = { ...token, symbol: `.#${++this.dots}` };
      this.unit.items.push({ ...this.unit.label(here, from, false), pinned });
      return here;
    });
  }

  private readDirective(directive: Directive, { head, rest, from }: Statement, labels: readonly LabelItem[]): void {
    if (!directive.keepsList) this.endList();
    if (directive.continues) this.list = { directive, head, endsInComma: is(rest.at(-1), ','), isEmpty: !rest[0] };
    const kept = directive.verbatimTokens ?? 0;
    const prepared = rest.slice(0, kept).concat(this.prepare(rest.slice(kept), from, !directive.continues));
    if (kept === 0) refuseInvalid(prepared);
    directive.read(this.unit, { head, rest: prepared, from }, labels);
  }

  private readOther(statement: Statement): void {
    const { head, rest, from } = statement;
    const { list, unit } = this;
    if (list && this.continuesList(statement, list.endsInComma)) {
      this.list = { ...list, endsInComma: is(rest.at(-1), ','), isEmpty: false };
      refuseInvalid([head, ...rest]);
      return list.directive.read(unit, { head: list.head, rest: [head, ...rest], from }, []);
    }
    this.endList();
    refuseInvalid([head]);
    const directive = unit.dialect.directiveNamed(head.text);
    if (directive) return this.readDirective(directive, statement, []);

    const isMnemonic = unit.dialect.isMnemonic(head.text);
    const overloads = unit.macros.named(head.text);
    if (!isMnemonic && !overloads) {
      const meant = unit.dialect.readUnknown(unit, statement);
      return meant && this.readOther(meant);
    }
    refuseInvalid(rest);
    if (overloads) {
      const values = macroArguments(rest);
      const macro = overloads.get(values.length);
      if (macro) return this.readExpansion(unit.macros.expand(macro, values, head), statement);
      const counts = either([...overloads.keys()].sort((a, b) => a - b).map(String));
      if (!isMnemonic)
        throw errors.operands(
          head,
          `The macro ${quote(head.text)} takes ${counts} ${counts === '1' ? 'argument' : 'arguments'}, not ${values.length}.`,
        );
    }
    unit.dialect.readInstruction(unit, statement);
  }

  private continuesList({ head, rest }: Statement, afterComma: boolean): boolean {
    const { kind, text } = head;
    if (kind !== 'name') return true;
    const { macros, section, symbols } = this.unit;
    const { directiveNamed, isMnemonic } = this.unit.dialect;
    if (macros.named(text) || directiveNamed(rest[0]?.text ?? '')) return false;
    if (isMnemonic(text)) return afterComma && symbols.has(head);
    // What looks like a directive without its dot, or a misspelt one, is more likely that than a label.
    if (afterComma || symbols.has(head)) return true;
    return !isCode(section) && !directiveNamed(`.${text}`) && !/^\.(?!L)/.test(text);
  }

  private readExpansion(statements: readonly Tokens[], { head, from }: Statement): void {
    if (++this.macroDepth > MAX_MACRO_DEPTH) {
      throw new FatalError(
        'limit',
        head,
        `Macros are nested more than ${MAX_MACRO_DEPTH} deep. Does ${quote(head.text)} use itself?`,
      );
    }
    for (const tokens of statements) this.read(tokens, from);
    this.macroDepth--;
  }
}

export function readSource(unit: Unit, lines: readonly string[], file: string): void {
  const reader = new Reader(unit);
  for (const tokens of unit.dialect.statementsIn(lines, unit, file)) reader.read(tokens, tokens[0]!);
  reader.finish();
}
