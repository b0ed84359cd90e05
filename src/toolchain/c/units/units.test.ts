import { describe, expect, it } from 'vitest';
import { exploreStatements } from '../../../analysis/c/explore-statements';
import { finish } from '../../../analysis/task';
import { outputOf, problemsOf, programOf, scenarioOf } from '../../../testing/projects';
import { build } from '../../build';

const STDIO = '#include <stdio.h>\n';

const LIST = {
  'main.c': `${STDIO}#include "list.h"\n#include <list.h>\nstatic int count = 100;\nstatic int next(void) { return count++; }
int main(void) {
  struct node a = { next() }, b = { next() };
  push(&a); push(&b);
  printf("%d %d %d %d %s\\n", head->value, size(), twice(head->next->value), LIMIT, where());
}`,
  'lib/list.c': `#include "list.h"\nstruct node *head;\nstatic int count;\nstatic void next(void) { count++; }
void push(struct node *n) { n->next = head; head = n; next(); }
int size(void) { return twice(count) / 2; }
const char *where(void) { return __FILE__; }`,
  'include/list.h': `#pragma once\n#include "sizes.h"\nstruct node { int value; struct node *next; };
extern struct node *head;\nvoid push(struct node *);\nint size(void);\nconst char *where(void);
inline int twice(int n) { return 2 * n; }`,
  'include/sizes.h': '#ifndef SIZES\n#define SIZES\n#include "list.h"\n#ifndef LIMIT\n#define LIMIT 8\n#endif\n#endif',
};
const SETTINGS = { includeFolders: ['include'], defines: ['LIMIT=(4+5)'] };

it('links files that share a header, and keeps their static names apart', () =>
  expect(outputOf(LIST, SETTINGS)).toBe('101 2 200 9 lib/list.c\n'));

it('describes each function and variable under its own name and file', () => {
  const { c, code } = programOf(LIST, SETTINGS);
  const places = (list, name) => list.filter((each) => each.name === name).map(({ file, line }) => `${file}:${line}`);
  expect([places(c.globals, 'count'), places(c.functions, 'next')]).toEqual([
    ['main.c:4', 'lib/list.c:3'],
    ['main.c:5', 'lib/list.c:4'],
  ]);
  expect(new Set(code.map(({ file }) => file))).toEqual(new Set(['main.c', 'lib/list.c', 'include/list.h']));
  expect(c.assembly).toContain('# 5: n->next = head;');
});

it('runs the assembly that a link carries, at the lines of its files', () => {
  const scenario = scenarioOf(LIST, SETTINGS);
  const { c, code } = programOf(LIST, SETTINGS);
  const assembly = c.assembly.replace('.word  100', '.word  200');
  const { program, diagnostics } = build(scenario.source, { ...scenario, assembly });
  expect(diagnostics[0].message).toContain('the assembly that the link carries');
  expect(program.code).toEqual(code);
});

it("gives a file's asm its own static variable", () => {
  const reader = (name, value) =>
    `static int x = ${value};\nint ${name}(void) { int r; asm("lw %0, x" : "=r"(r)); return r; }\n`;
  const texts = {
    'a.c': `${STDIO}${reader('a', 1)}int b(void);\nint main() { printf("%d%d", a(), b()); }`,
    'b.c': reader('b', 2),
  };
  expect(outputOf(texts)).toBe('12');
});

it('lets a directive name a variable of another file, and counts that of a header once', () => {
  const texts = {
    'a.c': '#include "x.h"\n#pragma mips86 core 0\nvoid one(void) { x++; }',
    'b.c': '#include "x.h"\nint x;\n#pragma mips86 core 1\nvoid two(void) { x++; }',
    'x.h': 'extern int x;\n#pragma mips86 forall x == 2',
  };
  const scenario = scenarioOf(texts);
  expect(programOf(texts).question).toMatchObject({ file: 'x.h', line: 2 });
  expect(finish(exploreStatements(scenario.source, scenario)).outcomes).toEqual([
    { values: { x: 2 }, satisfies: true },
  ]);
});

describe('the arguments of main', () => {
  const echo = `${STDIO}int main(int argc, char **argv) { printf("%d", argc); while (*argv) printf(" %s", *argv++); }`;

  it.each([
    [[], '1 m.c'],
    [['a b', 'é"', ''], '4 m.c a b é" '],
  ])('are %j', (args, printed) => expect(outputOf({ 'm.c': echo }, { args })).toBe(printed));

  it('reach a main that is also called, and the interpreter', () => {
    const source = `${STDIO}int main(int n, char **v) { if (n > 1) main(n - 1, v + 1); puts(*v); }\n#pragma mips86 observe output`;
    const scenario = scenarioOf({ 'm.c': source }, { args: ['x'] });
    expect(outputOf({ 'm.c': source }, { args: ['x'] })).toBe('x\nm.c\n');
    expect(finish(exploreStatements(source, scenario)).outcomes[0].values.output).toBe('x\nm.c\n');
  });

  it('cost a main that ignores them nothing', () =>
    expect(programOf({ 'm.c': 'int main(int argc, char **argv) {}' }).code).toHaveLength(1));
});

describe('with assembly', () => {
  const FRAME = (body) => `addiu $sp, $sp, -24\nsw $ra, 20($sp)\n${body}\nlw $ra, 20($sp)\naddiu $sp, $sp, 24\njr $ra`;

  it('C calls it, and it calls C and the library', () => {
    const texts = {
      'm.c': `${STDIO}int f(void);\nextern int data;\nstatic int loop = 5;\nint g(int n) { return n + loop; }\nint main() { printf("%d %d", f(), data); }`,
      'f.s': `.data\n.globl data\ndata: .word 9\ns: .asciiz "hi"\n.text\n.globl f\nf:\n${FRAME('la $a0, s\njal puts\nloop: li $a0, 1\njal g')}`,
    };
    expect(outputOf(texts)).toBe('hi\n6 9');
    const { code, c } = programOf(texts);
    expect(c.statements[c.instructions[code.findIndex(({ text }) => text === 'jal g')].statement]).toMatchObject({
      file: 'f.s',
      line: 13,
    });
  });

  it('starts in its main', () => {
    const texts = {
      'm.s': `.globl main\nmain:\n${FRAME('jal hello')}`,
      'h.c': `${STDIO}void hello(void) { puts("hello"); }`,
    };
    expect(outputOf(texts)).toBe('hello\n');
  });
});

const MAIN = 'int main() { return 0; }';

it.each([
  [
    { 'a.c': `int x;\n${MAIN}`, 'b.c': '\n\nint x = 1;' },
    /^b.c:3:5: 'x' is already defined, on line 1 of a.c. Write extern/,
  ],
  [
    { 'a.c': `#include "h.h"\n${MAIN}`, 'b.c': '#include "h.h"', 'h.h': 'void f(void) {}' },
    /^h.h:1:6: .*Two files include this one/,
  ],
  [
    { 'a.c': 'int f(void);\nint main() { return f(); }', 'b.c': 'static int f(void) { return 1; }' },
    /^a.c:2:21: 'f' is static.* line 1 of b.c/,
  ],
  [
    { 'a.c': 'static int f(void);\nint main() { return f(); }', 'b.c': 'int f(void) { return 1; }' },
    /^a.c:2:21: 'f' is static, so this file must/,
  ],
  [{ 'a.c': MAIN, 'b.c': 'int g(void);\nint f(void) { return g(); }' }, /^b.c:2:22: 'g' is declared but never defined/],
  [
    { 'a.c': 'extern int *x;\nint main() { return *x; }', 'b.c': 'int x[4];' },
    /^a.c:1:13: 'x' is declared here as 'int \*', but defined as 'int\[4\]' on line 1 of b.c/,
  ],
  [
    { 'a.c': 'int f(int);\nint main() { return f(1); }', 'b.c': 'int f(int a, int b) { return b; }' },
    /^a.c:1:5: 'f' is declared here/,
  ],
  [
    { 'a.c': 'extern struct s { int a; } x;\nint main() { return x.a; }', 'b.c': 'struct s { int b, a; } x;' },
    /defined with other members/,
  ],
  [
    { 'a.c': '#include "b.h"', 'b.h': '#include "c.h"', 'c.h': '\n#include "b.h"' },
    /^c.h:2:2: This include is circular: b.h includes c.h, which includes b.h/,
  ],
  [
    { 'a.c': '\n#include "lst.h"', 'list.h': '' },
    /^a.c:2:2: There is no file 'lst.h' beside this one. Did you mean 'list.h'/,
  ],
  [{ 'a.c': '#include <list.h>', 'list.h': '' }, /^a.c:1:2: There is no file 'list.h'. There is 'list.h'/],
  [{ 'a.c': `#include "h.h"\n${MAIN}`, 'h.h': '\nint f(void) { return y; }' }, /^h.h:2:22: 'y' is not declared/],
  [
    { 'a.c': `void f(void) {}\n${MAIN}`, 'f.s': '.globl f\nf: nop' },
    /^f.s:2:1: The global label 'f' is already defined, on line 1 of a.c/,
  ],
  [
    { 'a.c': 'void f(void);\nint main() { f(); }', 'f.s': '\nf: nop' },
    /^a.c:2:14: 'f' is local to the file that defines it, on line 2 of f.s/,
  ],
  [
    { 'a.c': `static void f(void) {}\n${MAIN}`, 'f.s': 'jal f' },
    /^f.s:1:5: 'f' is local to the file that defines it, on line 1 of a.c/,
  ],
])('locates mistake %#', (texts, problem) => expect(problemsOf(texts)).toEqual([expect.stringMatching(problem)]));

it('only warns of a declaration that differs in its sign', () => {
  const texts = { 'a.c': `${STDIO}extern int x;\nint main() { printf("%d", x); }`, 'b.c': 'unsigned x = 3;' };
  expect([problemsOf(texts), outputOf(texts)]).toEqual([[expect.stringContaining("defined as 'unsigned'")], '3']);
});
