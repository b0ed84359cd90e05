// `.segment`, which maps memory as an ELF file's program header does.
import type { Region } from '../../machine';
import { type Directive, operandsOf } from '../assembler/directives/directive';
import { errors } from '../diagnostics';
import { parseExpression } from '../syntax/expression';
import { spanOf, spell } from '../syntax/token';
import { quote } from '../wording';

const OPERANDS = 'ADDRESS, SIZE, RIGHTS';
/** Compiled code tests an address against each in turn. */
const MAX_SEGMENTS = 64;

/** It adds what it reads to `segments`. */
export const segmentDirective = (segments: Region[]): Directive => ({
  names: ['.segment'],
  operands: OPERANDS,
  help: 'Let the program use SIZE bytes from ADDRESS on. The rights are r, rw, rx or rwx: read, write and execute.',
  read({ symbols }, statement) {
    const [address, size, rights] = operandsOf(statement, 3, 3, OPERANDS);
    const start = symbols.word(parseExpression(address!)) >>> 0;
    const end =
      start + symbols.within(parseExpression(size!), 1, 2 ** 32 - Math.max(start, 1), 'The size of this segment');
    const letters = spell(rights!);
    if (!/^rw?x?$/.test(letters))
      throw errors.syntax(spanOf(rights!), `Expected r, rw, rx or rwx, but found ${quote(letters)}.`);
    if (segments.some((other) => other.start < end && start < other.end))
      throw errors.overlap(statement.head, 'This segment overlaps an earlier one.');
    if (segments.length === MAX_SEGMENTS)
      throw errors.limit(statement.head, `A program may have ${MAX_SEGMENTS} segments at most.`);
    segments.push({ start, end, readable: true, writable: letters.includes('w'), executable: letters.includes('x') });
  },
});
