// The library is C, compiled with each program that uses it.
import { Diagnostics } from '../../diagnostics';
import { splitLines } from '../../syntax/lexer';
import { tokenize } from '../preprocess/lexer';
import { preprocess } from '../preprocess/preprocess';
import type { Token } from '../preprocess/token';
import ctype from './ctype.c?raw';
import { defines } from './headers';
import heap from './heap.c?raw';
import locks from './locks.c?raw';
import multiply from './multiply.c?raw';
import printing from './printing.c?raw';
import reading from './reading.c?raw';
import stdlib from './stdlib.c?raw';
import string from './string.c?raw';

/** The macros that fit the library to a program. */
export type LibraryOptions = Readonly<
  Record<'HAS_KERNEL' | 'IS_SHARED' | 'HAS_OWN_PUTCHAR' | 'HAS_OWN_GETCHAR', boolean> & { HEAP_BYTES: number }
>;

/** Starts the names of the variables that the library guards by itself. Using them orders nothing in the program. */
export const PRIVATE_PREFIX = '__private_';

const INCLUDES = ['ctype', 'mips86', 'stdarg', 'stdio', 'stdlib', 'string', 'time'].map(
  (name) => `#include <${name}.h>`,
);

const FILES = { ctype, locks, multiply, printing, reading, stdlib, heap, string };
const MAX_PREPARED = 8;
/** The preprocessed library, by its options. Tokens never change, so builds can share them. */
const prepared = new Map<string, Token[]>();

export function libraryTokens(options: LibraryOptions): readonly Token[] {
  const macros = defines(Object.entries(options).map(([name, value]) => [name, +value]));
  if (!prepared.has(macros)) {
    if (prepared.size === MAX_PREPARED) prepared.clear();
    const texts = Object.entries({ prelude: [macros, ...INCLUDES].join('\n'), ...FILES });
    const tokens = texts.flatMap(([name, text]) => tokenize(splitLines(text), `<library>/${name}.c`));
    prepared.set(macros, preprocess(tokens, new Diagnostics()));
  }
  return prepared.get(macros)!;
}
