// The top level of a file: declarations, function definitions, assembly and directives.
import { alreadyDefined, type Diagnostics } from '../../diagnostics';
import { quote } from '../../wording';
import type { Labels } from '../labels';
import type { Token } from '../preprocess/token';
import type { AssemblyText, Expression, Item, Local, Statement, TranslationUnit } from '../syntax-tree';
import { type CType, type FunctionType, INT } from '../types';
import { requireComplete } from './conversions';
import { declareGlobal, readDeclaration } from './declarations';
import { type Declarator, readDeclarator, readTypeName } from './declarators';
import { directiveText } from './directives';
import { readAssignment, readConditional, readExpression } from './expressions';
import { readAsm } from './inline-asm';
import { type Linkage, type OpenFunction, Parser } from './parser';
import type { Specifiers } from './specifiers';
import { readBlockBody } from './statements';
import { readEnum, readRecord } from './tagged-types';

class FileParser extends Parser {
  readExpression = (): Expression => readExpression(this);
  readAssignment = (): Expression => readAssignment(this);
  readConditional = (): Expression => readConditional(this);
  readTypeName = (): CType => readTypeName(this);
  readRecord = (): CType => readRecord(this);
  readEnum = (): CType => readEnum(this);
  readBlockBody = (): Statement[] => readBlockBody(this);
  over = (tokens: readonly Token[]): Parser => new FileParser(tokens, this.labels, this.diagnostics, this.scopes);
}

function declareParameter(parser: Parser, { name, type }: Declarator): Local {
  requireComplete(type, name ?? parser.previous);
  const local: Local = {
    kind: 'local',
    name: name?.text ?? '',
    type,
    isAddressed: false,
    isIndirect: type.kind === 'record',
  };
  if (name) parser.scopes.declare(name, local);
  return local;
}

function readDefinition(
  parser: Parser,
  first: Token,
  declarator: Declarator,
  specifiers: Specifiers,
  starts: AssemblyText[],
): void {
  const [name, type] = [declarator.name!, declarator.type as FunctionType];
  const global = declareGlobal(parser, name, type, specifiers);
  if (global.isDefined) throw alreadyDefined(name, global.at);
  if (type.returns.kind !== 'void') requireComplete(type.returns, name);
  Object.assign(global, { isDefined: true, at: name, isInline: specifiers.isInline });
  const head = parser.rangeFrom(first);
  const position = parser.items.length;
  const open: OpenFunction = { name: name.text, type, labels: new Map(), enclosing: {} };
  parser.function = open;
  parser.scopes.within(() => {
    const parameters = declarator.parameters!.map((parameter) => declareParameter(parser, parameter));
    parser.expect('{');
    const body = readBlockBody(parser);
    const closingBrace = parser.rangeFrom(parser.previous);
    const traits = { isNaked: specifiers.isNaked === true, hasLabels: open.labels.size > 0, starts };
    // Its static locals come after it, so that a section starts with the function that is first in it.
    parser.items.splice(position, 0, {
      kind: 'function',
      definition: { global, type, parameters, body, head, closingBrace, ...traits },
    });
  });
  for (const { at, isDefined } of open.labels.values())
    if (!isDefined && !parser.excused.has(at.text))
      parser.diagnostics.error('undefined', at, `This function has no label ${quote(at.text)}.`);
}

export function parse(
  tokens: readonly Token[],
  labels: Labels,
  diagnostics: Diagnostics,
  linkage?: Linkage,
): TranslationUnit {
  const parser = new FileParser(tokens, labels, diagnostics);
  parser.linkage = linkage;
  const starts: AssemblyText[] = [];
  const readItem = (): void => {
    const first = parser.peek();
    const define = (declarator: Declarator, specifiers: Specifiers): void =>
      readDefinition(parser, first, declarator, specifiers, starts.splice(0));
    if (first.kind === 'pragma') {
      parser.next();
      if (first.text === 'core') starts.push(directiveText(parser, first));
      else parser.items.push({ kind: 'directive', pragma: first, text: { at: first, parts: [] } });
    } else if (parser.sees('asm')) parser.items.push({ kind: 'asm', asm: readAsm(parser), starts: starts.splice(0) });
    else if (parser.sees('main') && parser.sees('(', 1)) define(readDeclarator(parser, INT, 'required'), { type: INT });
    else if (!parser.accept(';')) readDeclaration(parser, define);
  };
  while (!parser.atEnd) {
    parser.recovering(readItem);
    parser.function = undefined;
  }
  for (const { at } of starts)
    diagnostics.error('misplaced', at, 'This goes just before the function in which its cores start.');

  // A directive outside a function may name what is declared after it.
  const resolved = (item: Item): Item =>
    item.kind === 'directive'
      ? { ...item, text: diagnostics.attempt(() => directiveText(parser, item.pragma)) ?? item.text }
      : item;
  return {
    items: parser.items.map(resolved),
    asms: parser.asms,
    globals: parser.globals,
    enumerators: parser.scopes.names().flatMap((name) => {
      const meaning = parser.scopes.find(name);
      return meaning?.kind === 'enumerator' ? [[name, meaning.value] as const] : [];
    }),
    locationNames: parser.locationNames,
    usesWeakOrders: parser.usesWeakOrders,
  };
}
