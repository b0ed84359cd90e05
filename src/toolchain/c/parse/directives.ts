// Turns `#pragma mips86 NAME ...` into the directive `.NAME ...`, with C's names put in the assembler's terms.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { constantOf, requireNumber } from '../constants';
import { integerOf } from '../preprocess/literals';
import { is, spell, type Token } from '../preprocess/token';
import type { AssemblyText, Expression, Global } from '../syntax-tree';
import { isScalar, isSigned, pointerTo, sizeOf } from '../types';
import { addressOf, constant, shown } from './conversions';
import { readConditional, readSizeof } from './expressions';
import { variableAt } from './names';
import { dereference, member, operate } from './operations';
import type { Parser } from './parser';

// In these, and after an `if`, a variable stands for its value. Elsewhere it stands for its address, as a label does.
const HAS_LOCATIONS = /^(observe|exists|forall|never)$/;
const HAS_EXPRESSIONS = /^(ghost|assert)$/;
const TAKES_NO_C = /^(machine|check|input)$/;

/** `a[1].f`, with constant indices. */
function readDesignator(words: Parser, global: Global): Expression {
  let object = variableAt(global, words.next());
  for (let at = words.peek(); ; at = words.peek()) {
    const { type } = object;
    if (type.kind === 'record' && words.accept('.')) object = member(object, words.expectName());
    else if (type.kind === 'array' && words.accept('[')) {
      const index = requireNumber(readConditional(words), 'An index in a directive');
      if (index < 0 || index >= (type.length ?? Infinity))
        throw errors.range(at, `${shown(type)} has no element ${index}.`);
      words.expect(']');
      object = dereference(operate('+', object, constant(index, at), at), at);
    } else return object;
  }
}

/** A smaller global has a word to itself, padded with zeros. */
function checkIsWord(object: Expression, written: string, at: Token): void {
  const { type } = object;
  const isWord = sizeOf(type) === 4 && !(object.kind === 'member' && object.field.bits);
  if (isScalar(type) && (isWord || (object.kind === 'variable' && !isSigned(type)))) return;
  const advice = isScalar(type) ? 'Make it an int.' : 'Name an element or a member.';
  throw errors.location(at, `A location is a 32-bit word, but ${quote(written)} is ${shown(type)}. ${advice}`);
}

function readGlobal(
  words: Parser,
  global: Global,
  use: 'address' | 'location' | 'compared' | 'value',
  names: Map<string, string>,
): string {
  const start = words.position;
  const object = readDesignator(words, global);
  const { value: offset } = constantOf(addressOf(object, pointerTo(object.type), object.at))!;
  const address = offset === 0 ? global.label : `${global.label}+${offset}`;
  const written = spell(words.tokens.slice(start, words.position));
  if (use === 'address' || global.type.kind === 'function' || !(global.isDefined || global.isLinked)) {
    const pointer = offset === 0 ? address : `(${address})`;
    if (is(words.tokens[start - 1], '&')) names.set(`= ${pointer}`, `&${written}`);
    return pointer;
  }
  checkIsWord(object, written, words.tokens[start]!);
  if (use === 'value') return `[${address}]`;
  // On the right of a comparison, a bare label would be its address.
  const location = object.kind === 'variable' && use === 'location' ? address : `[${address}]`;
  names.set(location, written);
  return location;
}

export function directiveText(parser: Parser, pragma: Token): AssemblyText {
  const [name, ...rest] = pragma.words!;
  const last = rest.findLast(({ line }) => line === pragma.line) ?? pragma;
  const at = { ...pragma, length: Math.max(last.column + last.length - pragma.column, pragma.length) };
  if (TAKES_NO_C.test(name!.text)) return { at, parts: [`.${spell(pragma.words!)}`] };

  const words = parser.over(rest);
  const parts: AssemblyText['parts'][number][] = [`.${name!.text}`];
  let brackets = 0;
  let side: 'location' | 'compared' = 'location';
  let isExpression = HAS_EXPRESSIONS.test(name!.text);
  while (!words.atEnd) {
    const token = words.peek();
    if (token.spaced || words.position === 0) parts.push(' ');
    // A cast, as in NULL, changes no word.
    if (words.sees('(') && words.sees('void', 1) && words.sees('*', 2) && words.sees(')', 3)) {
      words.position += 4;
      parser.locationNames.set('= (0)', 'NULL');
    }
    const isOperand =
      words.position === 0 || (words.previous.kind === 'punctuation' && !/[)\]]/.test(words.previous.text));
    const takesAddress = isOperand && words.sees('&') && parser.scopes.find(words.peek(1).text)?.kind === 'global';
    if (takesAddress) words.next();
    const isRegister = is(words.previous, ':') && words.peek(-2).kind === 'number';
    const word = words.peek();
    const meaning =
      words.seesName() && !isRegister && !is(words.previous, '.') ? parser.scopes.find(word.text) : undefined;
    if (meaning?.kind === 'global') {
      const use = isExpression ? 'value' : HAS_LOCATIONS.test(name!.text) && brackets === 0 ? side : 'address';
      parts.push(readGlobal(words, meaning, takesAddress ? 'address' : use, parser.locationNames));
    } else if (words.sees('core_id') && words.sees('(', 1) && words.sees(')', 2)) {
      parts.push('core');
      words.position += 3;
    } else if (words.sees('sizeof')) parts.push(String(requireNumber(readSizeof(words), 'A size')));
    else {
      words.next();
      isExpression ||= is(word, 'if');
      if (/^([<>]|[<>!=]?=)$/.test(word.text)) side = 'compared';
      else if (/^(&&|\|\||\\)$/.test(word.text)) side = 'location';
      brackets += +is(word, '[') - +is(word, ']');
      if (meaning?.kind === 'local') parts.push({ local: meaning, at: word });
      else if (meaning?.kind === 'enumerator') parts.push(String(meaning.value));
      else parts.push(/^(0\d+|\d+[uUlL]+|0[xX]\w+[uUlL])$/.test(word.text) ? String(integerOf(word).value) : word.text);
    }
  }
  return { at, parts };
}
