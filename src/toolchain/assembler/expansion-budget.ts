import { FatalError, type Span } from '../diagnostics';
import { MAX_EXPANDED_TOKENS } from '../limits';

/** A few lines of macros or `.eqv` names that use each other can expand to more than fits in memory. */
export class ExpansionBudget {
  private spent = 0;

  spend(tokens: number, at: Span): void {
    this.spent += tokens;
    if (this.spent > MAX_EXPANDED_TOKENS) {
      throw new FatalError('limit', at, `Macros and .eqv names expand to more than ${MAX_EXPANDED_TOKENS} tokens.`);
    }
  }
}
