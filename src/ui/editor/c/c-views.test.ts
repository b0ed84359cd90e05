import { expect, it } from 'vitest';
import { globalsOf } from '../../../debugger/c/values';
import { inMemory } from '../../../debugger/c/views';
import { Machine } from '../../../machine/machine';
import { assembled, smallStorage } from '../../../testing/machines';
import { loadCompiler } from '../../../toolchain/front-ends';
import { lineLinksOf } from './assembly-lines';
import { contextAfter } from './text-context';
import { helpForName } from './variable-help';
import { includedBy } from './vocabulary';
import { valueRows } from '../../c/value-rows';

await loadCompiler();

const program = assembled(`struct node { int key; struct node *next; } ring = {1, &ring};
volatile int x = 3, big[40], *p = &x;
int (*call)(int);
int twice(char x) {
  return 2 * x;
}
int main(void) {
  x = twice(1);
}`);
const machine = Machine.boot(program.image, { storage: smallStorage() });

it('opens values only as far as asked, also round a cycle', () => {
  const openings = new Map(Object.entries({ 'ring.next': 16, big: 2, p: 16 }));
  const rows = valueRows(program.c, globalsOf(program.c), inMemory(machine.memory), openings);
  expect(rows.map(({ path, number, text }) => (number === undefined ? path : `${path} = ${text}`))).toEqual([
    ...['ring', 'ring.key = 1', 'ring.next = &ring', 'ring.next->key = 1', 'ring.next->next = &ring'],
    ...['x = 3', 'big', 'big[0] = 0', 'big[1] = 0', 'p = &x', '*p = 3', 'call = NULL'],
  ]);
  expect(rows.flatMap(({ more }) => more ?? [])).toEqual([{ path: 'big', shown: 2, total: 40 }]);
});

it('explains the name that a line means', () => {
  const help = (name, line) => helpForName(machine, program, name, { line });
  expect(help('x', 5)).toEqual({ declaration: 'char x', values: [] });
  expect(help('x', 8)).toEqual({ declaration: 'volatile int x', values: ['in memory: 3'] });
  expect(['big', 'call', 'twice'].map((name) => help(name, 8).declaration)).toEqual([
    'volatile int big[40]',
    'int (*call)(int)',
    'twice(char x)',
  ]);
});

it("links a line with its statement's assembly, annotations included", () => {
  const lines = program.c.assembly.split('\n');
  const heads = lineLinksOf(program)
    .assemblyOf.get(8)
    .map((line) => lines[line - 1].trim().split(' ')[0]);
  expect(heads).toEqual(['#', 'li', 'jal', '.volatile', 'sw']);
});

it.each([
  ['int a; // b', 'prose'],
  ['/* a\n b', 'prose'],
  ['/* a */ char *s = "// \\" ', 'prose'],
  ['char *s = "/*"; ', 'code'],
  ['#asm\n  lw ', 'assembly'],
  ['#asm\n#endasm\n// #asm\n', 'code'],
])('%j ends in %s', (text, context) => expect(contextAfter(text)).toBe(context));

it('explains the atomic functions with their arguments', () => {
  const entries = includedBy('#include <stdatomic.h>');
  expect(entries.find(({ name }) => name === 'atomic_store_explicit').syntax).toMatch(/\(object, value, order\)$/);
  expect(entries.filter(({ syntax }) => syntax.includes('__builtin_'))).toEqual([]);
});

it('offers only what the included headers declare', () => {
  const names = includedBy('#include <string.h>').map(({ name }) => name);
  expect(['strlen', 'size_t', 'printf'].map((name) => names.includes(name))).toEqual([true, true, false]);
});
