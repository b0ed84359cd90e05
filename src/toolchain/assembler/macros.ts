// MARS's macros. Parameters are `%name` or `$name`; GNU's `name`, used as `\name`, works too.
import { errors } from '../diagnostics';
import { splitOperands } from '../syntax/operands';
import { is, type Token, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import type { ExpansionBudget } from './expansion-budget';
import { leadingLabels } from './labels';

export interface Macro {
  readonly name: Token;
  readonly parameters: readonly string[];
  readonly body: Tokens[];
  /** Private to each use. */
  readonly labels: Set<string>;
}

export const MACRO_ENDS = ['.end_macro', '.endm'];

/** The arguments of a use, which may be enclosed in parentheses. */
export function macroArguments(tokens: Tokens): Tokens[] {
  let depth = 0;
  const firstClosed = tokens.findIndex((token) => (depth += is(token, '(') ? 1 : is(token, ')') ? -1 : 0) === 0);
  const enclosed = is(tokens[0], '(') && firstClosed === tokens.length - 1;
  return splitOperands(enclosed ? tokens.slice(1, -1) : tokens);
}

export class Macros {
  /** The macro whose body is being read. */
  open?: Macro;
  /** Macros may share a name if they differ in their number of parameters. */
  private readonly byName = new Map<string, Map<number, Macro>>();
  private uses = 0;

  constructor(private readonly budget: ExpansionBudget) {}

  names(): Iterable<string> {
    return this.byName.keys();
  }

  named(name: string): ReadonlyMap<number, Macro> | undefined {
    return this.byName.get(name);
  }

  /** Without `redefines`, a second macro of one name and number of parameters is an error. */
  begin(directive: Token, [name, ...header]: Tokens, redefines?: (earlier: Macro) => void): void {
    const isParameter = ({ kind }: Token, index: number): boolean =>
      kind === 'name' || (kind === 'number' && is(header[index - 1], '%'));
    const parameters = header.filter(isParameter).map(({ text }) => text);
    // Even after a bad header the body is set aside, so that its lines are not reported as well.
    this.open = { name: name ?? directive, parameters, body: [], labels: new Set() };
    if (name?.kind !== 'name') throw errors.syntax(name ?? directive, 'A macro needs a name: .macro NAME (%a, %b).');

    const overloads = this.byName.get(name.text) ?? new Map<number, Macro>();
    const earlier = overloads.get(parameters.length);
    if (earlier && redefines) redefines(earlier);
    else if (earlier) {
      throw errors.duplicate(name, [
        `The macro ${quote(name.text)} is already defined with as many parameters, on line `,
        earlier.name,
        '.',
      ]);
    }
    this.byName.set(name.text, overloads.set(parameters.length, this.open));
    const stray = header.find(
      (token, index) => !isParameter(token, index) && !['(', ')', ',', '%'].includes(token.text),
    );
    if (stray) throw errors.syntax(stray, `Expected a parameter, such as %value, but found ${quote(stray.written)}.`);
  }

  /** Adds a statement to the open macro, or closes it. */
  record(macro: Macro, tokens: Tokens): void {
    const labels = leadingLabels(tokens);
    const head = tokens[2 * labels.length];
    const directive = head?.text.toLowerCase() ?? '';
    if (head && directive === '.macro') {
      this.open = undefined;
      this.begin(head, tokens.slice(2 * labels.length + 1));
      throw errors.misplaced(head, `Macros do not nest. End ${quote(macro.name.text)} with .end_macro first.`);
    }
    for (const label of labels) if (label.kind === 'name') macro.labels.add(label.text);
    if (MACRO_ENDS.includes(directive)) this.open = undefined;
    macro.body.push(this.open ? tokens : tokens.slice(0, 2 * labels.length));
  }

  /** The statements of one use. */
  expand({ parameters, body, labels }: Macro, values: readonly Tokens[], use: Token): Tokens[] {
    const suffix = `@${++this.uses}`;
    const valueOf = new Map(parameters.map((name, index) => [name, values[index]!]));
    return body.map((tokens) => {
      this.budget.spend(tokens.length + 1, use);
      const expanded: Token[] = [];
      for (let index = 0; index < tokens.length; index++) {
        const [token, after] = [tokens[index]!, tokens[index + 1]];
        const isMarked = (is(token, '%') || is(token, '\\')) && after?.spaced === false;
        const value = isMarked ? valueOf.get(after.text) : token.text[0] === '$' ? valueOf.get(token.text) : undefined;
        if (!value) {
          expanded.push(labels.has(token.text) ? { ...token, symbol: token.text + suffix } : token);
          continue;
        }
        this.budget.spend(value.length, use);
        value.forEach((part, position) => expanded.push(position === 0 ? { ...part, spaced: token.spaced } : part));
        if (isMarked) index++;
      }
      return expanded;
    });
  }
}
