import { describe, expect, test } from 'vitest';
import { GPR, PC } from '../../machine';
import { addressOf, built, bytesAt, DATA, messages, Runner, TEXT } from '../../testing/toolchain';

const MARS = { machine: ['platform=mars'] };
const SPIM = { machine: ['platform=spim'] };
const data = (lines, overrides = MARS) => bytesAt(built(`.data\n${lines}`, overrides), DATA);
const text = (lines, overrides) => String.fromCharCode(...data(lines, overrides));
const startOf = (source, overrides = MARS) => new Map(built(source, overrides).image.cores[0].registers).get(PC);

// prettier-ignore
test.each([
  ['.byte 010',                      [8],                      'octal'],
  ['.byte 1,, 2',                    [1, 2],                   'comma'],
  ['.byte 3-1, 4 -2',                [3, 255, 4, 254],         'starts a new value'],
  ['.data:\n.byte 1',                [1],                      'no colon'],
  ['.data junk\n.byte 1',            [1],                      'is ignored'],
  ['.wrod 5\n.byte 1',               [1],                      "Did you mean '.word'?"],
  ['7\n8',                           [7, 0, 0, 0, 8, 0, 0, 0], 'read as .word'],
  ['.byte 1\n.space 1\n2',           [1, 0, 2],                'read as .byte'],
  ['.ascii "abc',                    [97, 98],                 'no closing quote'],
  ['.ascii "a\\n',                   [97, 10],                 'no closing quote'],
  ['.byte 4294967297',               [1],                      'does not fit in 32 bits'],
  ['.ascii "\\q"',                   [113],                    'drops the backslash'],
  ['.byte 1\nnop\nx: nop\n.byte 2',  [1, 2],                   'Write .text before it'],
  ['.asciz "a"',                     [97, 0],                  'MARS does not know'],
  ['.byte 1, 2, 3\n.data 0x10010000\n.space 1\n.asciiz ""', [1, 0, 3], 'shares its addresses'],
  ['.macro m\n.byte 1\n.end_macro\n.macro m\n.byte 2\n.end_macro\nm', [2], 'replaces the macro'],
])('%j is accepted with one warning', (lines, bytes, warning) => {
  expect(data(lines)).toEqual(bytes);
  expect(messages(`.data\n${lines}`, MARS)).toEqual([expect.stringContaining(warning)]);
});

test('floating-point data is aligned, repeated and continued', () => {
  const { buffer } = Uint8Array.from(data('.eqv HALF .5\n.byte 1\n.float -1.5e1, HALF:2\n 3\n.double 010 2.5f'));
  expect([...new Float32Array(buffer, 4, 4)]).toEqual([-15, 0.5, 0.5, 3]);
  expect([...new Float64Array(buffer, 24)]).toEqual([10, 2.5]);
});

test("a string has its platform's escapes, and its file's own bytes", () => {
  const line = '.ascii "\\\\n\\r\\101é€"';
  expect(text(line, { ...MARS, encoding: 'windows-1252' })).toBe('\\n\r101\xe9\x80');
  expect(text(line, SPIM)).toBe('\\\n\\r\x01\xc3\xa9\xe2\x82\xac');
  expect(text(`${line}\n.ident "GCC"`)).toBe('\\n\rA\xc3\xa9\xe2\x82\xac');
  expect(data('.byte 010', SPIM)).toEqual([10]);
});

test('a large .space takes no bytes, and .extern is not aligned', () => {
  const program = built('.extern p 3\n.extern q 4\n.data\n.space 80000000\nend:\n.kdata\nk: .word 1', MARS);
  expect(['q', 'end', 'k'].map((name) => addressOf(program, name))).toEqual([0x10000003, DATA + 80000000, 0x90000000]);
  expect(Math.max(...program.image.segments.map(({ bytes }) => bytes.length))).toBeLessThan(100);
});

test("a macro's parameter may be a number", () => {
  expect(data('.macro two (%1, %2)\n.byte %2, %1\n.end_macro\ntwo (3, 4)')).toEqual([4, 3]);
});

test('mars starts at main only if .globl names it, and spim always', () => {
  const source = 'nop\nmain: nop\n';
  expect(['', '.globl main', '.global main'].map((line) => startOf(source + line))).toEqual([TEXT, TEXT + 4, TEXT]);
  expect(messages(`${source}.global main`, MARS)).toEqual([expect.stringContaining('write .globl')]);
  expect(startOf(source, SPIM)).toBe(0x00400028);
});

describe("a compiler's output", () => {
  const runner = new Runner();
  const HEAD = '.module arch=mips32r2\n.globl main\nmain:\n';
  const registersAfter = (lines) => runner.run(built(HEAD + lines, MARS)).cores[0].registers;

  function call(lines, a, b = 0n) {
    const words = [a, a >> 32n, b, b >> 32n].map((word, index) => `li $a${index}, ${BigInt.asIntN(32, word)}`);
    const registers = registersAfter(`${words.join('\n')}\n${lines}\nhalt`);
    return (BigInt(registers.get(GPR.v0 + 1)) << 32n) | BigInt(registers.get(GPR.v0) >>> 0);
  }

  test('has delay slots, an aligned stack, and small data near $gp', () => {
    const registers = registersAfter(
      '.set noreorder\njr $31\nlw $2, %gp_rel(x)($28)\n.section .sdata,"aw"\nx: .word 7',
    );
    expect([registers.get(GPR.v0), registers.get(GPR.sp) % 8]).toEqual([7, 0]);
  });

  test.each([
    [123456789012345n, -1000n],
    [-(2n ** 63n) + 1n, 2n ** 32n + 5n],
    [-7n, -2n],
  ])('gets division, shifts and conversions of long long: %s, %s', (a, b) => {
    const [ua, ub] = [a, b].map((each) => BigInt.asUintN(64, each));
    const asDouble = 'mov.d $f12, $f0\njal __fixdfdi';
    const wanted = {
      __divdi3: a / b,
      __moddi3: a % b,
      __udivdi3: ua / ub,
      __umoddi3: ua % ub,
      [`__floatdidf\n${asDouble}`]: BigInt(Number(a)),
    };
    for (const [name, value] of Object.entries(wanted))
      expect(call(`jal ${name}`, a, b), name).toBe(BigInt.asIntN(64, value));
    expect([call('jal __ashldi3', a, 33n), call('jal __ashrdi3', a, 5n)]).toEqual([
      BigInt.asIntN(64, a << 33n),
      a >> 5n,
    ]);
  });

  test('gets memmove, unless it has its own', () => {
    const lines =
      'la $a1, s\naddiu $a0, $a1, 1\nli $a2, 3\njal memmove\nlw $v0, s\nhalt\n.data\ns: .byte 1, 2, 3, 4\n.text\n';
    expect(registersAfter(lines).get(GPR.v0)).toBe(0x03020101);
    expect(registersAfter(`${lines}memmove: jr $ra`).get(GPR.v0)).toBe(0x04030201);
  });
});
