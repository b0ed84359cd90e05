import fc from 'fast-check';
import { expect, it } from 'vitest';
import { joinWords, splitWords } from './words';

it('splits at spaces that are outside quotes', () => {
  expect(splitWords(` a "b c" NAME='"x"' "" `)).toEqual(['a', 'b c', 'NAME="x"', '']);
  expect(splitWords('a "b')).toBeUndefined();
});

it('reads back any words that it has joined', () => {
  const word = fc.string({ unit: fc.constantFrom('a', ' ', '"', "'", '\\') });
  fc.assert(fc.property(fc.array(word), (words) => void expect(splitWords(joinWords(words))).toEqual(words)));
});
