import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { monitorOf } from '../all-checks';
import { DEFAULT_PLAN, generate } from '../../analysis/generate/generate';
import { testSource } from '../../analysis/generate/test-files';
import { PC, REGISTER_COUNT, registerName } from '../../machine/isa/registers';
import { WriteLog } from '../../machine/state/write-log';
import { fixture, messagesMet, rulesInAllRuns, rulesMet, startDma } from '../../testing/isolation-fixture';
import { boot, stateOf } from '../../testing/machines';
import { build } from '../../toolchain/build';
import { Names } from '../../debugger/describe/names';
import { FLOW } from './flow';
import { inspectFlow } from './inspect';
import { register } from './taint';

const example = (name) => readFileSync(`public/examples/${name}.s`, 'utf8');
const view = ({ machine, program }) => inspectFlow(machine, new Names(program));
const marks = (rig) => Object.fromEntries(view(rig).rows.map(({ name, taint }) => [name, taint]));
const edges = (rig) => view(rig).edges.map(({ from, to, kind }) => `${from} ${kind} ${to}`);
const withKey = (code, more = '') =>
  `.check flow\n.secret key\n${more}\n.data\nkey: .word 42\nx: .word 0\ntable: .word 1, 1\n.text\nmain: ${code}\nhalt`;

describe('taint and second runs', () => {
  const withSecret = (code, more = '') => boot(`.check flow\n.secret 0:$5\n.public 0:$4\n${more}\n${code}\nhalt`).run();

  it.each(['andi $4, $5, 0', 'xor $4, $5, $5'])('T1: %s is tainted, and has no flow', (code) => {
    const rig = withSecret(code);
    expect(view(rig).rows).toContainEqual(expect.objectContaining({ name: '0:$a0', taint: 'data', other: undefined }));
    expect(rulesMet(rig)).toEqual([]);
  });

  it('T2: one bit flows', () => {
    expect(messagesMet(withSecret('andi $4, $5, 1'))).toEqual([
      'A secret has an effect on 0:$4: it is 0 here, and 1 in a second run that starts with 0:$5 = -1.',
    ]);
  });

  it('T3: only the second run overflows and jumps to the handler', () => {
    const kernel = (sr) => `.init 0:sr = ${sr}\n.ktext\nhandler: halt\n.text\n.core 0`;
    const rig = withSecret('add $6, $5, $5', kernel(0x80));
    expect(messagesMet(rig)).toEqual([expect.stringMatching(/path: .* and to handler .* 0:\$5 = 0x40000000\.$/)]);
    expect(marks(rig)['0:pc']).toBe('indirect');
    const masked = withSecret('add $6, $5, $5', kernel(0));
    expect([rulesMet(masked), marks(masked)['0:pc']]).toEqual([[], undefined]);
  });

  it('shows an implicit flow that taint misses', () => {
    const rig = boot(example('implicit-flow')).run();
    expect(messagesMet(rig)[1]).toBe(
      'A secret has an effect on odd: it is 0 here, and 1 in a second run that starts with key = -43.',
    );
    expect(view(rig).rows).toContainEqual(expect.objectContaining({ name: 'odd', taint: 'none', other: '1' }));
    expect(view(rig).rows).toContainEqual(expect.objectContaining({ name: '0:pc', other: 'another path' }));
    expect(rulesInAllRuns(example('flow-masked'))).toEqual([]);
  });

  it('uses the value that the file gives, and no other', () => {
    const code = 'lw $t0, key\nxori $t0, $t0, 1234\nsltiu $t0, $t0, 1\nsw $t0, x';
    expect(rulesMet(boot(withKey(code, '.public x')).run())).toEqual([]);
    const rig = boot(withKey(code, '.public x').replace('.secret key', '.secret key = 1234')).run();
    expect([rulesMet(rig), view(rig).runs]).toEqual([['FLOW'], ['key = 1234']]);
  });

  it('finds a flow that only some schedules have', () => {
    const source = withKey(
      '.core 0\nlw $t0, key\nsw $t0, x\nsw $0, x\nhalt\n.core 1\nlw $t1, x',
      '.public 1:$t1',
    ).replace('main: ', '');
    expect(rulesMet(boot(source).play('core1*2').run())).toEqual([]);
    expect(rulesInAllRuns(source)).toEqual(['FLOW']);
  });

  it('gives typed input to the second runs too', () => {
    const rig = boot(withKey('li $v0, 5\nsyscall\nsw $v0, x', '.public x')).play('core0 input:7%0A').run();
    expect([rig.word('x'), rulesMet(rig)]).toEqual([7, []]);
  });

  it('lets a second run walk to the page that its secret picks', () => {
    const user = 'andi $5, $5, 0x1000\naddu $5, $5, $6\nlw $7, 0x100($5)';
    const source = fixture({ user, more: '.check flow\n.secret 0:$5\n.public 0:$7\n.init 0:$6 = 0x8000' });
    expect(rulesMet(boot(source).run())).toEqual([]);
    expect(rulesMet(boot(`${source}\n.data 0x9100\n.word 1`).run())).toEqual(['FLOW']);
  });

  it('follows undo', () => {
    const rig = boot(example('implicit-flow'));
    const start = stateOf(rig.machine);
    rig.machine.state.log = new WriteLog();
    rig.run().machine.state.undo(0);
    expect(stateOf(rig.machine)).toBe(start);
  });

  it('misses no difference between two runs on one path, in generated programs', () => {
    const plan = { ...DEFAULT_PLAN, purposes: ['mixed'], length: 8, samples: 1, sequences: 8 };
    let differences = 0;
    for (const test of generate(plan)) {
      const secret = test.assembly[0].match(/\$(?!zero)\w+/g)?.at(-1) ?? '$t0';
      const rig = boot(`${testSource(test)}.machine caches=off\n.check flow\n.secret [0x9000], 0:${secret}`).run();
      const { taint, secondRuns } = monitorOf(rig.machine, rig.program, FLOW);
      for (const { twin } of secondRuns.runs.filter(({ parted }) => !parted.get())) {
        if (taint.of(register(0, PC)) !== 0) continue;
        for (let id = 0; id < REGISTER_COUNT; id++) {
          if (twin.machine.cores[0].registers.get(id) === rig.machine.cores[0].registers.get(id)) continue;
          expect(taint.of(register(0, id)), `${test.name} ${registerName(id)}`).not.toBe(0);
          differences++;
        }
      }
    }
    expect(differences).toBeGreaterThan(200);
  });
});

describe('taint spreads', () => {
  it('through the store buffer to memory, byte by byte, and is cleared by clean data', () => {
    const rig = boot(
      withKey('la $s0, x\nlw $t0, -4($s0)\nsb $t0, 1($s0)\nlb $t1, 1($s0)\nlb $t2, 0($s0)\nsb $0, 1($s0)'),
    );
    expect(edges(rig.play('core0*3'))).toEqual(['key data 0:$t0']);
    expect(edges(rig.play('core0'))).toEqual(['0:$t0 data x+1 in store buffer 0']);
    expect(marks(rig.play('core0*2'))).toEqual({
      key: 'data',
      '0:$t0': 'data',
      '0:$t1': 'data',
      'x+1 in store buffer 0': 'data',
    });
    expect(marks(rig.play('sb0')).x).toBe('data');
    expect(marks(rig.run())).toEqual({ key: 'data', '0:$t0': 'data', '0:$t1': 'data' });
  });

  it('indirectly through an address, and through a branch', () => {
    const rig = boot(withKey('lw $t0, key\nandi $t0, $t0, 4\nlb $t1, table($t0)\nbltz $t0, main\nli $t2, 1')).play(
      'core0*6',
    );
    expect([edges(rig), marks(rig)['0:$t1'], marks(rig)['0:pc']]).toEqual([
      ['0:$at address 0:$t1'],
      'indirect',
      undefined,
    ]);
    expect(edges(rig.play('core0'))).toEqual(['0:$t0 control 0:pc']);
    expect(marks(rig.run())['0:$t2']).toBe('indirect');
  });

  it('through DMA', () => {
    const rig = boot(withKey(`${startDma('DMA0', 'key', 'x', 1)}`.replaceAll('li $k0', 'la $k0'), '.public x'));
    while (!rig.enabled().includes('dma0:read')) rig.play(rig.enabled()[0]);
    expect(edges(rig.play('dma0:read'))).toEqual(['key data the word in dma0']);
    expect([marks(rig.run()), rulesMet(rig)]).toEqual([{ key: 'data', x: 'data' }, ['FLOW']]);
  });

  it('to the disk and back', () => {
    const command = (code) =>
      `li $t1, 1\nsw $t1, DISK.COUNT\nsw $0, DISK.LBA0\nli $t1, ${code}\nsw $t1, DISK.CMD\nmfence`;
    const wait = (label) => `mfence\n${label}: lw $t1, DISK.STATUS\nandi $t1, $t1, 0x80\nbnez $t1, ${label}`;
    const code = `${command(0x30)}\nlw $t0, key\nsw $t0, DISK.DATA\nsw $0, DISK.DATA\n${wait('a')}\n${command(0x20)}\n${wait('b')}`;
    const rig = boot(withKey(`${code}\nlw $t2, DISK.DATA\nlw $t3, DISK.DATA`), 'sector-words=2').run();
    expect(marks(rig)).toMatchObject({ '0:$t2': 'data', 'sector 0': 'data' });
    expect(Object.keys(marks(rig))).not.toContain('0:$t3');
  });

  it.each([
    ['a service', 'lw $a0, key\nli $v0, 1\nsyscall', '"42" here, and "-43"'],
    ['a string', 'la $a0, key\nli $v0, 4\nsyscall', '"*" here'],
    ['the UART', 'lw $a0, key\nsw $a0, UART.THR', '"*" here'],
  ])('to the output through %s', (_, code, difference) => {
    const rig = boot(withKey(code)).run();
    expect([marks(rig)['the output'], messagesMet(rig)]).toEqual(['data', [expect.stringContaining(difference)]]);
  });
});

it.each([
  ['.secret $t0', 'Say which core'],
  ['.secret 0:$zero', '$zero is always 0.'],
  ['.secret nowhere', 'nowhere'],
  ['.secret 0:$t0\n.public 0:$8', "Line 1 has marked '0:$t0' already."],
  ['.secret big\n.data\nbig: .space 70000\n.text', 'the limit is 65536'],
])('refuses %j', (source, message) => {
  expect(build(`${source}\nhalt`).diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
});
