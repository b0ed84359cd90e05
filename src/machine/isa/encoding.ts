import { fun, opcode, rs, rt } from './fields';
import { type Encoding, type Entry, type Instruction, instructionOf } from './instruction';

export type FieldValues = Partial<Record<'rs' | 'rt' | 'rd' | 'sa' | 'imm' | 'iindex', number>>;

/** Fields that are not given are 0. The caller checks ranges; `imm` may be negative. */
export function encode({ encoding }: Instruction, fields: FieldValues = {}): number {
  return (
    (encoding.opcode << 26) |
    ((encoding.rs ?? fields.rs ?? 0) << 21) |
    ((encoding.rt ?? fields.rt ?? 0) << 16) |
    ((fields.rd ?? 0) << 11) |
    ((fields.sa ?? 0) << 6) |
    (encoding.fun ?? 0) |
    (encoding.bits ?? 0) |
    ((fields.imm ?? 0) & 0xffff) |
    ((fields.iindex ?? 0) & 0x3ffffff)
  );
}

function matches(encoding: Encoding, word: number): boolean {
  return (
    (encoding.fun ?? fun(word)) === fun(word) &&
    (encoding.rs ?? rs(word)) === rs(word) &&
    (encoding.rt ?? rt(word)) === rt(word) &&
    (word & (encoding.mask ?? 0)) === (encoding.bits ?? 0)
  );
}

// Most instructions are found in one look-up, by opcode or, for opcode 0, by fun. The few others are searched.
const SLOTS = 192;
const slotOf = (word: number): number => (opcode(word) === 0 ? 64 + fun(word) : opcode(word));
/** The many operations of coprocessor 1 are told apart by fun too. */
const listOf = (word: number): number => (word >>> 25 === 0x23 ? 128 + fun(word) : slotOf(word));

export class InstructionSet {
  readonly all: readonly Instruction[];
  private readonly byName: ReadonlyMap<string, Instruction>;
  private readonly candidates = Array.from({ length: SLOTS }, (): Instruction[] => []);
  private readonly direct: readonly (Instruction | undefined)[];

  constructor(
    table: readonly Entry[],
    /** A branch to itself, which `halt` stands for. */
    readonly haltWord: number,
  ) {
    this.all = table.map(instructionOf);
    this.byName = new Map(this.all.map((instruction) => [instruction.name, instruction]));
    for (const instruction of this.all) this.candidates[listOf(encode(instruction))]!.push(instruction);
    this.direct = this.candidates.map(([first]) => {
      const { opcode, fun, rs, rt, mask } = first?.encoding ?? {};
      return ((opcode === 0 ? undefined : fun) ?? rs ?? rt ?? mask) === undefined ? first : undefined;
    });
  }

  named(name: string): Instruction | undefined {
    return this.byName.get(name);
  }

  /** Looks only at the fields in each instruction's `encoding`. Unknown words give undefined. */
  decode(word: number): Instruction | undefined {
    return this.direct[slotOf(word)] ?? this.search(word);
  }

  private search(word: number): Instruction | undefined {
    for (const candidate of this.candidates[listOf(word)]!) if (matches(candidate.encoding, word)) return candidate;
    return undefined;
  }
}

/** `beq $0, $0, 0`: on MIPS-86 it jumps to itself. */
export const HALT_WORD = 0x10000000;
