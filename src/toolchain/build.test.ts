import fc from 'fast-check';
import { expect, test } from 'vitest';
import { built, code, messages } from '../testing/toolchain';
import { MNEMONICS } from './assembler/instructions/forms';
import { build } from './build';
import { checkOverrides } from './front-ends';
import { listingLines } from './disassembler/listing';
import { DIRECTIVES, PSEUDO_INSTRUCTIONS } from './editing/vocabulary';

test.each([
  ['CRLF', 'li $t0, -1\r\nli $t1, 65\r\n'],
  ['CR', 'li $t0, -1\rli $t1, 65'],
  ['a byte order mark and non-breaking spaces', '\ufeffli\u00a0$t0,\u00a0-1\nli $t1, 65'],
  ['capitals', '.TEXT\nLI $T0, -0X1\nLi $T1, 65'],
  ['typographic signs', 'li $t0, \u22121\nli $t1, \u2018A\u2019 # Größe Ж 中 🙂'],
])('a file with %s', (_, source) => expect(code(source)).toBe('addiu $t0, $zero, -1; addiu $t1, $zero, 65'));

test('an empty file is a program', () => expect(built('').code).toEqual([]));

test.each([
  ['RISC-V', 'main:\n  li a0, 1\n  li a7, 93\n  ecall'],
  ['ARM', '_start:\n  mov r0, #1\n  ldr r1, =text\n  svc 0'],
  ['x86', 'mov eax, 1\nint 0x80'],
  ['binary', '\x7fELF\x01\0\0'],
])('%s is refused in one sentence', (name, source) =>
  expect(messages(source)).toEqual([expect.stringContaining(name)]),
);

test('bad overrides are explained', () => {
  expect(checkOverrides({ machine: ['memory=sc', 'sb=0x10'], checks: ['coherence'] })).toEqual([]);
  expect(checkOverrides({ machine: ['memory', 'memroy=sc', 'sb=0'], checks: ['x'] })).toEqual(
    ['key=value', "'memory'?", 'from 1 to 64', 'coherence'].map((part) => expect.stringContaining(part)),
  );
});

test('the listing shows each word beside its source', () => {
  expect([...listingLines(built('.data\nx: .word 0\n.text\nloop: lw   $t0, x # load\nb loop'))]).toEqual([
    'Address   Word      Instruction                     Line  Source',
    '00400000  3c011001  lui $at, 0x1001                    4  lw $t0, x',
    '00400004  8c280000  lw $t0, 0($at)',
    '00400008  1000fffe  beq $zero, $zero, loop             5  b loop',
    '',
    'Address   Section   Label',
    '00400000  code      loop',
    '10010000  data      x',
  ]);
});

test('the vocabulary names everything once', () => {
  const names = [...PSEUDO_INSTRUCTIONS, ...DIRECTIVES].map(({ name }) => name);
  expect(new Set(names).size).toBe(names.length);
  expect(PSEUDO_INSTRUCTIONS).toContainEqual({ name: 'li', syntax: 'li rd, imm', help: 'rd = imm.' });
});

test('any text gives a program or located errors', () => {
  const head = fc.constantFrom(...MNEMONICS, ...DIRECTIVES.map(({ name }) => name), 'x', 'x:', '1:', 'y =', '');
  const operand = fc.constantFrom(
    ...'$t0 $0 $ra $at r9 8 0 1 -1 40000 0xffffffff x y . 1b 1f sr 0:$t0 [x] (x) 4($t0) x($t0) %lo(x) %x "s" uw cores=2'.split(
      ' ',
    ),
  );
  const noise = fc.oneof(
    fc.constantFrom(...'( ) + - * / << : = , ; /\\ ~ " \' /*'.split(' ')),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  const operands = fc.array(fc.oneof({ arbitrary: operand, weight: 8 }, { arbitrary: noise, weight: 1 }), {
    maxLength: 4,
  });
  const line = fc
    .tuple(head, operands, fc.constantFrom(' ', ', '))
    .map(([first, rest, comma]) => `${first} ${rest.join(comma)}`);
  fc.assert(
    fc.property(fc.array(line, { maxLength: 4 }), (chosen) => {
      const source = chosen.join('\n');
      const { program, diagnostics } = build(source);
      expect(program === undefined).toBe(diagnostics.some(({ severity }) => severity === 'error'));
      if (program) expect([...listingLines(program)][0]).toContain('Address');
      const lines = source.split(/\r\n|\r|\n/);
      for (const { line, column } of diagnostics) expect(lines[line - 1][column - 1]).toBeDefined();
    }),
    { numRuns: 3000 },
  );
});
