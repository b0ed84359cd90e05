// How one file of a project finds another.
import { baseNameOf, folderOf, normalPath } from './files';
import type { Inclusion } from './project';

const IN_ASSEMBLY = /^[^#"\r\n]{0,200}?\.include[ \t]*["“]?([^"”#\r\n]+)/gim;
/** A macro that stands for a header's name counts, since `#include NAME` may follow. */
const IN_C = /^[ \t]*#[ \t]*(?:include[ \t]*|define[ \t]+\w+[ \t]+(?=.*\.h[">]))(["<])([^">\r\n]+)[">]/gm;

/** What a text may include, found without building it. */
export function inclusionsIn(text: string, isC: boolean): Inclusion[] {
  if (isC) return [...text.matchAll(IN_C)].map(([, opening, path]) => ({ path: path!, isAngled: opening === '<' }));
  return /\.include/i.test(text) ? [...text.matchAll(IN_ASSEMBLY)].map(([, path]) => ({ path: path!.trim() })) : [];
}

export const isAbsolute = (path: string): boolean => /^([a-z]:)?[\\/]/i.test(path);

/** The names that an inclusion may stand for, the best first. A full path is often one of the author's own computer. */
export function candidatesFor({ path, isAngled }: Inclusion, from: string, folders: readonly string[] = []): string[] {
  const starts = [...(isAngled ? [] : [folderOf(from)]), ...folders.map((folder) => `${folder || '.'}/`)];
  const relative = isAbsolute(path) ? baseNameOf(normalPath(path)) : path;
  return [...(isAbsolute(path) ? [path] : []), ...starts.map((start) => start + relative)].map(normalPath);
}

/** Finds files by name. Where no name is exact, case is ignored, as it is on Windows and macOS. */
export class FileNames {
  private readonly exact: ReadonlySet<string>;
  private readonly folded: ReadonlyMap<string, string>;

  constructor(
    names: readonly string[],
    private readonly folders?: readonly string[],
  ) {
    this.exact = new Set(names);
    this.folded = new Map(names.toReversed().map((name) => [folded(name), name]));
  }

  find(inclusion: Inclusion, from: string): string | undefined {
    const candidates = candidatesFor(inclusion, from, this.folders);
    return (
      candidates.find((name) => this.exact.has(name)) ??
      candidates.map((name) => this.folded.get(folded(name))).find((name) => name !== undefined)
    );
  }
}

export const folded = (name: string): string => name.normalize().toLowerCase();
