import type { Observer } from '../events';
import { PAGE_WORDS } from '../memory-map';
import type { WarningListener } from '../warnings';
import { FarSpace, Field, FieldArray, Flag, Preset, Space } from './fields';
import {
  capacityOf,
  FIRST_FIELD,
  FIRST_FRAME,
  FRAME_COUNT,
  FRAME_OWNERS,
  mapIndexOf,
  MAX_PAGES,
  StorageFullError,
} from './storage';
import type { WriteLog } from './write-log';

const MAX_FAR_PAGES = 0x7f000000;
/** Up to this many words, a loop is faster than a bulk copy. */
const SHORT_COPY = 32;

/** All of a machine's state, as words. Components declare their fields here and change them only through `write`. */
export class State {
  log: WriteLog | undefined = undefined;
  observer: Observer | undefined = undefined;
  onWarning: WarningListener | undefined = undefined;
  /** While it is set, every step must go through `Machine.apply`. */
  isMonitored = false;
  private fieldsEnd = FIRST_FIELD;
  private pagesEnd = 0;

  constructor(
    readonly words: Int32Array,
    /** Whether it remembers how things came about, such as which instruction made a port store. No step reads that. */
    readonly keepsOrigins = true,
  ) {}

  /** The index of the next field to be declared. */
  get nextField(): number {
    return this.fieldsEnd;
  }

  /** Whether a log, an observer or a monitor needs every write or step. */
  get isWatched(): boolean {
    return this.log !== undefined || this.observer !== undefined || this.isMonitored;
  }

  /** The first page of the next space to be declared. */
  get nextPage(): number {
    return this.pagesEnd;
  }

  write(index: number, value: number): void {
    if (this.log !== undefined) this.log.record(index, this.words[index]!, value | 0);
    this.words[index] = value;
  }

  copy(to: number, from: number, count: number): void {
    if (this.log === undefined && count > SHORT_COPY) this.words.copyWithin(to, from, from + count);
    else for (let i = 0; i < count; i++) this.write(to + i, this.words[from + i]!);
  }

  /** Takes back every write since the log had the length `mark`. */
  undo(mark: number): void {
    this.log?.undo(this.words, mark);
  }

  field(): Field {
    return new Field(this, this.fieldsEnd++);
  }

  flag(): Flag {
    return new Flag(this.field());
  }

  preset(reset: number): Preset {
    return new Preset(this.field(), reset);
  }

  array(length: number): FieldArray {
    this.fieldsEnd += length;
    return new FieldArray(this, this.fieldsEnd - length, length);
  }

  /** A sparse array of `length` words, which takes room only where it is written. */
  space(length: number): Space {
    const firstPage = this.pagesEnd;
    this.pagesEnd += Math.ceil(length / PAGE_WORDS);
    if (this.pagesEnd > MAX_FAR_PAGES) throw new RangeError(`Spaces need ${this.pagesEnd} pages, of ${MAX_FAR_PAGES}`);
    return new (this.pagesEnd > MAX_PAGES ? FarSpace : Space)(this, firstPage, this.pagesEnd - firstPage);
  }

  /** The pages of a space that have a frame, counted from its start. All others are zero. */
  pagesOf(space: Space): number[] {
    const owners = this.words.subarray(FRAME_OWNERS, FRAME_OWNERS + this.words[FRAME_COUNT]!);
    return [...owners].map((page) => page - space.firstPage).filter((page) => page >= 0 && page < space.pages);
  }

  /** Ends the declarations: frames go after the fields. */
  seal(): void {
    const firstFrame = Math.ceil(this.fieldsEnd / PAGE_WORDS) * PAGE_WORDS;
    if (firstFrame > this.words.length) throw this.full();
    this.words[FIRST_FRAME] = firstFrame;
  }

  /** Gives a page a frame of zeros. That changes no value, so it is not logged and never undone. */
  allocateFrame(page: number): number {
    const { words } = this;
    const frame = words[FRAME_COUNT]!;
    const start = words[FIRST_FRAME]! + frame * PAGE_WORDS;
    if (start + PAGE_WORDS > words.length) throw this.full();
    words[FRAME_COUNT] = frame + 1;
    words[FRAME_OWNERS + frame] = page;
    words[mapIndexOf(words, page)] = start;
    return start;
  }

  /** A name for the word at `index` that does not depend on the order in which frames were allocated. It may exceed 32 bits. */
  keyOf(index: number): number {
    const firstFrame = this.words[FIRST_FRAME]!;
    if (index < firstFrame) return index;
    const page = this.words[FRAME_OWNERS + ((index - firstFrame) >> 10)]!;
    return firstFrame + page * PAGE_WORDS + (index & (PAGE_WORDS - 1));
  }

  private full(): StorageFullError {
    return new StorageFullError(capacityOf(this.words));
  }
}
