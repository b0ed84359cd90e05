import { expect, test } from 'vitest';
import { messages } from '../../testing/toolchain';
import { build } from '../build';
import { MAX_DIAGNOSTICS, MAX_SOURCE_CHARACTERS } from '../limits';

// prettier-ignore
const MISTAKES = [
  ['mvoe $t0, $t1',                     '1:1', "Did you mean 'move'?"],
  ['add $t0, $t1',                      '1:1', 'Write add rd, rs, rt'],
  ['add $t0, $t1, $t12',                '1:15', '$t0 to $t9'],
  ['add 9 8 32',                        '1:9', '0 to 31'],
  ['add t0, $t1, $t2',                  '1:5', "Did you mean '$t0'?"],
  ['addi $t0, $t1, $t2',                '1:16', 'found the register $t2'],
  ['lw $t0, $t1',                       '1:9', "Did you mean '0($t1)'?"],
  ['movs2g $t0, epc',                   '1:8', 'special-purpose register'],
  ['jal print text',                    '1:11', 'Write jal target'],
  ['sw $t0, 4[$sp]',                    '1:10', "Did not expect '['"],
  ['lui $t0, 0x10000',                  '1:10', 'from 0 to 65535'],
  ['li $t0, 0x100000000',               '1:9', '32 bits'],
  ['li $t0, 1/0',                       '1:10', 'divides by zero'],
  ['li $t0, 1.5',                       '1:9', 'no floating point'],
  ['beq 0 0 32768',                     '1:9', 'from -32768 to 32767'],
  ['j 0x10000000',                      '1:3', 'Use la and jr'],
  ['j 2',                               '1:3', 'multiple of 4'],
  ['b 1f',                              '1:3', "no label '1:' after"],
  ['jal __divdi3',                      '1:5', 'No library'],
  ['mfc0 $k0, $14\nhalt',               '1:1', 'movs2g'],
  ['ll $t0, 0($a0)\nhalt',              '1:1', 'rmw'],
  ['lwl $t0, 0($a0)\nhalt',             '1:1', 'ulw'],
  ['.include "other.s"',                '1:10', 'no file'],
  ['.ktext 0x80000180\nhalt',           '1:8', 'address 0'],
  ['.set noreorder\njr $ra\nli $v0, 1', '3:1', 'delay slot'],
  ['.machine isa=strict\nrem 8 9 10',   '2:1', 'needs div'],
  ['.machine sets=3',                   '1:10', 'power of two'],
  ['nop\n.machine sets=4096 ways=64',   '2:20', 'the limit'],
  ['.machine cores=1\n.core 1\nhalt',   '2:1', 'no core 1'],
  ['.core 0\nhalt\n.core 0\nhalt',      '3:7', 'already starts on line 1'],
  ['.init 1:$t0 = 1',                   '1:7', 'no core 1'],
  ['.check coherance',                  '1:8', "Did you mean 'coherence'"],
  ['.check everything',                 '1:8', 'ownership, races'],
  ['.exists $t0 = 1',                   '1:9', "'0:$t0'"],
  ['.exists [2] = 1',                   '1:10', 'multiple of 4'],
  ['.exists 0:sr=1\n.forall 0:sr=1',    '2:1', 'at most'],
  ['nop\nnop\n.org 0x400004\nnop',      '3:6', 'overlaps'],
  ['.data 0xffff7ffc\n.word 1, 2',      '2:10', 'ports'],
  ['.disk 1023\n.space 513',            '2:8', 'does not fit on the disk'],
  ['.data\na: .space b-a+1\nb:',        '2:11', 'never settle'],
  ['.data\n.asciiz "a”',                '2:9', 'typographic quote'],
  ['.macro m (%a)\n.end_macro\nm',      '3:1', 'takes 1 argument, not 0'],
  ['.macro m\nnop\nmain: j main',       '1:8', 'no .end_macro'],
  // Each of these could set off further messages.
  ['.data\nli $t0, 1\nli $t1, 2',                  '2:1', 'Write .text'],
  ['.data\n.word 1\nx .word 2\n.text\nlw $t0, x',  '3:1', "write 'x:'"],
  ['.eqv N 0x-1\nli $t0, N\n.space N',             '1:8', 'sign belongs before'],
  ['A = B\nB = A\nli $t0, A',                      '1:1', 'in terms of itself'],
  ['A = nowhere\nli $t0, A\nli $t1, A',            '1:5', 'not defined'],
  ['.macro m\nbad $t0\n.end_macro\nm\nm',          '2:1', 'no instruction'],
  ['.machine cores=17\n.init 3:$t0 = 1',           '1:10', 'from 1 to 16'],
];

test.each(MISTAKES)('%j has one error', (source, place, cause) => {
  expect(build(source).program).toBeUndefined();
  expect(messages(source)).toEqual([expect.stringMatching(`^${place}: `)]);
  expect(messages(source)[0]).toContain(cause);
});

test('all errors come at once, in order, each with its extent', () => {
  const { diagnostics } = build('j nowhere\n.wrod 1\nsll $t0, $t0, 30 + 2');
  expect(diagnostics.map(({ line, column, length }) => [line, column, length])).toEqual([
    [1, 3, 7],
    [2, 1, 5],
    [3, 15, 6],
  ]);
});

test.each([
  ['.core 0\nnop\n.core 1\nhalt', 'runs on into this one'],
  ['.core 0\nli $v0, 1\nsyscall\n.core 1\nhalt', 'runs on into this one'],
  ['x: sw $at, x', 'overwrite $at'],
  ['.data\n.byte 256', 'low bits'],
  ['.data\nx: .word\ny: .word 1', 'no value'],
])('%j builds with a warning', (source, cause) => {
  expect(build(source).diagnostics).toEqual([
    expect.objectContaining({ severity: 'warning', message: expect.stringContaining(cause) }),
  ]);
});

test.each(['halt', 'jr $ra', 'x: j x; nop', 'li $v0, 10; syscall'])(
  'a core that ends with %j does not run on',
  (end) => {
    expect(messages(`.core 0\n${end}\n.core 1\nhalt`)).toEqual([]);
  },
);

const chain = (length: number, line: (i: number) => string) => Array.from({ length }, (_, i) => line(i)).join('\n');

test.each([
  ['source size', ' '.repeat(MAX_SOURCE_CHARACTERS + 1), 'the limit'],
  ['.space', '.data\n.space 0x7fffffff', 'must be from 0'],
  ['bytes placed', '.data\n.space 1<<26\n.byte 0', '64 MiB'],
  ['parentheses', `li $t0, ${'('.repeat(50_000)}1`, 'nested'],
  ['negations', `.exists ${'~'.repeat(50_000)}0:sr = 1`, 'nested'],
  ['constants', `${chain(300, (i) => `c${i} = c${i + 1}`)}\nc300 = 1`, 'other constants'],
  ['macro depth', '.macro m\nm\n.end_macro\nm', 'use itself'],
  ['macro expansion', `.macro m0\n.endm\n${chain(40, (i) => `.macro m${i + 1}\nm${i}\nm${i}\n.endm`)}\nm40`, 'tokens'],
  ['.eqv expansion', `.eqv e0 $t0\n${chain(40, (i) => `.eqv e${i + 1} e${i} e${i}`)}`, 'tokens'],
])('the limit on %s', (_, source, cause) => expect(messages(source)).toEqual([expect.stringContaining(cause)]));

test('the list of errors is bounded', () => {
  expect(messages(chain(2000, () => 'oops'))).toHaveLength(MAX_DIAGNOSTICS + 1);
});

test.each([
  ['mov $t0, $t1', 'Use move'],
  ['MOV $t0, 1', 'Use move'],
  ['jmp there', 'Use j,'],
  ['ret', 'Use jr $ra'],
  ['cmp $t0, $t1', 'There are no flags'],
  ['jne there', 'Use bne'],
  ['ldr $t0, x', 'Use lw'],
  ['shl $t0, $t0, 1', 'Use sll'],
])('advises on %s, a habit from another assembler', (source, advice) => {
  expect(build(source).diagnostics.map(({ message }) => message)).toEqual([expect.stringContaining(advice)]);
});
