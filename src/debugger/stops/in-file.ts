// The files of a project may each have a label or a static variable of one name. Typed text means that of one file.
import type { Program, SourceLine } from '../../toolchain';
import type { Language } from './viewpoint';

const views = new WeakMap<Program, Map<string, Program>>();

/** The program with this file's names first, which is the order in which names are looked up. */
function seenFrom(program: Program, file: string): Program {
  const known = views.get(program) ?? new Map<string, Program>();
  views.set(program, known);
  const ownFirst = <T extends SourceLine>(list: readonly T[]): T[] =>
    list.toSorted((a, b) => +(b.file === file) - +(a.file === file));
  const { labels, c } = program;
  if (!known.has(file))
    known.set(file, { ...program, labels: ownFirst(labels), c: c && { ...c, globals: ownFirst(c.globals) } });
  return known.get(file)!;
}

/** Text that starts with `util.s:` is read in that file. Other text is read in that of the address, or in the main file. */
function resolve(text: string, program: Program, address?: number): [string, Program] {
  const { mainFile, image, code } = program;
  if (mainFile === undefined) return [text, program];
  const trimmed = text.trimStart();
  const named = image.files?.find(({ name }) => trimmed.startsWith(`${name}:`))?.name;
  if (named) return [trimmed.slice(named.length + 1), seenFrom(program, named)];
  const span = address === undefined ? undefined : code.find((each) => each.address === address >>> 0);
  return [text, seenFrom(program, span?.file ?? mainFile)];
}

export const withFiles = (language: Language): Language => ({
  readTest: (text, program, entries) => language.readTest(...resolve(text, program, entries?.[0]), entries),
  readLocation: (text, program, bytes) => language.readLocation(...resolve(text, program), bytes),
  qualify: (text, program, core) => (resolve(text, program)[0] === text ? language.qualify(text, program, core) : text),
});
