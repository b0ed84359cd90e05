// Which code a person wrote. A compiler knows what each callee changes, and reads junk where that does no harm.
import type { DebugFunction, Program } from '../../toolchain';

/** Assembly among the statements of a C function. The addresses are unsigned. */
export interface InlineBlock {
  readonly start: number;
  readonly end: number;
  readonly within: DebugFunction;
}

export class Authors {
  /** By the unsigned address of each word that a person wrote. */
  private readonly written = new Map<number, InlineBlock | undefined>();

  constructor({ code, c, compiledFiles = [] }: Program) {
    let block: { start: number; end: number; within: DebugFunction } | undefined;
    for (const [index, { address, words, file }] of code.entries()) {
      const written = c ? c.instructions[index]?.written : 'alone';
      if (written === undefined || compiledFiles.includes(file)) continue;
      const within = c?.functions.find((each) => each.address <= address && address < each.end);
      if (within?.isLibrary) continue;
      if (written !== 'inline' || within === undefined) block = undefined;
      else if (block?.end !== address || block.within !== within) block = { start: address, end: address, within };
      if (block) block.end = address + 4 * words;
      for (let word = 0; word < words; word++) this.written.set(address + 4 * word, block);
    }
  }

  isByHand(address: number): boolean {
    return this.written.has(address >>> 0);
  }

  blockAt(address: number): InlineBlock | undefined {
    return this.written.get(address >>> 0);
  }
}
