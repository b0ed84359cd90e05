// What the command's arguments stand for: a link, a file, or the files and folders of a project.
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { looksLikeLink, openFile, type Scenario } from '../debugger';
import { hintIn, isSourceName, mainCandidates, outermostOf, type ProjectFile, projectOf } from '../toolchain';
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

async function contentsOfFile(path: string): Promise<{ scenario: Scenario; isSource: boolean }> {
  const contents = await openFile(readBytes(path), path);
  if ('error' in contents) throw new InputError(`${path}:${contents.line}:${contents.column}: ${contents.error}`);
  return contents;
}

async function scenarioOfLink(link: string): Promise<Scenario> {
  const found = (await import('../debugger/sharing/links-in-text')).linkOf(link);
  if ('problem' in found) throw new InputError(`link: ${found.problem}`);
  return found.scenario;
}

const notAlone = (name: string): InputError =>
  new InputError(`${name}: a link or a scenario file carries all its files, so it takes no others, and no -I`);

/** A link or a scenario file may be a stranger's, so nothing that it names is looked for on the host. */
function carried(name: string, stored: Scenario, { I, D = [], args }: ProjectOptions, hasOthers: boolean): Opened {
  if (hasOthers || I) throw notAlone(name);
  const opened = { name, folder: '', inputs: [name] };
  if (D.length === 0 && !args) return { ...opened, scenario: stored };
  const { main = 'program', files = [], ...settings } = stored.project ?? {};
  const { defines = [], args: own } = stored.project ?? {};
  const project = projectOf(main, files, { ...settings, defines: [...defines, ...D], args: args ?? own });
  return { ...opened, scenario: { ...stored, project, assembly: undefined } };
}

function mainOfFolder(folder: string, files: ProjectFiles, includeFolders: readonly string[]): ProjectFile {
  const [best, rival, ...more] = mainCandidates(files.all, includeFolders);
  if (!best) throw new InputError(`${folder}: this folder has no source: no file ends in .s, .asm, .mips or .c`);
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

export async function open(paths: readonly string[], options: ProjectOptions): Promise<Opened> {
  const first = paths[0]!;
  if (paths.some(isLinkArgument)) {
    if (paths.length > 1) throw notAlone('link');
    return carried('link', await scenarioOfLink(first), options, false);
  }
  const folders = paths.filter(isFolder);
  const named = paths.filter((path) => !folders.includes(path));
  // It is read only once, since it may be a pipe.
  const leader =
    named[0] === undefined
      ? undefined
      : await contentsOfFile(named[0]).catch((error: unknown) => {
          if (paths.length === 1 || isSourceName(named[0]!)) throw error;
          return undefined;
        });
  if (leader && !leader.isSource) return carried(named[0]!, leader.scenario, options, paths.length > 1);

  const home = folders.find((folder) => named[0] === undefined || isWithin(folder, named[0]));
  const files = new ProjectFiles(home ?? dirname(named[0]!));
  const includeFolders = includeFoldersOf(files, options.I);
  const isMain = (path: string): boolean => path === named[0] && (paths.length === 1 || isSourceName(path));
  const given = named.map((path) =>
    isMain(path) ? files.put({ name: files.nameOf(path), text: leader!.scenario.source }) : files.read(path),
  );
  for (const folder of folders) files.readFolder(folder, options.args ?? []);
  const roots = files.all.filter((file) => file === given[0] || isSourceName(file.name));
  files.readIncludes(roots, includeFolders, options.D ?? []);

  // A source that was named is built, even if it has a main of its own, unless another includes it.
  const built = paths.length === 1 ? given : outermostOf(given, files.all, includeFolders);
  for (const file of built.slice(1)) files.put({ ...file, built: true });
  const isBare = given[0] && leader && hintIn(given[0].name) === undefined && folders.length === 0;
  const main = built[0] ?? (isBare ? given[0]! : mainOfFolder(folders[0] ?? first, files, includeFolders));
  const path = main === given[0] ? named[0]! : pathIn(files.root, main.name);
  const { scenario } = main === given[0] && leader ? leader : await contentsOfFile(path);
  const project = projectOf(main.name, files.all, { includeFolders, defines: options.D, args: options.args });
  const code = files.all.filter(({ name }) => hintIn(name)).map(({ name }) => pathIn(files.root, name));
  return {
    name: paths.length === 1 && project?.files.length ? first : path,
    folder: files.root,
    scenario: project ? { ...scenario, project } : scenario,
    inputs: [...named, ...code],
  };
}
