import { MAX_CORES } from '../../machine';
import { errors } from '../diagnostics';
import { Cursor } from '../syntax/cursor';
import { is, type Token, type Tokens } from '../syntax/token';
import { plural, quote } from '../wording';
import type { Cell, Header, LitmusTest, Row } from './litmus-test';
import { readDatum, readFinale, readLocation, startsFinale } from './parse-condition';

const WORD_TYPES = /^(u?int(32|64|ptr)_t|int|long|unsigned|void|_?atomic(_int|_t)?)$/i;

function skipType(cursor: Cursor): void {
  const startsLocation = (token?: Token): boolean =>
    token !== undefined && (token.kind !== 'punctuation' || is(token, '*'));
  const isBracketedName = (): boolean => is(cursor.peek(1), '[') && cursor.peek(2)?.kind === 'name';
  while (cursor.peek()?.kind === 'name' && (startsLocation(cursor.peek(1)) || isBracketedName())) {
    const type = cursor.next();
    if (WORD_TYPES.test(type.text) || is(cursor.peek(), '*')) continue;
    throw errors.unsupported(type, `The type ${quote(type.text)} is not supported: each location is one 32-bit word.`);
  }
  while (cursor.accept('*'));
}

function readInitialState(cursor: Cursor): LitmusTest['initial'] {
  const initial: LitmusTest['initial'][number][] = [];
  cursor.expect('{');
  while (!cursor.accept('}')) {
    if (cursor.accept(';')) continue;
    skipType(cursor);
    initial.push({ location: readLocation(cursor), value: cursor.accept('=') ? readDatum(cursor) : undefined });
    if (!is(cursor.peek(), '}')) cursor.expect(';');
  }
  cursor.accept(';');
  return initial;
}

function readThreads(cursor: Cursor): Tokens {
  const threads: Token[] = [];
  do {
    const expected = `P${threads.length}`;
    if (cursor.peek()?.text.toUpperCase() !== expected) throw cursor.expected(quote(expected));
    if (threads.length === MAX_CORES) throw errors.limit(cursor.next(), `A machine has ${MAX_CORES} cores at most.`);
    threads.push(cursor.next());
  } while (cursor.accept('|'));
  cursor.expect(';');
  return threads;
}

function readCell(cursor: Cursor): Cell {
  const labels: Token[] = [];
  for (; cursor.peek()?.kind === 'name' && is(cursor.peek(1), ':'); cursor.position += 2) labels.push(cursor.peek()!);
  const instruction: Token[] = [];
  while (!cursor.atEnd && !is(cursor.peek(), '|') && !is(cursor.peek(), ';')) {
    instruction.push(cursor.next());
    // `LOCK; INC [x]` is one instruction.
    if (instruction.length === 1 && instruction[0]!.text.toLowerCase() === 'lock') cursor.accept(';');
  }
  return { labels, instruction };
}

function readRow(cursor: Cursor, threads: number): Row {
  const first = cursor.peek()!;
  const cells: Cell[] = [];
  const ends: Token[] = [];
  do {
    cells.push(readCell(cursor));
    if (cursor.atEnd) throw errors.syntax(first, "Expected a row that ends with ';', or exists, ~exists or forall.");
    ends.push(cursor.next());
  } while (is(ends.at(-1), '|'));
  if (cells.length === threads) return { first, cells, ends };
  const hint = ends.at(-1)!.line > first.line ? " Is a ';' missing?" : '';
  throw errors.syntax(
    first,
    `This row has ${plural(cells.length, 'column')}, but the test has ${plural(threads, 'thread')}.${hint}`,
  );
}

export function parseLitmus(header: Header, tokens: Tokens): LitmusTest {
  const cursor = new Cursor(tokens, header.architecture);
  const initial = readInitialState(cursor);
  const threads = readThreads(cursor);
  const rows: Row[] = [];
  while (!cursor.atEnd && !startsFinale(cursor)) rows.push(readRow(cursor, threads.length));
  return { architecture: header.architecture, name: header.name, initial, threads, rows, ...readFinale(cursor) };
}
