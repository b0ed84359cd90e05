import { isSameLine, type Located, type Program } from '../../toolchain';

/** The first line from this one on that has code. Without a file, it is the main file's. */
export function codeLineFrom({ code, mainFile = '' }: Program, line: number, file?: string): number | undefined {
  const first = code.reduce(
    (best, span) => (span.line >= line && span.line < best && span.file === (file || mainFile) ? span.line : best),
    Infinity,
  );
  return first === Infinity ? undefined : first;
}

/** Where each unbroken piece of a line's code starts, as signed physical addresses. */
export function entriesOf({ code }: Program, at: Located): number[] {
  return code
    .filter((span, i) => isSameLine(span, at) && !isSameLine(code[i - 1], at))
    .map(({ address }) => address | 0);
}
