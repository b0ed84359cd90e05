import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { runStretch } from '../../debugger/schedule/schedulers';
import { devicePrograms } from '../../testing/device-programs';
import { expectFastPathToEqualPlain, start, storages } from '../../testing/fast-path';
import { assembled, smallStorage, stateOf } from '../../testing/machines';
import { floatPrograms, mips32Programs } from '../../testing/mips32-programs';
import { pagedPrograms, physicalPrograms } from '../../testing/random-programs';
import { encode } from '../isa/encoding';
import { MIPS86 } from '../platforms/platform';
import { Machine } from '../machine';
import { restoreSnapshot, takeSnapshot } from '../state/snapshot';
import { jitRunnersOf } from './runner';

const slices = fc.array(fc.integer({ min: 1, max: 200 }), { minLength: 1, maxLength: 3 });

it.each([
  ['one core', physicalPrograms(1), 700],
  ['several cores', physicalPrograms(3), 300],
  ['devices', devicePrograms(5, 'unlimited'), 150],
  ['MIPS32', mips32Programs, 300],
  ['floating point', floatPrograms, 300],
  ['paging', pagedPrograms(), 40],
])('the fast round robin takes the same steps to the same state as the plain one: %s', (_, programs, numRuns) => {
  const shares = [];
  fc.assert(
    fc.property(programs, slices, (source, cuts) => void shares.push(expectFastPathToEqualPlain(source, cuts))),
    { numRuns },
  );
  expect(shares.filter((share) => share > 0.3).length).toBeGreaterThan(numRuns / 40);
});

const EDGES = [0, 1, -1, 2, 31, 33, 0x7fff, 0x8000, 0x7fffffff, -0x80000000];
const onRegisters = MIPS86.isa.all.filter(
  ({ kind, privileged }) => kind === 'alu' || kind === 'branch' || (kind === 'move' && !privileged),
);

it.each(onRegisters.map((instruction) => [instruction.name, instruction]))(
  'compiles %s as the instruction table has it, for every pair of edge values',
  (_, instruction) => {
    const imm = instruction.kind === 'branch' ? 2 : -0x7ffd;
    const fields = 'fun' in instruction.encoding ? { rd: 10, sa: 5 } : { imm };
    const word = encode(instruction, { rs: 8, rt: 9, ...fields });
    const mix = (register) => `mul $s2, $s2, $s3\naddu $s2, $s2, ${register}`;
    const source = `.data\nedges: .word ${EDGES.join(', ')}\n.text
      li $s3, 31
      outer: li $s1, 0
      inner: lw $t0, edges($s0)\nlw $t1, edges($s1)
      .word ${word}\naddiu $s2, $s2, 1
      mfhi $t3\nmflo $t4\n${['$t1', '$t2', '$t3', '$t4'].map(mix).join('\n')}
      addiu $s1, $s1, 4\nblt $s1, ${4 * EDGES.length}, inner
      addiu $s0, $s0, 4\nblt $s0, ${4 * EDGES.length}, outer`;
    expect(expectFastPathToEqualPlain(source, [5000])).toBeGreaterThan(0.9);
  },
);

const SWEEP = `loop: andi $t1, $t0, 0x1ffc\naddu $t1, $t1, $s0\nlw $t2, 0($t1)\naddu $t2, $t2, $t0\nsh $t2, 2($t1)
  lb $t3, 3($s0)\naddiu $t0, $t0, 148\nj loop`;

it.each(['caches=moesi', 'caches=msi ways=3', 'line=128 sets=1', 'caches=off', 'memory=sc'])(
  'evicts, writes back and marks words as written, with %s',
  (settings) => {
    const source = `.machine ${settings}\n.data\n.word 1\n.text\nlui $s0, 0x1001\n${SWEEP}`;
    expect(expectFastPathToEqualPlain(source, [1001, 1002, 1003])).toBeGreaterThan(0.9);
  },
);

it('leaves a line that a halted core holds to the bus', () => {
  const holder = 'lui $s0, 0x1001\nsw $s0, 0($s0)\nlw $t0, 592($s0)\nhalt';
  const source = `.core 0\nlui $s0, 0x1001\n${'nop\n'.repeat(6)}${SWEEP}\n.core 1\n${holder}`;
  expect(expectFastPathToEqualPlain(source, [2000])).toBeGreaterThan(0.9);
});

it("notices a store over a halted core's instruction", () => {
  const waker = 'la $t0, sleep\nnop\nnop\nsw $0, 0($t0)\nloop: addiu $t1, $t1, 1\nj loop';
  const source = `.machine caches=off\n.core 0\n${waker}\n.core 1\nsleep: halt\nli $t0, 1\nhalt`;
  expectFastPathToEqualPlain(source, [80]);
});

const REWRITER = `la $s0, patch\nloop: lw $t0, 0($s0)\naddiu $t0, $t0, 1\nsw $t0, 0($s0)\npatch: addiu $t1, $t1, 0\nj loop`;

it.each(['moesi', 'off'])('runs code that rewrites itself, with caches=%s', (caches) => {
  expectFastPathToEqualPlain(`.machine caches=${caches}\n${REWRITER}`, [300]);
});

it('does not run code that was compiled before time was turned back', () => {
  const source = `.machine caches=off\nli $t2, 40\nloop: addiu $t1, $t1, 1\naddiu $t2, $t2, -1\nbnez $t2, loop
    lw $t0, loop\naddiu $t0, $t0, 1\nsw $t0, loop\nli $t2, 40\nj loop`;
  const machine = Machine.boot(assembled(source).image, { storage: storages[0] });
  jitRunnersOf(machine, 0);
  const booted = takeSnapshot(machine.state.words);
  const runs = [1, 2].map(() => {
    restoreSnapshot(machine.state.words, booted);
    runStretch(machine, 'fair1', 0, start(), 230);
    return stateOf(machine);
  });
  expect(runs[1]).toBe(runs[0]);
});

it('runs plainly where WebAssembly is switched off', () => {
  vi.stubGlobal('WebAssembly', undefined);
  const machine = Machine.boot(assembled('loop: addiu $t0, $t0, 1\nj loop').image, { storage: smallStorage() });
  vi.unstubAllGlobals();
  runStretch(machine, 'fair1', 0, start(), 10_000);
  expect(jitRunnersOf(machine)).toEqual([]);
  expect(machine.cores[0].registers.get(8)).toBe(5000);
});

/** Virtual page 0x400 is the code, 0x401 the page table itself, and the next three are data. */
const remappingLoops = fc
  .tuple(
    fc.constantFrom('tlb=64', 'tlb=64', 'tlb=9', 'tlb=12', 'caches=off'),
    fc.array(fc.constantFrom(0x10010fc0, 0x10011f00, 0x10011fc0, 0x10012fe0), { minLength: 5, maxLength: 5 }),
    fc.array(
      fc.oneof(
        fc
          .tuple(fc.constantFrom('lw $t0', 'sw $t1'), fc.nat(2))
          .map(([access, page]) => `${access}, ${0x1000 * (page + 1)}($s0)`),
        fc.constantFrom('addu $t1, $t1, $t0', 'addiu $t1, $t1, 3', 'sw $s1, 8($s0)', 'sw $s2, 8($s0)', 'syscall'),
      ),
      { minLength: 3, maxLength: 9 },
    ),
    fc.constantFrom('', 'flush'),
  )
  .map(
    ([setting, [a, b, ...entries], body, flush]) => `.machine ${setting}
      .ktext\nlw $k0, 0x2000100c\nxori $k0, $k0, 0x1000\nsw $k0, 0x2000100c\nmfence\n${flush}\neret
      .data 0x20000000\n.word 0, 0x20001fc0\n.org 0x20001000\n.word 0x00400fc0, 0x20001fc0, ${entries.join(', ')}
      .text\nloop: ${body.join('\n')}\nj loop
      .init 0:mode = 1, 0:pto = 0x20000000, 0:pc = loop, 0:$s0 = 0x401000, 0:$s1 = ${a}, 0:$s2 = ${b}`,
  );

it('uses a translation only while the MMU and the core have no other choice', () => {
  const shares = [];
  fc.assert(
    fc.property(remappingLoops, (source) => void shares.push(expectFastPathToEqualPlain(source, [90, 130]))),
    { numRuns: 120 },
  );
  expect(Math.max(...shares)).toBeGreaterThan(0.7);
});

it.each(['memory=tso', 'memory=sc'])('drives a disk, and warns of its misuse at the right step, with %s', (setting) => {
  const transfer = (
    command,
    access,
  ) => `li $t0, 2; sw $t0, DISK.COUNT; sw $zero, DISK.LBA0; li $t0, ${command}; sw $t0, DISK.CMD
    li $t1, 43; 1: ${access} $t2, DISK.DATA; addu $t2, $t2, $t1; addu $t3, $t3, $t2; addiu $t1, $t1, -1; bnez $t1, 1b`;
  const source = `.machine sector-words=20 ${setting}\n${transfer(0x30, 'sw')}\n${transfer(0x20, 'lw')}\nhalt`;
  expect(expectFastPathToEqualPlain(source, [333, 1000])).toBeGreaterThan(0.8);
});
