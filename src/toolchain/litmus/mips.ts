// herd7's MIPS dialect. Its instructions carry over one for one, and none expands through `$at`, which a test may use.
import { GPR_NAMES } from '../../machine';
import { errors, type SourceError } from '../diagnostics';
import { gprNamed } from '../syntax/registers';
import { spanOf, spell, type Tokens } from '../syntax/token';
import { quote } from '../wording';
import type { Dialect } from './dialect';
import { checkWord } from './parse-condition';
import { NO_OFFSETS, NO_PARTS, operandsIn, untranslatable, type Thread } from './thread';

const RANGES = {
  signed: [-0x8000, 0x7fff],
  negated: [-0x7fff, 0x8000],
  unsigned: [0, 0xffff],
  shift: [0, 31],
} as const;
type Kind = 'register' | 'address' | 'label' | 'word' | keyof typeof RANGES;

const SHAPES: readonly (readonly [string, readonly Kind[]])[] = [
  ['nop sync', []],
  ['add addu sub subu slt sltu and or xor nor sllv srlv srav', ['register', 'register', 'register']],
  ['addi addiu slti sltiu', ['register', 'register', 'signed']],
  ['subi subiu', ['register', 'register', 'negated']],
  ['andi ori xori', ['register', 'register', 'unsigned']],
  ['sll srl sra', ['register', 'register', 'shift']],
  ['lui', ['register', 'unsigned']],
  ['li', ['register', 'word']],
  ['move', ['register', 'register']],
  ['lw sw', ['register', 'address']],
  ['b j', ['label']],
  ['beq bne', ['register', 'register', 'label']],
  ['blez bgtz bltz bgez beqz bnez', ['register', 'label']],
];
const KINDS = new Map(SHAPES.flatMap(([names, kinds]) => names.split(' ').map((name) => [name, kinds] as const)));

/** In herd7 nothing traps on overflow. */
const RENAMED = new Map(Object.entries({ add: 'addu', addi: 'addiu', sub: 'subu', subi: 'subiu', sync: 'mfence' }));

function refusal(mnemonic: string): string {
  if (mnemonic === 'll' || mnemonic === 'sc')
    return 'MIPS-86 has no ll or sc; its atomic instruction is rmw. Use an X86 test with XCHG or LOCK.';
  return /^(d|[ls][bhd])/.test(mnemonic) ? NO_PARTS : 'It is not among the supported MIPS instructions.';
}

function translateOperand(thread: Thread, kind: Kind, operand: Tokens): string {
  const [token] = operand as [Tokens[number]];
  const misfit = (what: string): SourceError =>
    errors.syntax(spanOf(operand), `Expected ${what}, but found ${quote(spell(operand))}.`);
  if (kind === 'address') {
    const [opening, base, closing, ...extra] = token.kind === 'number' ? operand.slice(1) : operand;
    if (opening?.text !== '(' || closing?.text !== ')' || extra.length > 0) throw misfit('an address, such as 0(%x)');
    if (token.value !== 0) throw untranslatable(operand, NO_OFFSETS);
    return `0(${thread.gpr(base!)})`;
  }
  const wantsName = kind === 'register' || kind === 'label';
  if (operand.length > 1 || token.kind !== (wantsName ? 'name' : 'number'))
    throw misfit(wantsName ? `a ${kind}` : 'a number');
  if (wantsName) return kind === 'register' ? thread.gpr(token) : thread.target(token);
  checkWord(token.value, token);
  const [min, max] = kind === 'word' ? [-Infinity, Infinity] : RANGES[kind];
  if (token.value < min || token.value > max) throw misfit(`a number from ${min} to ${max}`);
  return `${token.value}`;
}

function translate(thread: Thread, instruction: Tokens): void {
  const head = instruction[0]!;
  const mnemonic = head.text.toLowerCase();
  const kinds = KINDS.get(mnemonic);
  if (!kinds) throw untranslatable([head], refusal(mnemonic));
  const operands = operandsIn(instruction, kinds.length);
  thread.emit(
    RENAMED.get(mnemonic) ?? mnemonic,
    ...kinds.map((kind, i) => translateOperand(thread, kind, operands[i]!)),
  );
}

export const MIPS: Dialect = {
  fence: 'sync',
  caveat:
    "herd7's default model for MIPS is weaker than TSO: it lets a store overtake an earlier one. MIPS-86 does not, so herd7 may give another verdict.",
  register(text) {
    const gpr = gprNamed(GPR_NAMES.includes(text.toLowerCase()) ? `$${text}` : text);
    return gpr === undefined ? undefined : { name: `$${gpr}`, gpr };
  },
  // The saved registers first, since tests mostly count up from $2.
  spareRegisters: Array.from({ length: 31 }, (_, index) => ((index + 15) % 31) + 1),
  translator: (thread) => (instruction) => translate(thread, instruction),
};
