// Structs, unions and enums.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { requireNumber } from '../constants';
import type { Token } from '../preprocess/token';
import { type CType, integer, isBool, type Layout, spellType } from '../types';
import { checkSize, requireComplete } from './conversions';
import { readStaticAssertion } from './declarations';
import { readDeclarator } from './declarators';
import { layOut, type Member } from './layout';
import type { Parser } from './parser';
import { type Attributes, readAttributes, readSpecifiers } from './specifiers';

/** The type that a tag already stands for. A definition hides one of an outer scope. */
function taggedAs(parser: Parser, keyword: string, tag: Token): CType | undefined {
  const key = `struct ${tag.text}`;
  const meaning = parser.sees('{') || parser.sees(';') ? parser.scopes.findHere(key) : parser.scopes.find(key);
  if (meaning?.kind !== 'typedef') return undefined;
  const { type } = meaning;
  if (keyword !== (type.kind === 'record' ? type.layout.keyword : 'enum'))
    throw errors.duplicate(tag, `${quote(tag.text)} is already declared, as ${quote(spellType(type))}.`);
  if (parser.sees('{') && (type.kind !== 'record' || type.layout.fields))
    throw errors.duplicate(tag, `${quote(spellType(type))} is already defined.`);
  return type;
}

function readWidth(parser: Parser, type: CType, isNamed: boolean): number {
  const at = parser.peek();
  const width = requireNumber(parser.readConditional(), 'The width of a bit-field');
  if (type.kind !== 'integer') throw errors.type(at, 'A bit-field must have an integer type.');
  if (type.isAtomic) throw errors.type(at, 'A bit-field cannot be atomic.');
  const widest = isBool(type) ? 1 : 8 * type.size;
  if (width < +isNamed || width > widest) throw errors.range(at, `This bit-field can have 1 to ${widest} bits.`);
  return width;
}

function readMembers(parser: Parser): Member[] {
  if (parser.accept(';')) return [];
  if (parser.sees('_Static_assert')) return (readStaticAssertion(parser), []);
  const at = parser.peek();
  const specifiers = readSpecifiers(parser);
  const { type: base } = specifiers;
  if (parser.accept(';'))
    return base.kind === 'record' && !base.layout.tag && !base.alias ? [{ ...specifiers, name: '', at }] : [];
  const members: Member[] = [];
  do {
    const { name, type } = readDeclarator(parser, base, parser.sees(':') ? 'none' : 'required');
    const width = parser.accept(':') ? readWidth(parser, type, name !== undefined) : undefined;
    if (type.kind !== 'array') requireComplete(type, name ?? at);
    members.push({ alignment: specifiers.alignment, name: name?.text ?? '', type, width, at: name ?? at });
    readAttributes(parser, members.at(-1)!);
  } while (parser.accept(','));
  parser.expectSemicolon();
  return members;
}

export function readRecord(parser: Parser): CType {
  const at = parser.next();
  const keyword = at.text as Layout['keyword'];
  const attributes: Attributes = {};
  readAttributes(parser, attributes);
  const tag = parser.sees('{') ? undefined : parser.expectName();
  const known = tag && taggedAs(parser, keyword, tag);
  const layout = known?.kind === 'record' ? known.layout : { keyword, tag: tag?.text, size: 0, alignment: 1, depth: 1 };
  const type: CType = { kind: 'record', layout };
  if (tag && !known) parser.scopes.set(`struct ${tag.text}`, { kind: 'typedef', type });
  if (!parser.accept('{')) return type;

  const members: Member[] = [];
  while (!parser.sees('}') && !parser.atEnd)
    for (const member of parser.recovering(() => parser.nested(() => readMembers(parser))) ?? []) members.push(member);
  parser.expect('}');
  readAttributes(parser, attributes);
  if ('fields' in layout) throw errors.circular(at, `${quote(spellType(type))} is defined inside itself.`);
  layout.alignment = attributes.alignment ?? 1;
  layOut(layout, members);
  checkSize(type, at);
  return type;
}

export function readEnum(parser: Parser): CType {
  parser.next();
  const tag = parser.sees('{') ? undefined : parser.expectName();
  const known = tag && taggedAs(parser, 'enum', tag);
  if (known) return known;
  if (!parser.accept('{')) throw errors.undefined(tag!, `${quote(`enum ${tag!.text}`)} is not defined.`);
  let value = -1;
  // As in GCC, it is unsigned unless it needs a sign.
  let needsSign = false;
  const constants = parser.list('}', () => {
    const name = parser.expectName();
    value = parser.accept('=') ? requireNumber(parser.readConditional(), 'The value of an enumerator') : value + 1;
    needsSign ||= value < 0;
    parser.scopes.declare(name, { kind: 'enumerator', value: value | 0, isUnsigned: value >= 2 ** 31 });
    return [name.text, value | 0] as const;
  });
  const type = { ...integer(`enum ${tag?.text ?? '{...}'}`, 4, needsSign), constants };
  if (tag) parser.scopes.set(`struct ${tag.text}`, { kind: 'typedef', type });
  return type;
}
