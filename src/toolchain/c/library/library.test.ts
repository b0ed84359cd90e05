// Holds every function of the library to glibc. C_CALLS=500 tries more calls of each.
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compiledBytes, nativeRun } from '../../../testing/c-helpers';
import { CASES, ENDINGS, INPUT, PRELUDE } from '../../../testing/library-cases';
import { boot } from '../../../testing/machines';
import { Diagnostics } from '../../diagnostics';
import { Labels } from '../labels';
import { parse } from '../parse/parse';
import { tokenize } from '../preprocess/lexer';
import { preprocess } from '../preprocess/preprocess';
import { HEADERS } from './headers';

const CALLS = Number(process.env.C_CALLS ?? 24);
/** Formats have far more forms than any other argument. */
const callsOf = (name) => (/^(sprintf|sscanf)$/.test(name) ? 10 * CALLS : CALLS);
const SEPARATOR = '\n@\n';

it('has a differential case for each function that a header declares', () => {
  const diagnostics = new Diagnostics();
  const tokens = preprocess(tokenize([...HEADERS.keys()].map((name) => `#include <${name}>`)), diagnostics);
  const declared = [...parse(tokens, new Labels(), diagnostics).globals.keys()];
  expect(Object.keys({ ...CASES, ...ENDINGS }).sort()).toEqual(declared.sort());
});

describe('as in glibc', () => {
  const [input] = fc.sample(INPUT, 1);
  const calls = Object.entries(CASES).flatMap(([name, cases]) =>
    [...new Set(fc.sample(cases, { numRuns: callsOf(name), unbiased: true }))].map((text) => ({ name, text })),
  );
  const atEnd =
    'while (getchar() != EOF); scanned(scanf("%d", places[0])); at(fgets(buffer, 9, stdin)); show(getc(stdin));';
  calls.push({ name: 'scanf', text: atEnd });
  const source = `${PRELUDE}
    #pragma mips86 input ${JSON.stringify(input)}
    void next(void) { fputs(${JSON.stringify(SEPARATOR)}, stdout); }
    int main(void) {\n${calls.map(({ text }) => `${text} next();`).join('\n')}\n}`;
  const resultsOf = (bytes) => Buffer.from(bytes).toString('latin1').split(SEPARATOR);
  let expected;

  it.each([
    ['on one core', ''],
    ['with its locks', '#pragma mips86 core 1\nvoid other(void) {}'],
  ])('each call has the same effects %s', (_, more) => {
    expected ??= resultsOf(nativeRun(source, input, ['-fno-builtin']).stdout);
    const actual = resultsOf(compiledBytes(`${source}\n${more}`));
    const differences = calls.flatMap((call, index) =>
      actual[index] === expected[index] ? [] : { ...call, actual: actual[index], expected: expected[index] },
    );
    expect(differences.slice(0, 10)).toEqual([]);
    expect(expected).toHaveLength(calls.length + 1);
  });

  it.each(Object.entries(ENDINGS))('%s ends the program', (_, ending) => {
    const source = `#include <stdio.h>\n#include <stdlib.h>\nint main(void) { puts("a"); ${ending} puts("b"); }`;
    const { stdout, status } = nativeRun(source);
    const { output, machine, violations } = boot(source).run();
    expect([output(), violations().length > 0 ? null : machine.cores[0].exitCode]).toEqual([String(stdout), status]);
  });
});
