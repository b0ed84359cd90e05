// Holds every function of the library to glibc. C_CALLS=70 tries more calls of each.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compiledBytes, nativeRun } from '../../../testing/c-helpers';
import { CASES, ENDINGS, inputOf, PRELUDE } from '../../../testing/library-cases';
import { boot } from '../../../testing/machines';
import { Diagnostics } from '../../diagnostics';
import { Labels } from '../labels';
import { parse } from '../parse/parse';
import { tokenize } from '../preprocess/lexer';
import { preprocess } from '../preprocess/preprocess';
import { HEADERS } from './headers';

const CALLS = Number(process.env.C_CALLS ?? 24);
const SEPARATOR = '\n@\n';

it('has a differential case for each function that a header declares', () => {
  const diagnostics = new Diagnostics();
  const tokens = preprocess(tokenize([...HEADERS.keys()].map((name) => `#include <${name}>`)), diagnostics);
  const declared = [...parse(tokens, new Labels(), diagnostics).globals.keys()];
  expect(Object.keys({ ...CASES, ...ENDINGS }).sort()).toEqual(declared.sort());
});

describe('as in glibc', () => {
  const AT_END =
    'show(getchar() != EOF); while (getchar() != EOF); scanned(scanf("%d", places[0])); at(fgets(buffer, 9, stdin)); show(getc(stdin));';
  const resultsOf = (bytes) => Buffer.from(bytes).toString('latin1').split(SEPARATOR);

  it.each([
    ['on one core', CALLS, ''],
    ['with the locks that several cores need', Math.ceil(CALLS / 6), '#pragma mips86 core 1\nvoid other(void) {}'],
  ])('each call has the same effects %s', (_, count, more) => {
    const [input] = fc.sample(inputOf(4 * count + 20), 1);
    const calls = Object.entries(CASES).flatMap(([name, cases]) => {
      // Formats have far more forms than any other argument.
      const numRuns = /^(sprintf|sscanf)$/.test(name) ? 10 * count : count;
      return [...new Set(fc.sample(cases, { numRuns, unbiased: true }))];
    });
    const source = `${PRELUDE}
      #pragma mips86 input ${JSON.stringify(input)}
      void next(void) { fputs(${JSON.stringify(SEPARATOR)}, stdout); }
      int main(void) {\n${[...calls, AT_END].join(' next();\n')}\n}\n${more}`;
    const expected = resultsOf(nativeRun(source, input, ['-fno-builtin']).stdout);
    const actual = resultsOf(compiledBytes(source));
    const differences = [...calls, AT_END].flatMap((call, index) =>
      actual[index] === expected[index] ? [] : { call, actual: actual[index], expected: expected[index] },
    );
    expect(differences.slice(0, 10)).toEqual([]);
    // The input has lasted until the last call.
    expect(expected[calls.length]).toMatch(/^1 -1 /);
  });

  it.each(Object.entries(ENDINGS))('%s ends the program', (_, ending) => {
    const source = `#include <stdio.h>\n#include <stdlib.h>\nint main(void) { puts("a"); ${ending} puts("b"); }`;
    const { stdout, status } = nativeRun(source);
    const { output, machine, violations } = boot(source).run();
    expect([output(), violations().length > 0 ? null : machine.cores[0].exitCode]).toEqual([String(stdout), status]);
  });
});
