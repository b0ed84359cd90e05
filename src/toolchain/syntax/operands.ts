// Splits what follows a mnemonic or a directive into operands. Commas are optional.
import { errors, type SourceError } from '../diagnostics';
import { quote } from '../wording';
import { gprOf, isDollarRegister } from './registers';
import { is, spanOf, spell, type Token, type Tokens } from './token';

const endsTerm = (token: Token): boolean => token.kind !== 'punctuation' || token.text === ')';

function startsOperand(tokens: Tokens, index: number, hasCommas: boolean): boolean {
  const [before, token, after] = [tokens[index - 1]!, tokens[index]!, tokens[index + 1]];
  if (!endsTerm(before) || is(token, ')') || is(token, ']')) return false;
  if (token.kind !== 'punctuation' || isDollarRegister(before)) return true;
  switch (token.text) {
    case '(': {
      const isBase = gprOf(after) !== undefined && (hasCommas || gprOf(before) === undefined);
      return token.spaced && !isBase && !is(tokens[index - 2], '%');
    }
    case '+':
    case '-':
      return !hasCommas && token.spaced && after?.spaced === false;
    case '%':
      return token.spaced && after?.kind === 'name' && !after.spaced && is(tokens[index + 2], '(');
    default:
      return token.text === '~';
  }
}

/** No operand is empty. As in MARS, a comma may also come first or last. */
export function splitOperands(tokens: Tokens): Tokens[] {
  const hasCommas = tokens.some((token) => is(token, ','));
  const operands: Token[][] = [];
  let current: Token[] | undefined;
  let depth = 0;
  tokens.forEach((token, index) => {
    if (depth <= 0 && is(token, ',')) {
      if (!current && index > 0) throw errors.syntax(token, 'An operand is missing between these commas.');
      current = undefined;
      return;
    }
    if (!current || (depth <= 0 && startsOperand(tokens, index, hasCommas))) operands.push((current = []));
    current.push(token);
    depth += is(token, '(') ? 1 : is(token, ')') ? -1 : 0;
  });
  return operands;
}

/** For the first operand too many or, without one, for too few. */
export function wrongOperandCount(head: Token, extra: Tokens | undefined, usage: string): SourceError {
  const problem = extra ? `Did not expect ${quote(spell(extra))}` : 'An operand is missing';
  return errors.syntax(extra ? spanOf(extra) : head, `${problem}. Write ${usage}.`);
}
