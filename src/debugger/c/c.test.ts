import { expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { loadCompiler } from '../../toolchain/front-ends';
import { callStackOf } from './call-stack';
import { codePlaceAt } from './places';
import { globalsOf, partsOf, textOf } from './values';
import { inMemory, seenBy, usedBy } from './views';

await loadCompiler();

/** What `look` sees before each instruction. The buffer drains only when it is full, so most of the stack is in it. */
function trace(source, look) {
  const rig = boot(source, 'sb=64');
  const [core] = rig.machine.cores;
  const seen = [];
  while (rig.status() !== 'halted') {
    seen.push(look(rig.program, core));
    rig.play(rig.status() === 'ready' ? 'core0' : 'sb0');
  }
  return seen;
}

const stackText = (program, core) =>
  callStackOf(program, core).frames.map(({ function: called, line, locals }) => {
    const values = locals.map((local) => `${local.name}=${textOf(program.c, local, usedBy(core))}`);
    return `${called.name}:${line}(${values.join(' ')})`;
  });

const NESTED = `#include <string.h>
struct pair { short a; char b; };
int leaf(struct pair p, int b, int c, int d, int e) {
  return p.a + e + strlen("x");
}
int down(int n) {
  static int calls;
  int cells[2] = {n, -n};
  if (n == 0) {
    char n = 'z';
    return leaf((struct pair){-1, n}, 2, 3, 4, 5);
  }
  return down(n - 1) + cells[0];
}
int main(void) {
  int kept = 7;
  down(1);
  kept++;
}`;

it('unwinds at every instruction, in prologues, epilogues and the library too', () => {
  const stacks = trace(NESTED, stackText);
  for (const stack of stacks.filter(({ length }) => length > 1)) expect(stack.at(-1)).toBe('main:17(kept=7)');
  for (const stack of stacks.filter(({ length }) => length > 2))
    expect(stack.at(-2)).toBe('down:13(n=1 calls=0 cells={1, -1})');
  expect(stacks.map(({ length }) => length).filter((depth, index, all) => depth !== all[index - 1])).toEqual([
    1, 2, 3, 4, 5, 4, 3, 2, 1,
  ]);
  expect(stacks.find(({ length }) => length === 5).slice(0, 3)).toEqual([
    'strlen:1()',
    "leaf:4(p={a = -1, b = 122 'z'} b=2 c=3 d=4 e=5)",
    "down:11(calls=0 cells={0, 0} n=122 'z')",
  ]);
  expect(stacks.find(({ length }) => length === 4)[0]).toBe("leaf:3(p={a = -1, b = 122 'z'} b=2 c=3 d=4 e=5)");
});

it('has a boundary at each statement and each clause, beside its assembly', () => {
  const source = 'int x;\nint main(void) {\n  for (int i = 0; i < 1; i++) x += 2;\n  if (x) x = 0; else x = 1;\n}';
  const lines = source.split('\n');
  const stops = trace(source, (program, { pc }) => {
    const { isBoundary, statement, assemblyLine } = codePlaceAt(program, pc);
    const first = program.c.assembly.split('\n')[assemblyLine - 1].trim().split(' ')[0];
    return isBoundary
      ? `${lines[statement.line - 1].slice(statement.column - 1, statement.endColumn - 1)} ${first}`
      : [];
  });
  expect(stops.flat()).toEqual([
    'int i = 0 li',
    'i < 1 bge',
    'x += 2; lw',
    'i++ addiu',
    'i < 1 bge',
    'if (x) lw',
    'x = 0; sw',
  ]);
});

it('shows a global as it is in memory and as a core sees it', () => {
  const { program, machine } = boot('signed char x[2]; int main(void) { x[1] = -5; }').play('core0*3');
  const [x] = globalsOf(program.c);
  expect([inMemory(machine.memory), seenBy(machine.cores[0])].map((view) => textOf(program.c, x, view))).toEqual([
    '{0, 0}',
    '{0, -5}',
  ]);
});

it('formats each kind of type, and opens it into its parts', () => {
  const { program, machine } = boot(`#include <stdbool.h>
    enum state { IDLE, BUSY } state = BUSY, odd = 9;
    bool flag = true;
    unsigned mask = 0xffff0000;
    char name[8] = "a\\n\\"";
    struct node { struct node *next; int delta : 4; union { int word; }; } nodes[2] = {{&nodes[1], -3, 6}};
    int many[1000], *inner = &nodes[1].word, main(void), (*entry)(void) = main;
    volatile int *port = (int *)0xffff9000;
    int main(void) {}`);
  const { c } = program;
  const view = inMemory(machine.memory);
  const globals = globalsOf(c);
  expect(globals.map((value) => `${c.types[value.type].name}: ${textOf(c, value, view)}`)).toEqual([
    'enum state: BUSY',
    'enum state: 9',
    'bool: true',
    'unsigned: 0xffff0000',
    'char[8]: "a\\n\\""',
    'struct node[2]: {{next = &nodes[1], delta = -3, word = 6}, {next = NULL, delta = 0, word = 0}}',
    `int[1000]: {${'0, '.repeat(16)}...}`,
    'int *: &nodes[1].word',
    'int (*)(void): main',
    'volatile int *: 0xffff9000',
  ]);
  expect(partsOf(c, globals[6], view, 998).map(({ name }) => name)).toEqual(['[998]', '[999]']);
  expect(textOf(c, partsOf(c, globals.at(-1), view)[0], view)).toBe('?');
  expect(JSON.parse(JSON.stringify(c))).toEqual(c);
});
