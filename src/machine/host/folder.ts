// The files that a program finds when it starts. Nothing changes them: what it writes is part of the machine's state.
import type { HostFile } from '../boot-image';

/** Names are as `tidyName` gives them. An answer must not change during a run, since steps are replayed. */
export interface Folder {
  read(name: string): Uint8Array | undefined;
  /** Whether a file of this name could be made or replaced. */
  admits(name: string): boolean;
}

/** `a/./b/../c` is `a/c`. Undefined if the path is absolute, leads out of the folder, or names no file. */
export function tidyName(path: string): string | undefined {
  if (path.startsWith('/') || path.endsWith('/')) return undefined;
  const parts: string[] = [];
  for (const part of path.split('/')) {
    if (part === '..') {
      if (parts.pop() === undefined) return undefined;
    } else if (part !== '' && part !== '.') parts.push(part);
  }
  return parts.join('/') || undefined;
}

/** A file can be made wherever the project has one already. */
export function projectFolder(files: readonly HostFile[]): Folder {
  const byName = new Map(files.map(({ name, bytes }) => [name, bytes]));
  const hasFolder = (path: string): boolean => files.some(({ name }) => name.startsWith(path));
  return {
    read: (name) => byName.get(name),
    admits: (name) =>
      !hasFolder(`${name}/`) && (!name.includes('/') || hasFolder(name.slice(0, name.lastIndexOf('/') + 1))),
  };
}
