// A test before the machine has said how it ends, and the one layout of memory that all tests share.
import { encode, type FieldValues, HALT_WORD, type Instruction, MIPS86, pageOf, PTE } from '../../machine';

export const LAYOUT = {
  rootTable: 0x1000,
  secondTable: 0x2000,
  /** Mapped, but not for user mode. */
  kernelPage: 0x5000,
  /** A `halt` that backward jumps go to. The instructions follow it. */
  code: 0x8000,
  entry: 0x8004,
  /** The two words that loads and stores use. */
  window: 0x9000,
  /** Where user mode sees the window, so that a processor that does not translate fails. */
  userWindow: 0xc000,
} as const;

/** So many `halt`s follow the instructions, so that the last pc tells where a jump went. */
export const LANDING_WORDS = 3;

export interface Operation {
  readonly instruction: Instruction;
  readonly fields: FieldValues;
  /** Where a branch, `j` or `jal` goes. It stays put when the instruction moves. */
  readonly target?: number;
}

export interface Draft {
  /** By RegisterId. */
  readonly registers: readonly number[];
  readonly operations: readonly Operation[];
  /** The words for instructions. Those that shrinking has freed hold `halt`. */
  readonly slots: number;
  readonly window: readonly number[];
  /** The first words of the kernel's page, if the test has page tables. */
  readonly kernelWords: readonly number[] | undefined;
}

export const slotAddress = (slot: number): number => LAYOUT.entry + 4 * slot;

export function wordOf({ instruction, fields, target = 0 }: Operation, slot: number): number {
  if (instruction.kind === 'branch')
    return encode(instruction, { ...fields, imm: (target - slotAddress(slot) - MIPS86.branchBase) >> 2 });
  return encode(instruction, instruction.operands.includes('jump') ? { iindex: target >> 2 } : fields);
}

/** Accessed and dirty are set already, so that what is expected does not depend on when an MMU sets them. */
const MARKED = PTE.present | PTE.accessed | PTE.dirty;

function pageTables(): [number, number][] {
  const { rootTable, secondTable, kernelPage, code, window, userWindow } = LAYOUT;
  const entryFor = (virtual: number): number => secondTable + 4 * pageOf(virtual);
  return [
    [rootTable, secondTable | MARKED | PTE.execute | PTE.user | PTE.write],
    [entryFor(kernelPage), kernelPage | MARKED | PTE.execute | PTE.write],
    [entryFor(code), code | MARKED | PTE.execute | PTE.user],
    [entryFor(userWindow), window | MARKED | PTE.user | PTE.write],
  ];
}

/** Addresses and words, ascending. */
export function memoryOf({ operations, slots, window, kernelWords }: Draft): [number, number][] {
  const from = (start: number, words: readonly number[]): [number, number][] =>
    words.map((word, index) => [start + 4 * index, word]);
  const halts = Array<number>(slots - operations.length + LANDING_WORDS).fill(HALT_WORD);
  return [
    [MIPS86.map.handler, HALT_WORD],
    ...(kernelWords ? [...pageTables(), ...from(LAYOUT.kernelPage, kernelWords)] : []),
    ...from(LAYOUT.code, [HALT_WORD, ...operations.map(wordOf), ...halts]),
    ...from(LAYOUT.window, window),
  ];
}
