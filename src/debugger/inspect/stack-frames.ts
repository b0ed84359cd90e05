// A core's stack as frames: each call that has not returned, with the words between its `$sp` and its caller's.
import { type Core, FIRST_FIELD, GPR, Machine, recordedCalls } from '../../machine';
import { physicalFor } from '../c/views';
import type { Names } from '../describe/names';
import { entryAddress, rowAt } from '../stops/calls';
import { type StackSlot, stackSlotsOf } from './stack-slots';

export interface StackWord {
  /** As the program has it. */
  readonly address: number;
  /** Undefined where nothing can be read. */
  readonly physical?: number;
  readonly slot?: StackSlot;
  /** It is where `$ra` was saved, and no longer has the address that the call returns to. */
  readonly isOverwritten: boolean;
}

export interface StackFrame {
  /** 0 is the code that nothing called. */
  readonly level: number;
  /** Absent for a call that was too deep to record. */
  readonly name?: string;
  /** The physical address at which it is now, or made the next call. */
  readonly site?: number;
  /** The frame is from `bottom` up to, but without, `top`. */
  readonly top: number;
  readonly bottom: number;
  /** From high addresses to low. A large frame has only its ends and its named words. The innermost may go on below `$sp`. */
  readonly words: readonly StackWord[];
}

/** A function whose `$sp` is further from its caller's than this has moved to another stack. */
const MOST_FRAME_BYTES = 2 ** 22;
/** How many words are listed at each end of a large frame, and outside a frame. */
const END_WORDS = 12;
/** How many are listed from `$sp` up, where it is not known where the frame begins. */
const UNBOUNDED_WORDS = 4;
const MOST_NAMED_WORDS = 96;

/** Enough for any machine without its program. */
const BOOT_WORDS = 2 ** 22;

const starts = new WeakMap<Names, { pc: number; sp: number }[]>();

/** A platform may move `$sp` as it passes the arguments, so this asks a machine that has just been booted. */
function startOf({ unit }: Core, names: Names): { pc: number; sp: number } {
  if (!starts.has(names)) {
    const image = { ...names.program.image, segments: [], disk: [], files: [] };
    const { cores } = Machine.boot(image, { storage: new Int32Array(FIRST_FIELD + BOOT_WORDS) });
    starts.set(
      names,
      cores.map(({ pc, registers }) => ({ pc, sp: registers.get(GPR.sp) >>> 0 })),
    );
  }
  return starts.get(names)![unit]!;
}

interface Extent extends Omit<StackFrame, 'words'> {
  /** By address. */
  readonly slots: readonly (readonly [number, StackSlot])[];
  readonly resume?: number;
}

function extentOf(level: number, core: Core, names: Names): Extent {
  const calls = recordedCalls(core);
  const { name, site: reached } = rowAt(level, core, names);
  // After an exit the pc is at whatever comes next in the file.
  const site = core.hasExited ? undefined : reached;
  const [call, next] = [calls.frame(level - 1), level < calls.depth ? calls.frame(level) : undefined];
  const sp = next ? calls.stackPointerAt(level) : core.registers.get(GPR.sp) >>> 0;
  const bottom = sp - (sp % 4);
  const began = call
    ? calls.stackPointerAt(level - 1)
    : level === 0 && calls.thread === 0
      ? startOf(core, names).sp
      : undefined;
  const isBounded =
    began !== undefined &&
    Math.abs(began - bottom) <= MOST_FRAME_BYTES &&
    (next !== undefined || level === calls.depth);
  if (!isBounded)
    return {
      level,
      name,
      site,
      bottom,
      top: level === calls.depth && sp !== 0 ? bottom + 4 * UNBOUNDED_WORDS : bottom,
      slots: [],
    };

  const top = began - (began % 4);
  const entry =
    call?.kind === 'interrupt'
      ? core.platform.map.handler
      : call
        ? entryAddress(call, core, names)
        : startOf(core, names).pc;
  const activation =
    reached === undefined
      ? undefined
      : { entry, site: reached, isInCall: next?.kind === 'call', top: began, bottom: sp };
  const slots = activation
    ? [...stackSlotsOf(activation, names)].map(([offset, slot]) => [top + offset, slot] as const)
    : [];
  // What lies below `$sp` at a call is the callee's to overwrite.
  const kept = slots.filter(([address]) => next === undefined || address >= bottom);
  return { level, name, site, top, bottom, slots: kept, resume: call?.kind === 'call' ? call.resume : undefined };
}

const wordsDown = (from: number, to: number): number[] =>
  Array.from({ length: Math.max((from - to) / 4, 0) }, (_, i) => from - 4 * (i + 1));

/** `levels` go from the outermost inwards. */
export function stackFramesOf(core: Core, names: Names, levels: readonly number[]): StackFrame[] {
  const extents = levels.map((level) => extentOf(level, core, names));
  // A function may store its arguments in its caller's frame, and then has the last word.
  const slots = new Map(
    extents.flatMap(({ slots, resume }) => slots.map(([address, slot]) => [address, { slot, resume }] as const)),
  );
  const wordAt = (address: number): StackWord => {
    const found = physicalFor(core, address | 0);
    const physical = found === undefined || core.memory.isPort(found) ? undefined : found >>> 0;
    const { slot, resume } = slots.get(address) ?? {};
    const holdsReturn = slot?.register === GPR.ra && slot.isSaved && resume !== undefined && physical !== undefined;
    return { address, physical, slot, isOverwritten: holdsReturn && core.view(physical | 0) !== (resume | 0) };
  };
  const named = [...slots.keys()];
  const { depth } = recordedCalls(core);
  return extents.map(({ level, name, site, top, bottom }) => {
    // Many programs store at 0($sp) or -4($sp) without having moved it.
    const highest =
      level === 0 ? Math.max(top, ...named.filter((at) => at < top + 4 * END_WORDS).map((at) => at + 4)) : top;
    const lowest = level === depth ? Math.min(bottom, ...named.filter((at) => at >= bottom - 4 * END_WORDS)) : bottom;
    const ends = [
      ...wordsDown(highest, Math.max(highest - 4 * END_WORDS, lowest)),
      ...wordsDown(Math.min(bottom + 4 * END_WORDS, highest), lowest),
    ];
    const within = named.filter((at) => at >= lowest && at < highest).slice(0, MOST_NAMED_WORDS);
    const addresses = [...new Set([...ends, ...within])].sort((a, b) => b - a);
    return { level, name, site, top: highest, bottom, words: addresses.map(wordAt) };
  });
}
