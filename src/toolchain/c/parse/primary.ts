// The operands of expressions.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { characterOf, integerOf } from '../preprocess/literals';
import type { Expression, Local } from '../syntax-tree';
import {
  areCompatible,
  areStrictlyCompatible,
  type CType,
  INT,
  LONG,
  unqualified,
  UNSIGNED,
  UNSIGNED_LONG,
  VOID,
} from '../types';
import { readAtomicCall, seesAtomicCall } from './atomics/functions';
import { readIntrinsic, seesIntrinsic } from './calls';
import { constant, valueOf } from './conversions';
import { defineStatic } from './declarations';
import { readTypeName } from './declarators';
import { readInitialiser } from './initialisers';
import { NO_LONG_LONG } from './keywords';
import { readName, variableAt } from './names';
import type { Parser } from './parser';

function readNumber(parser: Parser): Expression {
  const at = parser.next();
  const { value, suffix } = integerOf(at);
  if (suffix.includes('ll') || value >= 2n ** 32n)
    throw errors.range(at, `${quote(at.text)} is too wide. ${NO_LONG_LONG}`);
  // Without a wider type, `-2147483648` can only be an int.
  const isSmallestInt =
    value === 2n ** 31n && at.text === String(value) && parser.sees('-', -2) && !parser.seesName(-3);
  const [signed, unsigned] = suffix.includes('l') ? [LONG, UNSIGNED_LONG] : [INT, UNSIGNED];
  return constant(
    Number(value),
    at,
    suffix.includes('u') || (value >= 2n ** 31n && !isSmallestInt) ? unsigned : signed,
  );
}

export function readCompoundLiteral(parser: Parser, written: CType): Expression {
  const at = parser.peek();
  if (!parser.function) return variableAt(defineStatic(parser, undefined, written, at), at);
  const { type, initialiser } = readInitialiser(parser, written);
  const variable: Local = { kind: 'local', name: '', type, isAddressed: false };
  return { kind: 'literal', variable, initialiser, type, at };
}

/** GCC's `({ ... })`, whose value is that of its last statement. */
function readStatements(parser: Parser): Expression {
  const at = parser.expect('{');
  if (!parser.function) throw errors.misplaced(at, 'Statements belong in a function.');
  const body = parser.scopes.within(() => parser.readBlockBody());
  const last = body.at(-1);
  const inner = last?.kind === 'site' ? last.body.at(-1) : last;
  if (inner?.kind !== 'expression') return { kind: 'statements', body, type: VOID, at };
  return { kind: 'statements', body: body.slice(0, -1), result: inner.expression, type: inner.expression.type, at };
}

function readGeneric(parser: Parser): Expression {
  const at = parser.next();
  parser.expect('(');
  const { type } = valueOf(parser.readAssignment());
  parser.expect(',');
  const choices = parser.list(')', () => {
    const key = parser.accept('default') ? undefined : readTypeName(parser);
    parser.expect(':');
    return { key, value: parser.readAssignment() };
  });
  // Without a default, a type that nearly matches is accepted, as it is in an assignment.
  const chosen =
    choices.find(({ key }) => key && areStrictlyCompatible(key, unqualified(type))) ??
    choices.find(({ key }) => !key) ??
    choices.find(({ key }) => areCompatible(key!, type));
  if (!chosen) throw errors.type(at, 'No choice of this _Generic fits.');
  return chosen.value;
}

export function readPrimary(parser: Parser): Expression {
  const at = parser.peek();
  if (at.kind === 'number') return readNumber(parser);
  if (at.kind === 'character') return constant(characterOf(parser.next()), at);
  if (at.kind === 'string') return variableAt(parser.labels.string(parser.readStrings(), at), at);
  if (parser.sees('_Generic')) return parser.nested(() => readGeneric(parser));
  if (parser.accept('__builtin_is_struct')) {
    parser.expect('(');
    const { kind } = parser.nested(() => readTypeName(parser));
    return constant(+(kind === 'record'), parser.expect(')'));
  }
  if (seesAtomicCall(parser)) return readAtomicCall(parser);
  if (seesIntrinsic(parser)) return readIntrinsic(parser);
  if (parser.seesName()) return readName(parser);
  if (!parser.accept('(')) throw parser.expected('a value');
  const inner = parser.nested(() => (parser.sees('{') ? readStatements(parser) : parser.readExpression()));
  parser.expect(')');
  return inner;
}
