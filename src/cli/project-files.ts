// Gathers a project from the host: the files that were named, the contents of folders, and what they include.
// Nothing else of the command, and nothing below it, turns a name in a source into a path of the host.
import { type Dirent, readdirSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import {
  candidatesFor,
  folded,
  inclusionsIn,
  isBystander,
  isCFile,
  isCodeName,
  isHiddenPath,
  MAX_PROJECT_BYTES,
  MAX_PROJECT_FILES,
  normalPath,
  type ProjectFile,
  projectFile,
  textOf,
} from '../toolchain';
import { pathIn } from './check-text';
import { InputError, report } from './exit';
import { readBytes, unreadable } from './files';

/** So that a home folder is refused at once. */
const MAX_ENTRIES = 10 * MAX_PROJECT_FILES;

function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path);
  } catch {
    return undefined;
  }
}

export const isFolder = (path: string): boolean => statsOf(path)?.isDirectory() === true;

export function isWithin(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch (error) {
    throw unreadable(folder, error);
  }
}

/** A link is followed only to a file within the folder, so that sharing a project gives nothing else away. */
function pathsIn(top: string): string[] {
  const paths: string[] = [];
  const folders = [top];
  let entries = 0;
  for (const folder of folders) {
    for (const entry of entriesOf(folder)) {
      if (isHiddenPath(entry.name)) continue;
      if (++entries > MAX_ENTRIES) throw tooMany(top);
      const path = join(folder, entry.name);
      if (entry.isDirectory()) folders.push(path);
      else if (entry.isFile()) paths.push(path);
      else if (statsOf(path)?.isFile() && isWithin(realpathSync(top), realpathSync(path))) paths.push(path);
      else if (isCodeName(path)) report(`${path}: note: this is left out, since it is no file within the folder`);
    }
  }
  return paths;
}

const tooMany = (path: string): InputError =>
  new InputError(`${path}: a project can have ${MAX_PROJECT_FILES} files; name the ones that you mean`);

/** The path as the disk spells it, where that differs only in case. */
function spelledOnDisk(path: string): string | undefined {
  if (statsOf(path)) return path;
  const folder = dirname(path) === path ? undefined : spelledOnDisk(dirname(path));
  try {
    const name = folder && readdirSync(folder).find((each) => folded(each) === folded(basename(path)));
    return name && join(folder, name);
  } catch {
    return undefined;
  }
}

function plainText(file: ProjectFile): string {
  const decoded = textOf(file);
  return 'text' in decoded ? decoded.text : '';
}

export class ProjectFiles {
  private readonly byName = new Map<string, ProjectFile>();
  private bytes = 0;

  /** Names count from `root`. */
  constructor(readonly root: string) {}

  get all(): ProjectFile[] {
    return [...this.byName.values()];
  }

  nameOf(path: string): string {
    return normalPath(relative(this.root, path));
  }

  put(file: ProjectFile): ProjectFile {
    this.byName.set(file.name, file);
    if (this.byName.size > MAX_PROJECT_FILES) throw tooMany(this.root);
    return file;
  }

  read(path: string, name = this.nameOf(path)): ProjectFile {
    const known = this.byName.get(name);
    if (known) return known;
    const bytes = readBytes(path);
    if ((this.bytes += bytes.length) > MAX_PROJECT_BYTES)
      throw new InputError(
        `${path}: with this file the project is larger than the limit of ${MAX_PROJECT_BYTES / 2 ** 20} MiB`,
      );
    return this.put(projectFile(name, bytes));
  }

  /** `args` may name a file, as the code may. */
  readFolder(folder: string, args: readonly string[]): void {
    const paths = pathsIn(folder);
    for (const path of paths.filter(isCodeName)) if (!isBystander(path, [])) this.read(path);
    const texts = [...this.all.map(plainText), ...args];
    for (const path of paths) {
      if (!isBystander(this.nameOf(path), texts, statsOf(path)?.size)) this.read(path);
    }
  }

  /** What cannot be found is left for the build to report, at its line. */
  readIncludes(roots: readonly ProjectFile[], folders: readonly string[], defines: readonly string[]): void {
    const pending = roots.map((file) => ({ file, inC: undefined as boolean | undefined }));
    const seen = new Set(roots.map(({ name }) => name));
    const macros = defines.map((define) => `\n#define ${define.replace('=', ' ')}`).join('');
    for (const { file, inC: inherited } of pending) {
      const text = plainText(file);
      if (!/include/i.test(text)) continue;
      const inC = inherited ?? isCFile(file.name, text);
      for (const inclusion of inclusionsIn(text + macros, inC)) {
        const found = this.readFirst(candidatesFor(inclusion, file.name, folders));
        if (found && !seen.has(found.name)) pending.push({ file: found, inC });
        if (found) seen.add(found.name);
      }
    }
  }

  private readFirst(names: readonly string[]): ProjectFile | undefined {
    const paths = names.map((name) => pathIn(this.root, name));
    const isFile = (path: string | undefined): boolean => path !== undefined && statsOf(path)?.isFile() === true;
    const exact = paths.findIndex(isFile);
    // A full path to a file beside the including one must not make a second copy of that file.
    const isSame = (path: string): boolean => resolve(path) === resolve(paths[exact]!);
    if (exact >= 0) return this.read(paths[exact]!, names[paths.findLastIndex(isSame)]);
    const path = paths.map((each) => spelledOnDisk(resolve(each))).find(isFile);
    return path === undefined ? path : this.read(path);
  }
}
