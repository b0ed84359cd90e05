// The layout of the one buffer that holds a machine:
//
//   zero page | header | page map | far map | frame owners | declared fields | frames
//
// Sparse spaces, such as memory, are cut into pages, and the page map leads from a page to its frame.
// A page without a frame maps to index 0, the zero page, so reading needs no test.
// The page map has room for one machine. Pages past its end, which only monitors use, are found by hash in the far map.
import { PAGE_BYTES, PAGE_WORDS } from '../memory-map';

export const FRAME_COUNT = PAGE_WORDS;
export const FIRST_FRAME = PAGE_WORDS + 1;
export const PAGE_MAP = 2 * PAGE_WORDS;
export const MAX_PAGES = 0x120000;
export const MAX_FRAMES = 0x10000;
const FAR_MAP = PAGE_MAP + MAX_PAGES;
const FAR_BITS = 17;
const FAR_SLOTS = 1 << FAR_BITS;
export const FRAME_OWNERS = FAR_MAP + FAR_SLOTS;
export const FIRST_FIELD = FRAME_OWNERS + MAX_FRAMES;

/** Room for fields and frames. The system commits only what is touched. */
const DEFAULT_CAPACITY_BYTES = MAX_FRAMES * PAGE_BYTES;

export interface StorageOptions {
  readonly shared?: boolean;
  readonly capacityBytes?: number;
}

const WASM_PAGE_BYTES = 0x10000;
const memories = new WeakMap<Int32Array, WebAssembly.Memory>();

/** If the system refuses the capacity, a quarter of it is tried, down to this. */
const LEAST_CAPACITY_BYTES = 4 * 2 ** 20;

/** It may have less capacity than was asked for. If even a little is refused, it throws what the system threw. */
export function allocateStorage({ shared = false, capacityBytes = Infinity }: StorageOptions = {}): Int32Array {
  for (let capacity = Math.min(capacityBytes, DEFAULT_CAPACITY_BYTES); ; capacity /= 4) {
    try {
      return allocate(FIRST_FIELD * 4 + capacity, shared);
    } catch (error) {
      if (capacity <= LEAST_CAPACITY_BYTES) throw error;
    }
  }
}

export const capacityOf = (words: Int32Array): number => (words.length - FIRST_FIELD) * 4;

/** The length is fixed because a view that tracks a growable buffer is many times slower. */
function allocate(bytes: number, shared: boolean): Int32Array {
  const pages = Math.ceil(bytes / WASM_PAGE_BYTES);
  try {
    return storageIn(new WebAssembly.Memory({ initial: pages, maximum: pages, shared }), bytes / 4);
  } catch {
    // WebAssembly may be switched off, or short of address space. Only speed is lost.
    return new Int32Array(shared ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes));
  }
}

/** Opens shared storage in another thread, given its memory and its length. */
export function storageIn(memory: WebAssembly.Memory, length: number): Int32Array {
  const words = new Int32Array(memory.buffer, 0, length);
  memories.set(words, memory);
  return words;
}

/** The WebAssembly memory that holds this storage, if any does. The JIT needs one. */
export const memoryBehind = (words: Int32Array): WebAssembly.Memory | undefined => memories.get(words);

/** The index after the last word in use. */
export function usedEnd(words: Int32Array): number {
  return words[FIRST_FRAME]! + words[FRAME_COUNT]! * PAGE_WORDS;
}

const farHome = (page: number): number => Math.imul(page, 0x9e3779b1) >>> (32 - FAR_BITS);

/** The index of a page's entry in the page map or the far map. For a far page without one, that of a free entry. */
export function mapIndexOf(words: Int32Array, page: number): number {
  if (page < MAX_PAGES) return PAGE_MAP + page;
  for (let slot = farHome(page); ; slot = (slot + 1) % FAR_SLOTS) {
    const start = words[FAR_MAP + slot]!;
    if (start === 0 || words[FRAME_OWNERS + (start - words[FIRST_FRAME]!) / PAGE_WORDS] === page) return FAR_MAP + slot;
  }
}

export function unmapFrames(words: Int32Array): void {
  for (let frame = 0; frame < words[FRAME_COUNT]!; frame++) {
    const page = words[FRAME_OWNERS + frame]!;
    if (page < MAX_PAGES) words[PAGE_MAP + page] = 0;
    else for (let slot = farHome(page); words[FAR_MAP + slot]; slot = (slot + 1) % FAR_SLOTS) words[FAR_MAP + slot] = 0;
  }
  words[FRAME_COUNT] = 0;
}

/** Makes used storage as new, touching only what was used. */
export function clearStorage(words: Int32Array): void {
  words.fill(0, FIRST_FIELD, usedEnd(words));
  unmapFrames(words);
}

/** Thrown before a write that needs a frame when none is left. The write has not happened. */
export class StorageFullError extends Error {
  constructor(readonly capacityBytes: number) {
    super(`Storage of ${capacityBytes} bytes is full`);
  }
}
