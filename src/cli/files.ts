// Reads and writes the user's files. Whatever goes wrong becomes an InputError that names the path.
import {
  accessSync,
  type BigIntStats,
  chmodSync,
  closeSync,
  constants,
  fstatSync,
  lstatSync,
  mkdirSync,
  openSync,
  readSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { MAX_FILE_BYTES } from '../debugger';
import { InputError } from './exit';

/** Most files are tiny, and Node has a pool for buffers this small. */
const FIRST_CHUNK_BYTES = 2048;
const CHUNK_BYTES = 64 * 1024;

const STANDARD_INPUT = 0;
const STANDARD_OUTPUT = 1;

type Problems = Readonly<Record<string, string>>;

const READ_PROBLEMS: Problems = {
  ENOENT: 'there is no such file',
  ENOTDIR: 'there is no such file',
  EISDIR: 'this is a folder, not a file',
  EACCES: 'permission to read it is denied',
};

const WRITE_PROBLEMS: Problems = {
  ENOENT: 'its folder does not exist',
  ENOTDIR: 'its folder does not exist',
  EISDIR: 'this is a folder, not a file',
  EEXIST: 'this is a file, not a folder',
  EACCES: 'permission to write there is denied',
  EROFS: 'its disk is read-only',
  EFBIG: 'it would be larger than the system allows',
  ENOSPC: 'there is no room left to write it',
};

function reasonFor(error: unknown, problems: Problems): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return problems[code] ?? message;
}

export const unreadable = (path: string, error: unknown): InputError =>
  new InputError(`${path}: ${reasonFor(error, READ_PROBLEMS)}`);

/** It reads in pieces, since a pipe or a device has no size to ask for and may never end. */
export function readBytes(path: string): Uint8Array {
  const chunks: Buffer[] = [];
  let file: number | undefined;
  try {
    file = openSync(path, 'r');
    for (let total = 0; total <= MAX_FILE_BYTES;) {
      const chunk = Buffer.allocUnsafe(total < FIRST_CHUNK_BYTES ? FIRST_CHUNK_BYTES : CHUNK_BYTES);
      const count = readSync(file, chunk);
      if (count === 0) return Buffer.concat(chunks);
      chunks.push(chunk.subarray(0, count));
      total += count;
    }
  } catch (error) {
    throw unreadable(path, error);
  } finally {
    if (file !== undefined) closeSync(file);
  }
  throw new InputError(`${path}: the file is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MiB`);
}

const notSaved = (path: string, reason: string): InputError =>
  new InputError(`${path}: it could not be saved: ${reason}`);

/** Undefined if there is nothing there that can be looked at. */
function statsOf(file: string | number): BigIntStats | undefined {
  try {
    return typeof file === 'string' ? statSync(file, { bigint: true }) : fstatSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** Under whatever name or link. `other` is a path or a file descriptor. */
function isSameFile(stats: BigIntStats, other: string | number): boolean {
  const { dev, ino } = statsOf(other) ?? {};
  return stats.isFile() && stats.dev === dev && stats.ino === ino;
}

/** Refuses, before any work is done, a path that cannot be written or that would destroy the command's input. */
export function checkOutputFile(path: string, inputs: readonly string[]): void {
  const stats = statsOf(path);
  if (stats && [...inputs, STANDARD_INPUT].some((input) => isSameFile(stats, input)))
    throw new InputError(`${path}: this file is the command's input, and would be overwritten; choose another name`);
  if (stats?.isDirectory()) throw notSaved(path, WRITE_PROBLEMS.EISDIR!);
  try {
    accessSync(stats ? path : `${dirname(path)}/.`, constants.W_OK);
  } catch (error) {
    throw notSaved(path, reasonFor(error, WRITE_PROBLEMS));
  }
}

/** The file that a new one can be renamed to. There is none for a device, a pipe, or a file in a read-only folder. */
function replaceable(path: string, stats: BigIntStats | undefined): string | undefined {
  if (stats === undefined) return lstatSync(path, { throwIfNoEntry: false }) ? undefined : path;
  if (!stats.isFile() || isSameFile(stats, STANDARD_OUTPUT)) return undefined;
  try {
    const target = realpathSync(path);
    for (const each of [target, dirname(target)]) accessSync(each, constants.W_OK);
    return target;
  } catch {
    return undefined;
  }
}

/** A failure midway leaves what was there before. */
export function saveFile(path: string, contents: string | Uint8Array): void {
  let draft: string | undefined;
  try {
    const stats = statsOf(path);
    const target = replaceable(path, stats);
    if (target === undefined) return writeFileSync(path, contents);
    const name = join(dirname(target), `.mips86-${process.pid}-${Date.now()}.tmp`);
    closeSync(openSync(name, 'wx'));
    draft = name;
    if (stats) chmodSync(draft, Number(stats.mode));
    writeFileSync(draft, contents);
    renameSync(draft, target);
  } catch (error) {
    if (draft !== undefined) rmSync(draft, { force: true });
    throw notSaved(path, reasonFor(error, WRITE_PROBLEMS));
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError(`${path}: nothing can be saved there: ${reasonFor(error, WRITE_PROBLEMS)}`);
  }
}
