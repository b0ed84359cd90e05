// Finds what students have handed in: links, files that hold them or homework, and folders of such files.
import { type UnzipFileInfo, type Unzipped, unzipSync } from 'fflate';
import { type Dirent, existsSync, readdirSync, statSync } from 'node:fs';
import { extname, join } from 'node:path';
import { isLesson, linesOf } from '../../lessons';
import { type FoundLink, isNote, linkOf, linksIn, readFile, readSavedSource, type Scenario } from '../../debugger';
import {
  hintIn,
  isBystander,
  isHiddenPath,
  isSourceName,
  mainCandidates,
  MAX_PROJECT_BYTES,
  MAX_PROJECT_FILES,
  normalPath,
  type ProjectFile,
  projectFile,
  projectOf,
  textOf,
} from '../../toolchain';
import { InputError } from '../exit';
import { readBytes } from '../files';
import { isLinkArgument } from '../open';

export type HandIn = { readonly name: string } & ({ readonly scenario: Scenario } | { readonly problem: string });

/** Told of whatever is passed over as no hand-in. */
type Skip = (name: string, reason: string) => void;

export interface Looking {
  readonly skip: Skip;
  /** A source is a hand-in even if it has nothing of the lesson in it. */
  readonly takesCode: boolean;
  /** Each folder inside a named one is a single hand-in. */
  readonly projects: boolean;
}

const ADDRESS = /\bhttps?:\/\//i;
const NO_LINK = 'This address holds no mips86 link. If it leads to one, open it and copy the link from there.';

/** In a list every address is somebody's hand-in. In a mail it may be no more than a signature. */
function otherLines(path: string, text: string, links: readonly FoundLink[], skip: Skip): FoundLink[] {
  const rest = linesOf(text)
    .map((words, index) => ({ words, line: index + 1 }))
    .filter(
      ({ words, line }) => words.trim() !== '' && !links.some((link) => link.line <= line && line <= link.lastLine),
    );
  const addresses = rest.filter(({ words }) => ADDRESS.test(words));
  const isList = links.length + addresses.length > rest.length - addresses.length && !/<\/\w+>|^-- ?$/m.test(text);
  for (const { words, line } of rest) {
    const isAddress = ADDRESS.test(words);
    if (isAddress ? !isList : isList && links.length > 1) skip(`${path}:${line}`, 'this line holds no mips86 link');
  }
  return isList ? addresses.map(({ line }) => ({ line, lastLine: line, problem: NO_LINK })) : [];
}

function handInsOfText(path: string, text: string, skip: Skip): HandIn[] {
  const links = linksIn(text);
  if (links.length === 0) return [{ name: path, problem: 'This file holds no link and no lesson.' }];
  const found = [...links, ...otherLines(path, text, links, skip)].sort((a, b) => a.line - b.line);
  return found.map((link) => ({ ...link, name: found.length === 1 ? path : `${path}:${link.line}` }));
}

function handInsOfFile(path: string, { skip, takesCode }: Looking): HandIn[] {
  if (takesCode && extname(path).toLowerCase() === '.zip') return [handInOfArchive(path)];
  const contents = readFile(readBytes(path));
  if ('error' in contents) return [{ name: path, problem: contents.error }];
  const { scenario, isSource } = contents;
  if (!isSource) return [{ name: path, scenario }];
  const { source } = scenario;
  // MARS saves a file under whatever name is typed, and a mail program may add .txt.
  const isCode =
    takesCode && !isNote(source) && (isSourceName(path) || ['', '.txt'].includes(extname(path).toLowerCase()));
  if (isCode && (isSourceName(path) || linksIn(source).length === 0))
    return [{ name: path, scenario: { ...readSavedSource(source), language: hintIn(path) } }];
  return isLesson(source) ? [{ name: path, scenario: readSavedSource(source) }] : handInsOfText(path, source, skip);
}

const entriesOf = (folder: string): Dirent[] =>
  readdirSync(folder, { withFileTypes: true }).sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));

/** Symbolic links are not followed, so nothing outside the folder is read. */
function* namesBelow(root: string, prefix = ''): Generator<string> {
  for (const entry of entriesOf(join(root, prefix))) {
    const name = prefix + entry.name;
    if (isHiddenPath(name)) continue;
    if (entry.isDirectory()) yield* namesBelow(root, `${name}/`);
    else if (entry.isFile() && !isBystander(name, [])) yield name;
  }
}

/** Counts a project's files before they are read. */
function projectLimit(): (size: number) => void {
  let [files, bytes] = [0, 0];
  return (size) => {
    if (++files > MAX_PROJECT_FILES || (bytes += size) > MAX_PROJECT_BYTES)
      throw new InputError(`A project has at most ${MAX_PROJECT_FILES} files and ${MAX_PROJECT_BYTES / 2 ** 20} MiB.`);
  };
}

/** Undefined if none of the files is a source. */
function handInOfFiles(name: string, files: readonly ProjectFile[]): HandIn | undefined {
  const main = mainCandidates(files)[0]?.file;
  if (main === undefined) return undefined;
  const decoded = textOf(main);
  if ('error' in decoded) return { name, problem: `${main.name}: ${decoded.error}` };
  const project = projectOf(main.name, files);
  return { name, scenario: { ...readSavedSource(decoded.text), language: hintIn(main.name), project } };
}

/** A folder without a source may still hold a link or an archive. */
function handInsOfProject(folder: string, looking: Looking): HandIn[] {
  const count = projectLimit();
  const files = Array.from(namesBelow(folder), (name) => {
    count(statSync(join(folder, name)).size);
    return projectFile(name, readBytes(join(folder, name)));
  });
  const handIn = handInOfFiles(folder, files);
  return handIn ? [handIn] : [...handInsOfFolder(folder, { ...looking, projects: false })];
}

/** The page saves a project as a zip archive. It is unpacked in memory. */
function handInOfArchive(path: string): HandIn {
  const count = projectLimit();
  const filter = ({ name, originalSize }: UnzipFileInfo): boolean => {
    const isWanted = !name.endsWith('/') && !isHiddenPath(normalPath(name)) && !isBystander(name, []);
    if (isWanted) count(originalSize);
    return isWanted;
  };
  let entries: Unzipped;
  try {
    entries = unzipSync(readBytes(path), { filter });
  } catch (error) {
    throw error instanceof InputError ? error : new InputError('This zip archive is damaged or encrypted.');
  }
  const files = Object.entries(entries).map(([name, bytes]) => projectFile(normalPath(name), bytes));
  return handInOfFiles(path, files) ?? { name: path, problem: 'This zip archive holds no source.' };
}

/** What cannot be read becomes a hand-in with a problem. */
function* guarded(
  path: string,
  find: (path: string, looking: Looking) => Iterable<HandIn>,
  looking: Looking,
): Generator<HandIn> {
  try {
    yield* find(path, looking);
  } catch (error) {
    if (error instanceof InputError) yield { name: path, problem: error.message.replace(`${path}: `, '') };
    else if ((error as NodeJS.ErrnoException).code !== undefined)
      yield { name: path, problem: 'This folder cannot be read.' };
    else throw error;
  }
}

function* handInsOfFolder(folder: string, looking: Looking): Generator<HandIn> {
  const entries = entriesOf(folder);
  if (entries.length === 0) looking.skip(folder, 'this folder is empty');
  for (const entry of entries) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) looking.skip(path, 'it is hidden');
    else if (entry.isDirectory()) yield* guarded(path, looking.projects ? handInsOfProject : handInsOfFolder, looking);
    else if (entry.isFile()) yield* guarded(path, handInsOfFile, looking);
    else yield { name: path, problem: 'This is not a plain file.' };
  }
}

/** `place` tells the links on a command line apart. */
export function* handInsOf(argument: string, looking: Looking, place = 1): Generator<HandIn> {
  if (isLinkArgument(argument)) {
    const links = linksIn(argument);
    const name = (index: number): string => (links.length > 1 ? `link ${place}.${index + 1}` : `link ${place}`);
    yield* (links.length > 1 ? links : [linkOf(argument)]).map((link, index) => ({ ...link, name: name(index) }));
    return;
  }
  const isFolder = existsSync(argument) && statSync(argument).isDirectory();
  yield* guarded(argument, isFolder ? handInsOfFolder : handInsOfFile, looking);
}
