// The library on several cores, and where what it does is reported.
import { describe, expect, it } from 'vitest';
import { explore } from '../../analysis/explore';
import { finish } from '../../analysis/task';
import { Workspace } from '../../analysis/workspace';
import { assembled } from '../../testing/machines';
import { loadCompiler } from '../build';

await loadCompiler();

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

  it('a breach of ownership', () => {
    const source = onTwoCores(DECLARATIONS, 'p = 0;', 'memset(a, 1, 4);', REST, '#pragma mips86 check ownership');
    expect(explored(source).violations).toMatchObject([{ rule: 'NW', line: 5 }]);
  });
});
