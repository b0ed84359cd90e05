import { FIRST_PORT } from '../../../machine';
import { errors, lineOf } from '../../diagnostics';
import { Cursor } from '../../syntax/cursor';
import { readExpression } from '../../syntax/expression';
import { is, type Token } from '../../syntax/token';
import { either, hexWord, quote } from '../../wording';
import type { CheckScope, CheckStatement } from '../directives/check-syntax';
import type { GhostRange, OwnershipData, Region, Transfer, TransferKind, WordClass } from './ghost-data';
import { GhostReader } from './read-expression';

const KEYWORDS = ['as', 'from', 'if'];
const OWNED = ['local', 'published', 'tables'] as const;
const UNOWNED = ['shared', 'readonly'] as const;
const ACCESSES = ['load', 'store', 'rmw'];

const isWord = (token: Token | undefined, ...words: string[]): boolean =>
  words.includes(token?.written.toLowerCase() ?? '');

function readChoice<Word extends string>(cursor: Cursor, words: readonly Word[]): Word {
  const word = words.find((each) => isWord(cursor.peek(), each));
  if (word === undefined) throw cursor.expected(either(words));
  cursor.next();
  return word;
}

/** How many bytes a range has if it gives no size: all of a label that stands alone, or else one word. */
function naturalSize(cursor: Cursor, { labelNamed }: CheckScope): number {
  const after = cursor.peek(1);
  const standsAlone = after === undefined || is(after, ',') || isWord(after, ...KEYWORDS);
  return (standsAlone && labelNamed(cursor.peek()?.symbol)?.size) || 4;
}

function readRegions({ head, rest }: CheckStatement, scope: CheckScope): Region[] {
  const cursor = new Cursor(rest, head);
  const ranges: Omit<Region, 'wordClass'>[] = [];
  do {
    const size = naturalSize(cursor, scope);
    const start = readExpression(cursor);
    const address = scope.word(start) >>> 0;
    const bytes = cursor.accept(':')
      ? scope.unit.symbols.within(readExpression(cursor), 1, FIRST_PORT, 'A size')
      : size;
    if (address + bytes > FIRST_PORT) {
      throw errors.location(start.at, `This reaches the ports, from ${hexWord(FIRST_PORT)}, which are always shared.`);
    }
    ranges.push({ address, bytes });
  } while (cursor.accept(','));
  readChoice(cursor, ['as']);
  const kind = readChoice(cursor, [...UNOWNED, ...OWNED]);
  const isOwned = kind !== 'shared' && kind !== 'readonly';
  if (isOwned && cursor.atEnd) throw cursor.expected("the owner's number");
  const wordClass: WordClass = isOwned ? { kind, owner: scope.core(readExpression(cursor)) } : { kind };
  cursor.expectEnd();
  return ranges.map((range) => ({ ...range, wordClass }));
}

function readKind(reader: GhostReader, isAcquire: boolean): TransferKind {
  if (isAcquire) return `acquire ${reader.acceptWord('as') ? readChoice(reader.cursor, OWNED) : 'local'}`;
  if (reader.acceptWord('from')) return `release ${readChoice(reader.cursor, ['tables'])}`;
  return `release ${reader.acceptWord('as') ? readChoice(reader.cursor, UNOWNED) : 'shared'}`;
}

function readTransfer(statement: CheckStatement, scope: CheckScope): Transfer {
  const reader = new GhostReader(statement, scope);
  const { cursor } = reader;
  const ranges: GhostRange[] = [];
  do {
    const size = naturalSize(cursor, scope);
    const address = reader.expression();
    ranges.push({ address, bytes: cursor.accept(':') ? reader.expression() : { kind: 'number', value: size } });
  } while (cursor.accept(','));
  const kind = readKind(reader, statement.name === '.acquire');
  const guard = reader.acceptWord('if') ? reader.expression() : undefined;
  cursor.expectEnd();
  return { kind, ranges, guard, ...lineOf(statement.from) };
}

export function readOwnership(scope: CheckScope): OwnershipData {
  const regions: Region[] = [];
  const accesses = new Map<number, Transfer[]>();
  scope.each((statement) => {
    const { address, head, name, rest } = statement;
    if (address === undefined) return void regions.push(...readRegions(statement, scope));
    if (!ACCESSES.includes(scope.instructionAt(address)?.kind ?? '')) {
      throw errors.misplaced(head, `${quote(head.text)} must come just before a load, a store or rmw.`);
    }
    if (!accesses.has(address)) accesses.set(address, []);
    if (name === '.volatile') new Cursor(rest, head).expectEnd();
    else accesses.get(address)!.push(readTransfer(statement, scope));
  });
  return { regions, accesses: [...accesses].map(([address, transfers]) => ({ address, transfers })) };
}
