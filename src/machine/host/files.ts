// The files of a hosted program. What it writes lies in the machine's state, so going back undoes it.
import type { Field, FieldArray, Space } from '../state/fields';
import type { State } from '../state/state';
import { type Folder, projectFolder, tidyName } from './folder';

export const FILE_LIMITS = {
  /** Descriptors, the three standard streams among them. */
  open: 32,
  /** Different files that one run opens. */
  files: 256,
  nameBytes: 255,
  fileBytes: 16 * 2 ** 20,
  /** Of all the files that a run has written. */
  totalBytes: 64 * 2 ** 20,
} as const;

/** How a file is opened: the flags of POSIX's `open`. */
export const OPEN = { read: 1, write: 2, append: 4, create: 8, truncate: 16, exclusive: 32 } as const;

export type OpenProblem = 'outside' | 'missing' | 'exists' | 'no-folder' | 'long-name' | 'too-many' | 'too-large';

export interface WrittenFile {
  readonly name: string;
  readonly size: number;
}

export const FIRST_FILE_DESCRIPTOR = 3;
const NAME_ROOM = FILE_LIMITS.nameBytes + 1;

export class FileSystem {
  folder: Folder = projectFolder([]);
  /** A file gets the next number when it is first opened. */
  private readonly count: Field;
  private readonly names: Space;
  /** One more than the size of a file that has been written; 0 for one that is still the folder's. */
  private readonly sizes: FieldArray;
  private readonly contents: Space;
  /** By descriptor. A closed one has mode 0. */
  private readonly modes: FieldArray;
  private readonly files: FieldArray;
  private readonly positions: FieldArray;

  constructor(state: State) {
    this.count = state.field();
    this.names = state.space((FILE_LIMITS.files * NAME_ROOM) / 4);
    this.sizes = state.array(FILE_LIMITS.files);
    this.contents = state.space((FILE_LIMITS.files * FILE_LIMITS.fileBytes) / 4);
    this.modes = state.array(FILE_LIMITS.open);
    this.files = state.array(FILE_LIMITS.open);
    this.positions = state.array(FILE_LIMITS.open);
  }

  /** In the order in which they were first opened. */
  written(): WrittenFile[] {
    return this.numbers()
      .filter((file) => this.isWritten(file))
      .map((file) => ({ name: this.nameOf(file), size: this.sizeOf(file) }));
  }

  /** What one of those holds now. */
  bytesOf(name: string, most = Infinity): Uint8Array {
    const file = this.find(name);
    return file < 0 || !this.isWritten(file)
      ? new Uint8Array()
      : this.slice(file, 0, Math.min(this.sizeOf(file), most));
  }

  isOpen(path: string): boolean {
    const file = this.find(tidyName(path));
    return this.descriptors().some((descriptor) => this.modes.get(descriptor) && this.files.get(descriptor) === file);
  }

  /** Gives the lowest free descriptor. */
  open(path: string, mode: number): number | OpenProblem {
    const name = tidyName(path);
    if (name === undefined) return 'outside';
    if (new TextEncoder().encode(name).length > FILE_LIMITS.nameBytes) return 'long-name';
    const known = this.find(name);
    const isWritten = known >= 0 && this.isWritten(known);
    const given = isWritten ? undefined : this.folder.read(name);
    const exists = isWritten || given !== undefined;
    if (exists ? mode & OPEN.exclusive && mode & OPEN.create : !(mode & OPEN.create))
      return exists ? 'exists' : 'missing';
    const changes = !exists || (mode & OPEN.write) !== 0;
    if (changes && !isWritten && !this.folder.admits(name)) return 'no-folder';
    const truncates = !exists || (changes && (mode & OPEN.truncate) !== 0);
    if (changes && !truncates && given && given.length > this.roomFor(0)) return 'too-large';
    const descriptor = this.descriptors().find((each) => this.modes.get(each) === 0);
    if (descriptor === undefined || (known < 0 && this.count.get() === FILE_LIMITS.files)) return 'too-many';

    const file = known < 0 ? this.add(name) : known;
    if (truncates) this.truncate(file);
    else if (changes && given) this.put(file, 0, given);
    this.modes.set(descriptor, mode);
    this.files.set(descriptor, file);
    return descriptor;
  }

  /** `use` is `OPEN.read` or `OPEN.write`. */
  allows(descriptor: number, use: number): boolean {
    return descriptor >= 0 && descriptor < FILE_LIMITS.open && (this.modes.get(descriptor) & use) !== 0;
  }

  nameAt(descriptor: number): string {
    return this.nameOf(this.files.get(descriptor));
  }

  /** How many bytes are left to read. */
  remaining(descriptor: number): number {
    return Math.max(this.sizeOf(this.files.get(descriptor)) - this.positions.get(descriptor), 0);
  }

  read(descriptor: number, most: number): Uint8Array {
    const start = this.positions.get(descriptor);
    const bytes = this.slice(this.files.get(descriptor), start, Math.min(most, this.remaining(descriptor)));
    this.positions.set(descriptor, start + bytes.length);
    return bytes;
  }

  /** Writes nothing, and gives false, if that would pass a limit. */
  write(descriptor: number, bytes: Uint8Array): boolean {
    const file = this.files.get(descriptor);
    const size = this.sizeOf(file);
    const start = this.modes.get(descriptor) & OPEN.append ? size : this.positions.get(descriptor);
    if (start + bytes.length > this.roomFor(size)) return false;
    this.put(file, start, bytes);
    this.positions.set(descriptor, start + bytes.length);
    return true;
  }

  /** Gives false if it was not open. */
  close(descriptor: number): boolean {
    if (!this.allows(descriptor, OPEN.read | OPEN.write)) return false;
    for (const table of [this.modes, this.files, this.positions]) table.set(descriptor, 0);
    return true;
  }

  private numbers(): number[] {
    return Array.from({ length: this.count.get() }, (_, file) => file);
  }

  private descriptors(): number[] {
    return Array.from({ length: FILE_LIMITS.open - FIRST_FILE_DESCRIPTOR }, (_, i) => FIRST_FILE_DESCRIPTOR + i);
  }

  private find(name: string | undefined): number {
    return this.numbers().findIndex((file) => this.nameOf(file) === name);
  }

  private add(name: string): number {
    const file = this.count.get();
    new TextEncoder().encode(name).forEach((byte, i) => this.names.setByte(file * NAME_ROOM + i, byte));
    this.count.set(file + 1);
    return file;
  }

  private nameOf(file: number): string {
    const bytes: number[] = [];
    for (let byte; (byte = this.names.getByte(file * NAME_ROOM + bytes.length)) !== 0;) bytes.push(byte);
    return new TextDecoder().decode(Uint8Array.from(bytes));
  }

  private isWritten(file: number): boolean {
    return this.sizes.get(file) !== 0;
  }

  private sizeOf(file: number): number {
    return this.isWritten(file) ? this.sizes.get(file) - 1 : (this.folder.read(this.nameOf(file))?.length ?? 0);
  }

  /** The size to which a written file may grow from `size`. */
  private roomFor(size: number): number {
    const used = this.numbers().reduce((sum, file) => sum + Math.max(this.sizes.get(file) - 1, 0), 0);
    return Math.min(FILE_LIMITS.fileBytes, FILE_LIMITS.totalBytes - used + size);
  }

  private slice(file: number, start: number, length: number): Uint8Array {
    if (!this.isWritten(file)) return this.folder.read(this.nameOf(file))!.subarray(start, start + length);
    const bytes = new Uint8Array(length);
    for (let i = 0; i < length; i++) bytes[i] = this.contents.getByte(file * FILE_LIMITS.fileBytes + start + i);
    return bytes;
  }

  private put(file: number, start: number, bytes: Uint8Array): void {
    bytes.forEach((byte, i) => this.contents.setByte(file * FILE_LIMITS.fileBytes + start + i, byte));
    this.sizes.set(file, Math.max(this.sizes.get(file), start + bytes.length + 1));
  }

  /** It zeroes what was there, so that equal files are equal words. */
  private truncate(file: number): void {
    const start = (file * FILE_LIMITS.fileBytes) / 4;
    for (let word = 0; 4 * word < this.sizes.get(file) - 1; word++) this.contents.set(start + word, 0);
    this.sizes.set(file, 1);
  }
}
