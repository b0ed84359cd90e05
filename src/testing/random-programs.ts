// Random programs for property tests of the machine. They need not end, and may fault.
import fc from 'fast-check';
import { encode } from '../machine/isa/encoding';
import { MIPS86 } from '../machine/platforms/platform';

const EDGE_VALUES = [0, 1, -1, 2, 31, 32, 0x7fff, 0x8000, 0x7fffffff, -0x80000000];
const value = fc.oneof(fc.constantFrom(...EDGE_VALUES), fc.integer());
const scratch = fc.constantFrom(0, 8, 9, 10, 11);
const DATA_BASE = 16;
const CODE_BASE = 17;

const named = (test) => fc.constantFrom(...MIPS86.isa.all.filter(test));
const asWord = (word) => `.word ${word}`;

const computation = fc
  .tuple(
    named(({ kind, privileged }) => kind === 'alu' || (kind === 'move' && !privileged)),
    scratch,
    scratch,
    scratch,
    value,
  )
  .map(([instruction, rs, rt, rd, imm]) =>
    asWord(encode(instruction, 'fun' in instruction.encoding ? { rs, rt, rd, sa: imm & 31 } : { rs, rt, imm })),
  );

const accessVia = (base, bytes) =>
  fc
    .tuple(
      named(({ kind }) => kind === 'load' || kind === 'store'),
      scratch,
      fc.nat(bytes - 1),
      fc.nat(40),
    )
    .map(([instruction, rt, offset, misalign]) =>
      asWord(encode(instruction, { rs: base, rt, imm: misalign === 20 ? offset : offset & -instruction.size })),
    );

const branch = fc
  .tuple(
    named(({ kind }) => kind === 'branch'),
    scratch,
    scratch,
    fc.constantFrom(2, 2, 3, 1, -2, -4, 0),
  )
  .map(([instruction, rs, rt, imm]) => asWord(encode(instruction, { rs, rt, imm })));

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));

const dataInstruction = weighted(
  [8, computation],
  [6, accessVia(DATA_BASE, 24)],
  [4, accessVia(DATA_BASE, 200)],
  [2, branch],
  [2, fc.constantFrom('mfence', 'rmw $t0, $s0, $t1', 'rmw $t2, $s0, $t3', 'jal leaf', 'jalr $t9, $s2', 'j 1f\n1:')],
);

const anyInstruction = weighted(
  [30, dataInstruction],
  [1, accessVia(CODE_BASE, 120)],
  [
    1,
    fc.constantFrom(
      'sw $t0, -8($sp)',
      'lw $t1, -4096($sp)',
      'movg2s sr, $t0',
      'movg2s epc, $t1',
      'movg2s mode, $t1',
      'syscall',
      'jr $t0',
    ),
  ],
  [1, fc.integer().map(asWord)],
);

export const cacheSettings = fc
  .tuple(fc.constantFrom(1, 2, 4, 32), fc.integer({ min: 1, max: 3 }), fc.constantFrom(4, 16, 32))
  .map(([sets, ways, line]) => `sets=${sets} ways=${ways} line=${line}`);

export const protocols = ['moesi', 'mesi', 'msi', 'moesi-update'];

const settings = fc
  .tuple(
    cacheSettings,
    fc.constantFrom(...protocols, 'off'),
    fc.constantFrom('sb=16', 'sb=1', 'sb=2', 'memory=sc', 'drain=on', 'isa=strict'),
  )
  .map(([geometry, caches, other]) => `.machine ${geometry} caches=${caches} ${other}`);

/** It skips the instruction that was interrupted. */
const KERNEL = '.ktext\nmovs2g epc, $k0\naddiu $k0, $k0, 4\nmovg2s epc, $k0\neret';

function programsOf(instruction, maxCores, extras) {
  const core = fc.tuple(
    fc.array(instruction, { maxLength: 24, size: 'max' }),
    fc.tuple(value, value, value),
    fc.boolean(),
  );
  return fc
    .tuple(settings, fc.array(core, { minLength: 1, maxLength: maxCores }), extras)
    .map(([machine, cores, extra]) =>
      [
        machine,
        extra,
        '.data\ndata: .word 1, -2, 3, 0x80818283\n.space 200\n.text\ncode:\nleaf: jr $ra',
        ...cores.flatMap(([body, [a, b, c], loops], n) => [
          `.core ${n}\nstart${n}:`,
          ...body,
          loops ? `j start${n}` : 'halt',
          'halt\nhalt',
          `.init ${n}:$t0 = ${a}, ${n}:$t1 = ${b}, ${n}:$t2 = ${c}, ${n}:$s0 = data, ${n}:$s1 = code, ${n}:$s2 = leaf, ${n}:$v0 = 1`,
        ]),
      ].join('\n'),
    );
}

/** Any instruction, stores into code, wild jumps and illegal words; hosted or with a kernel. */
export const physicalPrograms = (maxCores = 3) =>
  programsOf(anyInstruction, maxCores, fc.constantFrom('', KERNEL, KERNEL));

const ROOT = 0x20000000;

function pageTables(flags) {
  // Among the frames are the tables themselves, the code and a port.
  const frame = fc.constantFrom(ROOT, ROOT + 0x1000, 0x10010000, 0x10010000, 0x10011000, 0x00400000, 0xffffd000);
  const entry = fc.tuple(frame, flags).map(([base, bits]) => base + bits);
  return fc
    .tuple(
      entry,
      fc.array(entry, { minLength: 2, maxLength: 2 }),
      fc.constantFrom('', 'tlb=8', 'mmu=speculative tlb=8'),
      fc.constantFrom(0x401000, 0x401000, 0x402000, 0x1000),
    )
    .map(([rootEntry, entries, setting, data]) =>
      [
        `.machine cores=2 ${setting || 'tlb=64'}`,
        KERNEL,
        `.data ${ROOT}\n.word ${rootEntry}, ${ROOT + 0x1000 + 0xf00}`,
        `.org ${ROOT + 0x1000}\n.word 0x00400e00, ${entries.join(', ')}\n.org 0x10010000`,
        `.eqv VIRTUAL_DATA ${data}`,
      ].join('\n'),
    );
}

/** Core 0 runs in user mode, under tables that may be cyclic, may point at ports, and may be rewritten as it runs. */
export function pagedPrograms({ uncached = true } = {}) {
  const flags = fc.constantFrom(0xf00, 0xfc0, 0xf80, 0xa00, 0x800, 0x700, ...(uncached ? [0xfe0] : []));
  // Without `uncached`, no store may set that bit in a table either, so every stored value lacks it.
  const instruction = uncached
    ? dataInstruction
    : fc.constantFrom(
        'lw $t3, 0($s0)',
        'lb $t3, 5($s0)',
        'sw $s3, 4($s0)',
        'sw $s3, 8($s0)',
        'sw $zero, 40($s0)',
        'mfence',
      );
  return programsOf(instruction, 2, pageTables(flags)).map(
    (source) =>
      `${source}\n.init 0:mode = 1, 0:pto = ${ROOT}, 0:$s0 = VIRTUAL_DATA, 0:$s3 = 0x10011f00, 1:$s0 = ${ROOT + 0x1000}, 1:$s3 = 0x10010f80`,
  );
}

export const anyPrograms = fc.oneof(physicalPrograms(), pagedPrograms());

/** Numbers that pick steps: see `pick`. */
export const picks = (maxLength = 120) => fc.array(fc.nat(999), { maxLength, size: 'max' });

/** Mostly an enabled step, now and then one that is taken by hand. */
export function pick(machine, number) {
  const byHand = number % 20 === 19 ? machine.handSteps() : [];
  const steps = byHand.length > 0 ? byHand : machine.enabled();
  return steps[Math.floor(number / 20) % steps.length];
}
