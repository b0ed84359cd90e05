// Where a core will return to. No step reads this. It is in the state so that undo, checkpoints and replay keep it right.
import { CAUSE } from './core/causes';
import type { Core, CoreListener } from './core/core';
import type { Instruction } from './isa/instruction';
import { GPR, type RegisterId } from './isa/registers';
import { registerIn } from './isa/terms';
import { PAGE_WORDS } from './memory-map';
import type { Field, FieldArray, Space } from './state/fields';
import type { State } from './state/state';
import { StorageFullError } from './state/storage';

/** A call or an interrupt that has not returned. */
export interface CallFrame {
  readonly kind: 'call' | 'interrupt';
  /** The pc to come back to. */
  readonly resume: number;
  /** The physical address of the instruction that called or was interrupted; undefined if it could not be fetched. */
  readonly site: number | undefined;
  /** For a call, the pc that it jumped to. For an interrupt, the bits of `eca`. */
  readonly entry: number;
}

/** A kernel switches between threads, and each has its own stack. Beyond this many, a new one reuses an old one's stack. */
const MAX_THREADS = 8;
/** Deeper frames are only counted. */
export const MAX_DEPTH = 16384;
/** How many frames one return can skip, as `longjmp` does. */
const MAX_SKIPPED = 64;

// A frame's words. OWNER tells threads apart: it is `$sp`, mixed for an interrupt with `pto`. TAG is the site and the flags.
const RESUME = 0;
const OWNER = 1;
const ENTRY = 2;
const TAG = 3;
const FRAME_WORDS = 4;
const CALL = 1;
const INTERRUPT = 2;
const KIND = CALL | INTERRUPT;
/** For compiled code, which pushes and pops the plain frames itself. */
export const FRAME = { resume: RESUME, owner: OWNER, entry: ENTRY, tag: TAG, words: FRAME_WORDS, call: CALL } as const;
/** Stands for an unknown site. It is a port, so no instruction is ever fetched from it. */
const NO_SITE = -4;

/** The register that a jump links and the one that it jumps to, or 0. */
export function linkAndSource(
  { writes: [link], reads: [source] }: Instruction,
  word: number,
): [RegisterId, RegisterId] {
  return [link ? registerIn(link, word) : 0, source ? registerIn(source, word) : 0];
}

const stacks = new WeakMap<Core, CallStack>();

/** It stays empty unless the machine `keepsCalls`. */
export const recordedCalls = (core: Core): CallStack => stacks.get(core)!;

export class CallStack implements CoreListener {
  readonly frames: Space;
  readonly depths: FieldArray;
  readonly current: Field;
  private readonly words: Int32Array;

  constructor(
    private readonly state: State,
    private readonly core: Core,
  ) {
    this.frames = state.space(MAX_THREADS * MAX_DEPTH * FRAME_WORDS);
    this.depths = state.array(MAX_THREADS);
    this.current = state.field();
    this.words = state.words;
    stacks.set(core, this);
  }

  /** Which stack is in use. It changes when a return leads into another thread. */
  get thread(): number {
    return this.current.get();
  }

  get depth(): number {
    return this.depths.get(this.thread);
  }

  /** Where `$sp` was when a recorded frame began. For an interrupt, that holds only in the same address space. */
  stackPointerAt(level: number): number {
    const at = this.locate(this.thread, level);
    return (this.words[at + OWNER]! ^ (this.words[at + TAG]! & INTERRUPT ? this.core.pto : 0)) >>> 0;
  }

  /** Level 0 is the outermost. Undefined if that frame was only counted. */
  frame(level: number): CallFrame | undefined {
    const { words } = this;
    const at = this.locate(this.thread, level);
    const tag = words[at + TAG]!;
    if (tag === 0) return undefined;
    const site = (tag & ~KIND) === NO_SITE ? undefined : tag & ~KIND;
    return { kind: tag & CALL ? 'call' : 'interrupt', resume: words[at + RESUME]!, site, entry: words[at + ENTRY]! };
  }

  jump(link: number, source: number, resume: number, site: number, target: number, sp: number): void {
    if (link !== 0) return this.push(site | CALL, resume | 0, target, sp);
    if (source === 0) return;
    const { thread } = this;
    const top = this.depths.get(thread) - 1;
    if (this.fit(thread, top, CALL, target, sp) === 2) this.cut(thread, top);
    else if (source === GPR.ra) this.leave(CALL, target, sp);
  }

  executing(instruction: Instruction): void {
    const { kind } = instruction;
    if (kind !== 'jump' && kind !== 'eret') return;
    const { plan, registers, pc, pto } = this.core;
    const sp = registers.get(GPR.sp);
    if (kind === 'eret') this.leave(INTERRUPT, plan.nextPc, sp ^ pto);
    else this.jump(...linkAndSource(instruction, plan.word), pc + 4, plan.fetchAddress, plan.nextPc, sp);
  }

  interrupting(causes: number): void {
    const { plan, registers, pc, pto } = this.core;
    const site = causes & CAUSE.pff || (pc & 3) !== 0 ? NO_SITE : plan.fetchAddress;
    this.push(site | INTERRUPT, pc, causes, registers.get(GPR.sp) ^ pto);
  }

  stopping(): void {
    for (let thread = 0; thread < MAX_THREADS; thread++) this.cut(thread, 0);
    this.current.set(0);
  }

  /** Finds the frame that a return ends: an exact one here, an exact one in another thread, or the likeliest here. */
  private leave(kind: number, target: number, owner: number): void {
    const { thread, depth } = this;
    if (depth > 0 && this.locate(thread, depth - 1) === 0) return this.cut(thread, depth - 1);
    for (let turn = 0; turn < MAX_THREADS; turn++) {
      const other = (thread + turn) % MAX_THREADS;
      const level = this.find(other, kind, target, owner, 2);
      if (level < 0) continue;
      this.current.set(other);
      return this.cut(other, level);
    }
    const level = this.find(thread, kind, target, owner, 1);
    if (level >= 0) this.cut(thread, level);
    else if (depth > 0) this.startThread();
  }

  private startThread(): void {
    const order = Array.from({ length: MAX_THREADS }, (_, turn) => (this.thread + 1 + turn) % MAX_THREADS);
    const thread = order.find((other) => this.depths.get(other) === 0) ?? order[0]!;
    this.cut(thread, 0);
    this.current.set(thread);
  }

  private find(thread: number, kind: number, target: number, owner: number, least: number): number {
    const depth = this.depths.get(thread);
    for (let level = depth - 1; level >= Math.max(depth - MAX_SKIPPED, 0); level--) {
      if (this.fit(thread, level, kind, target, owner) >= least) return level;
    }
    return -1;
  }

  /** How many of the pc and the owner agree with a frame. A handler may skip the instruction that it was called for. */
  private fit(thread: number, level: number, kind: number, target: number, owner: number): number {
    const { words } = this;
    const at = this.locate(thread, level);
    if ((words[at + TAG]! & KIND) !== kind) return 0;
    const distance = (target - words[at + RESUME]!) | 0;
    return (distance === 0 || (distance === 4 && kind === INTERRUPT) ? 1 : 0) + (words[at + OWNER] === owner ? 1 : 0);
  }

  private push(tag: number, resume: number, entry: number, owner: number): void {
    const { thread } = this;
    const level = this.depths.get(thread);
    this.depths.set(thread, level + 1);
    this.fill(this.locate(thread, level) || this.allocate(thread, level), tag, resume, entry, owner);
  }

  private cut(thread: number, depth: number): void {
    for (let level = Math.min(this.depths.get(thread), MAX_DEPTH) - 1; level >= depth; level--) {
      this.fill(this.locate(thread, level), 0, 0, 0, 0);
    }
    this.depths.set(thread, depth);
  }

  private fill(at: number, tag: number, resume: number, entry: number, owner: number): void {
    if (at === 0) return;
    const { state } = this;
    state.write(at + RESUME, resume);
    state.write(at + OWNER, owner);
    state.write(at + ENTRY, entry);
    state.write(at + TAG, tag);
  }

  /** Where a frame is in storage. If it has no place, that is 0: the zero page. */
  private locate(thread: number, level: number): number {
    if (level < 0 || level >= MAX_DEPTH) return 0;
    const index = (thread * MAX_DEPTH + level) * FRAME_WORDS;
    const page = this.frames.frameOf(index);
    return page === 0 ? 0 : page + (index & (PAGE_WORDS - 1));
  }

  /** A full memory must not fail the step, which would run without this record. */
  private allocate(thread: number, level: number): number {
    try {
      if (level < MAX_DEPTH) this.frames.reserve((thread * MAX_DEPTH + level) * FRAME_WORDS);
    } catch (error) {
      if (!(error instanceof StorageFullError)) throw error;
    }
    return this.locate(thread, level);
  }
}
