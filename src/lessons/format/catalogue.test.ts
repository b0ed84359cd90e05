import { expect, it } from 'vitest';
import { catalogueOf, searchCatalogue } from './catalogue';

const entries = catalogueOf([
  ['loose.s', '# Loose\nhalt'],
  ['own.c', '// In C\n//\n// A fence.\n#include <stdio.h>\n// @topic C programs'],
  ['plain.s', '# Aside\n# @topic Caches'],
  ['late.s', '# Late\n# @lesson 1\n# @topic Caches 100\n# @takeaway Lines\n#   bounce.'],
  ['early.s', '# Soon\r\n# @lesson 1\r\n# @topic Caches 20\r\n'],
  ['sb.litmus', 'X86 SB\n(* @topic Memory models *)'],
]);

it('orders by track, then lessons by number, then examples', () => {
  expect(entries.map(({ topic, title }) => `${topic}: ${title}`)).toEqual([
    'Memory models: SB',
    'Caches: Soon',
    'Caches: Late',
    'Caches: Aside',
    'C programs: In C',
    'More examples: Loose',
  ]);
});

it.each([
  ['FENCE', ['own.c']],
  ['bounce caches', ['late.s']],
  ['stdio', []],
])('searches for every word of %j', (query, files) => {
  expect(searchCatalogue(entries, query).map(({ file }) => file)).toEqual(files);
});
