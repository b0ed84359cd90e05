// The library on several cores, and where what it does is reported.
import { describe, expect, it } from 'vitest';
import { exploreStatements } from '../../analysis/c/explore-statements';
import { explore } from '../../analysis/explore';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { findingsMet } from '../../debugger/monitors/checks';
import { compiledOutput } from '../../testing/c-helpers';
import { assembled, boot } from '../../testing/machines';

const workspace = new Workspace();
const explored = (source) => finish(explore(assembled(source), { workspace }));
/** The bodies are on lines 3 and 5. */
const onTwoCores = (globals, first, second, ...pragmas) =>
  [
    `#include <stdlib.h>`,
    `#pragma mips86 core 0`,
    `void first(void) { ${globals} ${first} }`,
    `#pragma mips86 core 1`,
    `void second(void) { ${globals} ${second} }`,
    ...pragmas,
  ].join('\n');

describe("what the library does is reported at the user's call", () => {
  const DECLARATIONS = 'extern int *volatile p, a[4]; void *memset(void *, int, size_t); int order();';
  const REST = 'int *volatile p, a[4] = {2, 1}; int order(int *x, int *y) { return x < y; }';

  it.each([
    ['free', 'p = malloc(4); free(p);', 'if (p) *p = 1;'],
    ['two calls of one routine', 'memset(a, 0, 4);', 'memset(a, 1, 4);'],
    ['a routine deep in the library', 'qsort(a, 4, 4, order);', 'a[0] = 3;'],
  ])('a race with %s', (_, first, second) => {
    const source = onTwoCores(DECLARATIONS, first, second, REST, '#pragma mips86 check races');
    const races = explored(source).violations;
    expect(races.length).toBeGreaterThan(0);
    for (const { line, related, message } of races) {
      expect([line, related[0].line].sort()).toEqual([3, 5]);
      expect(message).not.toMatch(/line 1\b/);
    }
  });

  it('a fault, once for each call', () => {
    const source = onTwoCores('extern int x;', 'x = 1;', 'if (x) abort();\nelse abort();', 'int x;');
    expect(
      explored(source)
        .violations.map(({ line }) => line)
        .sort(),
    ).toEqual([5, 6]);
  });

  it('each of its instructions, down to the return', () => {
    const { report, status } = boot('#include <stdlib.h>\nint main(void) {\natoi("1");\nreturn 0; }', 'memory=sc');
    const lines = [];
    while (status() === 'ready') lines.push(report('core0').line);
    expect(lines.join('')).toMatch(/^23{20,}4?$/);
  });

  it('a breach of ownership', () => {
    const source = onTwoCores(DECLARATIONS, 'p = 0;', 'memset(a, 1, 4);', REST, '#pragma mips86 check ownership');
    expect(explored(source).violations).toMatchObject([{ rule: 'NW', line: 5 }]);
  });
});

describe('each call on a stream is indivisible', () => {
  const withStdio = (...parts) => `#include <stdio.h>\n${onTwoCores('', ...parts)}\n#pragma mips86 observe output`;
  const outputsOf = ({ complete, outcomes }) => complete && outcomes.map(({ values }) => values.output).sort();

  it.each([
    ['printf("a%d.", 1);', 'printf("b%d.", 2);', 'a1.', 'b2.'],
    ['printf("%2x", 10);', "putchar('b');", ' a', 'b'],
    ['char *s = "a"; puts(s);', 'fputs("bc", stderr);', 'a\n', 'bc'],
    ['fprintf(stdout, "ab");', "int c = fputc('c', stdout);", 'ab', 'c'],
  ])('%s beside %s', (first, second, a, b) => {
    const source = withStdio(first, second);
    const expected = [a + b, b + a].sort();
    expect(outputsOf(explored(source))).toEqual(expected);
    expect(outputsOf(finish(exploreStatements(source)))).toEqual(expected);
  });

  it('when reading', () => {
    const source = withStdio(
      'scanf("%d", &n);',
      'char s[4]; fgets(s, 4, stdin); c = s[0];',
      '#pragma mips86 input "12\\n3"',
      '#pragma mips86 observe n, c',
    );
    const { outcomes } = explored(`int n, c;\n${source}`);
    expect(outcomes.map(({ values: { n, c } }) => [n, c])).toEqual([
      [3, 49],
      [12, 10],
    ]);
  });

  it('through a putchar of the program, which the race check sees', () => {
    const own = 'int count; int putchar(int c) { count++; return syscall(11, c); }\n#pragma mips86 check races';
    const found = explored(withStdio('puts("a");', 'printf("bc");', own));
    expect([outputsOf(found), found.violations]).toEqual([['a\nbc', 'bca\n'], []]);
  });

  it('on the UART of a kernel, even if its putchar prints in turn', () => {
    const source = `#include <stdio.h>
      #pragma mips86 ktext
      #pragma mips86 data 0x4000
      #pragma mips86 core 0, 1
      #asm
      entry: lw $a0, APIC.ID
             srl $a0, $a0, 24
             sll $sp, $a0, 12
             addiu $sp, $sp, 0x6000
             jal start
             halt
      #endasm
      void start(int me) { printf("core %d.", me); }`;
    expect(compiledOutput(source)).toBe('core 0.core 1.');
    const nested = `int send(int c) { while (!(UART_LSR & 0x20)); UART_THR = c; mfence(); return c; }
      int putchar(int c) { return c == '.' ? fputs("!", stdout) : send(c); }`;
    expect(compiledOutput(`#include <mips86.h>\n${source}\n${nested}`)).toBe('core 0!core 1!');
  });

  it('but orders nothing, so printing hides no race', () => {
    const source = `int x;\n${withStdio('x = 1; printf("a%d", 1);', 'for (int i = 0; i < 9; i++) printf("b%d", i); x = 2;', '#pragma mips86 check races')}`;
    expect(findingsMet(boot(source).run().machine)).toMatchObject([{ rule: 'RACE', line: 7 }]);
  });

  it('and takes no lock where each call is one service', () => {
    const { functions } = assembled(withStdio('printf("%d", 1);', 'puts("b");')).c;
    expect(functions.map(({ name }) => name)).toEqual(['first', 'second']);
  });
});

describe('the heap', () => {
  const printedBy = (body, globals = '') =>
    compiledOutput(
      `#include <stdio.h>\n#include <stdlib.h>\n#define MIB (1 << 20)\n${globals}\nint main(void) { ${body} }`,
    );

  it.each([
    ['malloc(128 * MIB)', '', '1'],
    ['malloc(10 * MIB)', '', '22'],
    ['malloc(10 * MIB)', 'char big[3 * MIB];', '21'],
    ['realloc(malloc(1), 10 * MIB)', '', '22'],
    ['aligned_alloc(MIB, 100 * MIB)', '', '2'],
    ['calloc(250, MIB)', '', '0'],
  ])('gives %s until the machine could not hold more, and then NULL', (call, globals, count) => {
    expect(printedBy(`int count = 0; while (${call}) count++; printf("%d", count);`, globals)).toBe(count);
  });

  it('can give all that was freed again, in blocks of other sizes', () => {
    const body = `void *blocks[100];
      for (int size = 1; size < 220; size += 20) { void *p = malloc(size * MIB); putchar('0' + !p); free(p); }
      for (int i = 0; i < 100; i++) if (!(blocks[i] = malloc(2 * MIB))) putchar('!');
      for (int i = 0; i < 100; i++) free(blocks[i * 37 % 100]);
      putchar('0' + !realloc(malloc(222 * MIB), 1));
      putchar('0' + !malloc(222 * MIB));`;
    expect(printedBy(body)).toBe('0'.repeat(13));
  });
});
