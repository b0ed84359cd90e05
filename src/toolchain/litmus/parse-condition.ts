// Locations, values and the part of a litmus file after its code.
import { errors } from '../diagnostics';
import type { Cursor } from '../syntax/cursor';
import { is, type Token } from '../syntax/token';
import { quote } from '../wording';
import type { Datum, Finale, LitmusLocation, Proposition } from './litmus-test';

const NO_ARRAYS = 'Arrays are not supported: each location is one word.';

function acceptWord(cursor: Cursor, word: string): boolean {
  const found = cursor.peek()?.text.toLowerCase() === word;
  if (found) cursor.next();
  return found;
}

function readName(cursor: Cursor, what: string): Token {
  if (cursor.peek()?.kind !== 'name') throw cursor.expected(what);
  const name = cursor.next();
  if (is(cursor.peek(), '[')) throw errors.unsupported(name, NO_ARRAYS);
  return name;
}

export function readLocation(cursor: Cursor): LitmusLocation {
  if (is(cursor.peek(1), ':')) {
    const thread = /^P?(\d+)$/.exec(cursor.peek()!.text);
    if (!thread) throw cursor.expected('a thread number');
    cursor.position += 2;
    return { kind: 'register', core: Number(thread[1]), name: readName(cursor, 'a register') };
  }
  const bracketed = cursor.accept('[');
  const name = readName(cursor, 'a location, such as x or 0:EAX');
  if (bracketed) cursor.expect(']');
  return { kind: name.text.startsWith('%') ? 'register' : 'memory', name };
}

export function checkWord(value: number, token: Token): void {
  if (Number.isNaN(value)) throw errors.literal(token, `${quote(token.text)} is not a number.`);
  if (value < -(2 ** 31) || value >= 2 ** 32) {
    throw errors.range(
      token,
      `${quote(token.text)} does not fit in 32 bits, and each location and register is one word here.`,
    );
  }
}

/** A bare name is the address of a location. */
const seesLocation = (cursor: Cursor): boolean => is(cursor.peek(1), ':') || is(cursor.peek(), '[');

export function readDatum(cursor: Cursor): Datum {
  const token = cursor.peek();
  if (token && seesLocation(cursor)) {
    throw errors.unsupported(token, 'Only a number or the name of a location is supported as a value.');
  }
  if (token?.kind === 'number') {
    checkWord(token.value, token);
    return cursor.next();
  }
  cursor.accept('&');
  return readName(cursor, 'a number or the name of a location');
}

function readFactor(cursor: Cursor): Proposition {
  if (cursor.accept('~') || acceptWord(cursor, 'not'))
    return { kind: 'not', operand: cursor.nested(() => readFactor(cursor)) };
  if (acceptWord(cursor, 'true')) return { kind: 'and', operands: [] };
  if (acceptWord(cursor, 'false')) return { kind: 'or', operands: [] };
  if (cursor.accept('(')) {
    const inner = cursor.nested(() => readProposition(cursor));
    cursor.expect(')');
    return inner;
  }
  const location = readLocation(cursor);
  const differs = cursor.accept('!=') || cursor.accept('<>');
  if (!differs && !cursor.accept('==')) cursor.expect('=');
  const value = seesLocation(cursor) || cursor.peek()?.text.startsWith('%') ? readLocation(cursor) : readDatum(cursor);
  const equals = { kind: 'equals', location, value } as const;
  return differs ? { kind: 'not', operand: equals } : equals;
}

/** In herd7 an implication binds more tightly than a conjunction. */
function readImplication(cursor: Cursor): Proposition {
  const premise = readFactor(cursor);
  if (!cursor.accept('=>')) return premise;
  return { kind: 'implies', operands: [premise, cursor.nested(() => readImplication(cursor))] };
}

function readChain(cursor: Cursor, kind: 'and' | 'or', sign: string, readOperand: () => Proposition): Proposition {
  const operands = [readOperand()];
  while (cursor.accept(sign)) operands.push(readOperand());
  return operands.length === 1 ? operands[0]! : { kind, operands };
}

function readProposition(cursor: Cursor): Proposition {
  return readChain(cursor, 'or', '\\/', () => readChain(cursor, 'and', '/\\', () => readImplication(cursor)));
}

function readLocations(cursor: Cursor): LitmusLocation[] {
  const locations: LitmusLocation[] = [];
  cursor.expect('[');
  while (!cursor.accept(']')) {
    locations.push(readLocation(cursor));
    // A type says only how herd7 prints the value.
    if (cursor.peek()?.kind === 'name') cursor.next();
    cursor.accept('*');
    if (!is(cursor.peek(), ']')) cursor.expect(';');
  }
  return locations;
}

function readQuantifier(cursor: Cursor): Finale['quantifier'] {
  if (acceptWord(cursor, 'forall')) return 'forall';
  const negated = cursor.accept('~') || acceptWord(cursor, 'not');
  if (acceptWord(cursor, 'exists')) return negated ? 'not-exists' : 'exists';
  if (!negated && (acceptWord(cursor, 'final') || is(cursor.peek(), '('))) return 'exists';
  throw cursor.expected('exists, ~exists or forall');
}

export function startsFinale(cursor: Cursor): boolean {
  const word = cursor.peek()?.text.toLowerCase() ?? '';
  const next = cursor.peek(1)?.text.toLowerCase();
  if (word === 'not') return next === 'exists';
  return ['locations', 'filter', 'exists', 'forall', 'final', '~', '('].includes(word) && next !== ':';
}

export function readFinale(cursor: Cursor): Finale {
  const locations = acceptWord(cursor, 'locations') ? readLocations(cursor) : [];
  const filter = acceptWord(cursor, 'filter') ? readProposition(cursor) : undefined;
  const at = cursor.peek() ?? cursor.peek(-1)!;
  if (cursor.atEnd) return { locations, filter, quantifier: 'forall', proposition: { kind: 'and', operands: [] }, at };
  const quantifier = readQuantifier(cursor);
  const proposition = readProposition(cursor);
  cursor.accept(';');
  // `with` starts a list of what various models should answer.
  if (!acceptWord(cursor, 'with')) cursor.expectEnd();
  return { locations, filter, quantifier, proposition, at };
}
