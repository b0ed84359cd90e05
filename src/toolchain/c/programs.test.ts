import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { compiledOutput, interpretedOutput, nativeOutput } from '../../testing/c-helpers';

const FILES = [
  'src/testing/c-programs/atomics.c',
  'src/testing/c-programs/corners.c',
  'src/testing/c-programs/language.c',
  'src/testing/c-programs/library.c',
  'public/examples/search-tree.c',
];

describe.each(FILES)('%s', (file) => {
  const source = readFileSync(file, 'utf8');
  const input = JSON.parse(/^#pragma mips86 input (.*)/m.exec(source)?.[1] ?? '""');
  let output;
  const compiled = () => (output ??= compiledOutput(source));

  it('prints what its native build prints', () => expect(compiled()).toBe(nativeOutput(source, input)));
  it('prints the same when interpreted', () => expect(interpretedOutput(source)).toBe(compiled()));
});
