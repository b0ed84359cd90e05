import fc from 'fast-check';
import { expect, it } from 'vitest';
import { DEFAULT_CONFIG } from '../../machine/config';
import { encode } from '../../machine/isa/encoding';
import { Machine } from '../../machine/machine';
import { mips32Platform } from '../../machine/mips32/platform';
import { elfFile, HALVING } from '../../testing/elf-files';
import { boot, smallStorage } from '../../testing/machines';
import { build } from '../build';
import { elfSource } from './elf-source';

const sourceOf = (file) => elfSource(file)['text'];
const errorOf = (file) => elfSource(file)['error'];

it('runs from its entry point, with delay slots, symbols and an aligned stack', () => {
  const source = sourceOf(elfFile(HALVING));
  expect(source).toMatch(/__start:\n\s+lui \$a0, 0x41 +# 00400008\n\s+jal serve/);
  expect(source).toMatch(/message:\n\s+\.asciiz "half "/);
  const rig = boot(source).run();
  expect([rig.output(), rig.word('count'), rig.violations()]).toEqual(['half 1.5', 7, []]);
});

it.each([
  ['sw $zero, message', 'which is in a segment that may only be read'],
  ['lw $t0, count+64', 'where there is no memory'],
  ['la $t0, count\njr $t0\nnop', 'where there is no instruction'],
])('maps its segments as the headers say: %s', (access, message) => {
  const allowed = 'lw $t0, serve\nsw $t0, count+60';
  const source = sourceOf(elfFile(HALVING))
    .replace('__start:', `__start:\n${allowed}\n${access}`)
    .replace('.set noat', '');
  const [fault] = boot(source).run().violations();
  expect(fault.message).toContain(message);
});

const { isa } = mips32Platform({ ...DEFAULT_CONFIG, platform: 'mars', 'delay-slots': 'on' });
const field = fc.noBias(fc.nat(31));
const FIELDS_OF = {
  fd: 'sa',
  fs: 'rd',
  ft: 'rt',
  fr: 'rs',
  setcc: 'sa',
  cc: 'rt',
  fcr: 'rd',
  numbered: 'rd',
  width: 'rd',
  span: 'rd',
  hint: 'rt',
  simm: 'imm',
  uimm: 'imm',
  address: 'imm',
  code: 'iindex',
};
const fields = fc.record({
  rs: field,
  rt: field,
  rd: field,
  sa: field,
  imm: fc.oneof(field, fc.noBias(fc.nat(0xffff))),
});
// prettier-ignore
const NAMES = ['main', 'add', 'x.0', 'sp', 'r1', 'hi', 'output', 'L400000', 'entry', '$L2', '.LC0', '1x', 'a b\n.word 1', 'é', 'Infinity', 'e5', 'true'];

it('assembles to the same bytes, whatever they are, without a warning', () => {
  const wordOf = (instruction, given, index) => {
    const used = instruction.operands.map((operand) => FIELDS_OF[operand] ?? operand);
    const own = Object.fromEntries(
      Object.entries(given).filter(
        ([name]) => used.includes(name) || (name === 'rs' && /address|indexed/.test(instruction.operands.join())),
      ),
    );
    return encode(instruction, {
      ...own,
      ...(used.includes('branch') && { imm: given.rd - 16 }),
      ...(used.includes('jump') && { iindex: 0x100000 + index }),
    });
  };
  const data = fc.array(
    fc.oneof(
      fc.uint8Array({ maxLength: 6 }),
      fc.string().map((text) => Buffer.from(`${text}\0`)),
      fc.nat(40).map((count) => Buffer.alloc(count)),
    ),
    { minLength: 1 },
  );
  const symbols = fc.array(
    fc.record({
      name: fc.constantFrom(...NAMES),
      address: fc.oneof(
        fc.nat(40).map((at) => 0x400000 + at),
        fc.nat(40).map((at) => 0x410001 + at),
      ),
    }),
  );
  const storage = smallStorage();
  fc.assert(
    fc.property(
      fc.array(fields, { minLength: 7, maxLength: 7 }),
      fc.array(fc.noBias(fc.integer()), { minLength: 50, maxLength: 50 }),
      data,
      symbols,
      (given, junk, pieces, symbols) => {
        const words = [...isa.all.map((instruction, index) => wordOf(instruction, given[index % 7], index)), ...junk];
        const parts = [
          { name: '.text', address: 0x400000, rights: 5, bytes: Buffer.from(Int32Array.from(words).buffer) },
          { name: '.data', address: 0x410001, rights: 6, bytes: Buffer.concat(pieces), zeros: 30 },
        ];
        const { program, diagnostics } = build(sourceOf(elfFile({ entry: 0x400004, parts, symbols })));
        expect(diagnostics).toEqual([]);
        const { memory, cores } = Machine.boot(program.image, { storage });
        for (const { address, bytes } of parts) {
          const placed = bytes.map((_, at) => memory.peek(address + at) >> (8 * ((address + at) & 3)));
          expect(
            Buffer.from(placed)
              .toString('hex')
              .match(/.{1,8}/g),
          ).toEqual(bytes.toString('hex').match(/.{1,8}/g));
        }
        expect(cores[0].pc).toBe(0x400004);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 10) },
  );
});

function changed(...edits) {
  const file = elfFile(HALVING);
  for (const [offset, ...bytes] of edits) file.set(bytes, offset);
  return file;
}
const THIRD_SEGMENT = 52 + 2 * 32;

it.each([
  ['for x86-64, not for MIPS', changed([4, 2], [18, 62])],
  ['for 64-bit MIPS', changed([4, 2])],
  ['for big-endian MIPS', changed([5, 2], [18, 0, 8])],
  ['an object file', changed([16, 1])],
  ['a shared library', changed([16, 3])],
  ['linked dynamically', changed([THIRD_SEGMENT, 3])],
  ['release 6', changed([39, 0x90])],
  ['microMIPS', changed([39, 0x72])],
  ["Linux's C library", elfFile({ ...HALVING, symbols: [{ name: '__libc_start_main', address: 0x400000 }] })],
  ['damaged at offset 24 (0x18): its entry point', changed([26, 0x42])],
  ['damaged at offset 116 (0x74): the segment at 0x00410000 overlaps', changed([THIRD_SEGMENT + 10, 0x41])],
  ['too large', changed([THIRD_SEGMENT + 23, 0x10])],
])('refuses a file by what it is: %s', (what, file) => {
  expect(errorOf(file)).toContain(what);
});

it('says where a file is cut off, wherever that is', () => {
  const file = elfFile(HALVING);
  for (let length = 4; length < file.length; length++)
    expect(errorOf(file.subarray(0, length))).toContain(`truncated: it ends at offset ${length} `);
});

it('gives a damaged file an error, or a source that assembles', () => {
  const { length } = elfFile(HALVING);
  const edit = fc.tuple(
    fc.noBias(fc.integer({ min: 4, max: length - 1 })),
    fc.constantFrom(0, 1, 2, 7, 0x41, 0x80, 0xff),
  );
  fc.assert(
    fc.property(fc.array(edit, { minLength: 1, maxLength: 6 }), (edits) => {
      const decoded = elfSource(changed(...edits));
      const problems =
        'text' in decoded ? build(decoded.text).diagnostics.filter(({ severity }) => severity === 'error') : [];
      expect(problems).toEqual([]);
    }),
    { numRuns: 10 * Number(process.env.RUNS ?? 10) },
  );
});
