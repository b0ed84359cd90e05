import { type Instruction, MIPS86 } from '../../machine';

const named = (names: string): Instruction[] => names.split(' ').map((name) => MIPS86.isa.named(name)!);

/** A test purpose is a set of instructions. Each is in one of these, and in `mixed`, which has only sequences. */
export const PURPOSES = {
  'load-store': named('lb lh lw lbu lhu sb sh sw'),
  arithmetic: named('add addu sub subu addi addiu slt sltu slti sltiu lui'),
  logic: named('and or xor nor andi ori xori'),
  shift: named('sll srl sra sllv srlv srav'),
  control: named('beq bne bltz bgez blez bgtz j jal jr jalr'),
  extended: MIPS86.isa.all.filter(({ extended }) => extended),
  system: named('rmw mfence syscall eret movg2s movs2g flush invlpg'),
  mixed: MIPS86.isa.all,
} as const satisfies Record<string, readonly Instruction[]>;

export type Purpose = keyof typeof PURPOSES;
export const PURPOSE_NAMES = Object.keys(PURPOSES) as Purpose[];

/** The parts of the machine that a student's processor may lack. */
export const FEATURES = ['interrupts', 'paging', 'extended'] as const;
export type Feature = (typeof FEATURES)[number];

export function isAvailable(instruction: Instruction, without: readonly Feature[]): boolean {
  const { extended, privileged, kind } = instruction;
  if (without.includes('extended') && extended) return false;
  if (without.includes('paging') && (kind === 'flush' || kind === 'invlpg')) return false;
  return !(without.includes('interrupts') && (privileged === true || kind === 'syscall'));
}
