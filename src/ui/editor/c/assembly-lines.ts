// Which lines of C and of its generated assembly belong together.
import type { Program } from '../../../toolchain';

export interface LineLinks {
  readonly assemblyOf: ReadonlyMap<number, readonly number[]>;
  readonly sourceOf: ReadonlyMap<number, number>;
}

/** The compiler heads each statement's code, and ends each variable's, with a comment that gives its line. */
const LINE_COMMENT = /^(?:[^"#]|"(?:[^"\\]|\\.)*")*# (\d+): /;
/** In a project, this says whose lines the comments below it give. */
const FILE_COMMENT = /^# file: (.+)$/;

/** For the lines of one file of the program. */
export function lineLinksOf({ code, c, mainFile }: Program, file = mainFile): LineLinks {
  const sourceOf = new Map<number, number>();
  let within = mainFile;
  c!.assembly.split('\n').forEach((text, index) => {
    const line = LINE_COMMENT.exec(text.slice(0, 500))?.[1];
    within = FILE_COMMENT.exec(text)?.[1] ?? within;
    if (line && within === file) sourceOf.set(index + 1, Number(line));
  });
  c!.instructions.forEach(({ assemblyLine }, index) => {
    if (assemblyLine > 0 && (!file || code[index]!.file === file)) sourceOf.set(assemblyLine, code[index]!.line);
  });
  // An annotation such as `.volatile` stands between two instructions of its statement.
  for (const [at, line] of [...sourceOf])
    if (sourceOf.get(at + 2) === line && !sourceOf.has(at + 1)) sourceOf.set(at + 1, line);
  const assemblyOf = new Map<number, number[]>();
  for (const [assemblyLine, line] of [...sourceOf].sort(([a], [b]) => a - b)) {
    if (!assemblyOf.has(line)) assemblyOf.set(line, []);
    assemblyOf.get(line)!.push(assemblyLine);
  }
  return { assemblyOf, sourceOf };
}
