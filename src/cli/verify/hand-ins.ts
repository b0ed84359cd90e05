// Finds what students have handed in: links, files that hold them, and folders of such files.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { isLesson, linesOf } from '../../lessons';
import { type FoundLink, linkOf, linksIn, readFile, readSavedSource, type Scenario } from '../../debugger';
import { InputError } from '../exit';
import { readBytes } from '../files';
import { isLinkArgument } from '../open';

export type HandIn = { readonly name: string } & ({ readonly scenario: Scenario } | { readonly problem: string });

/** Told of whatever is passed over as no hand-in. */
type Skip = (name: string, reason: string) => void;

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

function handInsOfFile(path: string, skip: Skip): HandIn[] {
  try {
    const contents = readFile(readBytes(path));
    if ('error' in contents) return [{ name: path, problem: contents.error }];
    const { scenario, isSource } = contents;
    if (!isSource) return [{ name: path, scenario }];
    const { source } = scenario;
    return isLesson(source) ? [{ name: path, scenario: readSavedSource(source) }] : handInsOfText(path, source, skip);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return [{ name: path, problem: error.message.replace(`${path}: `, '') }];
  }
}

function* handInsOfFolder(folder: string, skip: Skip): Generator<HandIn> {
  const entries = readdirSync(folder, { withFileTypes: true });
  if (entries.length === 0) skip(folder, 'this folder is empty');
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    const path = join(folder, entry.name);
    if (entry.name.startsWith('.')) skip(path, 'it is hidden');
    else if (entry.isDirectory()) yield* handInsOf(path, skip);
    else if (entry.isFile()) yield* handInsOfFile(path, skip);
    else yield { name: path, problem: 'This is not a plain file.' };
  }
}

/** `place` tells the links on a command line apart. */
export function* handInsOf(argument: string, skip: Skip, place = 1): Generator<HandIn> {
  if (isLinkArgument(argument)) {
    const links = linksIn(argument);
    const name = (index: number): string => (links.length > 1 ? `link ${place}.${index + 1}` : `link ${place}`);
    yield* (links.length > 1 ? links : [linkOf(argument)]).map((link, index) => ({ ...link, name: name(index) }));
    return;
  }
  if (!existsSync(argument) || !statSync(argument).isDirectory()) return yield* handInsOfFile(argument, skip);
  try {
    yield* handInsOfFolder(argument, skip);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === undefined) throw error;
    yield { name: argument, problem: 'This folder cannot be read.' };
  }
}
