// What each file of a project is to the program that runs.
import {
  baseNameOf,
  folderOf,
  globalNamesIn,
  hintIn,
  includedBy,
  isCFile,
  isCodeName,
  isSourceName,
  mainIn,
  outermostOf,
  type Project,
  type ProjectFile,
  sourcesOf,
} from '../../toolchain';
import { MAIN } from '../store/files';
import { languageOf } from '../store/language-of';
import { type PageState, usePage } from '../store/store';

/** A `program` is another one, which could be the main file. `unused` is any other code that is left out. */
export type Role = 'main' | 'built' | 'included' | 'program' | 'unused' | 'data';

const exportsOf = ({ text = '' }: ProjectFile): string[] => globalNamesIn(text).filter((name) => name !== 'main');

/** Assembly that offers no label to others can only be meant to be started, unless it is an exception handler. */
function isProgram(file: ProjectFile): boolean {
  const { name, text = '' } = file;
  if (isCFile(name, text)) return mainIn(file) !== undefined;
  return /^[ \t]*main[ \t]*:/m.test(text) || (exportsOf(file).length === 0 && !/^[ \t]*\.ktext/im.test(text));
}

const unflagged = (file: ProjectFile): ProjectFile => ({ ...file, built: undefined });

/** The sources that no other includes, and that have a start of their own. */
export const programsAmong = (files: readonly ProjectFile[], includeFolders?: readonly string[]): ProjectFile[] =>
  outermostOf(files.map(unflagged), files, includeFolders).filter(isProgram);

/** Tells the libraries that these files call on. That of C is known by its header. */
function neededBy(users: readonly ProjectFile[]): (library: ProjectFile) => boolean {
  const code = users.map(({ text = '' }) => text.replace(/#.*/g, '')).join('\n');
  const used = new Set(code.match(/[\w.$]+/g));
  const defined = new Set(code.match(/(?<![\w.$])[\w.$]+(?=[ \t]*:)/g));
  return (library) =>
    hintIn(library.name) === 'c'
      ? users.some(({ name }) => baseNameOf(name) === baseNameOf(library.name).replace(/c$/, 'h'))
      : exportsOf(library).some((name) => used.has(name) && !defined.has(name));
}

/** In a folder of several programs, only the libraries that the main file needs are built with it. */
export function withOwnParts(source: string, project: Project): Project {
  const files = project.files.map(unflagged);
  const first = { name: project.main, text: source };
  const all = [first, ...files];
  const others = programsAmong(all, project.includeFolders).filter(({ name }) => name !== project.main);
  if (others.length === 0) return { ...project, files };
  const parts: ProjectFile[] = [first];
  const isBeside = ({ name }: ProjectFile): number => +(folderOf(name) === folderOf(project.main));
  const libraries = files
    .filter(({ name }) => isSourceName(name) && !others.some((other) => other.name === name))
    .sort((a, b) => isBeside(b) - isBeside(a));
  for (let needed: ProjectFile | undefined = first; needed;) {
    const included = includedBy(parts, all, project.includeFolders);
    const users = all.filter((file) => parts.includes(file) || included.has(file.name));
    needed = libraries.filter((file) => !users.includes(file)).find(neededBy(users));
    if (needed) parts.push(needed);
  }
  const isLeftOut = (file: ProjectFile): boolean => isSourceName(file.name) && !parts.includes(file);
  return { ...project, files: files.map((file) => (isLeftOut(file) ? { ...file, built: false } : file)) };
}

function rolesIn(source: string, project: Project | undefined): Map<string, Role> {
  const roles = new Map<string, Role>([[MAIN, 'main']]);
  if (project === undefined) return roles;
  const first = { name: project.main, text: source };
  const all = [first, ...project.files];
  const built = sourcesOf(source, project);
  const included = includedBy([first, ...built], all, project.includeFolders);
  const programs = new Set(programsAmong(all, project.includeFolders).map(({ name }) => name));
  for (const file of project.files) {
    const { name } = file;
    const apart = programs.has(name) ? 'program' : isCodeName(name) ? 'unused' : 'data';
    roles.set(name, built.includes(file) ? 'built' : included.has(name) ? 'included' : apart);
  }
  return roles;
}

/** The other files that are built or included. */
export function partsOf(source: string, project: Project): ProjectFile[] {
  const roles = rolesIn(source, project);
  return project.files.filter(({ name }) => isPart(roles.get(name)));
}

let latest: { readonly shape: string; readonly diagnostics: object; readonly roles: Map<string, Role> } | undefined;

/** Reading every file at each key would slow the typing, so this follows the builds. */
export function rolesOf({ document: { id, source, project }, diagnostics }: PageState): ReadonlyMap<string, Role> {
  const shape = JSON.stringify([id, project?.files.map(({ name, built }) => [name, built])]);
  if (latest?.shape !== shape || latest.diagnostics !== diagnostics)
    latest = { shape, diagnostics, roles: rolesIn(source, project) };
  return latest.roles;
}

export const isPart = (role: Role | undefined): boolean => role === 'main' || role === 'built' || role === 'included';

export const partsOfProgram = (): string[] =>
  [...rolesOf(usePage.getState())].flatMap(([key, role]) => (isPart(role) ? key : []));

export function fileLanguageOf(key: string): ReturnType<typeof languageOf> | 'text' {
  const state = usePage.getState();
  const isData = key !== MAIN && rolesOf(state).get(key) === 'data';
  return isData ? 'text' : (hintIn(key) ?? languageOf(state.document.source));
}
