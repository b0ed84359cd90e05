// Writes bytes as data directives. An ELF file does not say what they hold, so strings are told by their looks.
import { hexWord } from '../wording';

const PER_LINE = 4;
const LONGEST_STRING = 200;
/** Fewer zeros are written as numbers. */
const SHORTEST_SPACE = 16;

const valueText = (word: number): string => (Math.abs(word) < 0x100000 ? String(word) : hexWord(word));
const isPrintable = (byte: number): boolean => (byte >= 0x20 && byte < 0x7f) || byte === 10 || byte === 9;

/** `size` bytes from `address` on. Those that `bytes` lacks are zeros. */
export function* dataLines(bytes: Uint8Array, address: number, size: number): Generator<string> {
  const zerosAt = (start: number): number => {
    let end = start;
    while (bytes[end] === 0) end++;
    const count = (end >= bytes.length ? size : end) - start;
    // What follows stays aligned.
    return start + count === size ? count : count - ((address + end) % 4);
  };
  const stringAt = (start: number): string | undefined => {
    let end = start;
    while (end - start < LONGEST_STRING && isPrintable(bytes[end] ?? 0)) end++;
    const isString = end - start >= 3 && (bytes[end] === 0 || end - start === LONGEST_STRING);
    return isString ? String.fromCharCode(...bytes.subarray(start, end)) : undefined;
  };
  const wordAt = (at: number): number => [0, 1, 2, 3].reduce((word, i) => word | ((bytes[at + i] ?? 0) << (8 * i)), 0);
  const isWordAt = (at: number): boolean => (address + at) % 4 === 0 && at + 4 <= size;
  const isNumberAt = (at: number): boolean => at < size && stringAt(at) === undefined && zerosAt(at) < SHORTEST_SPACE;

  for (let at = 0; at < size;) {
    const text = stringAt(at);
    if (text !== undefined) {
      const ends = bytes[at + text.length] === 0;
      yield `${ends ? '.asciiz' : '.ascii'} ${JSON.stringify(text)}`;
      at += text.length + Number(ends);
    } else if (!isNumberAt(at)) {
      yield `.space ${zerosAt(at)}`;
      at += zerosAt(at);
    } else {
      const areWords = isWordAt(at);
      const values: string[] = [];
      for (; values.length < PER_LINE && isNumberAt(at) && isWordAt(at) === areWords; at += areWords ? 4 : 1)
        values.push(areWords ? valueText(wordAt(at)) : String(bytes[at] ?? 0));
      yield `${areWords ? '.word' : '.byte'} ${values.join(', ')}`;
    }
  }
}
