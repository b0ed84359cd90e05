import { alreadyDefined, errors, lineOf } from '../../diagnostics';
import { gprOf, otherRegisterNamed } from '../../syntax/registers';
import { spell } from '../../syntax/token';
import { quote } from '../../wording';
import type { CheckScope, CheckStatement } from '../directives/check-syntax';
import { type GhostData, type GhostStatement, type GhostVariable, readingsIn } from './ghost-data';
import { GhostReader } from './read-expression';

const MAX_VARIABLES = 1024;
const MAX_MAPS = 16;

function readVariable(statement: CheckStatement, scope: CheckScope, known: readonly GhostVariable[]): GhostVariable {
  const reader = new GhostReader(statement, scope, known);
  const { cursor } = reader;
  const isMap = cursor.next().text === 'map';
  const token = cursor.next();
  const earlier = known.find(({ name }) => name === token.symbol);
  if (earlier) throw alreadyDefined(token, earlier);
  const isRegister = (gprOf(token) ?? otherRegisterNamed(token.text)) !== undefined;
  if (isRegister || token.text === 'core' || scope.unit.symbols.has(token)) {
    throw errors.duplicate(
      token,
      `${quote(token.text)} already means something to the real code. Choose another name.`,
    );
  }
  if (known.length === MAX_VARIABLES)
    throw errors.duplicate(token, `A program has at most ${MAX_VARIABLES} ghost variables.`);
  if (isMap && known.filter((each) => each.isMap).length === MAX_MAPS)
    throw errors.duplicate(token, `A program has at most ${MAX_MAPS} ghost maps.`);
  const initial = !isMap && cursor.accept('=') ? reader.expression() : undefined;
  cursor.expectEnd();
  if (initial && readingsIn(initial).length > 0)
    throw errors.duplicate(token, `The first value of ${quote(token.text)} must be a constant.`);
  return { name: token.symbol, isMap, initial, ...lineOf(statement.from) };
}

function readUpdate(statement: CheckStatement, reader: GhostReader): GhostStatement {
  const { cursor } = reader;
  const target = reader.ghost();
  if (target === undefined) {
    const token = cursor.peek()!;
    const advice = 'Ghost code writes nothing else. Declare one with .ghost int NAME = 0.';
    throw errors.undefined(token, `${quote(token.text)} is not a ghost variable. ${advice}`);
  }
  cursor.expect('=');
  const value = reader.expression();
  cursor.expectEnd();
  return { address: statement.address!, ...lineOf(statement.from), text: spell(statement.rest), target, value };
}

function readAssertion({ address, from }: CheckStatement, reader: GhostReader): GhostStatement {
  const { cursor } = reader;
  const value = reader.expression();
  const text = spell(cursor.since(0));
  const hasRemark = cursor.accept(',');
  if (hasRemark && cursor.peek()?.kind !== 'string') throw cursor.expected('a text in double quotes');
  const remark = hasRemark
    ? cursor
        .next()
        .text.slice(1, -1)
        .replace(/\\(["\\])/g, '$1')
    : undefined;
  cursor.expectEnd();
  return { address: address!, ...lineOf(from), text, value, remark };
}

export function readGhosts(scope: CheckScope): GhostData {
  const variables: GhostVariable[] = [];
  const statements: GhostStatement[] = [];
  scope.each((statement) => {
    if (statement.address !== undefined) return;
    scope.unit.symbols.excuse(statement.rest[1]!);
    variables.push(readVariable(statement, scope, variables));
  });
  scope.each((statement) => {
    if (statement.address === undefined) return;
    const reader = new GhostReader(statement, scope, variables);
    statements.push(statement.name === '.assert' ? readAssertion(statement, reader) : readUpdate(statement, reader));
  });
  return { variables, statements };
}
