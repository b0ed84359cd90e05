import { errors } from '../../diagnostics';
import { splitOperands, wrongOperandCount } from '../../syntax/operands';
import { spanOf, spell, type Token, type Tokens } from '../../syntax/token';
import { quote } from '../../wording';
import type { LabelItem, Statement, Unit } from '../unit';

export interface Directive {
  readonly names: readonly string[];
  /** How its operands are written, for the editor and for messages. */
  readonly operands: string;
  readonly help: string;
  readonly read: (unit: Unit, statement: Statement, labels: readonly LabelItem[]) => void;
  /** Its list may go on over the next lines. */
  readonly continues?: boolean;
  /** The list before it may go on in what it reads. */
  readonly keepsList?: boolean;
  /** It is obeyed even in a section that is skipped. */
  readonly switchesSection?: boolean;
  /** It decides what the labels on its line stand for. */
  readonly takesLabels?: boolean;
  /** How many tokens it gets as written, with no `.eqv` name replaced. Such a directive also checks its own tokens. */
  readonly verbatimTokens?: number;
}

/** The operands of a directive that takes from `min` to `max`. `usage` shows them in the message otherwise. */
export function operandsOf({ head, rest }: Statement, min: number, max: number, usage: string): Tokens[] {
  const operands = splitOperands(rest);
  const extra = operands[max];
  if (operands.length >= min && !extra) return operands;
  throw wrongOperandCount(head, extra, `${head.text} ${usage}`.trimEnd());
}

export function nameIn(operand: Tokens): Token {
  if (operand.length === 1 && operand[0]!.kind === 'name') return operand[0]!;
  throw errors.syntax(spanOf(operand), `Expected a name, but found ${quote(spell(operand))}.`);
}
