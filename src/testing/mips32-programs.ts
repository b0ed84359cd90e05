// Random programs for MIPS32, as boot images, with every instruction in them.
import fc from 'fast-check';
import { DEFAULT_CONFIG } from '../machine/config';
import { OPERAND_SHIFT } from '../machine/fpu/operands';
import { encode } from '../machine/isa/encoding';
import { FIRST_FPR, GPR, PC } from '../machine/isa/registers';
import { mips32Platform } from '../machine/mips32/platform';

const [T0, S0, S1, K0] = [8, 16, 17, 26];
const EDGES = [0, 1, -1, 2, 31, 33, 0x7fff, 0x8000, 0x7fffffff, -0x80000000, 0x12345678];
/** As singles, or as the high words of doubles: halves, the limits of a word, infinities and NaNs. */
const FLOAT_EDGES = [
  0x3fc00000, 0xc0200000, 0x4f000000, 0xcf000000, 0x7f800000, 0xffa00001, 0x40040000, 0xc1e00000, 0x41dfffff,
  0xfff00000,
];
const isFloat = ({ reads, writes, operands }) =>
  [...reads, ...writes, ...operands].some((name) => /^(f|cc)/.test(name));
const isInteger = (instruction) =>
  instruction.kind !== 'syscall' && instruction.kind !== 'eret' && !isFloat(instruction);

const register = fc.constantFrom(0, T0, T0, 9, 9, 10, 11);
const operation = fc.record({
  choice: fc.noBias(fc.nat(100_000)),
  group: fc.constantFrom('any', 'any', 'any', 'access', 'transfer', 'linked'),
  rs: register,
  rt: register,
  rd: register,
  small: fc.nat(31),
  imm: fc.constantFrom(...EDGES),
  base: fc.constantFrom(S0, S0, S0, S0, S0, GPR.sp, GPR.sp, S1, T0),
  offset: fc.constantFrom(0, 0, 0, 0, 4, 4, 8, 16, 1, 2, 3),
  target: fc.nat(100),
});

const GROUPS = {
  any: () => true,
  access: ({ reach }) => reach === 'memory',
  transfer: ({ kind }) => kind === 'branch' || kind === 'jump',
  linked: ({ name }) => name === 'll' || name === 'sc',
};

function wordOf({ isa, map }, isWanted, { choice, group, small, imm, base, offset, target, ...registers }, at, length) {
  const candidates = isa.all
    .filter(isWanted)
    .filter(GROUPS[isWanted === isFloat && group === 'linked' ? 'any' : group]);
  let floatBits = 0;
  const instruction = candidates[choice % candidates.length];
  const fields = {};
  for (const [position, operand] of instruction.operands.entries()) {
    if (operand in registers) fields[operand] = registers[operand];
    else if (operand === 'address') Object.assign(fields, { rs: base, imm: offset });
    else if (operand === 'indexed') Object.assign(fields, { rs: base, rt: registers.rt });
    else if (operand === 'fcr') fields.rd = small < 4 ? small : 31;
    else if (operand in OPERAND_SHIFT) floatBits |= ((choice >> (2 * position)) & 3) << OPERAND_SHIFT[operand];
    else if (operand === 'branch') fields.imm = (target % length) - at - 1;
    else if (operand === 'jump') fields.iindex = (map.sections.text >> 2) + (target % length);
    else if (operand === 'sa') fields.sa = small;
    else if (operand === 'simm' || operand === 'uimm') fields.imm = imm;
    else if (operand === 'width' || operand === 'span' || operand === 'numbered') fields.rd = target % 32;
  }
  if (instruction.name === 'rmw') fields.rs = base;
  if (instruction.name.startsWith('j') && 'rs' in fields) fields.rs = GPR.ra;
  // A double needs an even register.
  return encode(instruction, fields) | (floatBits & ~(instruction.encoding.mask ?? 0));
}

const segment = (address, words) => ({ address, bytes: new Uint8Array(Int32Array.from(words).buffer) });

function imageOf(isWanted, settings, operations, values, other) {
  const config = { ...DEFAULT_CONFIG, ...settings };
  const platform = mips32Platform(config);
  const { isa, map } = platform;
  const { text, data } = map.sections;
  const word = (name, fields) => encode(isa.named(name), fields);
  const body = operations.map((each, at) => wordOf(platform, isWanted, each, at, operations.length + 1));
  const code = [...body, 0, word('j', { iindex: text >> 2 }), 0];
  const skip = [
    word('mfc0', { rt: K0, rd: 14 }),
    word('addiu', { rt: K0, rs: K0, imm: 4 }),
    word('mtc0', { rt: K0, rd: 14 }),
  ];
  const others = [text, map.mmio, map.mmio + 16, map.sections.kdata, map.heap.end - 4];
  const start = (pc) => ({
    running: true,
    registers: [
      [PC, pc],
      [GPR.ra, text + 4 * body.length],
      [S0, data],
      [S1, others[other]],
      ...values.map((value, index) => [T0 + index, value]),
      ...values.map((value, index) => [FIRST_FPR + index, value]),
    ],
  });
  // A second core reserves the first word, and halts.
  const rival = text + 4 * code.length;
  code.push(word('ll', { rt: T0, rs: S0 }), isa.haltWord);
  return {
    config,
    segments: [segment(text, code), segment(data, values), segment(map.handler, [...skip, word('eret')])],
    cores: [start(text), start(rival)].slice(0, config.cores),
    hosting: { heapStart: map.heap.start, textEnds: [] },
    input: new Uint8Array(),
    disk: [],
  };
}

/** Each goes round for ever, and has a handler that skips whatever raises an exception. */
const programsOf = (isWanted, edges) =>
  fc
    .tuple(
      fc.record({
        platform: fc.constantFrom('mars', 'mars', 'spim'),
        'delay-slots': fc.constantFrom('off', 'on'),
        map: fc.constantFrom('default', 'default', 'default', 'compact-data', 'compact-text'),
        memory: fc.constantFrom('sc', 'tso'),
        caches: fc.constantFrom('off', 'moesi'),
        line: fc.constantFrom(16, 16, 4),
        cores: fc.constantFrom(1, 1, 2),
      }),
      fc.array(operation, { minLength: 2, maxLength: 12 }),
      fc.array(fc.constantFrom(...edges), { minLength: 4, maxLength: 4 }),
      fc.nat(4),
    )
    .map(([settings, operations, values, other]) => ({
      image: imageOf(isWanted, settings, operations, values, other),
    }));

export const mips32Programs = programsOf(isInteger, EDGES);
export const floatPrograms = programsOf(isFloat, [...EDGES, ...FLOAT_EDGES]);

const word = fc.constantFrom('x', 'x', 'y');
const temporary = fc.constantFrom('$t0', '$t1');
const simple = fc.oneof(
  fc
    .tuple(fc.constantFrom('lw', 'sw', 'sw', 'll', 'sc', 'sb'), temporary, word)
    .map(([op, r, at]) => `${op} ${r}, ${at === 'x' ? 0 : 4}($s0)`),
  fc.constantFrom(
    'addiu $t0, $t0, 1',
    'move $t1, $t0',
    'mul $t1, $t1, $t0',
    'mflo $t0',
    'sync',
    'nop',
    'lwr $t1, 1($s0)',
    'swl $t0, 5($s0)',
  ),
);
const statement = fc.oneof(
  { weight: 6, arbitrary: simple },
  {
    weight: 2,
    arbitrary: simple.map((slot) => `1: ll $t0, 0($s0)\naddiu $t0, $t0, 1\nsc $t0, 0($s0)\nbeqz $t0, 1b\n${slot}`),
  },
  {
    weight: 3,
    arbitrary: fc
      .tuple(fc.constantFrom('beqz $t0,', 'bnez $t1,', 'beql $t0, $t1,', 'j'), simple, simple)
      .map(([jump, slot, skipped]) => `${jump} 2f\n${slot}\n${skipped}\n2:`),
  },
  {
    weight: 2,
    arbitrary: fc.tuple(fc.constantFrom('jal f', 'bgezal $t0, f'), simple).map((lines) => lines.join('\n')),
  },
  fc.constantFrom('teqi $t0, 1', 'tnei $t1, 0', 'lw $t0, 0($t1)', 'sw $s1, 0xffff0008', 'sw $t0, 0xffff000c'),
);
const thread = fc.array(statement, { minLength: 1, maxLength: 3 }).map((lines) => `${lines.join('\n')}\nnop\nhalt`);
const HANDLER = '.ktext 0x80000180\naddiu $t1, $t1, 5\nmfc0 $k0, $14\naddiu $k0, $k0, 4\nmtc0 $k0, $14\neret';

/** Small programs for two cores, to search. */
export const mips32Threads = fc
  .tuple(
    fc.constantFrom('mars', 'mars', 'spim'),
    fc.constantFrom('on', 'off'),
    fc.constantFrom('tso', 'sc'),
    fc.oneof(
      fc.tuple(thread, thread).map(([a, b]) => `.core 0\n${a}\n.core 1\n${b}\n.observe x, y, 0:$t0, 1:$t1`),
      thread.map((both) => `.core 0, 1\n${both}\n.observe x, y`),
    ),
    fc.tuple(simple, simple),
    fc.constantFrom('', HANDLER),
  )
  .map(
    ([
      platform,
      slots,
      memory,
      cores,
      [body, slot],
      handler,
    ]) => `.machine platform=${platform} delay-slots=${slots} memory=${memory}
      .data\nx: .word 0\ny: .word 0\n.text\n${cores}\nf: ${body}\njr $ra\n${slot}\n${handler}
      .init 0:$s0 = x, 1:$s0 = x, 0:$s1 = 2, 1:$s1 = 2, 0:$t0 = 1, 1:$t0 = 1`,
  );
