// The start of a declaration: `static const unsigned int`.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { requireNumber } from '../constants';
import {
  alignmentOf,
  BOOL,
  CHAR,
  type CType,
  INT,
  integer,
  LONG,
  qualified,
  UNSIGNED,
  UNSIGNED_LONG,
  VOID,
} from '../types';
import { atomicOf } from './atomics/types';
import { BASIC_TYPES, NO_LONG_LONG, QUALIFIERS, REFUSED_KEYWORDS, STORAGE_CLASSES } from './keywords';
import { undeclared } from './names';
import type { Parser } from './parser';

export interface Attributes {
  alignment?: number;
  isNaked?: boolean;
  isInline?: boolean;
}

export interface Specifiers extends Attributes {
  readonly type: CType;
  readonly storage?: string;
}

const MAX_ALIGNMENT = 2 ** 24;
const REFUSED_ATTRIBUTES = /^(packed|section|interrupt|constructor|destructor|cleanup|alias|mode|vector_size)$/;

/** By their words in alphabetical order, without `int`. */
const COMBINATIONS: ReadonlyMap<string, CType> = new Map([
  ['void', VOID],
  ['_Bool', BOOL],
  ['char', CHAR],
  ['char signed', integer('signed char', 1, true)],
  ['char unsigned', integer('unsigned char', 1, false)],
  ['short', integer('short', 2, true)],
  ['short signed', integer('short', 2, true)],
  ['short unsigned', integer('unsigned short', 2, false)],
  ['', INT],
  ['signed', INT],
  ['unsigned', UNSIGNED],
  ['long', LONG],
  ['long signed', LONG],
  ['long unsigned', UNSIGNED_LONG],
]);

/** Of several, the strictest counts. 0 asks for nothing. */
function readAlignment(parser: Parser, { alignment }: Attributes): number | undefined {
  const at = parser.expect('(');
  const value = parser.nested(() =>
    parser.seesType() ? alignmentOf(parser.readTypeName()) : requireNumber(parser.readConditional(), 'An alignment'),
  );
  parser.expect(')');
  if (value < 0 || value > MAX_ALIGNMENT || (value & (value - 1)) !== 0)
    throw errors.alignment(at, `An alignment is a power of two up to ${MAX_ALIGNMENT}, not ${value}.`);
  return Math.max(value, alignment ?? 0) || undefined;
}

/** Attributes that change nothing in what a program does are skipped. */
export function readAttributes(parser: Parser, attributes: Attributes): void {
  while (parser.accept('__attribute__')) {
    parser.expect('(');
    parser.expect('(');
    parser.list(')', () => {
      if (parser.peek().kind !== 'name') throw parser.expected('an attribute');
      const token = parser.next();
      const name = token.text.replace(/^__(.*)__$/, '$1');
      if (REFUSED_ATTRIBUTES.test(name))
        throw errors.unsupported(token, `The attribute ${quote(name)} is not supported.`);
      if (name === 'naked') attributes.isNaked = true;
      if (name === 'aligned') attributes.alignment = parser.sees('(') ? readAlignment(parser, attributes) : 8;
      else if (parser.accept('(')) while (!parser.atEnd && !parser.accept(')')) parser.next();
    });
    parser.expect(')');
  }
}

/** Before a parenthesis, `_Atomic` names a type. */
const seesQualifier = (parser: Parser): boolean =>
  QUALIFIERS.has(parser.peek().text) && !(parser.sees('_Atomic') && parser.sees('(', 1));

export function readQualifiers(parser: Parser, type: CType): CType {
  while (seesQualifier(parser)) {
    const { text } = parser.next();
    type = qualified(type, {
      isConst: text === 'const',
      isVolatile: text === 'volatile',
      isAtomic: text === '_Atomic',
    });
  }
  return type;
}

function readTypeof(parser: Parser): CType {
  parser.expect('(');
  const type = parser.nested(() => (parser.seesType() ? parser.readTypeName() : parser.readExpression().type));
  parser.expect(')');
  return type;
}

function readNamedType(parser: Parser): CType | undefined {
  if (parser.sees('struct') || parser.sees('union')) return parser.readRecord();
  if (parser.sees('enum')) return parser.readEnum();
  if (parser.accept('typeof')) return readTypeof(parser);
  const at = parser.peek();
  if (parser.accept('_Atomic')) {
    parser.expect('(');
    const type = parser.nested(() => parser.readTypeName());
    parser.expect(')');
    return atomicOf(type, at);
  }
  const meaning = parser.scopes.find(at.text);
  if (meaning?.kind !== 'typedef') return undefined;
  return { ...meaning.type, alias: parser.next().text };
}

export function readSpecifiers(parser: Parser): Specifiers {
  const first = parser.peek();
  const attributes: Attributes = {};
  const words: string[] = [];
  let [named, storage, qualifiers] = [undefined as CType | undefined, undefined as string | undefined, VOID];
  for (let token = first; token.kind === 'name'; token = parser.peek()) {
    const { text } = token;
    if (REFUSED_KEYWORDS.has(text)) throw errors.unsupported(token, REFUSED_KEYWORDS.get(text)!);
    if (text === 'long' && words.includes(text))
      throw errors.unsupported(token, `'long long' is too wide. ${NO_LONG_LONG}`);
    if (STORAGE_CLASSES.has(text)) {
      if (storage) throw errors.syntax(token, `A declaration cannot be both ${storage} and ${text}.`);
      storage = parser.next().text;
    } else if (BASIC_TYPES.has(text)) words.push(parser.next().text);
    else if (seesQualifier(parser)) qualifiers = readQualifiers(parser, qualifiers);
    else if (text === '__attribute__') readAttributes(parser, attributes);
    else if (parser.accept('_Alignas')) attributes.alignment = readAlignment(parser, attributes);
    else if (parser.accept('inline')) attributes.isInline = true;
    else if (!parser.accept('_Noreturn')) {
      const found = named || words.length > 0 ? undefined : readNamedType(parser);
      if (!found) break;
      named = found;
    }
  }
  if (!named && words.length === 0)
    throw parser.seesName() ? undeclared(parser, parser.peek(), 'a type') : parser.expected('a type');
  if (named && words.length > 0) throw errors.syntax(first, "This declaration has two types. Is a ';' missing?");
  const key = words.toSorted().join(' ');
  const type = named ?? COMBINATIONS.get(/char|void|Bool/.test(key) ? key : key.replace(/^int ?/, ''));
  if (!type) throw errors.undefined(first, `${quote(words.join(' '))} is not a type.`);
  const base = qualifiers.isAtomic ? atomicOf(type, first, parser.sees('*')) : type;
  return { type: qualified(base, qualifiers), storage, ...attributes };
}
