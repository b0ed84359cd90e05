import { type Access, addressOf, type Core, GPR, type Instruction, type Machine } from '../../machine';
import type { Program } from '../../toolchain';
import type { Premises } from './premises';

export const UNKNOWN = -1;
/** An instruction takes hundreds of bytes to analyse. Those past this limit are searched without reductions. */
const MAX_WORDS = 2 ** 20;

interface Range {
  readonly address: number;
  readonly first: number;
  length: number;
}

/** The program's instructions, numbered by address, as they are in memory where the search starts. */
export class CodeMap {
  readonly addresses: readonly number[];
  readonly words: readonly number[];
  /** Undefined where a word is illegal or may be overwritten. */
  readonly instructions: readonly (Instruction | undefined)[];
  readonly haltWord: number;
  /** Where cores return to from the code that they start in. */
  readonly initialReturns = new Set<number>();
  /** The addresses at which a check that is on has something attached. */
  private readonly annotated: ReadonlySet<number>;
  private readonly ranges: Range[] = [];
  /** The unwritten words after hosted code, at which a core halts. */
  private readonly textEnds = new Set<number>();

  constructor(
    program: Program,
    readonly machine: Machine,
    private readonly premises: Premises,
  ) {
    const { image, checks, annotated } = program;
    const { memory, config } = machine;
    this.haltWord = machine.platform.isa.haltWord;
    for (const end of image.hosting?.textEnds ?? []) if (!memory.main.wasWritten(end | 0)) this.textEnds.add(end | 0);
    for (const { registers } of image.cores) {
      for (const [id, value] of registers) {
        if (id === GPR.ra && memory.peek(value | 0) === this.haltWord) this.initialReturns.add(value | 0);
      }
    }
    this.annotated = new Set(checks.length > 0 ? annotated : undefined);

    const addresses: number[] = (this.addresses = []);
    const words: number[] = (this.words = []);
    const instructions: (Instruction | undefined)[] = (this.instructions = []);
    for (const address of this.candidates(program)) {
      if ((address & 3) !== 0 || memory.isPort(address) || address === addresses.at(-1)) continue;
      const last = this.ranges.at(-1);
      if (last && address === last.address + 4 * last.length) last.length++;
      else this.ranges.push({ address, first: addresses.length, length: 1 });
      const word = this.wordAt(address);
      const instruction = premises.isStable(address) ? machine.platform.isa.decode(word) : undefined;
      addresses.push(address);
      words.push(word);
      instructions.push(instruction?.extended && config.isa === 'strict' ? undefined : instruction);
    }
  }

  isAnnotated(index: number): boolean {
    return this.annotated.size > 0 && this.annotated.has(this.addresses[index]! >>> 0);
  }

  /** The number of the instruction at a physical address; UNKNOWN if there is none, or it may be overwritten. */
  indexOf(address: number): number {
    if ((address & 3) !== 0) return UNKNOWN;
    for (let low = 0, high = this.ranges.length; low < high;) {
      const middle = (low + high) >> 1;
      const range = this.ranges[middle]!;
      const offset = (address - range.address) >>> 2;
      if (offset < range.length) return this.instructions[range.first + offset] ? range.first + offset : UNKNOWN;
      if ((address | 0) < range.address) high = middle;
      else low = middle + 1;
    }
    return UNKNOWN;
  }

  /**
   * The instruction that the core is sure to take next. It is UNKNOWN in user mode, where that depends on walks,
   * while an interrupt may arrive, and if the core may be reset.
   */
  nextOf(core: Core): number {
    if (!core.isRunning || core.inUserMode || !core.masksIo) return UNKNOWN;
    return this.premises.disturbed.size > 0 && this.premises.disturbed.has(core.unit) ? UNKNOWN : this.indexOf(core.pc);
  }

  /** The address that the core accesses if it now takes this load, store or `rmw`. */
  accessOf({ registers }: Core, index: number): number {
    return addressOf(this.instructions[index] as Access, this.words[index]!, registers);
  }

  /** The address of an instruction that is no longer what it was. */
  findChange(): number | undefined {
    return this.addresses.find((address, i) => this.instructions[i] && this.wordAt(address) !== this.words[i]);
  }

  /** Ascending, and some may repeat. */
  private candidates({ code }: Program): Int32Array {
    const addresses = [...this.initialReturns, ...this.textEnds];
    for (const span of code) {
      if (addresses.length + span.words > MAX_WORDS) continue;
      for (let i = 0; i < span.words; i++) addresses.push(span.address + 4 * i);
    }
    return new Int32Array(addresses).sort();
  }

  private wordAt(address: number): number {
    const { memory } = this.machine;
    // An all-ones word is illegal, so it stands for "written" and differs from the halt.
    if (this.textEnds.has(address)) return memory.main.wasWritten(address) ? -1 : this.haltWord;
    return memory.peek(address);
  }
}
