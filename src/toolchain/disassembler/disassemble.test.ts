import fc from 'fast-check';
import { expect, test } from 'vitest';
import { encode } from '../../machine/isa/encoding';
import { MIPS86 } from '../../machine/platforms/platform';
import { built } from '../../testing/toolchain';
import { disassemble } from './disassemble';
import { textWords } from './listing';

// Random words nearly always have bits in an unused field, so most fields are drawn as 0.
const field = (bits: number) => fc.oneof(fc.constant(0), fc.nat(2 ** bits - 1));
const fields = fc.oneof(
  fc.record({ rs: field(5), rt: field(5), rd: field(5), sa: field(5) }),
  fc.record({ rs: field(5), rt: field(5), imm: field(16) }),
);
const word = fc.oneof(
  fc.integer(),
  fc.tuple(fc.constantFrom(...MIPS86.isa.all), fields).map(([instruction, values]) => encode(instruction, values)),
);
const address = fc.oneof(
  fc.nat(0x3fff0000).map((index) => 4 * index),
  fc.constant(0x0ffffffc),
);

test('the text of any word assembles to that word', () => {
  fc.assert(
    fc.property(word, address, (original, at) => {
      expect(textWords(built(`.text ${at}\n${disassemble(original, at)}`))).toEqual([original >>> 0]);
    }),
    { numRuns: 3000 },
  );
});

test.each([
  [0, 'nop'],
  [0x10000000, 'halt'],
  [0x8fa8fffc, 'lw $t0, -4($sp)'],
  [0x0000007e, '.word 0x0000007e'],
  [0xfc000000, '.word 0xfc000000'],
  [0x1500ffff, 'bne $t0, $zero, back'],
  [0x08000000, 'j 0x80000000'],
])('%i is %s', (original, text) => {
  expect(disassemble(original, 0x80000008, (target) => (target === 0x80000004 ? 'back' : undefined))).toBe(text);
});
