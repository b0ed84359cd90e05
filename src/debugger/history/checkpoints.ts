import {
  FIRST_FRAME,
  FRAME_COUNT,
  FRAME_OWNERS,
  mapIndexOf,
  MAX_FRAMES,
  PAGE_WORDS,
  unmapFrames,
  usedEnd,
} from '../../machine';
import type { Cursor } from '../schedule/player';
import { applyDelta, catchUp, type Delta, joinDeltas } from './delta';

interface Checkpoint {
  readonly position: number;
  readonly cursor: Cursor;
  readonly frames: number;
  /** From the checkpoint before. The first has none. */
  readonly delta: Delta;
  /** How long the steps from the checkpoint before took. */
  readonly workMs: number;
}

export interface CheckpointLimits {
  /** How much work lies between two of the latest checkpoints. Going back costs as much. */
  readonly intervalMs: number;
  readonly count: number;
  /** For the image and the deltas together. */
  readonly bytes: number;
  /** A lower limit for a small machine, whose deltas still pile up if it prints without end. */
  readonly smallBytes: number;
}

const LIMITS: CheckpointLimits = { intervalMs: 25, count: 8192, bytes: 420 * 2 ** 20, smallBytes: 32 * 2 ** 20 };
/** The limit grows with the machine, by this many times the size of its state. */
const COPIES = 16;
/** A save compares every word in use, so the run goes on this many times as long before the next, up to LONGEST_WAIT_MS. */
const WORK_PER_SAVE = 4;
const LONGEST_WAIT_MS = 250;
/** Thinning cannot shrink deltas that have no word in common, so it waits for this much growth before it tries again. */
const REGROWTH = 1.25;
/** Thinning spares the latest checkpoints, since that is where Back goes. */
const SPARED_SHARE = 0.25;
/** Thinning merges older intervals until they are at most this many times as long as the present mean. */
const WIDENING = 2.5;
const WORK_PER_JOIN = 20;
const NO_CHANGE: Delta = new Int32Array(0);

/**
 * The state at points along a run: one whole image of storage, which deltas move from any checkpoint to any other.
 * They are spaced by the time that the steps took, since one step in user mode can cost as much as a hundred compiled ones.
 */
export class Checkpoints {
  private list: Checkpoint[];
  /** A copy of storage from FRAME_OWNERS on. The page map before that is left out, since it can be rebuilt. */
  private image: Int32Array;
  /** Which checkpoint the image is at. */
  private shown = 0;
  private readonly firstFrame: number;
  private deltaBytes = 0;
  private thinnedBytes = 0;
  private intervalMs: number;
  private saveMs = 0;
  private unsavedMs = 0;

  constructor(
    private readonly words: Int32Array,
    start: Cursor,
    private readonly limits = LIMITS,
  ) {
    this.list = [{ position: 0, cursor: start, frames: words[FRAME_COUNT]!, delta: NO_CHANGE, workMs: 0 }];
    this.image = words.slice(FRAME_OWNERS, usedEnd(words));
    this.firstFrame = words[FIRST_FRAME]!;
    this.intervalMs = limits.intervalMs;
  }

  get positions(): number[] {
    return this.list.map(({ position }) => position);
  }

  get bytes(): number {
    return this.image.byteLength + this.deltaBytes;
  }

  /** `workMs` is how long the steps since the last call took. */
  saveIfDue(position: number, cursor: Cursor, workMs: number): void {
    if (position <= this.list.at(-1)!.position) return;
    this.unsavedMs += workMs;
    if (this.unsavedMs < Math.max(this.intervalMs, Math.min(WORK_PER_SAVE * this.saveMs, LONGEST_WAIT_MS))) return;
    this.save(position, cursor);
    const { bytes, smallBytes, count } = this.limits;
    const room = Math.min(bytes, smallBytes + COPIES * this.image.byteLength);
    const tooLarge = this.bytes > room && this.deltaBytes > REGROWTH * this.thinnedBytes;
    if (tooLarge || this.list.length > count) this.thin();
  }

  /** The position of the last checkpoint at or before `position`. */
  nearest(position: number): number {
    return this.list[this.indexOf(position)]!.position;
  }

  /** Puts that checkpoint's state into storage, the run's own or another, and returns its cursor in the schedule. */
  restore(position: number, words = this.words): Cursor {
    const { cursor, frames } = this.show(this.indexOf(position));
    const { image, firstFrame } = this;
    const end = firstFrame + frames * PAGE_WORDS;
    words.fill(0, end, usedEnd(words));
    unmapFrames(words);
    words.set(image.subarray(0, end - FRAME_OWNERS), FRAME_OWNERS);
    words[FIRST_FRAME] = firstFrame;
    for (let frame = 0; frame < frames; frame++)
      words[mapIndexOf(words, image[frame]!)] = firstFrame + frame * PAGE_WORDS;
    words[FRAME_COUNT] = frames;
    return cursor;
  }

  forgetAfter(position: number): void {
    const last = this.indexOf(position);
    if (last === this.list.length - 1) return;
    this.show(Math.min(last, this.shown));
    const forgotten = this.list.splice(last + 1);
    for (const { delta } of forgotten) this.deltaBytes -= delta.byteLength;
    this.thinnedBytes = Math.min(this.thinnedBytes, this.deltaBytes);
    // The steps since the checkpoint that is now the last have not been timed, so the next save is due at once.
    this.unsavedMs = Math.max(forgotten[0]!.workMs, this.intervalMs, LONGEST_WAIT_MS);
  }

  private save(position: number, cursor: Cursor): void {
    const { words } = this;
    const start = Date.now();
    this.show(this.list.length - 1);
    const length = usedEnd(words) - FRAME_OWNERS;
    if (length > this.image.length) this.grow(length);
    const frames = words[FRAME_COUNT]!;
    // Skip the owners of unused frames: they mean nothing, and comparing them would be most of a small program's cost.
    const delta = catchUp(this.image, words.subarray(FRAME_OWNERS), [0, frames], [MAX_FRAMES, length]);
    this.shown = this.list.push({ position, cursor, frames, delta, workMs: this.unsavedMs }) - 1;
    this.deltaBytes += delta.byteLength;
    this.unsavedMs = 0;
    this.saveMs = Date.now() - start;
  }

  private grow(length: number): void {
    const larger = new Int32Array(Math.min(Math.ceil(REGROWTH * length), this.words.length - FRAME_OWNERS));
    larger.set(this.image);
    this.image = larger;
  }

  /** Drops checkpoints where they are densest, but never the first or the last. */
  private thin(): void {
    const start = Date.now();
    const count = this.list.length;
    const older = this.list.splice(1, Math.ceil((1 - SPARED_SHARE) * (count - 1)));
    const longestMs = (WIDENING * older.reduce((sum, { workMs }) => sum + workMs, 0)) / older.length;
    const kept: Checkpoint[] = [];
    for (const next of older) {
      const last = kept.at(-1);
      const workMs = (last?.workMs ?? Infinity) + next.workMs;
      if (last === undefined || workMs > longestMs) kept.push(next);
      else kept[kept.length - 1] = { ...next, workMs, delta: joinDeltas(last.delta, next.delta) };
    }
    this.list.splice(1, 0, ...kept);
    this.shown = this.list.length - 1;
    this.deltaBytes = this.thinnedBytes = this.list.reduce((sum, { delta }) => sum + delta.byteLength, 0);
    // Each new checkpoint will have to be joined in its turn.
    const joinMs = (Date.now() - start) / Math.max(count - this.list.length, 1);
    this.intervalMs = Math.max(this.limits.intervalMs, WORK_PER_JOIN * joinMs);
  }

  private show(index: number): Checkpoint {
    while (this.shown < index) applyDelta(this.image, this.list[++this.shown]!.delta);
    while (this.shown > index) applyDelta(this.image, this.list[this.shown--]!.delta);
    return this.list[index]!;
  }

  private indexOf(position: number): number {
    return this.list.findLastIndex((checkpoint) => checkpoint.position <= position);
  }
}
