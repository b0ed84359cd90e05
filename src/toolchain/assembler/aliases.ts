import type { Token, Tokens } from '../syntax/token';
import type { ExpansionBudget } from './expansion-budget';

/** The `.eqv` names that are replaced as text: those for registers, addresses, strings or whole instructions. */
export class Aliases {
  private readonly definitions = new Map<string, string>();
  private readonly replacements = new Map<string, Tokens>();

  constructor(private readonly budget: ExpansionBudget) {}

  /** Notes a definition of any kind. Gives false if it repeats an earlier one, as each use of a macro does. */
  isNew(name: string, definition: string): boolean {
    const repeated = this.definitions.get(name) === definition;
    this.definitions.set(name, definition);
    return !repeated;
  }

  has(name: string): boolean {
    return this.replacements.has(name);
  }

  define(name: string, replacement: Tokens): void {
    this.replacements.set(name, replacement);
  }

  substitute(tokens: Tokens): Tokens {
    if (this.replacements.size === 0) return tokens;
    const result: Token[] = [];
    for (const token of tokens) {
      const replacement = token.kind === 'name' ? this.replacements.get(token.symbol) : undefined;
      if (!replacement) {
        result.push(token);
        continue;
      }
      this.budget.spend(replacement.length, token);
      const { file, line, column, length } = token;
      replacement.forEach((part, index) => {
        const { kind, text, value, symbol, scope } = part;
        const written = index === 0 ? token.written : '';
        const { spaced } = index === 0 ? token : part;
        result.push({ kind, text, value, symbol, scope, written, spaced, file, line, column, length });
      });
    }
    return result;
  }
}
