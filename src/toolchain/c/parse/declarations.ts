// Declarations of variables, types and functions, inside a function or outside.
import { alreadyDefined, errors, type Span } from '../../diagnostics';
import { quote } from '../../wording';
import { constantOf, numberOf, requireNumber } from '../constants';
import { labelFor } from '../labels';
import type { Token } from '../preprocess/token';
import type { Global, Initial, Local, Statement } from '../syntax-tree';
import { alignmentOf, areCompatible, type CType } from '../types';
import { constant, requireComplete, shown } from './conversions';
import { type Declarator, readDeclarator } from './declarators';
import { readInitialiser } from './initialisers';
import type { Parser } from './parser';
import { readAttributes, readSpecifiers, type Specifiers } from './specifiers';

export function readStaticAssertion(parser: Parser): void {
  const at = parser.next();
  parser.expect('(');
  const holds = requireNumber(parser.readConditional(), 'A static assertion');
  const text = parser.accept(',') ? `: ${new TextDecoder().decode(Uint8Array.from(parser.readStrings()))}` : '.';
  parser.expect(')');
  parser.expectSemicolon();
  if (!holds) parser.diagnostics.error('requested', at, `This static assertion fails${text}`);
}

/** Of a value that is in memory before the program starts. */
function constantEntries(entry: Initial): Initial[] {
  const { offset, value } = entry;
  const literal = value.kind === 'variable' && value.variable.kind === 'global' ? value.variable : undefined;
  if (value.type.kind === 'record' && literal?.isAnonymous)
    return literal.initialiser!.map((inner) => ({ ...inner, offset: offset + inner.offset }));
  const known = constantOf(value);
  if (!known || (known.base && entry.bits))
    throw errors.constant(
      value.at,
      'A global or static variable must start with a constant. Assign this in a function.',
    );
  return [known.base ? entry : { ...entry, value: constant(known.value, value.at, value.type) }];
}

function initialise(parser: Parser, global: Global): void {
  const { type, initialiser } = readInitialiser(parser, global.type);
  global.type = type;
  global.initialiser = initialiser.flatMap(constantEntries);
}

/** A static local or, without a name, a compound literal outside any function. */
export function defineStatic(parser: Parser, name: Token | undefined, type: CType, at: Span): Global {
  const { labels } = parser;
  const label = name ? labels.unique(`${parser.function!.name}.${name.text}`) : labels.numbered('literal');
  const global: Global = {
    kind: 'global',
    name: label,
    label,
    type,
    at,
    alignment: 1,
    isDefined: true,
    isAnonymous: !name,
  };
  if (name) parser.scopes.declare(name, global);
  if (!name || parser.accept('=')) initialise(parser, global);
  requireComplete(global.type, at);
  parser.items.push({ kind: 'variable', global });
  return global;
}

/** Every declaration of a name with linkage is the same global. */
export function declareGlobal(
  parser: Parser,
  name: Token,
  type: CType,
  { alignment = 1, storage }: Specifiers,
): Global {
  const { text } = name;
  const label = parser.linkage?.renamed.get(text);
  const global: Global = parser.globals.get(text) ?? {
    kind: 'global',
    name: text,
    label: label ?? labelFor(text),
    isRenamed: label !== undefined,
    isLinked: parser.linkage?.defined.has(text),
    type,
    at: name,
    alignment,
    isDefined: false,
  };
  if (!areCompatible(global.type, type))
    throw errors.duplicate(name, [`${quote(text)} is declared as ${shown(global.type)} on line `, global.at, '.']);
  const saysLess = type.kind === 'function' ? !type.parameters : type.kind === 'array' && type.length === undefined;
  if (!saysLess) global.type = type;
  global.isStatic ||= storage === 'static';
  global.alignment = Math.max(global.alignment, alignment);
  parser.scopes.declare(name, global);
  parser.globals.set(text, global);
  return global;
}

function readGlobal(parser: Parser, name: Token, type: CType, specifiers: Specifiers): void {
  const global = declareGlobal(parser, name, type, specifiers);
  if (type.kind === 'function' || (specifiers.storage === 'extern' && (parser.function || !parser.sees('=')))) return;
  if (!global.isDefined) parser.items.push({ kind: 'variable', global });
  global.isDefined = true;
  if (global.initialiser && parser.sees('=')) throw alreadyDefined(name, global.at);
  if (!global.initialiser) global.at = name;
  if (parser.accept('=')) initialise(parser, global);
  requireComplete(global.type, name);
}

function readLocal(
  parser: Parser,
  name: Token,
  type: CType,
  { alignment }: Specifiers,
): { variable: Local; initialiser?: Initial[] } {
  if (Math.max(alignment ?? 1, alignmentOf(type)) > 4)
    parser.diagnostics.warn(
      'alignment',
      name,
      'A local variable is aligned to 4 bytes at most. Make it static for more.',
    );
  const variable: Local = { kind: 'local', name: name.text, type, isAddressed: false };
  parser.scopes.declare(name, variable);
  const given = parser.accept('=') ? readInitialiser(parser, type) : undefined;
  variable.type = given?.type ?? type;
  requireComplete(variable.type, name);
  const value = type.isConst && given?.initialiser[0] ? numberOf(given.initialiser[0].value) : undefined;
  if (value !== undefined) variable.initialiser = [{ offset: 0, value: constant(value, name, type) }];
  return { variable, initialiser: given?.initialiser };
}

function defineType(parser: Parser, name: Token, type: CType): void {
  const earlier = parser.scopes.findHere(name.text);
  if (earlier?.kind !== 'typedef' || !areCompatible(earlier.type, type))
    parser.scopes.declare(name, { kind: 'typedef', type });
}

/** `define` reads the body if the declaration turns out to be a function's definition. */
export function readDeclaration(
  parser: Parser,
  define?: (declarator: Declarator, specifiers: Specifiers) => void,
): Statement[] {
  if (parser.sees('_Static_assert')) return (readStaticAssertion(parser), []);
  const first = parser.peek();
  const shared = readSpecifiers(parser);
  const statements: Statement[] = [];
  for (let isFirst = true; isFirst ? !parser.sees(';') : parser.accept(','); isFirst = false) {
    const start = isFirst ? first : parser.peek();
    const declarator = readDeclarator(parser, shared.type, 'required');
    const [name, type, specifiers] = [declarator.name!, declarator.type, { ...shared }];
    if (parser.sees('asm')) throw errors.unsupported(parser.peek(), 'asm after a declaration is not supported.');
    readAttributes(parser, specifiers);
    if (declarator.parameters && parser.sees('{') && shared.storage !== 'typedef') {
      if (!define)
        throw errors.misplaced(name, "A function cannot be defined inside another. Is a '}' missing before it?");
      return (define(declarator, specifiers), []);
    }
    if (shared.storage === 'typedef') defineType(parser, name, type);
    else if (!parser.function || type.kind === 'function' || shared.storage === 'extern')
      readGlobal(parser, name, type, specifiers);
    else if (shared.storage === 'static') {
      const variable = defineStatic(parser, name, type, name);
      variable.alignment = specifiers.alignment ?? 1;
      statements.push({ kind: 'declare', variable, range: parser.rangeFrom(start) });
    } else
      statements.push({
        kind: 'declare',
        ...readLocal(parser, name, type, specifiers),
        range: parser.rangeFrom(start),
      });
  }
  parser.expectSemicolon();
  return statements;
}
