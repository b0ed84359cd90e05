import { errors, SourceError } from '../../diagnostics';
import { parseExpression, type Expression } from '../../syntax/expression';
import { is, refuseInvalid, spell, type Token, type Tokens } from '../../syntax/token';
import { quote } from '../../wording';
import { MACRO_ENDS } from '../macros';
import type { Statement, Unit } from '../unit';
import type { Directive } from './directive';

function nameAndValue({ head, rest }: Statement): [Token, Tokens] {
  const [name] = rest;
  const value = rest.slice(is(rest[1], ',') || is(rest[1], '=') ? 2 : 1);
  if (name?.kind !== 'name' || value.length === 0) {
    throw errors.syntax(name ?? head, `Expected a name and its value. Write ${head.text} NAME, VALUE.`);
  }
  return [name, value];
}

function asExpression(tokens: Tokens): Expression | undefined {
  try {
    return parseExpression(tokens);
  } catch (problem) {
    if (problem instanceof SourceError) return undefined;
    throw problem;
  }
}

/** An expression becomes a constant, which keeps its precedence and may be used earlier. Other text is substituted. */
function defineAlias({ aliases, symbols }: Unit, statement: Statement): void {
  const [name, value] = nameAndValue(statement);
  if (value.some(({ kind }) => kind === 'invalid')) symbols.excuse(name);
  refuseInvalid(value);
  if (!aliases.isNew(name.text, spell(value))) return;
  if (aliases.has(name.text)) throw errors.duplicate(name, `${quote(name.text)} is already defined by .eqv.`);
  const expression = asExpression(value);
  if (expression) symbols.defineConstant(name, () => expression);
  // A single word may also be a register, such as r9 or 9, or a mnemonic.
  if (!expression || value.length === 1) aliases.define(name.text, value);
}

function defineConstant({ symbols }: Unit, statement: Statement): void {
  const [name, value] = nameAndValue(statement);
  symbols.defineConstant(name, () => parseExpression(value));
}

function set(unit: Unit, statement: Statement): void {
  if (is(statement.rest[1], ',')) return defineConstant(unit, statement);
  refuseInvalid(statement.rest);
  const option = statement.rest[0]?.text.toLowerCase();
  if (option === 'reorder' || option === 'noreorder') unit.noreorder = option === 'noreorder';
  if (option === 'push') unit.noreorderStack.push(unit.noreorder);
  if (option === 'pop') unit.noreorder = unit.noreorderStack.pop() ?? false;
  if (!unit.noreorder) unit.delayingBranch = undefined;
}

export const DEFINING_DIRECTIVES: readonly Directive[] = [
  {
    names: ['.eqv'],
    operands: 'NAME TEXT',
    help: 'Let NAME stand for a constant, a register or any other text.',
    verbatimTokens: 1,
    read: defineAlias,
  },
  {
    names: ['.equ', '.equiv'],
    operands: 'NAME, VALUE',
    help: 'Define a constant, as NAME = VALUE does.',
    verbatimTokens: 1,
    read: defineConstant,
  },
  {
    names: ['.set'],
    operands: 'OPTION',
    help: 'Under noreorder, only a nop may follow a branch; other options are ignored. .set NAME, VALUE is .equ.',
    verbatimTokens: 1,
    read: set,
  },
  {
    names: ['.macro'],
    operands: 'NAME (%PARAMETER, ...)',
    help: 'Define a macro, up to .end_macro. Labels inside are private to each use.',
    verbatimTokens: Infinity,
    read: ({ macros }, { head, rest }) => macros.begin(head, rest),
  },
  {
    names: MACRO_ENDS,
    operands: '',
    help: 'End a macro.',
    read(_, { head }) {
      throw errors.unmatched(head, 'There is no .macro before this.');
    },
  },
];
