// Which object of a C program an address lies in. Those on a stack or in the heap are found from the machine's state.
import { type Core, GPR, GPR_NAMES, type Machine } from '../../machine';
import type { CInfo, DebugType, Program } from '../../toolchain';
import { callStackOf } from './call-stack';
import { seenBy } from './views';

export interface CObject {
  readonly name: string;
  readonly address: number;
  /** Absent for a word of which nothing more is known. */
  readonly type?: DebugType;
}

/** The address is unsigned. */
export type Locator = (address: number) => CObject | undefined;

/** The most variables and members that are searched for a pointer that gives a heap object its type. */
const MAX_VISITS = 500;

const covers = ({ address: start, type }: CObject, address: number): boolean =>
  start <= address && address < start + (type?.size ?? 4);

function inHeap({ heap }: CInfo, address: number): CObject | undefined {
  return heap && heap.from <= address && address < heap.to
    ? { name: `heap[${address - heap.from}]`, address }
    : undefined;
}

/** What is known without a run: the globals, and where the heap is. */
export const fixedObjects =
  (info: CInfo): Locator =>
  (address) => {
    const { globals, types } = info;
    const global = globals.find((each) => each.address <= address && address < each.address + types[each.type]!.size);
    return global ? { ...global, type: types[global.type] } : inHeap(info, address);
  };

function onStack(program: Program, core: Core, address: number): CObject | undefined {
  const prefix = program.image.config.cores > 1 ? `${core.unit}:` : '';
  for (const { function: called, base } of callStackOf(program, core).frames) {
    if (!called || address < base || address >= base + called.frameSize) continue;
    const slots: CObject[] = [
      ...called.locals.flatMap(({ name, type, home, indirect }) =>
        home.kind === 'frame' && !indirect
          ? { name: `${prefix}${called.name}.${name}`, address: base + home.offset, type: program.c!.types[type] }
          : [],
      ),
      ...called.saved.map(({ register, offset }) => ({
        name: `saved $${GPR_NAMES[register]}`,
        address: base + offset,
      })),
    ];
    return slots.find((slot) => covers(slot, address));
  }
  return undefined;
}

/** The heap has no types, so this follows the pointers that the core can reach, to the largest thing around the address. */
function pointedTo(program: Program, core: Core, address: number): CObject | undefined {
  const info = program.c!;
  const view = seenBy(core);
  const locals = callStackOf(program, core).frames.flatMap((frame) => frame.locals);
  const pending: { type: number; address?: number; word?: number }[] = [...locals, ...info.globals];
  const followed = new Set<number>();
  let best: CObject | undefined;
  for (let index = 0; index < Math.min(pending.length, MAX_VISITS); index++) {
    const { type: id, address: at = 0, word } = pending[index]!;
    const type = info.types[id]!;
    if (type.kind === 'struct') pending.push(...type.fields.map((field) => ({ ...field, address: at + field.offset })));
    if (type.kind === 'array' && !('signed' in info.types[type.element]!))
      for (let element = 0; element < type.length && pending.length < MAX_VISITS; element++)
        pending.push({ type: type.element, address: at + element * info.types[type.element]!.size });
    const start = type.kind === 'pointer' && inHeap(info, (word ?? view(at) ?? 0) >>> 0);
    if (!start) continue;
    const found = { ...start, type: info.types[type.target]! };
    if (covers(found, address) && found.type.size > (best?.type?.size ?? 1)) best = found;
    if (found.type.kind !== 'struct' || followed.has(found.address)) continue;
    followed.add(found.address);
    pending.push({ type: type.target, address: found.address });
  }
  return best;
}

/** Under a kernel, stacks and heaps are the program's own business, and only globals are known. */
export function objectsOf(program: Program, machine?: Machine): Locator {
  const info = program.c!;
  return (address) => {
    const fixed = fixedObjects(info)(address);
    if (!info.heap || fixed?.type || address < info.heap.from) return fixed;
    for (const core of machine?.cores ?? []) {
      const found = (fixed ? pointedTo : onStack)(program, core, address);
      if (found) return found;
    }
    return fixed ?? inStackArea(program, address);
  };
}

/** Counted from where a core's `$sp` starts. */
function inStackArea({ image }: Program, address: number): CObject | undefined {
  const tops = image.cores.map(({ registers }) => (new Map(registers).get(GPR.sp) ?? 0) >>> 0);
  const core = tops.findLastIndex((top) => address < top);
  return core < 0
    ? undefined
    : { name: `${tops.length > 1 ? `${core}:` : ''}stack[${address - tops[core]!}]`, address };
}
