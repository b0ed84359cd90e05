import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { edited, example, planted, start } from '../../testing/kernels';
import { loadCompiler } from '../../toolchain/front-ends';

await loadCompiler();

const linesOf = (rig) => rig.output().trimEnd().split('\n').sort();
const seeds = (count) => fc.sample(fc.noBias(fc.nat()), count);

describe('with their checks silent', () => {
  it('stage 1 switches at ticks', () => {
    const rig = start(example('switching-kernel.c')).run({ seed: seeds(1)[0] });
    expect([rig.findings(), rig.machine.isFinal()]).toEqual([[], true]);
    expect(linesOf(rig)).toEqual([
      expect.stringMatching(/^1 ends with 200 /),
      expect.stringMatching(/^2 ends with 20000 /),
    ]);
    expect(rig.word('ticks')).toBeGreaterThan(2);
  });

  it('stage 2 waits for a typed name, and greets it from a child', () => {
    const rig = start(example('console-kernel.c')).run({ seed: seeds(1)[0] });
    expect([rig.output(), rig.machine.isFinal()]).toEqual(['Your name? ', true]);
    rig.machine.input.type(new TextEncoder().encode('Ada\n'));
    expect([rig.run().output(), rig.findings()]).toEqual(['Your name? Ada\nHello, Ada!\n', []]);
  });

  it.each([
    [seeds(2)[0], []],
    [seeds(2)[1], ['caches=moesi', 'mmu=speculative']],
  ])('stage 3 prints, exchanges a message and pages, with seed %d and %j', (seed, machine) => {
    const rig = start(example('paging-kernel.c'), { machine }).run({ seed });
    expect([rig.findings(), rig.machine.isFinal()]).toEqual([[], true]);
    expect(linesOf(rig)).toEqual(['1 got pong!', '2 got ping!', '3 adds up to 2080']);
    // The clock counts loads and pins: some of the ten pages came in more than once.
    expect(rig.word('clock')).toBeGreaterThan(16);
  });

  it('two cores page against each other', () => {
    const rig = start(example('two-core-pager.c')).run({ seed: seeds(1)[0] });
    expect([rig.findings(), linesOf(rig), rig.machine.isFinal()]).toEqual([
      [],
      ['1 ends with 15', '2 ends with 150'],
      true,
    ]);
  });
});

describe('a planted bug', () => {
  it.each([
    ['P2', 'VM-VICTIM', 'the page that it loaded last'],
    ['P3', 'VM-SIM', 'in swap'],
    ['P4', 'VM-TLB', 'but that page is absent'],
    ['C2', 'CVM-B', '$s4 of process 2 is 2593 (in core 0), but should be 0'],
    ['C4', 'CVM-B', 'the word of process 2 at 0x1000 is 0'],
    ['C5', 'CVM-INV', 'with asid = 0'],
    ['C6', 'CVM-PRE', 'calls copy(1, 1,'],
  ])('%s breaks %s first', (bug, rule, text) => {
    expect(
      start(planted('paging-kernel.c', bug))
        .runToFinding()
        .filter(({ premise }) => !premise),
    ).toMatchObject([{ rule, message: expect.stringContaining(text) }]);
  });

  it('C3 breaks CVM-CAUSE when a tick comes with a system call', () => {
    const rig = start(planted('paging-kernel.c', 'C3'));
    const [core] = rig.machine.cores;
    rig.run({
      until: () =>
        core.inUserMode &&
        core.status() === 'ready' &&
        core.buffer.length === 0 &&
        core.plan.instruction?.kind === 'syscall',
    });
    rig.play('timer:tick ioapic:sample=2 ioapic:deliver=2');
    expect(rig.runToFinding({ steps: 1000 })).toMatchObject([
      { kind: 'cvm', rule: 'CVM-CAUSE', message: expect.stringContaining('0x40 (sysc)') },
      { kind: 'virtual-memory', premise: true },
    ]);
  });

  it('P5 breaks VM-QUIESCE in a schedule whose IPI is slow', () => {
    const source = planted('two-core-pager.c', 'P5');
    const isCaught = (seed) =>
      start(source)
        .runToFinding({ seed })
        .some(({ rule, line }) => rule === 'VM-QUIESCE' && line > 0);
    expect(seeds(12).some(isCaught)).toBe(true);
  });

  it("is a difference under either check's own rule", () => {
    const alone = (check) => edited(planted('paging-kernel.c', 'C2'), ['check virtual-memory, cvm', `check ${check}`]);
    expect(start(alone('virtual-memory')).runToFinding()).toMatchObject([{ kind: 'virtual-memory', rule: 'VM-SIM' }]);
  });
});
