// `if`, the loops and `switch`.
import { errors } from '../../diagnostics';
import type { Token } from '../preprocess/token';
import type { Clause, Statement, Target } from '../syntax-tree';
import { promoted, scalar, shown, valueOf } from './conversions';
import { readExpression } from './expressions';
import type { OpenFunction, Parser } from './parser';
import { readBody, readSimple } from './statements';

/** From the keyword, which has been read, to the closing parenthesis. */
function readTest(parser: Parser): Clause {
  const keyword = parser.previous;
  parser.expect('(');
  const expression = scalar(readExpression(parser), 'A condition');
  parser.expect(')');
  return { expression, range: parser.rangeFrom(keyword) };
}

function readClause(parser: Parser, close: ';' | ')'): Clause | undefined {
  if (parser.accept(close)) return undefined;
  const first = parser.peek();
  const written = readExpression(parser);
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
export function readControl(parser: Parser): Statement | undefined {
  const keyword = parser.peek();
  if (!['if', 'switch', 'while', 'do', 'for'].some((each) => parser.accept(each))) return undefined;
  return parser.scopes.within(() => {
    if (keyword.text === 'if') return readIf(parser);
    return keyword.text === 'switch' ? readSwitch(parser) : readLoop(parser, keyword);
  });
}
