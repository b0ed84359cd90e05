// Turns structured statements into jumps.
import type { Clause, Expression, FunctionDefinition, Statement } from '../syntax-tree';
import { Builder, type Environment } from './builder';
import type { Label, Routine, Value } from './il';
import { initialise } from './lower-assignments';
import { lowerAsm } from './lower-calls';
import { branch, discard, lower, lvalueOf } from './lower-expressions';
import { type Lvalue, put } from './lvalues';
import { tidy } from './tidy';
import { combine, read, word } from './values';

type StatementOf<Kind extends Statement['kind']> = Statement & { readonly kind: Kind };

interface Block {
  readonly start: Label;
  readonly end: Label;
}

function test(out: Builder, { range, expression }: Clause, when: boolean, label: Label): void {
  out.origin = range;
  branch(out, expression, when, label);
}

function lowerIf(out: Builder, { branches, otherwise }: StatementOf<'if'>): void {
  const end = { name: 'endif' };
  for (const [index, [condition, body]] of branches.entries()) {
    const next = otherwise || index < branches.length - 1 ? { name: 'else' } : end;
    test(out, condition, false, next);
    lowerBlock(out, [body]);
    if (next === end) break;
    out.emit({ kind: 'goto', label: end });
    out.place(next);
  }
  if (otherwise) lowerBlock(out, [otherwise]);
  out.place(end);
}

function lowerLoop(out: Builder, { testsFirst, test: condition, step, body, next, end }: StatementOf<'loop'>): void {
  const top = out.place({ name: 'loop' });
  if (condition && testsFirst) test(out, condition, false, end);
  lowerBlock(out, [body]);
  out.place(next);
  out.origin = step?.range ?? out.origin;
  if (step) discard(out, step.expression);
  if (condition && !testsFirst) test(out, condition, true, top);
  else out.emit({ kind: 'goto', label: top });
  out.place(end);
}

function lowerSwitch(out: Builder, { test: { range, expression }, cases, body, end }: StatementOf<'switch'>): void {
  out.origin = range;
  const value = out.settle(lower(out, expression));
  for (const [key, label] of cases)
    if (key !== 'default') out.emit({ kind: 'ifnot', condition: combine('ne', value, word(key)), label });
  out.emit({ kind: 'goto', label: cases.get('default') ?? end });
  lowerBlock(out, [body]);
  out.place(end);
}

function lowerDeclaration(out: Builder, { variable, initialiser, range }: StatementOf<'declare'>, block: Block): void {
  const at = { ...range, length: 1 };
  if (initialiser) initialise(out, lvalueOf(out, { kind: 'variable', variable, type: variable.type, at }), initialiser);
  const from = out.place();
  const held = variable.kind === 'local' ? out.variableOf(variable) : variable;
  out.scopes.push({ variable: held, reserved: out.hasLabels ? block.start : from, from, to: block.end });
}

function lowerReturn(out: Builder, { value: expression }: StatementOf<'return'>): void {
  const value = expression && lower(out, expression);
  if (value && out.returnAddress) put(out, { type: expression.type, address: read(out.returnAddress) }, value);
  out.emit({ kind: 'return', value: out.returnAddress || expression?.type.kind === 'void' ? undefined : value });
}

function lowerStatement(out: Builder, statement: Statement, block: Block): void {
  if ('range' in statement) out.origin = statement.range;
  switch (statement.kind) {
    case 'block':
      lowerBlock(out, statement.body);
      // The debugger shows the jump that follows a body at the body's closing brace.
      return void (out.origin = statement.closingBrace ?? out.origin);
    case 'site': {
      const [before, after] = [out.place(), { name: '' }];
      out.sites.push({ site: statement.site, before, after });
      for (const inner of statement.body) lowerStatement(out, inner, block);
      return void out.place(after);
    }
    case 'expression':
      return discard(out, statement.expression);
    case 'declare':
      return lowerDeclaration(out, statement, block);
    case 'if':
      return lowerIf(out, statement);
    case 'loop':
      return lowerLoop(out, statement);
    case 'switch':
      return lowerSwitch(out, statement);
    case 'label':
      return void out.place(statement.target);
    case 'goto':
      return out.emit({ kind: 'goto', label: statement.target, isWritten: true });
    case 'return':
      return lowerReturn(out, statement);
    case 'asm':
      return lowerAsm(out, statement.asm);
    case 'directive':
      return out.emit({ kind: 'directive', text: statement.text });
  }
}

/** `finish` adds steps while the block's variables are still there. */
function lowerBlock(out: Builder, body: readonly Statement[], finish?: () => void): void {
  const block = { start: out.place(), end: { name: '' } };
  for (const statement of body) lowerStatement(out, statement, block);
  finish?.();
  out.place(block.end);
}

class FunctionBuilder extends Builder {
  lower = (expression: Expression): Value => lower(this, expression);
  lvalueOf = (expression: Expression): Lvalue => lvalueOf(this, expression);
  lowerBlock = (body: readonly Statement[], finish?: () => void): void => lowerBlock(this, body, finish);
}

export function lowerFunction(definition: FunctionDefinition, environment: Environment): Routine {
  const { global, type, head, closingBrace, body, hasLabels } = definition;
  const out = new FunctionBuilder(environment, head, hasLabels);
  const named = definition.parameters.map((local) => out.variableOf(local));
  if (type.returns.kind === 'record') out.returnAddress = out.temporary();
  const [from, to] = [out.place(), { name: '' }];
  for (const variable of named) out.scopes.push({ variable, reserved: from, from, to });
  lowerBlock(out, body, () => {
    out.origin = closingBrace;
    const returnsZero = global.name === 'main' && type.returns.kind === 'integer';
    if (!definition.isNaked) out.emit({ kind: 'return', value: returnsZero ? word(0) : undefined });
  });
  out.place(to);
  const { variables, scopes, sites, returnAddress } = out;
  return {
    definition,
    parameters: returnAddress ? [returnAddress, ...named] : named,
    variables,
    scopes,
    sites,
    steps: tidy(out.steps),
  };
}
