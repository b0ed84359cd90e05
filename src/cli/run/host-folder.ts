// The folder of `run --files`: the only way from a program to the host's files.
import { accessSync, constants, lstatSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, sep } from 'node:path';
import type { Folder, Machine } from '../../machine';
import { plural } from '../../toolchain';
import { InputError } from '../exit';
import { readBytes, saveFile } from '../files';

function attempt<Result>(action: () => Result): Result | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

const permits = (path: string, mode: number): boolean => attempt(() => (accessSync(path, mode), true)) === true;

/** Each file is read once, and written only by `save`, so the run sees one state of the folder. */
export class HostFolder implements Folder {
  private readonly root: string;
  private readonly contents = new Map<string, Uint8Array | undefined>();

  /** `project` has the files that the folder lacks. */
  constructor(
    path: string,
    private readonly project: Folder,
  ) {
    const root = attempt(() => realpathSync(path));
    if (root === undefined) throw new InputError(`${path}: there is no such folder`);
    if (!statSync(root).isDirectory()) throw new InputError(`${path}: this is a file, and --files needs a folder`);
    this.root = root.endsWith(sep) ? root : root + sep;
  }

  read(name: string): Uint8Array | undefined {
    if (!this.contents.has(name)) {
      const path = this.existing(name);
      this.contents.set(name, path && permits(path, constants.R_OK) ? readBytes(path) : this.project.read(name));
    }
    return this.contents.get(name);
  }

  admits(name: string): boolean {
    return this.placeFor(name) !== undefined;
  }

  save(machine: Machine): void {
    const files = machine.host?.equipment?.files;
    for (const { name } of files?.written() ?? []) {
      const path = this.placeFor(name);
      if (path === undefined) throw new InputError(`${join(this.root, name)}: it can no longer be written`);
      saveFile(path, files!.bytesOf(name));
    }
  }

  /** The path with all links followed, if that is still inside. */
  private inside(path: string): string | undefined {
    const real = attempt(() => realpathSync(path));
    return real !== undefined && (real + sep).startsWith(this.root) ? real : undefined;
  }

  /** Only a plain file counts: a device or a pipe leads outside too. */
  private existing(name: string): string | undefined {
    const path = this.inside(join(this.root, name));
    return path !== undefined && statSync(path).isFile() ? path : undefined;
  }

  private placeFor(name: string): string | undefined {
    const path = join(this.root, name);
    const isTaken = attempt(() => lstatSync(path)) !== undefined;
    const place = isTaken ? this.existing(name) : this.inside(dirname(path));
    if (place === undefined || !permits(place, constants.W_OK)) return undefined;
    return isTaken ? place : statSync(place).isDirectory() ? join(place, basename(path)) : undefined;
  }
}

/** What to say of a run that has written files, and has no folder to keep them in. */
export function unsavedFiles(machine: Machine): string[] {
  const written = machine.host?.equipment?.files.written() ?? [];
  const list = written.map(({ name, size }) => `${JSON.stringify(name)} (${plural(size, 'byte')})`).join(', ');
  return list ? [`The program wrote ${list}. To keep its files, give it a folder with --files.`] : [];
}
