// Links depend on these expansions. scripts/compare-forms.js has compared those under `mars` with MARS's own.
import { expect, test } from 'vitest';
import { platformOf } from '../../machine';
import { built, messages } from '../../testing/toolchain';
import { disassemble } from '../disassembler/disassemble';
import { textWords } from '../disassembler/listing';

const DATA = '.data\n.space 4\nx: .word 0\n.text\ntop: ';

function code(line, ...machine) {
  const program = built(DATA + line, { machine: ['platform=mars', ...machine] });
  const { isa } = platformOf(program.image.config);
  return textWords(program)
    .map((word) => disassemble(word, 0, undefined, isa))
    .join('; ');
}

// prettier-ignore
test.each([
  ['li $t0, -5',                'addiu $t0, $zero, -5'],
  ['li $t0, 0x8000',            'ori $t0, $zero, 0x8000'],
  ['li $t0, 0x10000',           'lui $at, 1; ori $t0, $at, 0'],
  ['move $t0, $t1',             'addu $t0, $zero, $t1'],
  ['add $t0, $t1, -1',          'addi $t0, $t1, -1'],
  ['addu $t0, $t1, 1',          'lui $at, 0; ori $at, $at, 1; addu $t0, $t1, $at'],
  ['sub $t0, $t1, 1',           'addi $at, $zero, 1; sub $t0, $t1, $at'],
  ['andi $t0, -4',              'lui $at, 0xffff; ori $at, $at, 0xfffc; and $t0, $t0, $at'],
  ['sge $t0, $t1, 3',           'addi $at, $zero, 3; slt $t0, $t1, $at; ori $at, $zero, 1; subu $t0, $at, $t0'],
  ['b top',                     'bgez $zero, -1'],
  ['beq $t0, 0, top',           'addi $at, $zero, 0; beq $at, $t0, -2'],
  ['blt $t0, 3, top',           'slti $at, $t0, 3; bne $at, $zero, -2'],
  ['ble $t0, 3, top',           'addi $at, $t0, -1; slti $at, $at, 3; bne $at, $zero, -3'],
  ['bgt $t0, 0xffff, top',      'lui $at, 1; ori $at, $at, 0; slt $at, $t0, $at; beq $at, $zero, -4'],
  ['rol $t0, $t1, 3',           'srl $at, $t1, 29; sll $t0, $t1, 3; or $t0, $t0, $at'],
  ['rem $t0, $t1, $t2',         'bne $t2, $zero, 1; break 0; div $t1, $t2; mfhi $t0'],
  ['la $t0, x',                 'lui $at, 0x1001; ori $t0, $at, 4'],
  ['la $t0, 4($sp)',            'ori $at, $zero, 4; add $t0, $sp, $at'],
  ['lw $t0, x+0x8000($t1)',     'lui $at, 0x1002; addu $at, $at, $t1; lw $t0, -32764($at)'],
  ['sb $t0, 0x8000($t1)',       'ori $at, $zero, 0x8000; addu $at, $at, $t1; sb $t0, 0($at)'],
  ['ulw $t0, ($t1)',            'lwl $t0, 3($t1); lwr $t0, 0($t1)'],
  ['ld $t0, 8($sp)',            'lw $t0, 8($sp); lui $at, 0; addu $at, $at, $sp; lw $t1, 12($at)'],
  ['l.s $f1, 8($sp)',           'lui $at, 0; addu $at, $at, $sp; lwc1 $f1, 8($at)'],
  ['mfc1.d $t0, $f2',           'mfc1 $t0, $f2; mfc1 $t1, $f3'],
  ['c.lt.d $fcc2, $f0, $f2',    'c.lt.d 2, $f0, $f2'],
  ['li.s $f0, -1.5',            'lui $at, 0xbfc0; ori $at, $at, 0; mtc1 $at, $f0'],
  ['ins $t0, $t1, 4, 8',        'ins $t0, $t1, 4, 8'],
  ['lwxc1 $f0, $t0($t1)',       'lwxc1 $f0, $t0($t1)'],
])('%s', (line, words) => expect(code(line)).toBe(words));

test('delay slots lengthen a check, and add nothing after a written branch', () => {
  expect(code('div $t0, $t1, $t2\njr $ra', 'delay-slots=on')).toBe(
    'bne $t2, $zero, 2; nop; break 0; div $t1, $t2; mflo $t0; jr $ra',
  );
});

test('under a compact map a plain label takes one word', () => {
  expect(code('lw $t0, x($t1)\nla $t0, x\nlw $t0, x+0', 'map=compact-data')).toBe(
    'lw $t0, 4($t1); addi $t0, $zero, 4; lui $at, 0; lw $t0, 4($at)',
  );
});

test('spim compares without the overflow that MARS risks', () => {
  expect(code('ble $t0, 3, top', 'platform=spim')).toBe('addi $at, $zero, 3; slt $at, $at, $t0; beq $at, $zero, -3');
});

test("a compiler's instructions take one word, and only under reorder does a branch get a nop", () => {
  const lines =
    'li $2, 65536\nror $2, $3, 5\ndiv $0, $2, $3\nl.s $f0, 8($sp)\nj $31\n.set noreorder\nj $31\n.module arch=mips32r2';
  expect(code(lines)).toBe('lui $v0, 1; rotr $v0, $v1, 5; div $v0, $v1; lwc1 $f0, 8($sp); jr $ra; nop; jr $ra');
});

test('every machine instruction assembles from its disassembly', () => {
  const { isa } = platformOf(built('', { machine: ['platform=mars'] }).image.config);
  const words = Array.from(
    { length: 40_000 },
    (_, index) => Math.imul(index, 0x9e3779b1) & [-1, 0xfc63_183f, 0xfe63_10bf][index % 3],
  );
  const shown = words
    .map((word) => [word >>> 0, disassemble(word, 0x00400000, undefined, isa)])
    .filter(([, text]) => !/^(\.|ext |ins )/.test(text));
  const oneOfEach = [...new Map(shown.map((pair) => [pair[1].split(' ')[0], pair])).values()];
  expect(oneOfEach.length).toBeGreaterThan(100);
  const program = built(oneOfEach.map(([, text]) => text).join('\n'), { machine: ['platform=mars'] });
  expect(textWords(program)).toEqual(oneOfEach.map(([word]) => word));
});

// prettier-ignore
test.each([
  ['add $t0, $t1',           '1:1',  'An operand is missing. Write add rd, rs, rt.'],
  ['add.s $f0, $t1, $f2',    '1:12', 'Expected a floating-point register, such as $f2, but found the general register $t1'],
  ['add $t0, $f1, $t2',      '1:10', 'found the floating-point register $f1'],
  ['add.s $f0, f1, $f2',     '1:12', "Did you mean '$f1'?"],
  ['mov.s $f0, $f32',        '1:12', 'from $f0 to $f31'],
  ['add $t0, $t10, $t1',     '1:10', '$t0 to $t9'],
  ['li $t0, 1.5',            '1:9',  'not an integer'],
  ['lw $t0, $t1',            '1:9',  "Did you mean '0($t1)'?"],
  ['lw $t0, $t1($t2)',       '1:9',  'Add the two registers first'],
  ['lw $t0, 4(sp)',          '1:11', "Did you mean '$sp'?"],
  ['sll $t0, $t0, 32',       '1:15', 'from 0 to 31'],
  ['ext $t0, $t1, 30, 3',    '1:19', 'from 1 to 2'],
  ['c.gt.s $f0, $f1',        '1:1',  'swap the operands'],
  ['mvoe $t0, $t1',          '1:1',  "Did you mean 'move'?"],
  ['movs2g epc, $k0',        '1:1',  'mfc0'],
  ['lw $t0, UART.RBR',       '1:9',  'not defined'],
  ['.pagetable root',        '1:1',  'no MMU'],
  ['.asciiz "a"',            '1:1',  'Write .data before it'],
  ['.data\n.word 1.5',       '2:7',  '.float'],
  ['.data\n.float 1e39',     '2:8',  '.double'],
  ['.data\nx: word 5',       '2:4',  "Did you mean '.word'?"],
  ['.data 0x2000\n.word 1',  '2:7',  'compact'],
])('%j has one error', (source, place, cause) => {
  const found = messages(source, { machine: ['platform=mars'] });
  expect(found).toEqual([expect.stringMatching(`^${place}: `)]);
  expect(found[0]).toContain(cause);
});
