// An ordinary new instruction is one entry and no other edit. These two are made up, and nothing else knows of them.
import { beforeEach, expect, it, vi } from 'vitest';
import { Workspace } from '../../analysis/workspace';
import { explored, rowsOf } from '../../testing/explore-helpers';
import { boot } from '../../testing/machines';
import { disassemble } from '../../toolchain/disassembler/disassemble';
import { CELL } from '../footprint/cells';
import { MIPS86 } from '../platforms/platform';
import { encode, InstructionSet } from './encoding';
import { instructionTable } from './instructions';
import { successorsOf } from './semantics';
import { either, OPERATION, REGISTER } from './terms';

const { rs, rt, rd } = REGISTER;
const { lt } = OPERATION;
const table = instructionTable(MIPS86.branchBase);
const isa = new InstructionSet(
  [
    ...table,
    {
      name: 'max',
      encoding: { opcode: 0, fun: 0x2c },
      operands: ['rd', 'rs', 'rt'],
      kind: 'alu',
      assigns: [{ to: rd, value: either(rt, lt(rs, rt), rs) }],
      help: 'rd = the larger of rs and rt.',
    },
    {
      name: 'blss',
      encoding: { opcode: 0x14 },
      operands: ['rs', 'rt', 'branch'],
      kind: 'branch',
      taken: lt(rs, rt),
      target: table.find(({ name }) => name === 'beq').target,
      help: 'Branch if rs < rt.',
    },
  ],
  MIPS86.isa.haltWord,
);

// The assembler reads the table once, when it loads, so the programs here have the words themselves.
const [T0, T1, T2] = [8, 9, 10];
const MAX = encode(isa.named('max'), { rd: T2, rs: T0, rt: T1 });
const BLSS = encode(isa.named('blss'), { rs: T0, rt: T1, imm: -3 });

beforeEach(() => void vi.spyOn(MIPS86, 'isa', 'get').mockReturnValue(isa));

it('decodes and disassembles it', () => {
  expect([isa.decode(MAX).name, isa.decode(BLSS).name]).toEqual(['max', 'blss']);
  expect(disassemble(MAX, 0)).toBe('max $t2, $t0, $t1');
});

it('executes it, and knows its footprint and its sentence', () => {
  const { title, reads, writes } = boot(`.init 0:$t0 = -4, 0:$t1 = 3\n.word ${MAX}`).report('core0');
  expect(title).toBe('Core 0 sets $t2 to 3');
  expect(reads.toSorted()).toEqual([CELL.register(0, T0), CELL.register(0, T1)]);
  expect(writes).toEqual([CELL.register(0, T2)]);
});

it('knows its successors', () => {
  expect(successorsOf(isa.decode(MAX), MAX, 100)).toMatchObject({ next: 104, target: undefined });
  expect(successorsOf(isa.decode(BLSS), BLSS, 100)).toMatchObject({ next: 104, target: 88 });
});

it('compiles it', () => {
  const rounds = 10_000;
  const rig = boot(`.init 0:$t1 = ${rounds}\naddiu $t0, $t0, 1\n.word ${MAX}\naddu $s0, $s0, $t2\n.word ${BLSS}\nhalt`);
  let plain = 0;
  const [core] = rig.machine.cores;
  const move = core.moveIfOnlyChoice.bind(core);
  core.moveIfOnlyChoice = () => (plain++, move());
  expect(rig.run().register('$s0')).toBe(rounds * rounds);
  // The loop is interpreted until its page is hot, and would take four steps a round if it stayed so.
  expect(plain).toBeGreaterThan(1000);
  expect(plain).toBeLessThan(rounds);
});

it('keeps the registers that it reads alive in a reduced search', () => {
  const source = `.data\nx: .word 1\ny: .word 0\n.observe y\n.text
    .core 0\nlw $t0, x\nlw $t1, x\nlw $t3, x\n.word ${MAX}\nsw $t2, y\nhalt
    .core 1\nli $t0, 5\nsw $t0, x\nhalt`;
  // The tests' shared workspace keeps its machines, and with them their instruction set.
  expect(rowsOf(explored(source, { workspace: new Workspace() }))).toEqual(['1', '5']);
});
