import { expect, it } from 'vitest';
import { built } from '../../testing/toolchain';
import { build } from '../build';
import { Diagnostics } from '../diagnostics';
import { MAX_DIAGNOSTICS, MAX_ITEMS, MAX_STATEMENT_TOKENS } from '../limits';
import { MIPS86_DIALECT } from './dialect';
import { readSource } from './reader';
import { Unit } from './unit';

const messages = (source) => build(source).diagnostics.map(({ message }) => message);

it('keeps a line of plain values as one item', () => {
  const unit = new Unit(new Diagnostics(), MIPS86_DIALECT);
  readSource(unit, ['.data', ".byte 1, -2, 'c', NAME, 0xff"]);
  expect(unit.items.filter(({ kind }) => kind === 'content')).toHaveLength(1);
});

it('places plain values and expressions in their order', () => {
  const { image } = built('N = 9\n.data\n.byte 1, -2, N, N + 1, 7:2, "a", 3\n.half -1, N, 2 * N, 5');
  expect([...image.segments.at(-1).bytes]).toEqual([1, 254, 9, 10, 7, 7, 97, 3, 255, 255, 9, 0, 18, 0, 5, 0]);
});

it('reports each mistake in a line of values at its own column', () => {
  const { diagnostics } = build('BIG = 300\n.data\n.byte 1, one, 256, two, BIG');
  expect(diagnostics.map(({ column, severity }) => `${column} ${severity}`)).toEqual([
    '10 error',
    '15 warning',
    '20 error',
    '25 warning',
  ]);
});

it('refuses too many items, and too long a statement', () => {
  expect(messages('.text;'.repeat(MAX_ITEMS + 1))).toEqual([expect.stringContaining(`more than ${MAX_ITEMS}`)]);
  expect(messages(`.byte ${'1,'.repeat(MAX_STATEMENT_TOKENS / 2)}`)).toEqual([
    expect.stringContaining('tokens at most'),
  ]);
});

it('says that it lists no more warnings', () => {
  const found = messages(`.data\n${'.byte 256\n'.repeat(2 * MAX_DIAGNOSTICS)}`);
  expect([found.length, found.at(-1)]).toEqual([MAX_DIAGNOSTICS + 1, expect.stringContaining('No more warnings')]);
});
