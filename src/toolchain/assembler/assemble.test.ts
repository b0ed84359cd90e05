import { describe, expect, test } from 'vitest';
import { addressOf, built, bytesAt, code, DATA, messages, TEXT } from '../../testing/toolchain';
import { textWords } from '../disassembler/listing';

const data = (source: string) => bytesAt(built(`.data\n${source}`), DATA);

describe('notation', () => {
  test.each([
    ['add 9 8 7', 'add $t1, $t0, $a3'],
    ['add r9, r8, 7', 'add $t1, $t0, $a3'],
    ['add $t0 $t1 7', 'addi $t0, $t1, 7'],
    ['addi 9 8 -1', 'addi $t1, $t0, -1'],
    ['.set noreorder; jr $ra; sll $0, $0, 0', 'jr $ra; nop'],
    ['addi 9 8 3 - 1', 'addi $t1, $t0, 2'],
    ['lw 9 8 -4', 'lw $t1, -4($t0)'],
    ['sw 9 4(8)', 'sw $t1, 4($t0)'],
    ['lw $t0 ($t1)', 'lw $t0, 0($t1)'],
    ['lw $t0, 9%5 ($t1)', 'lw $t0, 4($t1)'],
    ['lw $t0, (1+1)*2($t1)', 'lw $t0, 4($t1)'],
    ['movg2s 12, $k0; MOVS2G EPC, $K1', 'movg2s 12, $k0; movs2g epc, $k1'],
    ['li $s8, 1 /* one */ // and no more', 'addiu $fp, $zero, 1'],
    ['b: b b; add: add $t0, $t0, $t0', 'halt; add $t0, $t0, $t0'],
    ['1: nop; 1: b 1b; b 1f; nop; 1:', 'nop; halt; beq $zero, $zero, 2; nop'],
    ['b .+8', 'beq $zero, $zero, 2'],
    ['j 0x400008', 'j 0x00400008'],
  ])('%s', (source, expected) => expect(code(source)).toBe(expected));

  test('any name can be a label', () => {
    const program = built(
      '.data\nconstructor: .word __proto__\n__proto__: .word r1\nr1: größe: .word 0\n.text\nsw $t0, r1',
    );
    expect(program.labels.map(({ name }) => name)).toEqual(['constructor', '__proto__', 'r1', 'größe']);
  });

  test('a leading zero is decimal, with a warning', () => {
    expect(code('li $t0, 010')).toBe('addiu $t0, $zero, 10');
    expect(messages('li $t0, 010')).toEqual([expect.stringContaining('decimal 10')]);
  });
});

describe('data', () => {
  test.each([
    ['.half 1 -2 3', [1, 0, 254, 255, 3, 0]],
    ['.byte 5 -2, 1', [3, 1]],
    ['.byte 7:3, 1', [7, 7, 7, 1]],
    ['.byte 1,\n 2 3\n 0:2\nmore: 4', [1, 2, 3, 0, 0, 4]],
    ['.word\n next\nnext:', [4, 0, 1, 16]],
    ['.byte 1 + 2 * 3 << 1, -7 / 2, 6 & 3 | 8, ~0, 0x80000000 >> 28', [14, 253, 10, 255, 8]],
    [String.raw`.byte '\n', ''', '\'', ';', 0b11`, [10, 39, 39, 59, 3]],
    [String.raw`.ascii "é#\x41\101\0\q"`, [0xc3, 0xa9, 35, 65, 65, 0, 92, 113]],
    ['.asciiz "a", "b"\n "c"', [97, 0, 98, 0, 99, 0]],
    ['.byte 1; .half 2', [1, 0, 2, 0]],
    ['.byte 1; .align 0; .half 2', [1, 2, 0]],
    ['.byte 1; .2byte 2; .dword -2', [1, 2, 0, 0, 0, 0, 0, 0, 254, 255, 255, 255, 255, 255, 255, 255]],
    ['text: .ascii "abc"; length = . - text; .half length', [97, 98, 99, 0, 3, 0]],
  ])('%s', (source, expected) => expect(data(source)).toEqual(expected));

  test('a label moves with its aligned data, and knows what it holds', () => {
    expect(built('.data\ns: .asciiz "hi"\nw:\n.word 1, 2\nend:').labels).toEqual([
      { name: 's', address: DATA, section: 'data', file: '', line: 2, size: 3, holds: 'text' },
      { name: 'w', address: DATA + 4, section: 'data', file: '', line: 3, size: 8, holds: 'words' },
      { name: 'end', address: DATA + 12, section: 'data', file: '', line: 5, size: 0, holds: 'nothing' },
    ]);
  });

  test('sizes and origins may use what is defined later', () => {
    const program = built(
      '.data\n.space SIZE\nafter: .word 0\n.text\nfrom: li $t0, N\nnop\nto:\nSIZE = to - from\n.eqv N 1+1',
    );
    expect(addressOf(program, 'after')).toBe(DATA + 8);
  });

  test('.kdata continues .data until it has an address; .extern is within reach of $gp', () => {
    const program = built(
      '.extern e 4\n.extern a 4\n.data\na: .word 1\n.kdata\nb: .word 2\n.kdata 0x90000000\nc: .word 3\n.data\nd: .word 4',
    );
    expect([...'abcde'].map((name) => addressOf(program, name))).toEqual([
      DATA,
      DATA + 4,
      0x90000000,
      DATA + 8,
      0x10000000,
    ]);
  });
});

describe('macros and .eqv', () => {
  test('.eqv names registers, operands and instructions, and a constant keeps its precedence', () => {
    const source = '.eqv n $t0\n.eqv TOP 4($sp)\n.eqv CLEAR move n, $0\n.eqv SUM 1+2\nCLEAR\nsw n, TOP\nli n, SUM*2';
    expect(code(source)).toBe('or $t0, $zero, $zero; sw $t0, 4($sp); addiu $t0, $zero, 6');
    expect(built(source).code[1].text).toBe('sw n, TOP');
  });

  test('macros are overloaded by arity, and their code belongs to the line that uses them', () => {
    const source =
      '.macro put (%r, %v)\nli %r, %v\n.end_macro\n.macro put %r\nput (%r, 1)\n.end_macro\nput $t0\nput($t1, -2)';
    expect(built(source).code.map(({ line, text }) => `${line} ${text}`)).toEqual(['7 li $t0, 1', '8 li $t1, -2']);
  });

  test('a label in a macro is private, even from an argument of the same name', () => {
    const source = '.macro skip (%to)\nb out\nb %to\nout: .end_macro\nout: skip (out)\nskip (out)';
    expect(code(source).match(/-?\d+/g)).toEqual(['2', '-1', '2', '-3']);
  });
});

test("a compiler's sections, bookkeeping and debugging information", () => {
  const program = built(String.raw`
    .file 1 "f.c"
    .section .mdebug.abi32
    .previous
    .cfi_sections .debug_frame
    .section .rodata.str1.4,"aMS",@progbits,1
$LC0: .ascii "a\000"
    .comm shared,8,8
    .section .text.startup,"ax",@progbits
    .type main, @function
main:
    .loc 1 2 3 view -0
    .set noreorder
$L5 = .
    bne $2,$0,$L5
    nop
    .set reorder
    jr $31
    .section .debug_info,"",@progbits
$Ldebug: .uleb128 0x1
    .4byte nowhere`);
  expect(textWords(program)).toEqual([0x14400000, 0, 0x03e00008]);
  expect(program.labels.map(({ address }) => address)).toEqual([TEXT, DATA, DATA + 8]);
});

test('a hundred thousand lines', () => {
  const lines = Array.from({ length: 100_000 }, (_, i) => `l${i}: bne $t0, $t1, l${i + 1}`);
  expect(built(`${lines.join('\n')}\nl100000: halt`).code).toHaveLength(100_001);
});
