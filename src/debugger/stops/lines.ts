import type { Program } from '../../toolchain';

/** The first line from this one on that has code. */
export function codeLineFrom({ code }: Program, line: number): number | undefined {
  const first = code.reduce((best, span) => (span.line >= line && span.line < best ? span.line : best), Infinity);
  return first === Infinity ? undefined : first;
}

/** Where each unbroken piece of a line's code starts, as signed physical addresses. */
export function entriesOf({ code }: Program, line: number): number[] {
  return code.filter((span, i) => span.line === line && code[i - 1]?.line !== line).map(({ address }) => address | 0);
}
