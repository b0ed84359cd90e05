import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { build } from '../build';
import { loadCompiler } from '../front-ends';
import { splitLines } from '../syntax/lexer';

await loadCompiler();

const messagesOf = (source) =>
  build(source).diagnostics.map(
    ({ line, column, severity, message }) =>
      `${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`,
  );
const inMain = (body) => `int main(void) {\n${body}\n}`;

describe('one mistake gets one message, at its place', () => {
  it.each([
    ['float x = 1; x++;', /^2:1: Floating point/],
    ['int x = 1.5;', /^2:9: Floating point/],
    ['unsigned long long x;', /^2:15: 'long long' is too wide/],
    ['int x = 5000000000;', /^2:9: '5000000000' is too wide/],
    ['uint64_t x;', /^2:1: 'uint64_t' is not supported/],
    ['int n = 3, a[n];', /^2:14: Variable-length arrays/],
    ['struct __attribute__((packed)) s { char c; };', /^2:23: The attribute 'packed'/],
    ["int x = L'a';", /^2:9: Wide characters/],
    ['printf("hi");', /^2:1: 'printf' is not declared. Add #include <stdio.h>/],
    ['bool b;', /^2:1: 'bool' is not declared. Add #include <stdbool.h>/],
    ['int count; cuont = 1;', /^2:12: 'cuont' is not declared. Did you mean 'count'/],
    ['int x = 1\nint y = x;', /^2:9: A ';' is missing/],
    ['int x; int x;', /^2:12: 'x' is already declared/],
    ['const int x = 1; x = 2;', /^2:20: This cannot be changed/],
    ['int a[2], b[2]; a = b;', /^2:19: An array cannot be assigned/],
    ['1 = 2;', /^2:3: This needs a variable/],
    ['int x; *x;', /^2:8: This needs a pointer, not 'int'/],
    ['struct s { int next; } *p; p.next;', /^2:30: 'struct s \*' has no members. For a pointer, write ->/],
    ['struct s { int next; } v; v.nxet;', /^2:29: 'struct s' has no member 'nxet'. Did you mean 'next'/],
    ['struct s { int a; }; s v;', /^2:22: 's' is not declared. Put struct/],
    ['struct s v;', /^2:10: The size of 'struct s' is not known/],
    ['int a[2] = {1, 2, 3};', /^2:19: There are too many values for 'int\[2\]'/],
    ['char s[2] = "abc";', /^2:13: This string has 3 bytes/],
    ['int y; static int x = y;', /^2:23: A global or static variable must start with a constant/],
    ['main(1);', /^2:1: 'main' takes 0 arguments, not 1/],
    ['int f(void); f();', /^2:14: 'f' is declared but never defined/],
    ['break;', /^2:1: 'break' belongs in a loop or a switch/],
    ['goto out;', /^2:6: This function has no label 'out'/],
    ['switch (1) { case 1: case 1:; }', /^2:22: This switch already has the case 1/],
    ['if (1); ; else;', /^2:11: This else has no if/],
    ['for (int i = 0; i < n; i++) { i--; }', /^2:21: 'n' is not declared/],
    ['return;', /^2:1: 'main' returns 'int'/],
    ['char *s = "open;', /^2:11: This string has no closing quote/],
    ['int x = “1”;', /^2:9: The character '“' \(U\+201C\).*plain quote/],
    ['char c; rmw(&c, 0, 1);', /^2:13: 'rmw' needs the address of a 32-bit word/],
    ['atomic_int n;', /^2:1: 'atomic_int' is not declared. Add #include <stdatomic.h>/],
    ['int n = memory_order_seq_cst;', /^2:9: .*Add #include <stdatomic.h>/],
    ['_Atomic struct { void *p; int tag; } top;', /^2:1: An atomic object has 1, 2 or 4 bytes, .* has 8. .*pack/],
    ['_Atomic struct node *next;', /^2:1: .*write '_Atomic\(struct node \*\)'/],
    ['_Atomic(int[1]) a;', /^2:1: An array cannot be atomic/],
    ['struct { _Atomic int bit : 1; } s;', /^2:28: A bit-field cannot be atomic/],
    ['_Atomic struct { int n; } s; s.n = 1;', /^2:32: An atomic struct is read and written whole/],
    ['struct { short a, b; } s; __atomic_store(&s, &s, 0);', /^2:43: .* is not aligned to its 4 bytes/],
    ['int n; __atomic_load_n(n, 0);', /^2:24: '__atomic_load_n' needs an address here, not 'int'/],
    ['int n; __atomic_load_n(&n);', /^2:8: '__atomic_load_n' takes 2 arguments, not 1/],
    ['int n; __atomic_store_n(&n, 1, __ATOMIC_ACQUIRE);', /^2:32: warning: A store cannot have the order acquire/],
    ['int n; __atomic_load_n(&n, __ATOMIC_RELEASE);', /^2:28: warning: A load cannot have the order release/],
    ['int n, e; __atomic_compare_exchange_n(&n, &e, 1, 0, 3, 3);', /^2:56: warning: A comparison that fails cannot/],
    ['__atomic_thread_fence(6);', /^2:23: warning: 6 is not a memory order/],
    ['const int n = 0; __sync_fetch_and_add(&n, 1);', /^2:40: This cannot be changed/],
    ['int n; char c; __atomic_compare_exchange_n(&n, &c, 1, 0, 0, 0);', /^2:49: Expected the address of 'int'/],
    ['asm("addd $t0, $t0, 1");', /^2:5: .*'addd'/],
    ['asm("move %0, %1" : : "r"(1));', /^2:5: This asm has no operand '%1'/],
    ['int big[200000]; big[0] = 1;', /^1:5: 'main' needs 800000 bytes of stack/],
    ['static int huge[1 << 30];', /^2:16: This takes 4294967296 bytes/],
    ['_Static_assert(sizeof(long) == 8, "64 bits");', /^2:1: This static assertion fails: 64 bits/],
    ['int *p = 5;', /^2:10: warning: Expected 'int \*', but this is 'int'/],
  ])('%s', (body, message) => expect(messagesOf(inMain(body))).toEqual([expect.stringMatching(message)]));

  it.each([
    ['#include <math.h>', /^1:2: The header 'math.h' is not supported. Floating point/],
    ['#include "mine.h"', /^1:2: There is no file 'mine.h' beside this one/],
    ['#include <stdio.h>\nvoid f(void) { printf("%.2f", 1); }', /^2:23: '%.2f' cannot be used. Floating point/],
    ['#include <stdio.h>\nvoid f(int x) { scanf("%d", x); }', /^2:29: warning: '%d' needs a pointer/],
    ['#define F(a, b) a\nint x = F(1) 1;', /^2:9: The macro 'F' takes 2 arguments, not 1/],
    ['#define BAD (1 +)\nint x = BAD;', /^2:9: Expected a value, but found '\)'/],
    ['#if 1', /^1:2: This #if has no #endif/],
    ['#defin X', /^1:2: '#defin' is not a directive of C. Did you mean 'define'/],
    ['#line ten', /^1:2: #line takes a line number/],
    ['#line 50\nint x = y;', /^2:9: 'y' is not declared/],
    ['#pragma mips86 machine cores=2', /^1:16: warning: Core 1 has nothing to run.*#pragma mips86 core 1 /],
    ['#pragma mips86 machine cores=3', /^1:16: warning: Cores 1, 2 have nothing to run/],
    ['#error no', /^1:2: #error no/],
    ['int x; /* open', /^1:8: This comment has no closing/],
    ['int f(int); char f(int);', /^1:18: 'f' is declared as 'int \(int\)' on line 1/],
    ['void f(void) { g(); }\nvoid g(void) {}', /^1:16: 'g' is not declared. Declare it before its first use/],
    ['int f(a) int a; { return a; }', /^1:7: .*Old-style definitions/],
    ['int x;\n#pragma mips86 exits x == 1', /^2:16: .*Did you mean '.exists'/],
    ['int x;\n#pragma mips86 exists y == 1', /^2:16: .*'y'/],
    ['char c[4];\n#pragma mips86 exists c[1] == 1', /^2:23: A location is a 32-bit word, but 'c\[1\]' is 'char'/],
    ['int a[2];\n#pragma mips86 observe a[2]', /^2:25: 'int\[2\]' has no element 2/],
    ['int x;\n#pragma mips86 exists x == 1\n#pragma mips86 exists x == 2', /^3:16: .*line 2 has one/],
    ['#pragma exists x == 1', /^1:9: warning: This pragma is ignored/],
    ['asm(R"(\n  nop\n  lw $t0\n)");', /^3:3: /],
    ['#asm\n  nop\n  lw $t0\n#endasm', /^3:3: /],
  ])('%s', (start, message) => expect(messagesOf(`${start}\n${inMain('')}`)).toEqual([expect.stringMatching(message)]));

  it.each([
    ['int x;', /^1:1: Nothing starts this program/],
    ['int main(void) {\nif (1) {\n}', /^1:16: This '\{' has no closing '\}'/],
    ['int main(void) {}\n#pragma mips86 core 1', /^2:16: This goes just before the function/],
  ])('%s', (source, message) => expect(messagesOf(source)).toEqual([expect.stringMatching(message)]));
});

it('reports the mistakes of several statements and functions at once', () => {
  const source = [
    'double half;',
    'int f(int a) {',
    '  a = b;',
    '  while (a +) { a--; }',
    '  return a',
    '}',
    'int main(void) { half = 1; f(); }',
  ];
  expect(messagesOf(source.join('\n')).map((message) => message.split(': ')[0])).toEqual([
    '1:1',
    '3:7',
    '4:13',
    '5:10',
    '7:28',
  ]);
});

describe('limits', () => {
  const doubling = Array.from({ length: 30 }, (_, n) => `#define M${n + 1} M${n} M${n}`).join('\n');
  it.each([
    ['parentheses', inMain(`${'('.repeat(5000)}1;`), /nested more than 127 deep/],
    ['blocks', inMain('{'.repeat(5000)), /nested more than 127 deep/],
    ['statements', inMain('if (1) '.repeat(5000)), /nested more than 127 deep/],
    ['prefixes', inMain(`${'!'.repeat(5000)}1;`), /nested more than 127 deep/],
    ['pointers', `int ${'*'.repeat(5000)}p;`, /nested more than 127 deep/],
    ['structs', 'struct { '.repeat(5000), /nested more than 127 deep/],
    ['initialisers', `int x = ${'{'.repeat(5000)}`, /nested more than 127 deep/],
    ['conditions', `#if ${'('.repeat(5000)}\n#endif\nint x;`, /nested more than 127 deep/],
    ['macro arguments', `#define F(x) x\nint x = ${'F('.repeat(300)}1${')'.repeat(300)};`, /nested more than 127 deep/],
    ['operators', inMain(`1${'+1'.repeat(5000)};`), /may have 500 operators/],
    ['expansion', `#define M0\n${doubling}\nint x M30;`, /Macros may make 250000 tokens/],
  ])('refuses too many %s', (_, source, message) => expect(messagesOf(source)[0]).toMatch(message));

  it('compiles what is just within them', () => {
    const [sum, tests, nested] = [
      `x${' - x'.repeat(498)}`,
      `x${' && x'.repeat(498)}`,
      `${'x * ('.repeat(120)}x${')'.repeat(120)}`,
    ];
    expect(
      messagesOf(`int x;\n${inMain(`x = ${sum}; x = ${tests}; x = ${nested}; ${'if (x) x++; else '.repeat(300)};`)}`),
    ).toEqual([]);
  });
});

it('gives a program or located errors for any damaged source', () => {
  const pieces = readFileSync('src/testing/c-programs/language.c', 'utf8')
    .replace(/int main[^]*/, 'int main() {}')
    .match(/\w+|\s+|./g);
  const position = fc.nat(pieces.length - 1);
  fc.assert(
    fc.property(
      fc.array(fc.tuple(position, fc.nat(3), position, fc.nat(3)), { minLength: 1, maxLength: 4 }),
      (edits) => {
        const damaged = [...pieces];
        for (const [at, removed, from, taken] of edits)
          damaged.splice(at, removed, ...pieces.slice(from, from + taken));
        const lines = splitLines(damaged.join(''));
        const { program, diagnostics } = build(lines.join('\n'));
        expect(program === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
        for (const { line, column } of diagnostics) expect(column).toBeLessThanOrEqual(lines[line - 1].length + 1);
      },
    ),
    { numRuns: 40 },
  );
});
