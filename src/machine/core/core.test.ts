import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { execute } from '../isa/semantics';
import { MIPS86 } from '../platforms/platform';
import { HI, LO } from '../isa/registers';
import { CAUSE } from './causes';

const MIN = -0x80000000;
const MAX = 0x7fffffff;
const withKernel = (code, ...settings) =>
  boot(`.ktext\nhandler: halt\n.data\nx: .word 5\n.text\n.core 0\n${code}`, ...settings);

describe('instructions', () => {
  it.each([
    ['addu $t2, $t0, $t1', MAX, 1, MIN],
    ['subu $t2, $t0, $t1', MIN, 1, MAX],
    ['nor $t2, $t0, $t1', 0b1100, 0b1010, ~0b1110],
    ['slt $t2, $t0, $t1', -1, 1, 1],
    ['sltu $t2, $t0, $t1', -1, 1, 0],
    ['sltiu $t2, $t0, -1', 0x10000, 0, 1],
    ['andi $t2, $t0, 0x8000', -1, 0, 0x8000],
    ['sllv $t2, $t0, $t1', 1, 33, 2],
    ['srlv $t2, $t0, $t1', MIN, 31, 1],
    ['srav $t2, $t0, $t1', MIN, 31, -1],
    ['mul $t2, $t0, $t1', 0x10001, 0x10001, 0x20001],
    ['movz $t2, $t0, $t1', 7, 0, 7],
    ['movn $t2, $t0, $t1', 7, 0, 0],
  ])('%s on %i and %i gives %i', (code, a, b, result) => {
    expect(boot(`${code}\nhalt\n.init 0:$t0 = ${a}, 0:$t1 = ${b}`).run().register('$t2')).toBe(result);
  });

  it('multiplies to 64 bits exactly', () => {
    fc.assert(
      fc.property(fc.integer(), fc.integer(), fc.constantFrom('mult', 'multu'), (a, b, name) => {
        const registers = new Map([
          [1, a],
          [2, b],
        ]);
        execute(MIPS86.isa.named(name), (1 << 21) | (2 << 16), registers);
        const product = name === 'mult' ? BigInt(a) * BigInt(b) : BigInt(a >>> 0) * BigInt(b >>> 0);
        expect([registers.get(HI), registers.get(LO)]).toEqual(
          [product >> 32n, product].map((n) => Number(BigInt.asIntN(32, n))),
        );
      }),
      { numRuns: 2000 },
    );
  });

  it.each([
    [-7, 2, -3, -1],
    [MIN, -1, MIN, 0],
    [5, 0, 9, 9],
  ])('divides %i by %i to lo = %i and hi = %i', (a, b, lo, hi) => {
    const rig = boot(`mthi $t2\nmtlo $t2\ndiv $t0, $t1\n.init 0:$t0 = ${a}, 0:$t1 = ${b}, 0:$t2 = 9`).run();
    expect([rig.register('lo'), rig.register('hi')]).toEqual([lo, hi]);
  });

  it('keeps $zero at 0', () => expect(boot('addiu $0, $0, 5\nmove $t0, $0').run().register('$t0')).toBe(0));

  it('has no delay slot, and jalr reads rs before it writes rd', () => {
    const rig = boot('la $t0, there\njalr $t0, $t0\nback: li $t1, 1\nthere: halt').run();
    expect([rig.register('$t0'), rig.register('$t1')]).toEqual([rig.address('back'), 0]);
  });

  it('decodes without looking at unused fields', () => {
    expect(MIPS86.isa.decode(0x03fff83e).name).toBe('mfence');
    expect(MIPS86.isa.decode(0x04020000)).toBeUndefined();
    expect(MIPS86.isa.decode(0x18010000)).toBeUndefined();
    expect(MIPS86.isa.decode(0x42000019)).toBeUndefined();
  });
});

describe('interrupts', () => {
  const saved = (rig) => [rig.register('eca'), rig.register('epc') - rig.address('at'), rig.register('pc')];

  it('continues after an unmasked overflow, with the result written', () => {
    const rig = withKernel(`at: addi $t0, $t0, 1\nhalt\n.init 0:$t0 = ${MAX}, 0:sr = 0x80`).run();
    expect([...saved(rig), rig.register('$t0'), rig.register('esr'), rig.register('sr')]).toEqual([
      CAUSE.ovf,
      4,
      0,
      MIN,
      0x80,
      0,
    ]);
  });

  it('ignores a masked overflow', () => {
    expect(withKernel(`addi $t0, $t0, 1\nhalt\n.init 0:$t0 = ${MAX}`).run().register('eca')).toBe(0);
  });

  it('aborts a misaligned store without any effect', () => {
    const rig = withKernel('at: sw $s0, 2($s0)\n.init 0:$s0 = x').run();
    expect([...saved(rig), rig.word('x'), rig.register('edata'), rig.register('emode')]).toEqual([
      CAUSE.mal,
      0,
      0,
      5,
      0,
      0,
    ]);
  });

  it('finds extended instructions illegal under isa=strict', () => {
    expect(saved(withKernel('at: .word 0x01090018', 'isa=strict').run())).toEqual([CAUSE.ill, 0, 0]);
  });

  it('holds the guards even for a step that is then interrupted', () => {
    const rig = withKernel('sw $0, 0($s0)\nsw $0, 1($s0)\n.init 0:$s0 = x', 'sb=1').play('core0');
    expect([rig.status(), rig.enabled()]).toEqual(['buffer-full', ['sb0']]);
  });

  it.each(['syscall', 'eret', 'flush', 'invlpg $0, $0', 'movg2s pto, $0', 'movg2s mode, $0', '.word -1'])(
    'with drain=on, %s waits for an empty buffer',
    (code) => {
      const source = `sw $0, 0($s0)\n${code}\n.init 0:$s0 = x`;
      expect(withKernel(source, 'drain=on').play('core0').enabled()).toEqual(['sb0']);
      expect(withKernel(source).play('core0').enabled()).toEqual(['core0', 'sb0']);
    },
  );

  it('has not halted when it takes the same interrupt for ever', () => {
    const rig = boot('.ktext\n.word -1').run();
    expect([rig.status(), rig.machine.isFinal()]).toEqual(['interrupt-loop', false]);
  });
});

describe('halting and undefined steps', () => {
  it('halts at a call to itself only once the link changes nothing', () => {
    const rig = boot('self: jal self');
    expect(rig.status()).toBe('ready');
    expect(rig.play('core0').status()).toBe('halted');
  });

  it.each(['lb $t0, -0x3000($0)', 'sh $t0, -0x3000($0)', 'rmw $t0, $s0, $t0', 'jr $s0'])(
    '%s on a port is undefined',
    (code) => {
      const rig = withKernel(`${code}\n.init 0:$s0 = -0x3000`).run();
      expect([rig.violations().map(({ kind }) => kind), rig.machine.isFinal()]).toEqual([['undefined'], false]);
    },
  );
});
