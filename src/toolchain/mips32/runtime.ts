// The routines that GCC calls although the source does not. Those that a program needs and lacks are put after its code.
import { Reader } from '../assembler/reader';
import type { Unit } from '../assembler/unit';
import { statementsIn } from '../syntax/lexer';
import type { Token } from '../syntax/token';

/** Apart from those of a project's sources. */
const SCOPE = -1;

// A number of 64 bits is in two registers, the low word first.
const negate = (low: string, high: string): string =>
  `negu ${low}; sltu $t3, $0, ${low}; negu ${high}; subu ${high}, ${high}, $t3`;
const doubled = (low: string, high: string): string =>
  `sll ${high}, 1; srl $t3, ${low}, 31; or ${high}, ${high}, $t3; sll ${low}, 1`;
const halved = (shift: string): string => `srl $a0, 1; sll $t3, $a1, 31; or $a0, $a0, $t3; ${shift} $a1, 1`;
const repeated = (step: string): string => `1: blez $a2, 2f; ${step}; addiu $a2, -1; b 1b; 2:`;
const RESULT = 'move $v0, $a0; move $v1, $a1';

/** Long division, a bit at a time. The quotient takes the place of the dividend, and the remainder is in $t0 and $t1. */
const DIVIDE = `or $t2, $a2, $a3; teq $t2, $0, 7; li $t2, 64; li $t0, 0; li $t1, 0
  1: ${doubled('$t0', '$t1')}; srl $t3, $a1, 31; or $t0, $t0, $t3; ${doubled('$a0', '$a1')}
  bltu $t1, $a3, 3f; bne $t1, $a3, 2f; bltu $t0, $a2, 3f
  2: sltu $t3, $t0, $a2; subu $t0, $t0, $a2; subu $t1, $t1, $a3; subu $t1, $t1, $t3; ori $a0, 1
  3: addiu $t2, -1; bnez $t2, 1b`;
const REMAINDER = 'move $v0, $t0; move $v1, $t1';
const MAGNITUDES = `bgez $a1, 1f; ${negate('$a0', '$a1')}; 1: bgez $a3, 1f; ${negate('$a2', '$a3')}; 1:`;
const WITH_SIGN = `bgez $t9, 1f; ${negate('$v0', '$v1')}; 1:`;

const wordToDouble = (word: string, to: string, isSigned: boolean): string =>
  `mtc1 ${word}, ${to}; cvt.d.w ${to}, ${to}${isSigned ? '' : `; bgez ${word}, 1f; add.d ${to}, ${to}, $f4; 1:`}`;
const toDouble = (isSigned: boolean): string =>
  `li $t0, 0x41f00000; mtc1 $0, $f4; mtc1 $t0, $f5; ${wordToDouble('$a1', '$f0', isSigned)}; ${wordToDouble('$a0', '$f2', false)}
  mul.d $f0, $f0, $f4; add.d $f0, $f0, $f2`;
/** The bits that a double cannot hold become one, so that the number is rounded only once. */
const toSingle = (isSigned: boolean): string =>
  `${isSigned ? 'addu $t0, $a1, 0x200000; srl $t0, 22' : 'srl $t0, $a1, 21'}; beqz $t0, 1f; andi $t0, $a0, 0x7ff; beqz $t0, 1f
  xor $a0, $a0, $t0; ori $a0, 0x800; 1: ${toDouble(isSigned)}; cvt.s.d $f0, $f0`;
const FROM_DOUBLE = `mfc1 $a0, $f12; mfc1 $t9, $f13; ext $a1, $t9, 0, 20; ori $a1, 0x100000; ext $t2, $t9, 20, 11
  addiu $a2, $t2, -1075; ${repeated(doubled('$a0', '$a1'))} li $a2, 1075; subu $a2, $a2, $t2; ble $a2, 64, 1f; li $a2, 64
  ${repeated(halved('srl'))} ${RESULT}; ${WITH_SIGN}`;
const FROM_SINGLE = `cvt.d.s $f12, $f12; ${FROM_DOUBLE}`;

const COPY = repeated('lbu $t0, ($a1); sb $t0, ($a0); addiu $a0, 1; addiu $a1, 1');
const countOnes = (word: string): string =>
  `1: beqz ${word}, 2f; addiu $t0, ${word}, -1; and ${word}, ${word}, $t0; addiu $v0, 1; b 1b; 2:`;

const TRAILING_ZEROS = `li $v0, 0; li $a2, 64; ${repeated(`andi $t0, $a0, 1; bnez $t0, 2f; addiu $v0, 1; ${halved('srl')}`)}`;

/** Each ends by returning. */
// prettier-ignore
const ROUTINES: ReadonlyMap<string, string> = new Map(Object.entries({
  memcpy:  `move $v0, $a0; ${COPY}`,
  memmove: `move $v0, $a0; bleu $a0, $a1, 3f; addu $a0, $a0, $a2; addu $a1, $a1, $a2
    ${repeated('addiu $a0, -1; addiu $a1, -1; lbu $t0, ($a1); sb $t0, ($a0)')} 3: ${COPY}`,
  memset:  `move $v0, $a0; ${repeated('sb $a1, ($a0); addiu $a0, 1')}`,
  memcmp:  `li $v0, 0; ${repeated('lbu $t0, ($a0); lbu $t1, ($a1); subu $v0, $t0, $t1; bnez $v0, 2f; addiu $a0, 1; addiu $a1, 1')}`,
  strlen:  'move $v0, $a0; 1: lbu $t0, ($v0); beqz $t0, 2f; addiu $v0, 1; b 1b; 2: subu $v0, $v0, $a0',
  sqrt:    'sqrt.d $f0, $f12',
  sqrtf:   'sqrt.s $f0, $f12',
  __udivdi3: `${DIVIDE}; ${RESULT}`,
  __umoddi3: `${DIVIDE}; ${REMAINDER}`,
  __divdi3:  `xor $t9, $a1, $a3; ${MAGNITUDES} ${DIVIDE}; ${RESULT}; ${WITH_SIGN}`,
  __moddi3:  `move $t9, $a1; ${MAGNITUDES} ${DIVIDE}; ${REMAINDER}; ${WITH_SIGN}`,
  __ashldi3: `${repeated(doubled('$a0', '$a1'))} ${RESULT}`,
  __ashrdi3: `${repeated(halved('sra'))} ${RESULT}`,
  __lshrdi3: `${repeated(halved('srl'))} ${RESULT}`,
  __floatdidf: toDouble(true), __floatundidf: toDouble(false),
  __floatdisf: toSingle(true), __floatundisf: toSingle(false),
  __fixdfdi: FROM_DOUBLE, __fixunsdfdi: FROM_DOUBLE,
  __fixsfdi: FROM_SINGLE, __fixunssfdi: FROM_SINGLE,
  __paritysi2: `li $v0, 0; ${countOnes('$a0')} andi $v0, 1`,
  __paritydi2: `li $v0, 0; xor $a0, $a0, $a1; ${countOnes('$a0')} andi $v0, 1`,
  __ctzdi2: TRAILING_ZEROS,
  __ffsdi2: `li $v0, 0; or $t0, $a0, $a1; beqz $t0, 3f; ${TRAILING_ZEROS} addiu $v0, 1; 3:`,
  __bswapsi2: 'wsbh $v0, $a0; rotr $v0, 16',
  __bswapdi2: 'wsbh $v0, $a1; rotr $v0, 16; wsbh $v1, $a0; rotr $v1, 16',
  __popcountsi2: `li $v0, 0; ${countOnes('$a0')}`,
  __popcountdi2: `li $v0, 0; ${countOnes('$a0')} ${countOnes('$a1')}`,
}));

export const isRoutine = (name: string): boolean => ROUTINES.has(name);

/** A routine's code counts as that of the line that first calls it, as a macro's does. */
export function addRoutines(unit: Unit, calls: readonly Token[]): void {
  const reader = new Reader(unit);
  for (const call of calls) {
    if (unit.symbols.has(call)) continue;
    const { file, line, column, length, text: name } = call;
    unit.enter('text');
    unit.noreorder = false;
    unit.symbols.exported.set(name, SCOPE);
    for (const tokens of statementsIn(`${name}: ${ROUTINES.get(name)}; jr $ra`.split('\n'), unit.diagnostics))
      reader.read(
        tokens.map((token) => ({ ...token, file, line, column, length, scope: SCOPE })),
        call,
      );
  }
}
