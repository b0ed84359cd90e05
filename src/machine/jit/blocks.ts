// Finds the code in one page, and cuts it into the pieces that are compiled.
import { type Instruction, type Kind } from '../isa/instruction';
import { changesStatus, type Successors, successorsOf } from '../isa/semantics';
import { pageOf } from '../memory-map';

export interface Decoded extends Successors {
  readonly pc: number;
  readonly word: number;
  readonly instruction: Instruction;
  /** What is in its delay slot, if it has one and that could be fetched. */
  readonly slot?: Decoded;
}

/** Instructions in a row. It is entered at the first, and may be left at any. A jump's delay slot is in its block. */
export type Block = readonly Decoded[];

/** The instruction at a virtual address in the page, unless fetching or decoding it could fail. */
export type Fetch = (pc: number) => Decoded | undefined;

/** A block starts only if all of it fits in the steps that are left, so this bounds what the interpreter must finish. */
const MAX_BLOCK = 48;

export function decoded(pc: number, word: number, instruction: Instruction): Decoded {
  return { pc, word, instruction, ...successorsOf(instruction, word, pc) };
}

// prettier-ignore
const IS_COMPILED: Readonly<Record<Kind, boolean>> = {
  alu: true, move: true, branch: true, jump: true, load: true, store: true, fence: true,
  rmw: false, syscall: false, eret: false, flush: false, invlpg: false,
};

function isCompiled({ pc, word, target, instruction, slot }: Decoded): boolean {
  if (instruction.slot && (slot === undefined || slot.instruction.slot || !isCompiled(slot))) return false;
  const mayHalt = target === pc && (slot?.word ?? 0) === 0;
  // `ll` and `sc` are, unlike `rmw` itself.
  const isKindCompiled =
    IS_COMPILED[instruction.kind] || (instruction.kind === 'rmw' && instruction.variant !== undefined);
  return isKindCompiled && !mayHalt && !changesStatus(instruction, word);
}

const addressAfter = ({ pc, instruction }: Decoded): number => (pc + (instruction.slot ? 8 : 4)) | 0;

export interface PageCode {
  /** By address. */
  readonly blocks: readonly Block[];
  /** Every address that was looked at, compiled or not. */
  readonly reached: ReadonlySet<number>;
}

/** All that the roots lead to without leaving their page. Following control keeps data in the same page out. */
export function findCode(roots: readonly number[], fetch: Fetch): PageCode {
  const reached = new Set(roots);
  const starts = new Set(roots);
  const compiled = new Map<number, Decoded>();
  /** From the head of each short loop to its last branch. */
  const loopEnds = new Map<number, number>();
  for (const pc of reached) {
    const here = fetch(pc);
    if (here === undefined) continue;
    const { target, next = here.returnSite } = here;
    if (isCompiled(here)) compiled.set(pc, here);
    if (next !== undefined && (target !== pc || here.slot) && pageOf(next) === pageOf(pc)) reached.add(next);
    if (!isCompiled(here) || target !== undefined || here.instruction.kind === 'jump') starts.add(addressAfter(here));
    if (target === undefined || pageOf(target) !== pageOf(pc)) continue;
    reached.add(target);
    starts.add(target);
    if (target < pc && pc - target < 4 * MAX_BLOCK) loopEnds.set(target, Math.max(pc, loopEnds.get(target) ?? pc));
  }

  const blocks: Block[] = [];
  for (const start of starts) {
    const block: Decoded[] = [];
    // A loop's first block includes the whole body, even if that repeats other blocks, so that it loops without dispatching.
    const loopEnd = loopEnds.get(start) ?? start;
    for (let pc = start, here; (here = compiled.get(pc)) && (pc <= loopEnd || !starts.has(pc));) {
      block.push(here, ...(here.slot ? [here.slot] : []));
      if (here.instruction.kind === 'jump') break;
      pc = addressAfter(here);
      if (block.length >= MAX_BLOCK) starts.add(pc);
    }
    if (block.length > 0) blocks.push(block);
  }
  return { blocks: blocks.sort((a, b) => a[0]!.pc - b[0]!.pc), reached };
}
