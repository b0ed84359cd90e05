// What the command's arguments stand for: a link, a file, or the files and folders of a project.
import { existsSync } from 'node:fs';
import { dirname, extname, join } from 'node:path';
import { type FileContents, looksLikeLink, openFile, type Scenario } from '../debugger';
import {
  isCodeName,
  isSourceName,
  mainCandidates,
  mainIn,
  outermostOf,
  type ProjectFile,
  projectOf,
} from '../toolchain';
import { type Origin, pathIn } from './check-text';
import { InputError } from './exit';
import { readBytes } from './files';
import type { ProjectOptions } from './options';
import { isFolder, isWithin, ProjectFiles } from './project-files';

export interface Opened extends Origin {
  readonly scenario: Scenario;
  /** The files of the host that hold its code. */
  readonly inputs: readonly string[];
}

const MOST_LISTED = 5;

/** A file of that name wins. A URL without a fragment counts, so that it gets a message about links. */
export const isLinkArgument = (argument: string): boolean =>
  (looksLikeLink(argument) || /^https?:\/\//.test(argument)) && !existsSync(argument);

async function contentsOfFile(path: string): Promise<FileContents> {
  const contents = await openFile(readBytes(path), path);
  if ('error' in contents) throw new InputError(`${path}:${contents.line}:${contents.column}: ${contents.error}`);
  return contents;
}

async function scenarioOfLink(link: string): Promise<Scenario> {
  const found = (await import('../debugger/sharing/links-in-text')).linkOf(link);
  if ('problem' in found) throw new InputError(`link: ${found.problem}`);
  return found.scenario;
}

/** A link or a scenario file may be a stranger's, so nothing that it names is looked for on the host. */
function carried(name: string, stored: Scenario, { I, D = [], args }: ProjectOptions, isAlone: boolean): Opened {
  if (!isAlone || I)
    throw new InputError(`${name}: a link or a scenario file carries all its files, so it takes no others, and no -I`);
  const opened = { name, folder: '', inputs: [name] };
  if (D.length === 0 && !args) return { ...opened, scenario: stored };
  const { main = 'program', files = [], ...settings } = stored.project ?? {};
  const { defines = [], args: own } = stored.project ?? {};
  const project = projectOf(main, files, { ...settings, defines: [...defines, ...D], args: args ?? own });
  return { ...opened, scenario: { ...stored, project, assembly: undefined } };
}

function mainOfFolder(folder: string, files: ProjectFiles, includeFolders: readonly string[]): ProjectFile {
  const [best, rival, ...more] = mainCandidates(files.all, includeFolders);
  if (!best) throw new InputError(`${folder}: there is no source here: no file ends in .s, .asm, .mips or .c`);
  if (!rival) return best.file;
  const names = [best, rival, ...more].map(({ file }) => file.name);
  const list =
    names.slice(0, MOST_LISTED).join(', ') +
    (names.length > MOST_LISTED ? ` and ${names.length - MOST_LISTED} more` : '');
  const where = `${pathIn(files.root, rival.file.name)}:${rival.line}:${rival.column}`;
  const problem = rival.hasMain
    ? `'main' is already defined, on line ${best.line} of ${best.file.name}, so this folder has several programs`
    : 'no file defines main, so this folder could start in any of several';
  const first = join(files.root, best.file.name);
  throw new InputError(
    `${where}: ${problem}: ${list}. Name the one that you mean: ${first} alone, or ${first} ${folder}`,
  );
}

function includeFoldersOf(files: ProjectFiles, paths: readonly string[] = []): string[] {
  const missing = paths.find((path) => !isFolder(path));
  if (missing !== undefined) throw new InputError(`${missing}: there is no such folder, for -I`);
  return paths.map((path) => files.nameOf(path));
}

/** Of several files, such as `*` gives, the first may be a README or a Makefile. */
async function firstIfProgram(path: string | undefined, isAlone: boolean): Promise<FileContents | undefined> {
  if (path === undefined) return undefined;
  if (isAlone || isSourceName(path) || /\.(litmus|mips86)$/i.test(path)) return contentsOfFile(path);
  const contents = extname(path) === '' ? await contentsOfFile(path).catch(() => undefined) : undefined;
  return contents && mainIn({ name: path, text: contents.scenario.source }) ? contents : undefined;
}

export async function open(paths: readonly string[], options: ProjectOptions): Promise<Opened> {
  const isAlone = paths.length === 1;
  if (paths.some(isLinkArgument))
    return carried('link', await scenarioOfLink(paths.find(isLinkArgument)!), options, isAlone);
  const folders = paths.filter(isFolder);
  const named = paths.filter((path) => !folders.includes(path));
  const [firstPath] = named;
  // It is read only once, since it may be a pipe.
  const first = await firstIfProgram(firstPath, isAlone);
  if (first && !first.isSource) return carried(firstPath!, first.scenario, options, isAlone);

  const home = folders.find((folder) => firstPath === undefined || isWithin(folder, firstPath));
  const files = new ProjectFiles(home ?? dirname(firstPath!));
  const includeFolders = includeFoldersOf(files, options.I);
  const given = named.map((path, index) =>
    first && index === 0 ? files.put({ name: files.nameOf(path), text: first.scenario.source }) : files.read(path),
  );
  for (const folder of folders) files.readFolder(folder, options.args ?? []);
  const sources = files.all.filter((file) => (first && file === given[0]) || isSourceName(file.name));
  files.readIncludes(sources, includeFolders, options.D ?? []);

  // A source that was named is built, even if it has a main of its own, unless another includes it.
  const chosen = sources.filter((file) => given.includes(file)).map((file) => ({ ...file, built: true }));
  const [main = mainOfFolder(folders[0] ?? paths[0]!, files, includeFolders), ...others] = isAlone
    ? chosen
    : outermostOf(chosen, files.all, includeFolders);
  for (const file of others) files.put(file);
  const isFirst = first !== undefined && main.name === given[0]!.name;
  const path = isFirst ? firstPath! : pathIn(files.root, main.name);
  const { scenario } = isFirst ? first : await contentsOfFile(path);
  const project = projectOf(main.name, files.all, { includeFolders, defines: options.D, args: options.args });
  const code = files.all.filter(({ name }) => isCodeName(name)).map(({ name }) => pathIn(files.root, name));
  return {
    name: isAlone && project?.files.length ? paths[0]! : path,
    folder: files.root,
    scenario: project ? { ...scenario, project } : scenario,
    inputs: [...named, ...code],
  };
}
