// The rest of a declaration: `*name[3]`, `(*name)(int)`.
import { AlreadyReported, errors, FatalError } from '../../diagnostics';
import { quote } from '../../wording';
import { numberOf, requireNumber } from '../constants';
import { MAX_DEPTH } from '../limits';
import type { Token } from '../preprocess/token';
import { type CType, depthOf, pointerTo, qualified, spellType, unqualified, VOID } from '../types';
import { checkSize, requireComplete } from './conversions';
import { QUALIFIERS } from './keywords';
import type { Parser } from './parser';
import { readAttributes, readQualifiers, readSpecifiers } from './specifiers';

export interface Declarator {
  readonly name?: Token;
  readonly type: CType;
  /** Of a function. */
  readonly parameters?: readonly Declarator[];
}

type Naming = 'required' | 'optional' | 'none';
/** One `*`, `[]` or `()`. */
type Derivation = (inner: Declarator) => Declarator;

function readLength(parser: Parser, mayVary: boolean): number | undefined {
  while (QUALIFIERS.has(parser.peek().text) || parser.sees('static')) parser.next();
  if (mayVary && parser.sees('*') && parser.sees(']', 1)) parser.next();
  if (parser.sees(']')) return undefined;
  const size = parser.readAssignment();
  if (numberOf(size) === undefined) {
    if (mayVary) return undefined;
    throw errors.unsupported(size.at, 'Variable-length arrays are not supported. Use a #define, an enum or malloc.');
  }
  const length = requireNumber(size, 'The length of an array');
  if (length < 0) throw errors.range(size.at, `An array cannot have ${length} elements.`);
  return length;
}

function readParameter(parser: Parser): Declarator {
  const { name, type } = readDeclarator(parser, readSpecifiers(parser).type, 'optional');
  readAttributes(parser, {});
  if (type.kind === 'void') throw errors.type(name ?? parser.previous, 'A parameter cannot be void.');
  const adjusted = type.kind === 'array' ? pointerTo(type.element) : type.kind === 'function' ? pointerTo(type) : type;
  if (name) parser.scopes.declare(name, { kind: 'local', name: name.text, type: adjusted, isAddressed: false });
  return { name, type: adjusted };
}

function readParameters(parser: Parser, at: Token): Derivation {
  const isUnstated = parser.sees(')');
  if (parser.sees('void') && parser.sees(')', 1)) parser.next();
  if (parser.seesName() && !parser.seesType() && (parser.sees(',', 1) || parser.sees(')', 1))) {
    if (parser.excused.has(parser.peek().text)) throw new AlreadyReported();
    throw errors.syntax(parser.peek(), 'This parameter needs a type. Old-style definitions are not supported.');
  }
  let isVariadic = false;
  const parameters = parser.scopes
    .within(() =>
      parser.list(')', () => {
        if (isVariadic) throw errors.syntax(parser.previous, "Nothing can come after '...'.");
        isVariadic = parser.accept('...');
        return isVariadic ? [] : [readParameter(parser)];
      }),
    )
    .flat();
  return ({ type: returns }) => {
    if (returns.kind === 'array' || returns.kind === 'function')
      throw errors.type(at, `A function cannot return ${quote(spellType(returns))}. Return a pointer.`);
    const types = isUnstated ? undefined : parameters.map(({ type }) => unqualified(type));
    return { type: { kind: 'function', returns: unqualified(returns), parameters: types, isVariadic }, parameters };
  };
}

/** The derivations are in the order in which they apply to the base type. */
function readDerivations(parser: Parser, naming: Naming): { name?: Token; derivations: Derivation[] } {
  const pointers: Derivation[] = [];
  while (parser.accept('*')) {
    const qualifiers = readQualifiers(parser, VOID);
    readAttributes(parser, {});
    pointers.push(({ type }) => ({ type: qualified(pointerTo(type), qualifiers) }));
  }
  let inner: ReturnType<typeof readDerivations> = { derivations: [] };
  if (parser.sees('(') && (naming === 'required' || !(parser.seesType(1) || parser.sees(')', 1)))) {
    parser.next();
    inner = parser.nested(() => readDerivations(parser, naming));
    parser.expect(')');
  } else if (naming === 'required' || (naming === 'optional' && parser.seesName())) inner.name = parser.expectName();

  const suffixes: Derivation[] = [];
  for (let at = parser.peek(); parser.accept('(') || parser.accept('['); at = parser.peek()) {
    const bracket = at;
    if (bracket.text === '(') suffixes.push(parser.nested(() => readParameters(parser, bracket)));
    else {
      const mayVary = naming === 'optional' && suffixes.length + inner.derivations.length === 0;
      const length = parser.nested(() => readLength(parser, mayVary));
      parser.expect(']');
      suffixes.push(({ type: element }) => {
        requireComplete(element, bracket);
        return { type: checkSize({ kind: 'array', element, length }, bracket) };
      });
    }
  }
  return { name: inner.name, derivations: [...pointers, ...suffixes.reverse(), ...inner.derivations] };
}

export function readDeclarator(parser: Parser, base: CType, naming: Naming): Declarator {
  const at = parser.peek();
  const { name, derivations } = readDerivations(parser, naming);
  if (depthOf(base) + derivations.length > MAX_DEPTH)
    throw new FatalError('limit', at, `This type is nested more than ${MAX_DEPTH} deep.`);
  return { ...derivations.reduce((inner: Declarator, derive) => derive(inner), { type: base }), name };
}

export const readTypeName = (parser: Parser): CType => readDeclarator(parser, readSpecifiers(parser).type, 'none').type;
