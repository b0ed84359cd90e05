// Statements: blocks, labels, simple statements, and then `if`, the loops and `switch`.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { requireNumber } from '../constants';
import type { Token } from '../preprocess/token';
import type { Clause, Statement, Target } from '../syntax-tree';
import { assigned, promoted, scalar, shown, valueOf } from './conversions';
import { readDeclaration } from './declarations';
import { directiveText } from './directives';
import { readAsm } from './inline-asm';
import type { OpenFunction, Parser } from './parser';

function labelNamed({ labels }: OpenFunction, at: Token): { readonly target: Target; isDefined: boolean } {
  if (!labels.has(at.text)) labels.set(at.text, { target: { name: at.text }, at, isDefined: false });
  return labels.get(at.text)!;
}

function readCase(parser: Parser): Target {
  const at = parser.next();
  const { cases } = parser.function!.enclosing;
  if (!cases) throw errors.misplaced(at, `${quote(at.text)} belongs in a switch.`);
  const key = at.text === 'case' ? requireNumber(parser.readConditional(), 'A case') | 0 : 'default';
  if (parser.sees('...')) throw errors.unsupported(parser.peek(), 'Ranges are not supported. Write each case.');
  if (cases.has(key))
    parser.diagnostics.error(
      'duplicate',
      at,
      `This switch already has ${key === 'default' ? 'a' : 'the case'} ${key}.`,
    );
  return cases.set(key, { name: at.text }).get(key)!;
}

function readLabel(parser: Parser): Statement | undefined {
  let target: Target;
  if (parser.sees('case') || parser.sees('default')) target = readCase(parser);
  else if (parser.seesName() && parser.sees(':', 1)) {
    const at = parser.next();
    const label = labelNamed(parser.function!, at);
    if (label.isDefined)
      parser.diagnostics.error('duplicate', at, `This function already has a label ${quote(at.text)}.`);
    label.isDefined = true;
    target = label.target;
  } else return undefined;
  parser.expect(':');
  return { kind: 'label', target };
}

function readJump(parser: Parser): Statement {
  const at = parser.next();
  const open = parser.function!;
  if (at.text === 'goto' && parser.sees('*'))
    throw errors.unsupported(at, 'A computed goto is not supported. Use switch.');
  const target =
    at.text === 'goto'
      ? labelNamed(open, parser.expectName()).target
      : open.enclosing[at.text === 'break' ? 'end' : 'next'];
  if (!target)
    throw errors.misplaced(at, `${quote(at.text)} belongs in a loop${at.text === 'break' ? ' or a switch' : ''}.`);
  parser.expectSemicolon();
  return { kind: 'goto', target, range: parser.rangeFrom(at) };
}

function readReturn(parser: Parser): Statement {
  const at = parser.next();
  const { name, type } = parser.function!;
  const { returns } = type;
  const given = parser.sees(';') ? undefined : parser.readExpression();
  if ((given?.type.kind ?? 'void') === 'void' ? returns.kind !== 'void' : returns.kind === 'void')
    throw errors.type(
      at,
      `${quote(name)} returns ${shown(returns)}, so this ${given ? 'cannot have that' : 'needs a'} value.`,
    );
  const value = given && returns.kind !== 'void' ? assigned(given, returns, parser.diagnostics) : given;
  parser.expectSemicolon();
  return { kind: 'return', value, range: parser.rangeFrom(at) };
}

function readSimple(parser: Parser): Statement[] {
  const first = parser.peek();
  if (parser.accept(';')) return [];
  if (parser.seesType() || parser.sees('_Static_assert')) return readDeclaration(parser);
  const expression = valueOf(parser.readExpression());
  parser.expectSemicolon();
  return [{ kind: 'expression', expression, range: parser.rangeFrom(first) }];
}

function readUnlabelled(parser: Parser): Statement[] {
  const first = parser.peek();
  if (parser.accept('{')) {
    const body = parser.scopes.within(() => readBlockBody(parser));
    return [{ kind: 'block', body, closingBrace: parser.rangeFrom(parser.previous) }];
  }
  if (parser.sees('break') || parser.sees('continue') || parser.sees('goto')) return [readJump(parser)];
  if (parser.sees('return')) return [readReturn(parser)];
  if (parser.sees('asm')) return [{ kind: 'asm', asm: readAsm(parser), range: parser.rangeFrom(first) }];
  if (parser.sees('else')) throw errors.unmatched(first, "This else has no if. Is there a ';' too many before it?");
  const control = readControl(parser);
  return control ? [control] : readSimple(parser);
}

/** Whether text put next to the tokens just read would be next to them once macros are expanded. */
function standsInSource(parser: Parser, start: number): boolean {
  const [before, first] = [parser.tokens[start - 1]!, parser.tokens[start]!];
  return !parser.previous.expanded && !(first.expanded && before.expanded);
}

function readStatement(parser: Parser, isBody: boolean): Statement[] {
  const statements: Statement[] = [];
  for (;;) {
    const isPragma = parser.peek().kind === 'pragma';
    const prefix: Statement | undefined = isPragma
      ? { kind: 'directive', text: directiveText(parser, parser.next()) }
      : readLabel(parser);
    if (!prefix) break;
    if (!isBody) return [prefix];
    statements.push(prefix);
  }
  const [first, start] = [parser.peek(), parser.position];
  const body = readUnlabelled(parser);
  if (first.text === '{' || body.length === 0 || !standsInSource(parser, start)) return [...statements, ...body];
  return [...statements, { kind: 'site', site: { ...parser.rangeFrom(first), needsBraces: isBody }, body }];
}

/** Of an `if`, a loop or a `switch`. */
function readBody(parser: Parser): Statement {
  if (parser.seesType() && !parser.sees(':', 1))
    throw errors.syntax(parser.peek(), 'A declaration here needs braces around it.');
  return { kind: 'block', body: parser.nested(() => parser.scopes.within(() => readStatement(parser, true))) };
}

/** From after the opening brace to after the closing one. */
export function readBlockBody(parser: Parser): Statement[] {
  const open = parser.previous;
  const pieces: Statement[][] = [];
  while (!parser.accept('}')) {
    if (parser.atEnd) throw errors.unmatched(open, "This '{' has no closing '}'.");
    const read = (): Statement[] => readStatement(parser, false);
    pieces.push(parser.recovering(parser.sees('{') ? () => parser.nested(read) : read) ?? []);
  }
  return pieces.flat();
}

/** From the keyword, which has been read, to the closing parenthesis. */
function readTest(parser: Parser): Clause {
  const keyword = parser.previous;
  parser.expect('(');
  const expression = scalar(parser.readExpression(), 'A condition');
  parser.expect(')');
  return { expression, range: parser.rangeFrom(keyword) };
}

function readClause(parser: Parser, close: ';' | ')'): Clause | undefined {
  if (parser.accept(close)) return undefined;
  const first = parser.peek();
  const written = parser.readExpression();
  const clause = {
    expression: close === ';' ? scalar(written, 'A condition') : valueOf(written),
    range: parser.rangeFrom(first),
  };
  parser.expect(close);
  return clause;
}

function readEnclosed(parser: Parser, changes: OpenFunction['enclosing']): Statement {
  const open = parser.function!;
  const outer = open.enclosing;
  open.enclosing = { ...outer, ...changes };
  try {
    return readBody(parser);
  } finally {
    open.enclosing = outer;
  }
}

/** A chain of `else if` is one statement, so that a long one is not deep. */
function readIf(parser: Parser): Statement {
  const branches: [Clause, Statement][] = [];
  do {
    branches.push([readTest(parser), readBody(parser)]);
    if (!parser.accept('else')) return { kind: 'if', branches };
  } while (parser.accept('if'));
  return { kind: 'if', branches, otherwise: readBody(parser) };
}

function readLoop(parser: Parser, keyword: Token): Statement {
  const targets = { next: { name: 'next' }, end: { name: 'done' } };
  const common = {
    kind: 'loop',
    range: parser.rangeFrom(keyword),
    testsFirst: keyword.text !== 'do',
    ...targets,
  } as const;
  if (keyword.text === 'while') return { ...common, test: readTest(parser), body: readEnclosed(parser, targets) };
  if (keyword.text === 'do') {
    const body = readEnclosed(parser, targets);
    parser.expect('while');
    const test = readTest(parser);
    parser.expectSemicolon();
    return { ...common, body, test };
  }
  parser.expect('(');
  const start = readSimple(parser);
  const [test, step] = [readClause(parser, ';'), readClause(parser, ')')];
  return { kind: 'block', body: [...start, { ...common, test, step, body: readEnclosed(parser, targets) }] };
}

function readSwitch(parser: Parser): Statement {
  const { expression, range } = readTest(parser);
  if (expression.type.kind !== 'integer')
    throw errors.type(expression.at, `A switch needs an integer, not ${shown(expression.type)}.`);
  const targets = { cases: new Map<number | 'default', Target>(), end: { name: 'done' } };
  return {
    kind: 'switch',
    test: { expression: promoted(expression), range },
    ...targets,
    body: readEnclosed(parser, targets),
  };
}

/** Undefined if the next statement is of another kind. Each of these is a scope, even without braces. */
function readControl(parser: Parser): Statement | undefined {
  const keyword = parser.peek();
  if (!['if', 'switch', 'while', 'do', 'for'].some((each) => parser.accept(each))) return undefined;
  return parser.scopes.within(() => {
    if (keyword.text === 'if') return readIf(parser);
    return keyword.text === 'switch' ? readSwitch(parser) : readLoop(parser, keyword);
  });
}
