import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { build } from './build';
import { loadCompiler } from './front-ends';
import { libraryTokens } from './c/library/source';
import { diagnostic, DIAGNOSTIC_CODES, fileStart } from './diagnostics';

await loadCompiler();

const LITMUS = 'X86 T\n{ }\n P0 ;\n MOV [x],$1 ;\nexists (x=1)';

/** The `file` of everything in plain data that has a `line`, apart from the cache's setting of that name. */
function filesIn(data) {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return [];
  return [...('line' in data && !('ways' in data) ? [data.file] : []), ...Object.values(data).flatMap(filesIn)];
}

test.each([
  ['assembly', '.data\nx: .word 010\n.ghost int g = 1\n.secret x\n.text\n.assert g == 1\nhalt\n.never x = 2'],
  ['litmus', LITMUS],
  ['C', '#include <stdlib.h>\nint x;\n#pragma mips86 never x = 2\nint main() { x = atoi("1"); }'],
])('every place in a program from %s names its file', (_, source) => {
  const result = build(source, { fileName: 'mine' });
  expect(result.program).toBeDefined();
  expect(new Set(filesIn(result))).toEqual(new Set(['mine']));
});

test.each([
  ['undefined', 'j nowhere', 1, undefined],
  ['duplicate', 'a: nop\nnop\na: nop', 3, 1],
  ['foreign', 'nop\nmov eax, 1', 2, undefined],
  ['unsupported', LITMUS.replace('X86', 'PPC'), 1, undefined],
  ['type', 'int main() {\n  int n; *n = 1;\n}', 2, undefined],
  // The assembler finds these two, in the generated code.
  ['duplicate', 'int main() {\n\n  asm("a: nop");\n  asm("a: nop");\n}', 4, 3],
  ['duplicate', 'int x;\n\n\n#pragma mips86 secret x\n#pragma mips86 public x\nint main() {}', 5, 4],
])('%s is the code for %j', (code, source, line, related) => {
  const [found] = build(source, { fileName: 'mine' }).diagnostics;
  expect(found).toMatchObject({ code, file: 'mine', line });
  expect(found.related).toEqual(related && { file: 'mine', line: related });
  expect(/line (\d+)/i.exec(found.message)?.[1]).toBe(related?.toString());
});

test('a message names the file of a line in another file', () =>
  expect(diagnostic('error', 'duplicate', fileStart('a.c'), ['See line ', { file: 'b.h', line: 7 }, '.']).message).toBe(
    'See line 7 of b.h.',
  ));

test("the library's tokens are placed in its own files", () => {
  const options = {
    HAS_KERNEL: false,
    IS_SHARED: false,
    HAS_OWN_PUTCHAR: false,
    HAS_OWN_GETCHAR: false,
    HEAP_BYTES: 0,
  };
  const { file, line } = libraryTokens(options).findLast(({ text }) => text === 'strlen');
  expect(file).toBe('<library>/string.c');
  expect(readFileSync('src/toolchain/c/library/string.c', 'utf8').split('\n')[line - 1]).toContain('strlen');
});

test('the manual explains every code', () => {
  const section = /## Kinds of mistake[^#]*(#\w[^#]*)*/.exec(readFileSync('docs/source-files.md', 'utf8'))[0];
  const listed = section.match(/^\|[^|]*/gm).flatMap((cell) => cell.match(/(?<=`)\w+(?=`)/g) ?? []);
  expect(listed.toSorted()).toEqual(DIAGNOSTIC_CODES.toSorted());
});
