import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { DEFAULT_PLAN, generate } from '../../analysis/generate/generate';
import { testSource } from '../../analysis/generate/test-files';
import { SPR } from '../../machine/isa/registers';
import { WriteLog } from '../../machine/state/write-log';
import { explored } from '../../testing/explore-helpers';
import { fixture, messagesMet, rulesInAllRuns, rulesMet, startDma } from '../../testing/isolation-fixture';
import { boot, stateOf } from '../../testing/machines';
import { build } from '../../toolchain/build';

const example = (name) => readFileSync(`public/examples/${name}.s`, 'utf8');
const TWO_STORES = 'sw $4, 0($1)\nsw $4, 0($2)';
const TWO_LOADS = 'lw $4, 0($1)\nlw $5, 0($3)';
const B_ON_CORE_1 = '.machine cores=2\n.text 0xA100\n.core 1\nj b_code\n.init 1:mode = 1, 1:pto = b_root, 1:asid = 2';

/** Takes the first enabled step whose name matches, until there is none. */
function only(rig, pattern) {
  for (let name; (name = rig.enabled().find((each) => pattern.test(each)));) rig.play(name);
  return rig;
}

/** Runs the kernel and the core, and holds the devices back. */
const withDevicesHeld = (source) => only(boot(source), /^(core|sb|mmu)/);

describe('non-exfiltration', () => {
  it('X1: a store outside the partition faults', () => {
    const source = fixture({ user: TWO_STORES });
    const rig = boot(source).run();
    expect([rig.word('a_data'), rig.word('b_data'), rig.register('eca')]).toEqual([7, 0x2a, 0x20]);
    expect(rulesInAllRuns(source)).toEqual([]);
  });

  it("X2: a stale walk breaks M4, and lets A overwrite B's word until the kernel flushes", () => {
    const source = example('stale-partition');
    const rig = boot(source).run();
    expect(rulesMet(rig)).toEqual(['M4', 'EXFILTRATION', 'EXFILTRATION', 'INTERFERENCE']);
    expect(messagesMet(rig)[0]).toContain('a walk from 0x00007000 to the page at 0x00005000 (b_word)');
    expect(messagesMet(rig)[2]).toBe("While A runs, core 0's store buffer writes 7 to b_word, which is B's.");
    expect(rig.word('b_word')).toBe(7);
    expect(rulesInAllRuns(source.replace('    eret', 'flush\neret'))).toEqual([]);
  });

  it.each([
    ['M1', { maps: '.map 0xC000, 0xB000, u' }],
    ['M2', { more: '.partition B, a_root' }],
    ['M3', { maps: '.map 0xC000, DMA0.BASE, u' }],
  ])('reports the premise %s', (rule, parts) => expect(rulesInAllRuns(fixture(parts))).toEqual([rule]));

  it('reports M5 if the kernel returns without a fence, unless the machine drains', () => {
    const source = fixture({ boot: 'sw $4, 0($3)\neret' });
    expect(rulesInAllRuns(source)).toEqual(['EXFILTRATION', 'M5']);
    expect(rulesInAllRuns(`${source}\n.machine drain=on`)).toEqual([]);
  });

  it('accepts a page that only the kernel may use, and says when no partition is declared', () => {
    expect(rulesInAllRuns(fixture({ maps: '.map 0x5000, 0x5000, xw' }))).toEqual([]);
    expect(rulesInAllRuns('.check isolation\nhalt')).toEqual(['PARTITION']);
  });
});

describe('non-infiltration', () => {
  it('N1: both runs fault alike', () => {
    const source = fixture({ user: TWO_LOADS, more: '.secret secret = 1' });
    const rig = boot(source).run();
    expect([rig.register('epc'), rig.register('edata')]).toEqual([0x8004, 0x5000]);
    expect(rulesInAllRuns(source)).toEqual([]);
  });

  it.each([
    ['.secret secret = 1', '1'],
    ['', '-1'],
  ])('N2: a readable kernel page shows in a register (%s)', (more, other) => {
    const rig = boot(fixture({ user: TWO_LOADS, maps: '.map 0x5000, 0x5000, ua', more })).run();
    expect(rulesMet(rig)).toEqual(['M1', 'INFILTRATION']);
    expect(messagesMet(rig)[1]).toContain(`0:$a1 is 0 here and ${other} in the second run`);
  });

  it('N3: DMA from a kernel page shows in the controller, and then in memory', () => {
    const copying = (from, more) => fixture({ boot: startDma('DMA0', from, 0x9000, 1), more });
    const rig = withDevicesHeld(copying(0x5000, '.device dma0, A'));
    expect(messagesMet(rig)).toEqual([
      "While A runs, dma0 works for A, yet it is about to read secret, which is the kernel's.",
    ]);
    expect(messagesMet(rig.play('dma0:read'))[1]).toContain('the word in dma0 is 0 here and -1');
    expect(messagesMet(rig.play('dma0:write'))[2]).toContain('a_data is 0 here and -1');
    expect(rulesInAllRuns(copying(0x9100, '.device dma0, A'))).toEqual([]);
    expect(rulesInAllRuns(copying(0x9100, ''))).toContain('DEVICE');
  });

  it.each([1, 2])("N4: the interrupt of B's transfer of %i words tells its length", (words) => {
    const route = 'li $k0, 3\nsw $k0, IOAPIC.IOREGSEL\nli $k0, 32\nsw $k0, IOAPIC.IOWIN\n';
    const copying = (flags) =>
      fixture({ boot: route + startDma('DMA0', 0xb000, 0xb100, words, flags), more: '.device dma0, B', sr: 2 });
    const rig = withDevicesHeld(copying(3)).play('dma0:read');
    expect(rulesMet(rig)).toEqual(['DEVICE']);
    expect(messagesMet(rig.play('dma0:write'))[1]).toMatch(
      /interrupt request is (line 3 here and none|none here and line 3)/,
    );
    expect(rulesInAllRuns(copying(1))).toEqual([]);
  });

  it('holds for partitions on two cores, and finds a page that they share', () => {
    const parts = { user: 'lw $5, 0($1)', b: 'lui $6, 0\nori $6, 0xB000\nsw $6, 0($6)\nsyscall', more: B_ON_CORE_1 };
    expect(rulesInAllRuns(fixture(parts))).toEqual([]);
    const shared = fixture(parts).replace('.map 0xB000, 0xB000', '.map 0xB000, 0x9000');
    expect(rulesInAllRuns(shared)).toEqual(['EXFILTRATION', 'INFILTRATION', 'M1']);
  });

  it('starts again after a kernel on another core has written, and after a timer has interrupted', () => {
    const kernel = '.machine cores=2 ticks=1\n.ktext 0x800\n.core 1\nli $5, 0x9000\nsw $5, 0($5)\nhalt';
    const timer = 'li $k0, 2\nsw $k0, IOAPIC.IOREGSEL\nli $k0, 32\nsw $k0, IOAPIC.IOWIN\nli $k0, 1\nsw $k0, TIMER.CTRL';
    expect(rulesInAllRuns(fixture({ user: 'lw $5, 0($1)', more: kernel }))).toEqual([]);
    expect(rulesInAllRuns(fixture({ user: 'lw $5, 0($1)', boot: timer, more: '.machine ticks=1', sr: 2 }))).toEqual([]);
  });
});

it("takes a table that only the kernel may use as the partition's own, for a speculative MMU reads it", () => {
  const table = '.data 0x6000\ntable: .word 0x5800';
  const entry = 'li $k0, 0x6800\nsw $k0, a_root+4';
  const rig = boot(fixture({ user: 'nop', boot: entry, more: table }), 'mmu=speculative');
  only(only(rig, /^(core|sb)/), /^mmu/);
  expect([rig.machine.cores[0].tlb.hits(0x400, 1, 0).length, rulesMet(rig)]).toEqual([1, []]);
});

describe('devices beside a partition', () => {
  const foreignCopy = (from) =>
    fixture({ user: 'sw $4, 0($1)', boot: startDma('DMA0', from, 0xb100, 1), more: '.device dma0, B' });

  it("E1: B's transfer changes B's memory, with A or without", () => {
    expect(withDevicesHeld(foreignCopy(0xb000)).run().word('b_data', 0x100)).toBe(0x2a);
    expect(rulesInAllRuns(foreignCopy(0xb000))).toEqual([]);
  });

  it("E2: B's transfer out of A's page carries A's store", () => {
    const rig = withDevicesHeld(foreignCopy(0x9000)).play('dma0:read dma0:write');
    expect(rulesMet(rig)).toEqual(['DEVICE', 'INTERFERENCE', 'INTERFERENCE']);
    expect(messagesMet(rig)[2]).toContain('0x0000b100 is 7 here and 0 in a run without its steps');
  });

  const twoCopies = (to) =>
    fixture({
      boot: `sw $4, 0($1)\n${startDma('DMA0', 0x9000, to, 1)}${startDma('DMA1', 0xb000, 0xb100, 1)}`,
      more: '.device dma0, A\n.device dma1, B',
    });

  it('F1: a transfer in each partition, in every order', () => expect(rulesInAllRuns(twoCopies(0x9100))).toEqual([]));

  it("F2: A's transfer into B's page", () => {
    const rig = withDevicesHeld(twoCopies(0xb000)).play('dma0:read dma0:write');
    expect(rulesMet(rig)).toEqual(['DEVICE', 'INTERFERENCE']);
    expect(messagesMet(rig)[1]).toContain('b_data is 7 here and 42 in a run without its steps');
  });

  it("reports a transfer into the kernel's memory", () => {
    const rig = withDevicesHeld(twoCopies(0x5000)).play('dma0:read dma0:write');
    expect(messagesMet(rig)[1]).toBe("While A runs, dma0 writes 7 to secret, which is the kernel's.");
  });
});

describe('the switch to system mode', () => {
  const SYSCALL = fixture({ user: 'syscall', sr: 0x82 });

  it('W1: a system call', () => {
    const rig = boot(SYSCALL).run();
    expect(['pc', 'mode', 'sr', 'esr', 'epc', 'eca'].map((name) => rig.register(name))).toEqual([
      0, 0, 0, 0x82, 0x8004, 0x40,
    ]);
    expect(rulesMet(rig)).toEqual([]);
  });

  it('W2: flawed cores', () => {
    expect(rulesMet(boot(SYSCALL, 'flaw=keeps-sr').run())).toEqual(['S2']);
    expect(rulesMet(boot(SYSCALL, 'flaw=syscall-epc').run())).toEqual(['S3', 'S4']);
    const escape = fixture({ user: 'eret', more: '.init 0:emode = 0' });
    expect(rulesMet(boot(escape, 'flaw=user-eret').run())).toEqual(expect.arrayContaining(['EXFILTRATION', 'S1']));
  });
});

describe('generated user programs', () => {
  const plan = { ...DEFAULT_PLAN, purposes: ['load-store', 'control', 'system', 'mixed'], sequences: 8 };
  const sources = [...generate(plan)]
    .filter(({ start }) => start.spr[SPR.mode] === 1)
    .map((test) => `${testSource(test)}.machine caches=off\n.partition A, 0x8000, 2`);
  const rulesWith = (flaw, pattern) =>
    new Set(
      sources
        .filter((source) => pattern.test(source))
        .flatMap((source) => rulesMet(boot(source, `flaw=${flaw}`).run())),
    );

  it('break nothing on the machine as it is', () => {
    expect(sources.length).toBeGreaterThan(100);
    expect(rulesWith('none', /./)).toEqual(new Set());
  });

  it.each([
    ['H1', 'user-eret', /eret/, ['EXFILTRATION', 'INFILTRATION']],
    ['H2', 'faulting-store', /\bsw /, ['EXFILTRATION']],
    ['H3', 'unmasked-causes', /\bjr /, ['INFILTRATION']],
    ['a readable SPR', 'user-movs2g', /movs2g/, ['INFILTRATION']],
  ])('catch %s', (_, flaw, pattern, rules) =>
    expect([...rulesWith(flaw, pattern)]).toEqual(expect.arrayContaining(rules)),
  );
});

describe('the check', () => {
  it('follows undo, and leaves the run as it is', () => {
    const rig = boot(example('dma-leak'));
    const start = stateOf(rig.machine);
    rig.machine.state.log = new WriteLog();
    expect(rulesMet(rig.run())).toEqual(['DEVICE', 'INFILTRATION', 'INFILTRATION', 'INFILTRATION']);
    const unchecked = boot(example('dma-leak').replace(/^\.(partition|device).*/gm, '')).run();
    expect(stateOf(rig.machine)).not.toBe(start);
    expect([rig.register('$t0'), rig.word('inbox', 12)]).toEqual([unchecked.register('$t0'), 42]);
    rig.machine.state.undo(0);
    expect(stateOf(rig.machine)).toBe(start);
  });

  it('holds in every run of the passing example, and of the mended leak', () => {
    expect(explored(example('isolation-holds')).checks).toMatchObject([
      { name: 'isolation', verdict: 'holds', sampled: true },
    ]);
    expect(rulesInAllRuns(example('dma-leak').replace('$k0, 4', '$k0, 3'))).toEqual([]);
  });

  it.each([
    ['.partition A', 'An operand is missing. Write .partition NAME, ADDRESS[, PAGES].'],
    ['.partition A, 0\n.partition B, 4', 'The page at 0x00000000 belongs to A already.'],
    ['.partition A, 0xffff7000, 2', 'cannot hold ports'],
    ['.partition A, 0, 0', 'The number of pages'],
    ['.partition A, 0\n.device uart, A', "Expected dma0 or dma1, but found 'uart'"],
    ['.partition A, 0\n.device dma0, C', "There is no partition 'C'"],
    ['.partition A, 0\n.device dma0, A\n.device dma0, A', 'dma0 works for A already.'],
  ])('refuses %j', (source, message) => {
    expect(build(`${source}\nhalt`).diagnostics).toMatchObject([{ message: expect.stringContaining(message) }]);
  });
});
