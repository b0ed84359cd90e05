// The files that the user has picked or dropped, with what is inside folders and zip archives.
import { unzipSync } from 'fflate';
import {
  isBystander,
  isCodeName,
  isHiddenPath,
  MAX_PROJECT_BYTES,
  MAX_PROJECT_FILES,
  normalPath,
  type ProjectFile,
  projectFile,
} from '../../toolchain';

export interface Picked {
  /** Its path. */
  readonly name: string;
  readonly size: number;
  readonly read: () => Promise<Uint8Array>;
}

/** Its message is for the user. */
export class Refusal extends Error {}

const MAX_ZIP_BYTES = 64 * 2 ** 20;
/** Before those that are left out, such as documents. It ends the search of a home folder that is dropped by mistake. */
const MOST_ENTRIES = 10 * MAX_PROJECT_FILES;

const NATURAL_ORDER = new Intl.Collator('en', { numeric: true });
export const byName = (a: { name: string }, b: { name: string }): number => NATURAL_ORDER.compare(a.name, b.name);

/** Why files of these sizes are too much for a project. */
export function excessOf(sizes: readonly number[]): string | undefined {
  if (sizes.length > MAX_PROJECT_FILES)
    return `A project can have ${MAX_PROJECT_FILES.toLocaleString('en')} files, and these are more. Choose fewer.`;
  const isLarge = sizes.reduce((sum, size) => sum + size, 0) > MAX_PROJECT_BYTES;
  return isLarge
    ? `A project can hold ${MAX_PROJECT_BYTES / 2 ** 20} MiB, and these files are larger. Choose fewer.`
    : undefined;
}

export const pickedFile = (file: File, name = file.webkitRelativePath || file.name): Picked => ({
  name,
  size: file.size,
  read: () =>
    file.arrayBuffer().then(
      (buffer) => new Uint8Array(buffer),
      () => Promise.reject(new Refusal(`${name}: it could not be read`)),
    ),
});

async function childrenOf(folder: FileSystemDirectoryEntry): Promise<FileSystemEntry[]> {
  const reader = folder.createReader();
  const children: FileSystemEntry[] = [];
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (batch.length === 0) return children;
    children.push(...batch);
  }
}

export async function pickedEntries(dropped: readonly FileSystemEntry[]): Promise<Picked[]> {
  const picked: Picked[] = [];
  const entries = [...dropped];
  for (const entry of entries) {
    if (entries.length > MOST_ENTRIES) throw new Refusal(excessOf(entries.map(() => 0)));
    const name = entry.fullPath.slice(1);
    try {
      if (entry.isFile)
        picked.push(pickedFile(await new Promise((...ends) => (entry as FileSystemFileEntry).file(...ends)), name));
      else
        entries.push(
          ...(await childrenOf(entry as FileSystemDirectoryEntry)).filter((each) => !isHiddenPath(each.name)),
        );
    } catch {
      throw new Refusal(`${name}: it could not be read`);
    }
  }
  return picked;
}

export const isZip = ({ name }: Picked): boolean => /\.zip$/i.test(name);

/** Only what is asked for is unpacked, and to no more than the size that the archive states. */
export async function unzipped(zip: Picked): Promise<Picked[]> {
  if (zip.size > MAX_ZIP_BYTES)
    throw new Refusal(`${zip.name}: the file is larger than the limit of ${MAX_ZIP_BYTES / 2 ** 20} MiB`);
  const bytes = await zip.read();
  const unzip = (filter: (entry: { name: string; originalSize: number }) => boolean): Record<string, Uint8Array> => {
    try {
      return unzipSync(bytes, { filter });
    } catch (error) {
      throw error instanceof Refusal
        ? error
        : new Refusal(`${zip.name}: this zip archive is damaged, or has a password.`);
    }
  };
  const picked: Picked[] = [];
  unzip(({ name, originalSize: size }) => {
    if (picked.length > MOST_ENTRIES) throw new Refusal(excessOf(picked.map(() => 0)));
    const read = (): Promise<Uint8Array> => Promise.resolve(unzip((entry) => entry.name === name)[name]!);
    if (!/[\\/]$/.test(name)) picked.push({ name: normalPath(name).replace(/^(\.\.\/|\/)+/, ''), size, read });
    return false;
  });
  return picked;
}

/** Names start inside the folder that holds them all. */
function withoutCommonFolder(picked: readonly Picked[]): readonly Picked[] {
  const [folder] = /^[^/]*\//.exec(picked[0]?.name ?? '') ?? [];
  if (folder === undefined || !picked.every(({ name }) => name.startsWith(folder))) return picked;
  return withoutCommonFolder(picked.map((file) => ({ ...file, name: file.name.slice(folder.length) })));
}

export async function readAll(picked: readonly Picked[]): Promise<ProjectFile[]> {
  const excess = excessOf(picked.map(({ size }) => size));
  if (excess) throw new Refusal(excess);
  return Promise.all(picked.map(async ({ name, read }) => projectFile(name, await read())));
}

/** What a project needs of a folder. `leftOut` names the documents, pictures and large files that no source mentions. */
export async function readFolder(
  picked: readonly Picked[],
  keepsFolder = false,
): Promise<{ files: ProjectFile[]; leftOut: string[] }> {
  const byPath = new Map(picked.filter(({ name }) => !isHiddenPath(name)).map((file) => [file.name, file]));
  const visible = (keepsFolder ? [...byPath.values()] : withoutCommonFolder([...byPath.values()])).toSorted(byName);
  const code = await readAll(visible.filter(({ name }) => isCodeName(name)));
  const texts = code.map(({ text = '' }) => text);
  const isLeftOut = ({ name, size }: Picked): boolean => !isCodeName(name) && isBystander(name, texts, size);
  const files = await readAll(visible.filter((file) => !isLeftOut(file)));
  return { files, leftOut: visible.filter(isLeftOut).map(({ name }) => name) };
}

/** Asks the browser for files, or for a folder. If the user cancels, nothing follows. */
export function pick(kind: 'files' | 'folder', onPicked: (files: File[]) => void): void {
  const input = Object.assign(document.createElement('input'), { type: 'file', hidden: true, multiple: true });
  input.webkitdirectory = kind === 'folder';
  input.oncancel = () => input.remove();
  input.onchange = () => {
    input.remove();
    onPicked([...input.files!]);
  };
  // Safari tells of a choice only if the field is in the page.
  document.body.append(input);
  input.click();
}
