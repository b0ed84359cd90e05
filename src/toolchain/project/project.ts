// A program of several files, as plain data that can be posted, stored and put in a link. See docs/projects.md.
import type { Unit } from '../assembler/unit';
import type { FatalError, Span } from '../diagnostics';

/** It has either `text` or `base64`. */
export interface ProjectFile {
  /** A path within the project, with `/` between its parts. */
  readonly name: string;
  readonly text?: string;
  /** How the text was saved, if not as UTF-8. */
  readonly encoding?: 'windows-1252';
  /** Bytes that are not plain UTF-8 text. */
  readonly base64?: string;
  /** Whether it is built along with the main file. If this is absent, `sourcesOf` decides. */
  readonly built?: boolean;
}

/** What a program has besides the text of its main file. A plain program of one file has none of this. */
export interface Project {
  /** The name of the main file. */
  readonly main: string;
  /** The other files. */
  readonly files: readonly ProjectFile[];
  /** Where an included file is looked for if it is not beside the including one. */
  readonly includeFolders?: readonly string[];
  /** Each is `NAME` or `NAME=VALUE`. */
  readonly defines?: readonly string[];
  /** The program's arguments, without its name. */
  readonly args?: readonly string[];
}

/** What source places call the main file. While it is the only file, that is nothing. */
export const mainFileOf = (project: Project | undefined): string => (project?.files.length ? project.main : '');

/** The program's name, and then its arguments. */
export const argvOf = (project: Project | undefined): string[] => [
  project?.main ?? 'program',
  ...(project?.args ?? []),
];

export type ProjectSettings = Omit<Project, 'main' | 'files'>;

/** Undefined if there is nothing but the main file, which is then a plain program of one file. */
export function projectOf(
  main: string,
  files: readonly ProjectFile[],
  { includeFolders, defines, args }: ProjectSettings = {},
): Project | undefined {
  const settings = Object.entries({ includeFolders, defines, args }).filter(([, list]) => list?.length);
  const others = files.filter(({ name }) => name !== main);
  return others.length + settings.length > 0 ? { main, files: others, ...Object.fromEntries(settings) } : undefined;
}

export interface Inclusion {
  /** What stands between the quotes or the angle brackets. */
  readonly path: string;
  /** `<name>` is not looked for beside the including file. */
  readonly isAngled?: boolean;
}

/** A project as one build sees it. The front ends get all their text from here, and so never from the host. */
export interface Sources {
  readonly project: Project;
  /** The files that are built, in the order of their code and data. */
  readonly built: readonly { readonly name: string; readonly isC: boolean }[];
  /** The name and the text of each `-D`. */
  readonly macros: readonly (readonly [string, string])[];
  /** `at` is blamed if the file is no text. */
  linesOf(name: string, at?: Span): readonly string[];
  find(inclusion: Inclusion, from: string): string | undefined;
  /** Whether some folder of the project has a file like the last part of this path. */
  hasNamesake(path: string): boolean;
  notFound(inclusion: Inclusion, at: Span): FatalError;
  /** Reads the assembly of all the sources. `generated` is what those in C were compiled to. */
  readInto(unit: Unit, generated: readonly string[]): void;
}
