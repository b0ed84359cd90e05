import { describe, expect, it } from 'vitest';
import { wakesOnInput } from '../../../debugger/inspect/uart';
import { parseSchedule } from '../../../debugger/schedule/schedule';
import { boot, stateOf } from '../../../testing/machines';
import { loadJit } from '../../jit/loader';
import { WriteLog } from '../../state/write-log';

const start = (code, platform = 'mars') => boot(`.text\nmain: lui $s0, 0xffff\n${code}`, `platform=${platform}`);

const ECHO = `
poll: lw $t0, 0($s0)
  andi $t0, $t0, 1
  beqz $t0, poll
  lbu $t1, 4($s0)
ready: lw $t0, 8($s0)
  beqz $t0, ready
  sb $t1, 12($s0)
  bne $t1, 'q', poll`;

describe('polling', () => {
  it('gives each key once, and a key replaces one that was not read', () => {
    expect(start(ECHO).play('fair1*50 key:a fair1*50 key:b key:c fair1*50 key:q').run().output()).toBe('acq');
  });

  it("takes the console's input a byte at a time, and leaves the rest", () => {
    const rig = start(ECHO).play('input:abqz').run();
    expect([rig.output(), rig.machine.input.waiting]).toEqual(['abq', 1]);
  });

  it('keeps the last key for a program that loads only that, until it stores 0', () => {
    const rig = start('lw $t0, 4($s0)\nlw $t1, 4($s0)\nsw $zero, 4($s0)\nlw $t2, 4($s0)').play('key:w').run();
    expect(['$t0', '$t1', '$t2'].map((name) => rig.register(name))).toEqual([119, 119, 0]);
  });

  it('leaves the same state, clock included, whether the loop is compiled or not', async () => {
    await loadJit();
    const game = `frame: li $t2, 5
      delay: addiu $t2, $t2, -1
        bnez $t2, delay
        lw $t0, 0($s0)
        lw $zero, 0($s0)
        beqz $t0, frame
        lw $t1, 4($s0)
        li $v0, 30
        syscall
        addu $s1, $s1, $a0
        j frame`;
    const [compiled, plain] = [start(game), start(game)];
    plain.machine.state.log = new WriteLog();
    for (const rig of [compiled, plain]) rig.play('fair1*20001 key:a fair1*20003 input:bc fair1*20005');
    expect(stateOf(compiled.machine)).toBe(stateOf(plain.machine));
    expect(compiled.register('$t1')).toBe(99);
  });

  it("turns the display's two commands into a terminal's", () => {
    const rig = start('li $t0, 12\nsw $t0, 12($s0)\nli $t0, 0x00500207\nsw $t0, 12($s0)').run();
    expect(rig.output()).toBe('\x1b[2J\x1b[H\x1b[3;6H');
  });
});

it('is plain memory for a program that paints over it', () => {
  const paint = [0, 4, 8, 12].map((offset) => `sw $t0, ${offset}($s0)`).join('\n');
  const rig = start(`li $t0, 0x00ffff\n${paint}\nlw $t1, 0($s0)\nlw $t2, 8($s0)`).run();
  expect([rig.output(), rig.register('$t1'), rig.register('$t2')]).toEqual(['', 0xffff, 0xffff]);
  expect(rig.machine.host.equipment.keyboard.isInUse).toBe(false);
});

describe.each([
  ['mars', 0x100, 0x200],
  ['spim', 0x800, 0x400],
])('interrupts under %s', (platform, keyBit, displayBit) => {
  const handled = (setup, handler) =>
    start(
      `li $t0, 0xff01\nmtc0 $t0, $12\nli $t0, 2\n${setup}\nwait: j wait
      .ktext 0x80000180\nmfc0 $s1, $13\naddiu $s2, $s2, 1\n${handler}\neret`,
      platform,
    );

  it('wake a waiting core once for each key, also if it does not read them', () => {
    const rig = handled('sw $t0, 0($s0)', '').run();
    expect(wakesOnInput(rig.machine)).toBe(true);
    rig.play('key:a').run().play('key:a').run();
    expect([rig.register('$s1'), rig.register('$s2')]).toEqual([keyBit, 2]);
  });

  it("come for each byte of the console's input", () => {
    const rig = handled('sw $t0, 0($s0)', 'lw $k0, 4($s0)\nsw $k0, 12($s0)').run();
    expect(rig.play('input:abc eof').run().output()).toBe('abc');
    expect(wakesOnInput(rig.machine)).toBe(false);
  });

  it('say that the display is ready for more', () => {
    const more = "bgt $s2, 2, done\nli $k0, 'x'\nsw $k0, 12($s0)\ndone:";
    const rig = handled("sw $t0, 8($s0)\nli $t0, '>'\nsw $t0, 12($s0)", more).run();
    expect([rig.register('$s1'), rig.output()]).toEqual([displayBit, platform === 'mars' ? '>xx' : 'xx>']);
  });
});

it('refuses a key that is not one byte, or that has no keyboard to go to', () => {
  expect(() => parseSchedule('key:ab')).toThrow('a key is one byte');
  expect(() => boot('nop').play('key:a')).toThrow('this platform has no keyboard');
});
