// Every way to write each mnemonic: the machine's own form first, then what MARS, SPIM and GCC add.
import { type Instruction, MIPS86, type Operand } from '../../../machine';
import { form, type Form, type Slot } from './form';
import { PSEUDO_TABLE } from './pseudo';
import { division } from './sequences';

const SLOT_FOR: Partial<Record<Operand, Slot>> = { simm: 'imm', uimm: 'imm', branch: 'target', jump: 'target' };

const EXTRA_FORMS: ReadonlyMap<string, Form[]> = new Map([
  ['div', [division('div', 'mflo')]],
  ['divu', [division('divu', 'mflo')]],
  ['j', [form('rs', 'jr rs')]],
  ['jal', [form('rs', 'jalr $ra, rs'), form('rd, rs', 'jalr rd, rs')]],
  ['jalr', [form('rs', 'jalr $ra, rs')]],
]);

function formsOfInstruction({ name, kind, operands }: Instruction): Form[] {
  const slots = operands.map((operand) => SLOT_FOR[operand] ?? (operand as Slot));
  const passing = (written: readonly Slot[]): Form => ({
    slots: written,
    expand: (out, args) => out.emit(name, ...args),
  });
  if (kind === 'load' || kind === 'store') return [passing(slots), form('rt, rs, imm', `${name} rt, imm(rs)`)];
  if (kind === 'branch' && slots.length === 3) return [passing(slots.with(1, 'src'))];
  if (kind !== 'alu' || slots.length !== 3) return [passing(slots), ...(EXTRA_FORMS.get(name) ?? [])];

  const inPlace = { ...form('rd, imm', `${name} rd, rd, imm`), needsDollar: true };
  if (slots[2] === 'imm') return [passing(slots), inPlace];
  // GCC writes `sll` for `sllv`.
  if (slots[2] === 'sa') return [passing(slots), passing(slots.with(2, 'rs')), inPlace];
  return [passing(slots.with(2, 'src')), inPlace];
}

const FORMS: ReadonlyMap<string, readonly Form[]> = new Map([
  ...MIPS86.isa.all.map((instruction) => [instruction.name, formsOfInstruction(instruction)] as const),
  ...PSEUDO_TABLE.map(({ name, forms }) => [name, forms] as const),
]);

export const MNEMONICS: readonly string[] = [...FORMS.keys()];

export const formsOf = (mnemonic: string): readonly Form[] | undefined => FORMS.get(mnemonic.toLowerCase());
