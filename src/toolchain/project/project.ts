// A program of several files, as plain data that can be posted, stored and put in a link. See docs/projects.md.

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
