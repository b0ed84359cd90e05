import { describe, expect, it } from 'vitest';
import { callsOf } from '../../debugger/stops/calls';
import { Names } from '../../debugger/describe/names';
import { bootProgram } from '../../debugger/monitors/checks';
import { Player } from '../../debugger/schedule/player';
import { explored, kindsOf, rowsOf } from '../../testing/explore-helpers';
import { assembled, boot, smallStorage, stateOf } from '../../testing/machines';
import { build } from '../../toolchain/build';
import { Machine } from '../machine';
import { WriteLog } from '../state/write-log';

const lines = (text) => text.replaceAll('; ', '\n');
const mars = (text, ...settings) => boot(lines(text), 'platform=mars', ...settings);
const spim = (text, ...settings) => boot(lines(text), 'platform=spim', ...settings);
const HANDLER = '.ktext 0x80000180; mfc0 $s0, $13; mfc0 $s1, $14; mfc0 $s2, $8; mfc0 $s3, $12; halt';

describe('instructions', () => {
  const START = `.data; w: .word 0x44332211, 0x88776655; .text; la $s0, w; li $t0, 0x89abcdef; li $t1, -3; li $t2, 0x1234`;

  it.each([
    ['rotr $t2, $t0, 8', 0xef89abcd],
    ['rotrv $t2, $t0, $t1', 0x4d5e6f7c],
    ['seb $t2, $t0', -0x11],
    ['seh $t2, $t0', -0x3211],
    ['wsbh $t2, $t0', 0xab89efcd],
    ['ext $t2, $t0, 4, 12', 0xcde],
    ['ext $t2, $t0, 0, 32', 0x89abcdef],
    ['ins $t2, $t0, 4, 8', 0x1ef4],
    ['clz $t2, $t2', 19],
    ['clo $t2, $t1', 30],
    ['clz $t2, $zero', 32],
    ['mul $t0, $t0, $t1; mfhi $t2', 1],
    ['mtlo $t1; madd $t2, $t2; mfhi $t2', 1],
    ['maddu $t0, $t1; maddu $t0, $t1; mfhi $t2', 0x13579bda],
    ['msub $t2, $t2; mfhi $t2', -1],
    ['msubu $t1, $t1; mflo $t2', -9],
    ['lwl $t2, 1($s0)', 0x22111234],
    ['lwr $t2, 1($s0)', 0x00443322],
    ['lwr $t2, 3($s0); lwl $t2, 6($s0)', 0x77665544],
    ['swl $t0, 1($s0); lw $t2, 0($s0)', 0x443389ab],
    ['swr $t0, 1($s0); lw $t2, 0($s0)', 0xabcdef11],
    ['mtc0 $t0, $14; mfc0 $t2, $14', 0x89abcdef],
    ['mtc0 $t0, $6; mfc0 $t2, $14', 0],
    ['pref 0, 0($zero); ehb; sync; tlt $t2, $t0; tgeu $t2, $t0', 0x1234],
  ])('%s', (code, expected) => {
    for (const memory of ['memory=sc', 'memory=tso']) {
      const rig = mars(`${START}; ${code}`, memory).run();
      expect(rig.violations()).toEqual([]);
      expect(rig.register('$t2')).toBe(expected | 0);
    }
  });

  it.each([
    ['mars', false],
    ['spim', true],
  ])('under %s, whether a branch links that is not taken: %s', (platform, links) => {
    const rig = boot('main: bltzal $zero, main\nnext: halt', `platform=${platform}`).run();
    expect(rig.register('$ra') === rig.address('next')).toBe(links);
  });

  it('count a branch from the next instruction', () => {
    expect(mars('here: bne $t0, $t1, here').word('here')).toBe(0x1509ffff);
  });
});

describe('settings', () => {
  it.each([
    [[], 'sc off'],
    [['caches=msi'], 'sc msi'],
    [['cores=2'], 'tso moesi'],
  ])('%j give %s', (settings, expected) => {
    const { memory, caches } = mars('nop', ...settings).machine.config;
    expect(`${memory} ${caches}`).toBe(expected);
  });

  it.each([
    [{ machine: ['platform=mars', 'tlb=8'] }, 'platform=mars has no setting tlb.'],
    [{ machine: ['platform=mips86', 'delay-slots=on'] }, 'platform=mips86 has no setting delay-slots.'],
    [{ machine: ['platform=spim'], checks: ['isolation'] }, 'is about kernels that use an MMU'],
  ])('%j are refused', (overrides, message) => {
    expect(build('nop', overrides).diagnostics[0].message).toContain(message);
  });

  it.each([
    ['compact-data', 0, 0x3000, 0x2ffc],
    ['compact-text', 0x2000, 0, 0x3ffc],
  ])('map=%s moves the sections, the stack and the display', (map, data, text, sp) => {
    const rig = mars(`.data; x: .word 65; .text; top: lw $t0, x; sw $t0, 0x7f0c($zero)`, `map=${map}`).run();
    expect([rig.address('x'), rig.address('top'), rig.register('$sp'), rig.output()]).toEqual([data, text, sp, 'A']);
  });
});

describe('exceptions', () => {
  it.each([
    ['li $t0, 0x7fffffff; at: addi $t0, $t0, 1', 12, 0],
    ['at: lw $t0, 8($zero)', 4, 8],
    ['at: sh $t0, 1($gp)', 5, 0x10008001],
    ['lui $t0, 0x40; at: sw $t0, 0($t0)', 5, 0x400000],
    ['at: break', 9, 0],
    ['at: teqi $zero, 0', 13, 0],
    ['li $v0, 999; at: syscall', 8, 0],
  ])('%s enters the handler', (code, cause, address) => {
    const rig = mars(`${code}; ${HANDLER}`).run();
    const seen = ['$s0', '$s1', '$s2', '$s3'].map((name) => rig.register(name));
    expect(seen).toEqual([cause << 2, rig.address('at'), address, 0xff13]);
  });

  it.each([
    ['lw $t1, 4($t0)', 1, '$t0 holds 0, a null pointer'],
    [
      'li $t0, 7; sb $t1, 0($t0)',
      2,
      'sb writes 0x00000007, where there is no memory: $t0 holds 7, which is not an address',
    ],
    ['.data; x: .word 1, 2; .text; la $t0, x; lw $t1, 1($t0)', 5, '(x+1) is not. An offset counts bytes'],
    ['.data; .byte 1; x: .space 8; .text; sw $t1, x', 5, 'Put .align 2 before x'],
    ['top: la $t0, top; sw $t0, 0($t0)', 2, 'among the instructions'],
    ['f: addiu $sp, $sp, -65536; sw $ra, 0($sp); jal f', 2, 'its 4 MiB are full'],
    ['addiu $sp, $sp, 8196; lw $ra, 0($sp)', 2, 'above the stack'],
    ['li $t0, 0x7fffffff; add $t0, $t0, $t0', 2, '($t0 is 2147483647). To let it wrap around, use addu'],
    ['li $t0, 1; div $t0, $t0, $t1', 2, 'it divides by zero'],
    ['jal f; halt; f: jal g; jr $ra; g: jr $ra', 4, 'it would jump to itself for ever'],
    ['li $ra, 5; jr $ra; nop', 2, 'it jumps to 0x00000005, where there is no instruction. Check that $ra'],
  ])('without a handler, %s is a fault on line %i', (code, line, reason) => {
    const message = expect.stringContaining(reason);
    expect(mars(code).run().violations()).toMatchObject([{ kind: 'fault', line, message }]);
  });

  it('is a fault under spim too', () => {
    const rig = spim('main: li $a0, 9; lw $a0, 0($zero); li $v0, 1; syscall; jr $ra').run();
    expect([rig.output(), rig.violations()]).toMatchObject(['', [{ kind: 'fault', line: 2 }]]);
  });

  it('a handler that raises one at once is stuck', () => {
    expect(mars('break; .ktext 0x80000180; break').run().status()).toBe('interrupt-loop');
  });

  it('the top of the memory-mapped region is plain memory', () => {
    expect(mars('li $t0, 5; sb $t0, -3($zero); lw $t1, -4($zero)').run().register('$t1')).toBe(0x500);
  });
});

describe('delay slots', () => {
  const PROGRAM = `jal f; addiu $t0, $t0, 1; bnel $zero, $zero, f; addiu $t0, $t0, 10; halt; f: jr $ra; addiu $t0, $t0, 100`;

  it.each([
    ['off', 11],
    ['on', 101],
  ])('%s', (slots, sum) => {
    expect(mars(PROGRAM, `delay-slots=${slots}`).run().register('$t0')).toBe(sum);
  });

  it('a loop of one branch ends by its slot', () => {
    expect(mars('li $t0, 3; 1: bnez $t0, 1b; addiu $t0, $t0, -1', 'delay-slots=on').run().register('$t0')).toBe(-1);
  });

  it('an exception in a slot names the jump', () => {
    const rig = mars(`at: j 1f; break; nop; 1: nop; ${HANDLER}`, 'delay-slots=on').run();
    expect([rig.register('$s0'), rig.register('$s1')]).toEqual([(1 << 31) | (9 << 2), rig.address('at')]);
  });

  it('a call starts and ends after its slot, and each step can be undone', () => {
    const program = assembled(
      lines('jal f; nop; halt; f: addiu $sp, $sp, -8; jr $ra; addiu $sp, $sp, 8'),
      'platform=mars',
      'delay-slots=on',
    );
    const machine = bootProgram(program, { storage: smallStorage(), keepsCalls: true });
    const log = (machine.state.log = new WriteLog());
    const past = [];
    const innermost = [];
    while (!machine.isFinal()) {
      past.push([log.length, stateOf(machine)]);
      machine.apply(machine.enabled()[0]);
      innermost.push(callsOf(machine, new Names(program))[0].rows[0].name);
    }
    expect(innermost).toEqual(['top level', 'f', 'f', 'f', 'top level']);
    for (const [mark, state] of past.reverse()) {
      machine.state.undo(mark);
      expect(stateOf(machine)).toBe(state);
    }
  });
});

describe('ll and sc', () => {
  const twoCores = (first, second, rest) =>
    lines(
      `.machine platform=mars; .data; x: .word 0; y: .word 0; .text; .core 0; ${first}; halt; .core 1; ${second}; halt; ${rest}`,
    );
  const INCREMENT = '1: ll $t0, x; addiu $t0, $t0, 1; sc $t0, x; beqz $t0, 1b';

  it('lose no increment, and are no race', () => {
    const exploration = explored(twoCores(INCREMENT, INCREMENT, '.observe x; .check races'));
    expect([rowsOf(exploration), kindsOf(exploration)]).toEqual([['2'], []]);
  });

  it.each([
    ['sw $zero, x', ['0', '1']],
    ['sb $zero, x+3', ['0', '1']],
    ['sw $zero, y', ['1']],
    ['ll $t0, x', ['1']],
  ])('beside %s, sc gives %j', (other, results) => {
    expect(rowsOf(explored(twoCores('ll $t0, x; sc $t0, x', other, '.observe 0:$t0')))).toEqual(results);
  });

  it('are ordered after earlier stores', () => {
    const half = (own, other) => `li $t0, 1; sw $t0, ${own}; ll $t1, ${other}`;
    expect(rowsOf(explored(twoCores(half('x', 'y'), half('y', 'x'), '.observe 0:$t1, 1:$t1')))).not.toContain('0 0');
  });

  it('an exception ends the reservation', () => {
    const skip = '.ktext 0x80000180; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret';
    expect(mars(`ll $t0, 0($gp); break; li $t0, 7; sc $t0, 0($gp); ${skip}`).run().register('$t0')).toBe(0);
  });
});

describe('arguments', () => {
  const ECHO =
    'main: move $s0, $a1; 1: lw $a0, 0($s0); beqz $a0, 2f; li $v0, 4; syscall; addiu $s0, $s0, 4; j 1b; 2: lw $t0, 0($sp)';

  it.each([
    ['mars', 'abc', 2],
    ['spim', 'p.sabc', 3],
  ])('%s passes them on the stack', (platform, output, argc) => {
    const { image } = assembled(lines(ECHO), `platform=${platform}`);
    const machine = Machine.boot({ ...image, argv: ['p.s', 'a', 'bc'] }, { storage: smallStorage() });
    const { registers } = machine.cores[0];
    expect(registers.get(4)).toBe(argc);
    new Player(machine).run('fair1', 0, 1000);
    expect([new TextDecoder().decode(machine.output.kept()), registers.get(8)]).toEqual([output, argc]);
  });
});

describe('sentences', () => {
  const told = (rig) =>
    Array.from({ length: 20 }, () => rig.enabled().includes('core0') && rig.report('core0').title).filter(Boolean);

  it('tell of the new steps', () => {
    const code = `.data; x: .word 3; .text; ll $t0, 0($gp); mul $t1, $gp, $zero; sc $t0, 0($gp); sc $t0, 0($gp); lwl $t1, 1($gp); tne $t0, $t0
      lui $t2, 0xffff; lw $t1, 0($t2); teq $t0, $t0; .ktext 0x80000180; eret`;
    expect(told(mars(code)).slice(0, 10)).toEqual([
      'Core 0 loads and reserves 0x10008000',
      'Core 0 sets $t1 to 0',
      'Core 0 stores 0x10008000 ← 0',
      'Core 0 fails to store 0x10008000',
      'Core 0 loads 2 bytes at 0x10008000 into the upper end of its register',
      'Core 0 does not trap',
      'Core 0 sets $t2 to -65536',
      'Core 0 polls the keyboard',
      'Core 0 raises an exception: trap',
      'Core 0 leaves the handler for line 12',
    ]);
  });

  it('tell of delay slots', () => {
    const rig = mars('bnel $zero, $zero, f; nop; jal f; li $t0, 1; halt; f: halt', 'delay-slots=on');
    const reports = ['core0', 'core0', 'core0'].map(rig.report);
    expect(reports.map(({ title }) => title)).toEqual([
      'Core 0 does not branch, and skips the delay slot',
      'Core 0 will call f after the next instruction',
      'Core 0 sets $t0 to 1',
    ]);
    expect(reports[2].detail).toContain('That was a delay slot, so the core is now at f.');
  });
});

it.each(['convention', 'assertions', 'ownership', 'races', 'conditions', 'coherence', 'flow'])(
  'the check %s finds its mistake, or none',
  (check) => {
    const source = `.machine platform=mars delay-slots=on; .check ${check}; .data; x: .word 0; key: .word 1; .text
      .core 0; jal f; lw $a0, key; teq $zero, $zero; .assert $a0 == 2; li $v0, 1; syscall; sw $a0, x; halt; f: jr $ra; li $s0, 1
      .core 1; sw $zero, key; lwr $t0, x; halt; ${check === 'flow' ? '.secret key' : ''}
      .ktext 0x80000180; mfc0 $k0, $14; addiu $k0, $k0, 4; mtc0 $k0, $14; eret`;
    const kinds = kindsOf(explored(lines(source)));
    expect(kinds.includes(check)).toBe(check !== 'conditions' && check !== 'coherence');
  },
);
