import { offsetOf, PAGE_BYTES, PAGE_WORDS, pageOf } from '../memory-map';
import { findCode, decoded, type Decoded } from './blocks';
import type { PageContext } from './frame';
import { mayFetch } from './regions';
import { isSideExit } from './side-exits';
import { type CompiledPage, compilePage, type Imports } from './translate';

/** What is known of each word of the page. */
const WORD = { unseen: 0, leftOut: 1, withinBlock: 2, startsBlock: 3 } as const;

/** One page of code as one core runs it. It is compiled once it is hot, and again when more of it is or its words change. */
export class CodePage {
  run: CompiledPage | undefined;
  /** The physical addresses, unsigned, between which the compiled code lies. */
  start = 0;
  end = 0;
  private readonly words = new Uint8Array(PAGE_WORDS);
  private readonly roots = new Set<number>();
  private lastPc: number | undefined;
  private missed = 0;

  constructor(
    readonly context: PageContext,
    private readonly imports: Imports,
    /** How many steps to interpret before compiling. It doubles each time, which bounds the cost of code that keeps changing. */
    private threshold: number,
  ) {}

  /** Whether compiled code starts at this virtual address. Asking counts as a step there. */
  startsAt(pc: number): boolean {
    const index = offsetOf(pc) >> 2;
    if (this.words[index] === WORD.unseen) {
      if (pc - 4 !== this.lastPc || this.roots.size === 0) this.roots.add(pc);
      this.lastPc = pc;
      if (++this.missed > this.threshold) this.compile();
    }
    return this.words[index] === WORD.startsBlock;
  }

  /** Makes the next compilation start a block here, since runs keep coming back to it. */
  expectAt(pc: number): void {
    const index = offsetOf(pc) >> 2;
    if (pageOf(pc) !== this.context.physicalPage || this.words[index] !== WORD.withinBlock) return;
    this.words[index] = WORD.unseen;
    this.roots.add(pc);
  }

  discard(): void {
    this.words.fill(WORD.unseen);
    this.roots.clear();
    this.run = undefined;
  }

  private compile(): void {
    const { blocks, reached } = findCode([...this.roots], (pc) => this.fetch(pc));
    const addresses = blocks.flat().map(({ pc }) => this.physical(pc));
    this.words.fill(WORD.unseen);
    for (const pc of reached) this.words[offsetOf(pc) >> 2] = WORD.leftOut;
    for (const address of addresses) this.words[offsetOf(address) >> 2] = WORD.withinBlock;
    for (const [first] of blocks) this.words[offsetOf(first!.pc) >> 2] = WORD.startsBlock;
    this.start = Math.min(...addresses);
    this.end = Math.max(...addresses) + 4;
    this.run = compilePage(blocks, this.context, this.imports);
    this.missed = 0;
    this.threshold *= 2;
  }

  private fetch(pc: number, isInSlot = false): Decoded | undefined {
    const { core, inUserMode, sideExits } = this.context;
    const address = this.physical(pc) | 0;
    const word = core.memory.peek(address);
    const instruction = core.memory.main.wasWritten(address) ? core.isa.decode(word) : undefined;
    if (!instruction || (inUserMode && instruction.privileged) || (core.isStrict && instruction.extended))
      return undefined;
    if (!mayFetch(core, pc)) return undefined;
    const found = decoded(pc, word, instruction);
    if (instruction.kind === 'jump' && found.target !== undefined && !mayFetch(core, found.target)) return undefined;
    if (isSideExit(sideExits, address, found)) return undefined;
    if (instruction.slot === undefined || isInSlot) return found;
    const slot =
      pageOf(pc + 4) === pageOf(pc) && word !== core.isa.haltWord ? this.fetch((pc + 4) | 0, true) : undefined;
    // A compiled store includes its drain, but a stop at the jump's target must come before that drain.
    const hidesStop = slot?.instruction.kind === 'store' && core.model.buffersStores && sideExits.code.size > 0;
    return hidesStop ? found : { ...found, slot };
  }

  private physical(pc: number): number {
    return this.context.physicalPage * PAGE_BYTES + offsetOf(pc);
  }
}
