// Where an assembly file defines its names. It needs only the tokens, so it works while the file has errors.
import { leadingLabels } from '../assembler/labels';
import { MACRO_ENDS } from '../assembler/macros';
import { Diagnostics, type Span } from '../diagnostics';
import { statementsIn } from '../syntax/lexer';
import { is, type Token, type Tokens } from '../syntax/token';

export interface Definition extends Span {
  readonly name: string;
  readonly kind: 'label' | 'constant' | 'macro';
  /** For a label in a macro: the lines of that macro, to which it is private. */
  readonly within?: { readonly first: number; readonly last: number };
}

const KIND_DEFINED_BY = new Map<string, Definition['kind']>([
  ['.macro', 'macro'],
  ['.eqv', 'constant'],
  ['.equ', 'constant'],
  ['.equiv', 'constant'],
  ['.comm', 'label'],
  ['.lcomm', 'label'],
  ['.extern', 'label'],
]);

function definedBy([head, second, third]: Tokens): [Token, Definition['kind']] | undefined {
  if (head?.kind === 'name' && is(second, '=')) return [head, 'constant'];
  const directive = head?.text.toLowerCase() ?? '';
  const kind = directive === '.set' && is(third, ',') ? 'constant' : KIND_DEFINED_BY.get(directive);
  return kind && second?.kind === 'name' ? [second, kind] : undefined;
}

/** In source order. */
export function definitionsIn(lines: readonly string[]): Definition[] {
  const found: Definition[] = [];
  let macro: { first: number; last: number } | undefined;
  const add = ({ text, file, line, column, length }: Token, kind: Definition['kind']): void =>
    void found.push({ name: text, kind, file, line, column, length, within: kind === 'label' ? macro : undefined });
  for (const tokens of statementsIn(lines, new Diagnostics())) {
    const labels = leadingLabels(tokens);
    labels.forEach((label) => add(label, 'label'));
    const statement = tokens.slice(2 * labels.length);
    const defined = definedBy(statement);
    if (defined) add(...defined);
    const { line } = tokens[0]!;
    if (macro) macro.last = line;
    if (defined?.[1] === 'macro') macro = { first: line, last: line };
    else if (MACRO_ENDS.includes(statement[0]?.text.toLowerCase() ?? '')) macro = undefined;
  }
  return found;
}

/** The name at a place in one line; none in a comment or a string. A place just after a name still means it. */
export function nameAt(text: string, line: number, column: number): Token | undefined {
  const token = [...statementsIn([text], new Diagnostics())]
    .flat()
    .find((each) => each.kind === 'name' && each.column <= column && column <= each.column + each.length);
  return token && { ...token, line };
}

export function definitionOf(use: Token, definitions: readonly Definition[]): Definition | undefined {
  const [, number, direction] = /^(\d+)([bf])$/.exec(use.text) ?? [];
  const inReach = ({ within }: Definition): boolean => !within || (within.first <= use.line && use.line <= within.last);
  const named = definitions.filter((each) => each.name === (number ?? use.text) && inReach(each));
  const isAfter = ({ line, column }: Definition): boolean => (line - use.line || column - use.column) > 0;
  if (direction) return direction === 'f' ? named.find(isAfter) : named.findLast((each) => !isAfter(each));
  return named.find(({ within }) => within) ?? named[0];
}
