// Explains a statement that is no instruction, directive or macro.
import { errors } from '../diagnostics';
import { didYouMean } from '../suggest';
import { NO_FLOATING_POINT } from '../syntax/literals';
import { quote } from '../wording';
import { DIRECTIVE_NAMES } from './directives/table';
import { MNEMONICS } from './instructions/forms';
import type { Statement, Unit } from './unit';

/** What a dialect has, and what it knows that it lacks. */
export interface Vocabulary {
  /** What other MIPS tools accept, and what to write instead. */
  readonly refusals: readonly (readonly [RegExp, string])[];
  readonly mnemonics: readonly string[];
  readonly directives: readonly string[];
}

const OF_MIPS32: Vocabulary['refusals'] = [
  [
    /^(\.float|\.double|\.single|[a-z]+(\.[a-z]+)*\.[sdw]|[ls][wd]x?c1|[mc][ft]h?c1|bc1[ft]l?|mov[ft])$/,
    NO_FLOATING_POINT,
  ],
  [/^mfc0$/, 'There is no coprocessor 0. Read a special-purpose register with movs2g, as in movs2g epc, $k0.'],
  [/^mtc0$/, 'There is no coprocessor 0. Write a special-purpose register with movg2s, as in movg2s epc, $k0.'],
  [/^(ll|sc)$/, 'Use rmw, an atomic compare-and-swap, in place of the ll/sc pair.'],
  [/^lw[lr]$/, 'Use ulw to load an unaligned word.'],
  [/^sw[lr]$/, 'Use usw to store an unaligned word.'],
  [/^m(add|sub)u?$/, 'Use mult, mflo and mfhi, then add or subtract; compile with -mno-imadd.'],
  [/^(ext|ins|wsbh)$/, 'It is from MIPS32 release 2. Use shifts and masks; compile with -mips32.'],
  [/^b(eq|ne|eqz|nez|[lg][et]z(al)?)l$/, 'There are no delay slots to annul. Use the branch without the final l.'],
];

const REFUSALS: Vocabulary['refusals'] = [
  ...OF_MIPS32.map(([pattern, advice]) => [pattern, `${advice} Or add .machine platform=mars, which has it.`] as const),
  [/^\.incbin$/, 'Write the bytes with .byte.'],
  [/^rfe$/, 'Use eret.'],
  [/^(tlb(p|r|wi|wr))$/, 'The MMU fills the TLB from the page tables. Use flush or invlpg to drop walks.'],
  [
    /^\.(abicalls|cpload|cprestore|cpadd|gpword)$/,
    'It is for position-independent code. Compile with -mno-abicalls -fno-pic.',
  ],
];

/** Mnemonics of x86, ARM, RISC-V and MIPS64, for which the nearest spelling would mislead. */
const HABITS: readonly (readonly [mnemonics: string, advice: string])[] = [
  ['mov movl movq movw mv', 'Use move to copy a register, li for a constant, and lw or sw for memory.'],
  ['movi ldi', 'Use li.'],
  ['ldr load lwu', 'Use lw to load a word.'],
  ['str st store stw', 'Use sw to store a word.'],
  ['ldrb ldb movzx movzb movsx', 'Use lbu or lb to load a byte.'],
  ['strb stb movb', 'Use sb to store a byte.'],
  ['ldrh strh', 'Use lhu or lh to load a halfword, and sh to store one.'],
  ['lea leal leaq adr adrp auipc', 'Use la to load an address.'],
  ['jmp jump goto br bra', 'Use j, or jr for an address in a register.'],
  ['call callq bl blr blx', 'Use jal, or jalr for an address in a register.'],
  ['ret retq return bx', 'Use jr $ra.'],
  ['push pushl pushq', 'Use addiu $sp, $sp, -4 and then sw REGISTER, 0($sp).'],
  ['pop popl popq', 'Use lw REGISTER, 0($sp) and then addiu $sp, $sp, 4.'],
  ['cmp cmpl cmpq test tst', 'There are no flags. A branch compares by itself, as in blt $t0, $t1, LABEL.'],
  ['je jz cbz bz', 'Use beq or beqz, which compare by themselves.'],
  ['jne jnz cbnz bnz', 'Use bne or bnez, which compare by themselves.'],
  ['jl jle jg jge', 'Use blt, ble, bgt or bge, which compare by themselves.'],
  ['jb jbe ja jae', 'Use bltu, bleu, bgtu or bgeu, which compare by themselves.'],
  ['inc incl dec decl', 'Use addiu with 1 or -1.'],
  ['addl addq addw addiw dadd daddi daddu daddiu', 'Use addu or addiu: registers have 32 bits.'],
  ['subl subq subw dsub dsubu', 'Use subu: registers have 32 bits.'],
  ['shl sal lsl slli', 'Use sll.'],
  ['shr lsr srli', 'Use srl.'],
  ['sar asr srai', 'Use sra.'],
  ['orr', 'Use or.'],
  ['eor', 'Use xor.'],
  ['mvn', 'Use not.'],
  ['imul muli', 'Use mul.'],
  ['idiv sdiv udiv mod', 'Use div or divu for the quotient, and rem or remu for the remainder.'],
  ['int svc swi ecall sysenter', 'Use syscall, with the number of the service in $v0.'],
  ['hlt exit stop', 'Use halt.'],
  ['iret iretq mret sret', 'Use eret.'],
  ['fence dmb dsb lfence sfence', 'Use mfence.'],
  ['lock xchg cmpxchg xadd cas ldrex strex', 'Use rmw, an atomic compare-and-swap.'],
  ['db dw dd dq resb resw resd', 'Data needs a directive: .byte, .half, .word, .dword or .space.'],
];

export const MIPS86_VOCABULARY: Vocabulary = { refusals: REFUSALS, mnemonics: MNEMONICS, directives: DIRECTIVE_NAMES };

function explain(
  { macros, dialect }: Unit,
  { head, rest }: Statement,
  { refusals, mnemonics, directives }: Vocabulary,
): string {
  const { directiveNamed, isMnemonic } = dialect;
  const shown = quote(head.text);
  if (head.kind !== 'name') {
    const hint = head.kind === 'punctuation' ? '' : ' Data needs a directive, such as .word or .asciiz.';
    return `Expected an instruction, a directive or a label, but found ${shown}.${hint}`;
  }
  const name = head.text.toLowerCase();
  const refusal = refusals.find(([pattern]) => pattern.test(name));
  if (refusal) return `${shown} is not supported. ${refusal[1]}`;
  if (name.startsWith('.')) return `There is no directive ${shown}.${didYouMean(name, directives)}`;

  const unknown = `There is no instruction ${shown}.`;
  if (directiveNamed(`.${name}`)) return `${unknown} Did you mean ${quote(`.${name}`)}?`;
  const next = rest[0]?.text;
  const asLabel = ` If it is a label, write ${quote(`${head.text}:`)}.`;
  if (next !== undefined && directiveNamed(next)) return unknown + asLabel;
  const asMacro = didYouMean(head.text, macros.names());
  const otherwise = next === undefined || isMnemonic(next) ? asLabel : '';
  const habit = HABITS.find(([mnemonics]) => mnemonics.split(' ').includes(name));
  if (habit) return `${unknown} ${habit[1]}${asMacro || otherwise}`;
  return unknown + (didYouMean(head.text, mnemonics) || asMacro || otherwise);
}

export function refuseUnknown(unit: Unit, statement: Statement, vocabulary: Vocabulary): never {
  // It may be a label without its colon.
  unit.symbols.excuse(statement.head);
  throw errors.unknown(statement.head, explain(unit, statement, vocabulary));
}
