import { expect, it } from 'vitest';
import { partsOf, withOwnParts } from './file-roles';

function partsFor(source, texts, main = 'week2/a.s') {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text }));
  return partsOf(source, withOwnParts(source, { main, files })).map(({ name }) => name);
}

const LIBRARIES = {
  'week1/sort.s': '.globl sort\nsort: jr $ra',
  'week2/sort.s': '.globl sort\nsort: j swap',
  'swap.s': '.globl swap\nswap: jr $ra',
  'unused.s': '.globl spare\nspare: jr $ra',
};

it('among several programs, builds the libraries that the main file reaches, the nearest first', () => {
  const others = { ...LIBRARIES, 'b.s': 'li $t0, 1', 'c.s': '.globl f\nmain: nop\nf: nop' };
  expect(partsFor('jal sort # not spare', others)).toEqual(['week2/sort.s', 'swap.s']);
  expect(partsFor('jal sort\nsort: nop', others)).toEqual([]);
});

it('builds every source of a folder that has one program', () => {
  const others = { 'swap.s': LIBRARIES['swap.s'], 'handler.s': '.ktext 0x80000180\neret', 'notes.txt': 'main:' };
  expect(partsFor('main: nop', others)).toEqual(['swap.s', 'handler.s']);
});

it('finds a library of C by its header', () => {
  const others = { 'list.h': '', 'list.c': 'int size;', 'tree.c': 'int depth;', 'b.c': 'int main() {}' };
  expect(partsFor('#include "list.h"\nint main() {}', others, 'a.c')).toEqual(['list.h', 'list.c']);
});
