// Every way to write each mnemonic on MIPS32: the machine's own form first, then what MARS, SPIM and GCC add.
import type { Instruction, InstructionSet, Operand } from '../../machine';
import { constant, type Value } from '../assembler/instructions/argument';
import { access } from './accesses';
import { anyValue, form, type Form, signed, type Slot, type Test, unsigned } from './form';
import { division, inPlace, PSEUDO_TABLE } from './pseudo';

// prettier-ignore
const SLOT_FOR: Partial<Record<Operand, Slot>> = {
  simm: 'imm', uimm: 'imm', branch: 'target', jump: 'target', hint: 'code', width: 'size', span: 'size',
  numbered: 'control', fcr: 'control', setcc: 'cc',
};

const notMars: Test = (value, out, args) => out.flavour !== 'mars' && signed(value, out, args);
const notMarsNegated: Test = (value, out, args) =>
  value !== undefined && !value.usesLabel && notMars(constant(-value.value), out, args);

/** Both instructions of a pair take a register or any value, and a value that fits takes the one with an immediate. */
function twins(plain: string, immediate: string, fits: Test): [string, Form[]][] {
  const steps = [[fits, `${immediate} rd, rs, src`], `${plain} rd, rs, src`] as const;
  // MARS has a logical instruction's value in two words even if `addi` could load it.
  const wide = [anyValue, `wide $at, src; ${plain} rd, rs, $at`] as const;
  const either = form('rd, rs, src', steps[0], wide, steps[1]);
  const byValue = { ...either, slots: ['rt', 'rs', 'imm'] as const };
  return [
    [plain, [either, inPlace(either)]],
    [immediate, [byValue, inPlace(either)]],
  ];
}

/** `sll` with a register is `sllv`, as GCC writes it, and the other way round. */
function shifts(name: string): [string, Form[]][] {
  const either = form('rd, rt, src', [anyValue, `${name} rd, rt, src`], `${name}v rd, rt, src`);
  const withSlot = (slot: Slot): Form => ({ ...either, slots: ['rd', 'rt', slot] });
  return [
    [name, [withSlot('sa'), withSlot('rs'), inPlace(either)]],
    [`${name}v`, [withSlot('rs'), withSlot('sa')]],
  ];
}

/** MARS has no short form of these. */
const wrapping = (name: string, short: readonly [Test, Form['expand'] | string]): Form =>
  form('rd, rs, src', short, [anyValue, `wide $at, src; ${name} rd, rs, $at`], `${name} rd, rs, src`);

const andInPlace = (name: string, whole: Form): [string, Form[]] => [name, [whole, inPlace(whole)]];
const withAnyValue = (name: string): [string, Form[]] => andInPlace(name, form('rd, rs, src', `${name} rd, rs, src`));

function equality(name: string): [string, Form[]] {
  const isValue: Test = (_, __, [, second]) => second!.kind === 'value';
  return [name, [form('rs, src, target', [isValue, `${name} src, rs, target`], `${name} rs, src, target`)]];
}

/** GCC adds a code that says why. */
function trap(name: string): [string, Form[]] {
  const withCode = form('rs, rt, code', (out, [rs, rt, code]) => {
    out.emit(name, rs!, rt!);
    out.add(out.within(code as Value, 0, 1023, 'A code') << 6);
  });
  return [name, [form('rs, src', `${name} rs, src`), withCode]];
}

/** MARS has one code of 20 bits. GNU's assembler has two of 10, and the first is the upper one. */
const breakWithHalves: Form['expand'] = (out, args) => {
  const [high = 0, low = 0] = args.map((code) => out.within(code as Value, 0, 1023, 'A code'));
  out.emit('break', constant((high << 10) | low));
};

/** These take the place of an instruction's own form. */
const WIDER_FORMS: ReadonlyMap<string, Form[]> = new Map([
  ...twins('add', 'addi', signed),
  ...twins('addu', 'addiu', signed),
  ...twins('slt', 'slti', signed),
  ...twins('sltu', 'sltiu', signed),
  ...['and', 'or', 'xor'].flatMap((name) => twins(name, `${name}i`, unsigned)),
  ...['sll', 'srl', 'sra', 'rotr'].flatMap(shifts),
  ...['sub', 'nor', 'mul'].map(withAnyValue),
  andInPlace('addu', wrapping('addu', [notMars, 'addiu rd, rs, src'])),
  andInPlace(
    'subu',
    wrapping('subu', [
      notMarsNegated,
      (out, args) => out.emit('addiu', ...args.with(2, constant(-(args[2] as Value).value))),
    ]),
  ),
  ...['beq', 'bne', 'beql', 'bnel'].map(equality),
  ...['teq', 'tne', 'tge', 'tgeu', 'tlt', 'tltu'].map(trap),
  [
    'break',
    [
      form('', 'break 0'),
      form('code', [(_, out) => out.flavour === 'gnu', breakWithHalves], 'break code'),
      form('code, imm', breakWithHalves),
    ],
  ],
]);

/** These come after it. */
const EXTRA_FORMS: ReadonlyMap<string, Form[]> = new Map([
  ['div', [division('div', 'mflo')]],
  ['divu', [division('divu', 'mflo')]],
  ['j', [form('rs', 'jr rs')]],
  ['jal', [form('rs', 'jalr $ra, rs'), form('rd, rs', 'jalr rd, rs')]],
  ['jalr', [form('rs', 'jalr $ra, rs')]],
  ['sync', [form('code', 'sync')]],
]);

function ownForms({ name, operands }: Instruction): Form[] {
  const slots = operands.map((operand) => SLOT_FOR[operand] ?? (operand as Slot));
  if (slots[1] === 'address') return [access(name, slots[0]!)];
  const whole: Form = { slots, expand: (out, args) => out.emit(name, ...args) };
  const flag = slots.indexOf('cc');
  if (flag < 0) return [whole];
  const withFlag0: Form['expand'] = (out, args) => out.emit(name, ...args.toSpliced(flag, 0, constant(0)));
  return [{ slots: slots.toSpliced(flag, 1), expand: withFlag0 }, whole];
}

/** By mnemonic, in lower case. */
export function formsFor(isa: InstructionSet): ReadonlyMap<string, readonly Form[]> {
  return new Map([
    ...isa.all.map((instruction) => {
      const { name } = instruction;
      return [name, WIDER_FORMS.get(name) ?? [...ownForms(instruction), ...(EXTRA_FORMS.get(name) ?? [])]] as const;
    }),
    ...PSEUDO_TABLE.map(({ name, forms }) => [name, forms] as const),
  ]);
}
