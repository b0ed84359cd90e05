import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { explore } from '../../analysis/explore';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { decodeLink, encodeLink } from '../../debugger/sharing/permalink';
import { freshScenario } from '../../debugger/sharing/scenario';
import { compiledOutput } from '../../testing/c-helpers';
import { assembled, boot } from '../../testing/machines';
import { build } from '../build';
import { splitLines } from '../syntax/lexer';
import { hintIn, isC } from './detect';

const workspace = new Workspace();
const explored = (source) => finish(explore(assembled(source), { workspace }));
const textsOf = (source) => assembled(source).code.map(({ line, text }) => `${line} ${text}`);
const LOST_UPDATE = readFileSync('public/examples/lost-update.c', 'utf8');

it.each([
  ['int main() {}', true],
  ['/* two\nlines */ // more\n\nstatic\nint x;', true],
  ['#include <stdio.h>\nFILE *f;', true],
  ['#define T \\\n  int\nT main() {\n}', true],
  ['#pragma mips86 ktext\n#asm\nentry: halt\n#endasm', true],
  ['#asm\n.ktext\nhalt\n#endasm', true],
  ['main() { }', true],
  ['uint8_t x;', true],
  ['itn main() {', true],
  ['#if 0\nold version\n#endif\nint main() {}', true],
  ['#ifdef OLD\nmain: li $t0, 1\n#if 1\n.text\n#endif\nx = 1\n#else\nint main() {}\n#endif', true],
  ['#if 0 /* not\nyet */\nnote: later\n#endif\nint x;', true],
  ['#ifdef __cplusplus\nextern "C" {\n#endif\nint x;', true],
  ['#undef X\n#warning to do: \\\n  more: work\n#line 5\nint x;', true],
  ['#  define T int\nT main(void)\n{\n}', true],
  ['#include "stdio.h"\nFILE *f;\nint main() {}', true],
  ['# 1 "a.c"\n_Alignas(8) int x;', true],
  ['#define MAIN int main(void)\nMAIN {\n}', true],
  ['#define PROGRAM(n) int main() { return n; }\nPROGRAM(1)', true],
  ['#if 0\nold version\n#endif\nmain: halt', false],
  ['# if x > 0\nj main\n# endif\n/*\nint main() {\n*/\nmain: halt', false],
  ['#include <regdef.h>\n#ifdef X\n.text\n#endif\nnop', false],
  ['#define N 4\nj main // f() {', false],
  ['# int main() {\nmain: halt', false],
  ['#include <regdef.h>\n.text', false],
  ['#define N 4\nli $t0, 4', false],
  ['/* int x; */\nint: .word 0', false],
  ['# see /* this\nint = 3', false],
  ['int 0x80', false],
  ['', false],
])('tells whether %j is C', (source, expected) => expect(isC(splitLines(source))).toBe(expected));

describe('the code', () => {
  it('loads and stores a global apart, on its C line, with nothing around it', () => {
    expect(textsOf(LOST_UPDATE)).toEqual(['12 lw $t0, count', '12 addiu $t0, $t0, 1', '12 sw $t0, count', '13 halt']);
  });

  it('stores nothing in a leaf function whose locals fit registers', () => {
    const source =
      'int sum(int *a, int n) { int s = 0; for (int i = 0; i < n; i++) s += a[i]; return s; } int main() { sum(0, 0); }';
    expect(textsOf(source).filter((text) => / s[whb] /.test(text))).toEqual([]);
  });

  it('keeps each volatile access, and makes an empty loop spin', () => {
    const source = 'volatile int v; int main() {\n(void)v; v * 0;\nfor (;;); }';
    expect(textsOf(source).filter((text) => /lw|j /.test(text))).toEqual([
      '2 lw $t4, v',
      '2 lw $t0, v',
      '3 j .Lloop.1',
    ]);
  });

  it('links only the routines that are used, under the line of their header', () => {
    const { functions } = assembled(
      '#include <stdio.h>\n#include <string.h>\nint main() { puts("a"); return strlen("b"); }',
    ).c;
    expect(functions.map(({ name, line, isLibrary }) => [name, line, isLibrary])).toEqual([
      ['main', 3, false],
      ['strlen', 2, true],
    ]);
  });

  it("lists the program's own names as labels", () => {
    const { labels } = assembled(
      '#include <stdlib.h>\nint r0; int main() { static char *s = "s"; while (r0) rand(); }',
    );
    expect(labels.map(({ name }) => name)).toEqual(['main', 'rand', 'r0', 'main.s']);
  });

  it('prints through a putchar of the program', () => {
    const source =
      '#include <stdio.h>\nint putchar(int c) { return syscall(11, c + 1); } int main() { printf("a%d", 1); }';
    expect(compiledOutput(source)).toBe('b2');
  });

  it('comes as assembly that stands alone', () => {
    const { c, image, observed } = assembled(LOST_UPDATE);
    expect(assembled(c.assembly)).toMatchObject({ image, observed });
  });

  it.each([
    ['int main() { return 3; }', 3],
    ['char a[3][2] = {{1, 2}, {3, 4}, {5, 6}, [1] = {7}}; int main() { return 10 * a[1][0] + a[1][1]; }', 70],
    ['int output(void) { static int c = 4; return c; } int main() { return output(); }', 4],
    ['int main() { const int n = 3; int a[n]; return sizeof a; }', 12],
    ['int main() { unsigned n = 33; return 1u << n; }', 2],
    ['struct p { int x, y; } a = {1, 2}; int main() { a = (struct p){a.y, a.x}; return 10 * a.x + a.y; }', 21],
    ['struct p { int x, y; } a = {1, 2}; int main() { int k = 4; a = (struct p){.y = k}; return 10 * a.x + a.y; }', 4],
    ['#include <time.h>\nint main() { clock_t start = clock(); return clock() > start; }', 1],
  ])('%s exits with %i', (source, code) => expect(boot(source).run().machine.cores[0].exitCode).toBe(code));

  it.each([
    ['#include <assert.h>\nint main() {\nassert(1 > 2); }', /on line 3 .*the assertion 1 > 2 fails/],
    ['int zero; int main() {\nreturn 1 / zero; }', /on line 2 .*it divides by zero/],
  ])('%s faults', (source, message) => expect(boot(source).run().violations()[0].message).toMatch(message));
});

describe('directives', () => {
  it('start cores in functions, called or not, and name globals as the source does', () => {
    const { outcomes, verdict } = explored(`
      #include <stdbool.h>
      #define LAST 2
      #pragma mips86 forall r0 == 7 && ids[LAST] == TWO && s.p == &ids[1] && done == true
      enum { TWO = 2 };
      int r0, ids[3];
      bool done, other = true;
      struct { char c; int *p; } s;
      #pragma mips86 core 1, LAST
      void work(int core) { ids[core] = core_id(); }
      int main(void) { work(0); r0 = 7; done = true; s.p = ids + 1; }`);
    expect(verdict).toBe('yes');
    expect(Object.keys(outcomes[0].values)).toEqual(['r0', 'ids[2]', 's.p', 'done']);
  });

  it.each([
    ['while (rmw(&lock, 0, 1));', []],
    ['while (lock); lock = 1;', [0, 1].map(() => ({ kind: 'assertions', line: 8 }))],
  ])('run ghost statements: %s', (acquire, violations) => {
    const source = `volatile int lock;
      #pragma mips86 ghost int inside = 0
      #pragma mips86 core 0, 1
      void work(int core) {
        int one = 1;
        ${acquire}
        #pragma mips86 ghost inside = inside + one
        #pragma mips86 assert inside == 1 && core == core_id()
        mfence();
        #pragma mips86 ghost inside = inside - 1
        lock = 0;
      }`;
    expect(explored(source)).toMatchObject({ complete: true, violations });
  });
});

describe('assembly', () => {
  it('gets its operands, and no variable is in a register that it names', () => {
    const source = `#include <stdio.h>
      int word = 5;
      int twice(int);
      asm("twice: addu $v0, $a0, $a0; jr $ra");
      int spoil(int kept) { int also = kept + 1; asm("li $t4, 0; li $a0, 0; li $s0, 0"); return kept + also; }
      int main(void) {
        int sum, both = 3;
        asm volatile("lw %0, %[m]\\n addu %0, %0, %3\\n addiu %1, %1, %4" : "=r"(sum), "+r"(both) : [m] "m"(word), "r"(both * 10), "i"(4));
        printf("%d %d %d %d", sum, both, twice(21), spoil(10));
      }`;
    expect(compiledOutput(source)).toBe('35 7 42 21');
  });

  it('can be the entry of a kernel, whose library prints on the UART', () => {
    const source = `#include <stdio.h>
      #include <mips86.h>
      #define STACK 0x8000u
      #pragma mips86 ktext
      #pragma mips86 data 0x4000
      #asm
      entry: li $sp, STACK   # it's the top
      #ifndef STACK
             nonsense
      #endif
             jal start
             halt
      #endasm
      int page[1024] __attribute__((aligned(4096)));
      void start(void) {
        write_spr(SPR_PTO, page);
        invlpg(0, 1); flush();
        printf("%x %d", read_spr(SPR_PTO), core_id());
      }`;
    expect(assembled(source).code[0]).toMatchObject({ address: 0, line: 7, text: 'li $sp, 0x8000' });
    expect(compiledOutput(source)).toBe('4000 0');
  });
});

describe('a link', () => {
  const { assembly } = assembled(LOST_UPDATE).c;
  const opened = (carried) =>
    build(LOST_UPDATE, decodeLink(encodeLink({ ...freshScenario(LOST_UPDATE), assembly: carried })));

  it('keeps its debug information if the code is the same', () => {
    expect(opened(assembly.replace('int count', 'a counter'))).toEqual(build(LOST_UPDATE));
  });

  it('runs the assembly that it carries if the compiler has changed, on the same C lines', () => {
    const { program, diagnostics } = opened(assembly.replaceAll('$t0', '$t7'));
    expect(diagnostics).toMatchObject([{ severity: 'warning', message: expect.stringMatching(/the link carries/) }]);
    expect(program.code.map(({ line, text }) => `${line} ${text}`)).toEqual(
      textsOf(LOST_UPDATE).map((text) => text.replaceAll('$t0', '$t7')),
    );
  });
});

it.each([
  ['Queue q;\nint main() { return 0; }', 'q.c', true],
  ['x = 3;', 'typo.c', true],
  ['// nothing yet', 'empty.C', true],
  ['main: li $t0, 1;', 'misnamed.c', false],
  ['#include <regdef.h>\nnop', 'start.S', false],
  ['int main() { return 0; }', 'misnamed.s', true],
])('lets the extension tell whether %j in %s is C', (source, name, expected) => {
  expect(isC(splitLines(source), hintIn(name))).toBe(expected);
});
