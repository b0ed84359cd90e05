// Calls of functions, and of the intrinsics: names that stand for instructions and need no declaration.
import { errors } from '../../diagnostics';
import { plural, quote } from '../../wording';
import { requireNumber } from '../constants';
import type { Expression, IntrinsicName } from '../syntax-tree';
import { CHAR, type CType, INT, isScalar, pointerTo, sizeOf, unqualified, UNSIGNED, VOID } from '../types';
import { assigned, constant, promoted, requireComplete, scalar, shown, valueOf } from './conversions';
import { checkFormat } from './formats';
import type { Parser } from './parser';

const INTRINSICS: Readonly<Record<IntrinsicName, readonly [returns: CType, fewest: number, most?: number]>> = {
  mfence: [VOID, 0],
  rmw: [INT, 3],
  read_spr: [UNSIGNED, 1],
  write_spr: [VOID, 2],
  invlpg: [VOID, 2],
  flush: [VOID, 0],
  eret: [VOID, 0],
  halt: [VOID, 0],
  core_id: [INT, 0],
  syscall: [INT, 1, 5],
  __builtin_fail: [VOID, 1],
  __builtin_more_arguments: [pointerTo(CHAR), 0],
};

export const readArgument = (parser: Parser): Expression => parser.nested(() => parser.readAssignment());

const readValues = (parser: Parser): Expression[] => parser.list(')', () => readArgument(parser));

export function checkCount(name: string, at: Expression['at'], given: number, fewest: number, most: number): void {
  if (given >= fewest && given <= most) return;
  const bound = fewest === most ? '' : given < fewest ? 'at least ' : 'at most ';
  throw errors.operands(
    at,
    `${name} takes ${bound}${plural(given < fewest ? fewest : most, 'argument')}, not ${given}.`,
  );
}

/** After the opening parenthesis. */
export function readCall(parser: Parser, called: Expression): Expression {
  const { at } = called;
  const callee = valueOf(called);
  const type = callee.type.kind === 'pointer' ? callee.type.target : callee.type;
  if (type.kind !== 'function') throw errors.type(at, `This is ${shown(called.type)}, not a function.`);
  const name = called.kind === 'variable' ? called.variable.name : undefined;
  const { parameters = [], returns, isVariadic } = type;
  const written = readValues(parser);
  const most = isVariadic || !type.parameters ? Infinity : parameters.length;
  checkCount(name ? quote(name) : 'This function', at, written.length, parameters.length, most);
  if (returns.kind !== 'void') requireComplete(returns, at);
  const values = written.map((value, index) => {
    if (value.type.kind === 'void') throw errors.type(value.at, 'This argument is void: it has no value.');
    return parameters[index] ? assigned(value, parameters[index], parser.diagnostics) : promoted(value);
  });
  if (name && isVariadic) checkFormat(name, written, parameters.length, parser.diagnostics);
  return { kind: 'call', callee, values, type: returns, at };
}

/** With `__builtin_` before it, an intrinsic is reached even where the program has taken its name. */
function intrinsicNamed(text: string): IntrinsicName | undefined {
  return [text, text.replace(/^__builtin_/, '')].find((each) => Object.hasOwn(INTRINSICS, each)) as IntrinsicName;
}

export function seesIntrinsic(parser: Parser): boolean {
  const { text } = parser.peek();
  return parser.seesName() && parser.sees('(', 1) && !!intrinsicNamed(text) && !parser.scopes.find(text);
}

export function readIntrinsic(parser: Parser): Expression {
  const at = parser.next();
  const name = intrinsicNamed(at.text)!;
  parser.expect('(');
  const values = readValues(parser).map((value) => scalar(value, quote(name)));
  const [returns, fewest, most = fewest] = INTRINSICS[name];
  checkCount(quote(name), at, values.length, fewest, most);
  const [first] = values;
  let type = returns;
  if (name === 'rmw') {
    const target = first!.type.kind === 'pointer' ? first!.type.target : VOID;
    if (!isScalar(target) || sizeOf(target) !== 4)
      throw errors.type(first!.at, `'rmw' needs the address of a 32-bit word, not ${shown(first!.type)}.`);
    type = unqualified(target);
  } else if (name === 'read_spr' || name === 'write_spr') {
    const number = requireNumber(first!, 'The number of an SPR');
    if (number < 0 || number > 31) throw errors.range(first!.at, `SPRs are numbered 0 to 31, not ${number}.`);
    values[0] = constant(number, at);
  } else if (name === '__builtin_more_arguments' && !parser.function?.type.isVariadic) {
    throw errors.misplaced(at, "va_start belongs in a function whose parameters end with '...'.");
  }
  return { kind: 'intrinsic', name, values, type, at };
}
