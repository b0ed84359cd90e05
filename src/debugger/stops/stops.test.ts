import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { Machine } from '../../machine/machine';
import { jitRunnersOf } from '../../machine/jit/runner';
import { assembled, smallStorage, stateOf } from '../../testing/machines';
import { physicalPrograms } from '../../testing/random-programs';
import { open } from '../../testing/stops';
import { prepareToBuild } from '../../toolchain/front-ends';
import { parseSchedule } from '../schedule/schedule';
import { CHOOSERS, NO_STEP, runStretch } from '../schedule/schedulers';
import { situationOf } from '../session/situation';
import { callsOf } from './calls';
import { ASSEMBLY_LANGUAGE, readNumber } from './typed-text';

const example = (file) => readFileSync(`public/examples/${file}`, 'utf8');

const counter = (limit, start = '') => `.data
x: .word 0
.text
${start}
loop: addiu $t0, $t0, 1
  sw $t0, x
  # nothing here
  lw $t1, x
  blt $t0, ${limit}, loop
  halt`;

describe('breakpoints', () => {
  it('stop before their line, or the next with code, once per visit', () => {
    const { run, line, t0 } = open(counter(2), { breakpoints: [{ line: 7 }, { line: 6, enabled: false }] });
    expect([run(), line(), t0()]).toEqual(['Breakpoint: core 0 has reached line 8.', 8, 1]);
    expect([run(), t0()]).toEqual(['Breakpoint: core 0 has reached line 8.', 2]);
    expect([run(), line()]).toEqual([undefined, 10]);
  });

  it('go by core and condition, where a bare register is the arriving core’s', () => {
    const breakpoints = [{ line: 6, core: 1, condition: '$t0 = 3 && x >= 2' }];
    const { run, t0 } = open(counter(5, '.core 0, 1'), { breakpoints });
    expect([run(), t0(1)]).toEqual(['Breakpoint: core 1 has reached line 6, with $t0 = 3 && x >= 2.', 3]);
    expect(run()).toBeUndefined();
  });

  it('always stop if an edit has broken their condition', () => {
    expect(open(counter(5), { breakpoints: [{ line: 6, condition: 'gone = 1' }] }).run()).toContain('cannot be read');
  });

  it('hold up automatic steps, and are met by single steps', () => {
    const { act, line } = open(counter(5, '.core 0'), { breakpoints: [{ line: 9 }], registerSteps: true });
    const sentences = [1, 2, 3].map(() => act('step', 'fair1', 0));
    expect([sentences, line()]).toEqual([[undefined, undefined, 'Breakpoint: core 0 has reached line 9.'], 9]);
  });

  it('are met at the same positions backwards, forwards and in redoing', () => {
    const stops = { breakpoints: [{ line: 6 }], watchpoints: [{ place: 'x', on: 'any', by: 1 }] };
    const { act, history } = open(counter(4, '.core 0, 1'), stops);
    const positions = (...command) => {
      const met = [];
      while (/point[: ](?!to)(?!or)/.test(act(...command) ?? '')) met.push(history.position);
      return met;
    };
    const forwards = positions('run', 'random1', 7);
    expect(forwards).toHaveLength(16);
    expect(positions('runBack')).toEqual(forwards.filter((position) => position < history.player.length).reverse());
    expect(history.position).toBe(0);
    expect(positions('redoToStop')).toEqual(forwards);
  });

  it('are found far back, in slices, and Stop leaves a true state', () => {
    const { session, history, run, t0, act } = open(counter(60_000));
    run();
    const breakpoints = [{ line: 6, enabled: true, condition: '$t0 = 17' }];
    session.setStops({ breakpoints, watchpoints: [] });
    const { length } = history.player;
    session.runBack();
    session.work(() => true);
    expect(session.busy).toBe('seek');
    act('stop');
    expect([history.position, t0()]).toEqual([length, 60_000]);
    session.runBack();
    for (let asked = 0; session.busy;) session.work(() => ++asked % 5 === 0);
    expect([t0(), history.player.length]).toEqual([17, length]);
  });
});

describe('watchpoints', () => {
  it('see a store and a load at their instructions', () => {
    const watch = (fields) => open(counter(5), { watchpoints: [{ place: 'x', ...fields }] }).run();
    expect(watch({})).toBe(
      'Watchpoint on x: core 0 wrote 1 to x on line 6 (sw $t0, x). The store is still in the buffer.',
    );
    expect(watch({ on: 'read', condition: 'x = 4' })).toBe(
      'Watchpoint on x: core 0 read 4 from x on line 8 (lw $t1, x), with x = 4.',
    );
    expect(watch({ place: 'x+3', bytes: 1 })).toContain('wrote 1');
    expect(watch({ place: 'x+4' })).toBeUndefined();
    expect(watch({ by: 'dma' })).toBeUndefined();
  });

  it('see DMA', () => {
    const source = `.data\nfrom: .word 5, 6\nto: .word 0, 0\n.text
      la $t0, from; sw $t0, DMA0.SRC; la $t0, to; sw $t0, DMA0.DST; li $t0, 2; sw $t0, DMA0.LEN; li $t0, 1; sw $t0, DMA0.CTRL`;
    const { run } = open(source, { watchpoints: [{ place: 'to', by: 'dma' }] });
    expect([run(), run()]).toEqual(
      ['5 to to', '6 to to+4'].map((deed) => `Watchpoint on to: the DMA engine wrote ${deed}.`),
    );
  });

  it('see the MMU, and breakpoints work in user mode', () => {
    const source = `.machine cores=1
.pagetable root
.map 0x5000, user, xu
.text
.core 0
.align 12
user: nop
  nop
  halt
.init 0:mode = 1, 0:pto = root, 0:pc = 0x5000`;
    const { run } = open(source, {
      breakpoints: [{ line: 8 }],
      watchpoints: [{ place: 'root', on: 'any', by: 'mmu' }],
    });
    expect([run(), run(), run()]).toEqual([
      'Watchpoint on root: MMU 0 wrote root.',
      'Watchpoint on root: MMU 0 read root.',
      'Breakpoint: core 0 has reached line 8.',
    ]);
  });
});

const CALLS = `main: li $a0, 3
  jal sum
  move $t0, $v0
  halt
sum: addiu $sp, $sp, -4
  sw $ra, 0($sp)
  beqz $a0, return
  addiu $a0, $a0, -1
  jal sum
  addiu $v0, $v0, 1
return: lw $ra, 0($sp)
  addiu $sp, $sp, 4
  jr $ra`;

const KERNEL = `.ktext 0
  jal helper
  eret
helper: jr $ra
.text
.core 0
main: jal work
  halt
work: move $s0, $ra
  syscall
  jr $s0
.init 0:emode = 0`;

describe('running one core', () => {
  it('steps over, into and out of recursive calls', () => {
    const { step, calls } = open(CALLS);
    expect(['over', 'into', 'over', 'over', 'over', 'over', 'over'].map((kind) => step(kind))).toEqual([
      2, 5, 6, 7, 8, 9, 10,
    ]);
    expect(calls()).toEqual(['sum:10', 'main:2']);
    expect([step('out'), step('out'), step('over'), step('over')]).toEqual([
      3,
      'Core 0 is in no call or handler, so there is nothing to step out of.',
      4,
      'Core 0 has halted.',
    ]);
  });

  it('stops at a breakpoint in the call, and keeps a long call in a few words that replay', () => {
    const rig = open(CALLS.replace('$a0, 3', '$a0, 500'), { breakpoints: [{ line: 10, condition: '$v0 = 499' }] });
    rig.step('over');
    expect(rig.step('over')).toContain('Breakpoint');
    expect(rig.step('out')).toBe(3);
    expect(rig.schedule()).toMatch(/^core0\*\d+ (sb0 core0(\*\d+)? )*solo1\*\d+ core0\*\d$/);
    rig.expectToReplay();
  });

  it('steps and stops by the lines of a C file', async () => {
    const source = `int total;
int square(int n) {
  return n * n;
}
int main(void) {
  for (int i = 0; i < 2; i++)
    total += square(i + 2);
  return 0;
}`;
    await prepareToBuild(source);
    const { step, run, calls } = open(source, { breakpoints: [{ line: 3, condition: 'total = 4' }] });
    expect([1, 2, 3, 4].map(() => step('over'))).toEqual([6, 7, 6, 7]);
    expect([run(), calls()]).toEqual([
      'Breakpoint: core 0 has reached line 3, with total = 4.',
      ['square:3', 'main:7'],
    ]);
  });

  it('stops once a turn in a loop on one line', () => {
    const { step, t0 } = open('loop: addiu $t0, $t0, 1; j loop');
    expect([step('over'), step('over'), t0()]).toEqual([1, 1, 2]);
  });

  it('shows a recursion as one row', () => {
    const { run, calls } = open(CALLS.replace('$a0, 3', '$a0, 500'), { breakpoints: [{ line: 11 }] });
    run();
    expect(calls()).toEqual(['sum:11', 'sum:9*500', 'main:2']);
  });

  it('tells calls that are too deep to record from code outside the source', () => {
    const { run, machine, session } = open(CALLS.replace('$a0, 3', '$a0, 17000'), { breakpoints: [{ line: 11 }] });
    run();
    const { rows } = callsOf(machine, session.names)[0];
    expect(rows.map(({ line, isRecorded }) => line ?? isRecorded)).toEqual([11, false, false, 9, 2]);
  });

  it('leaves stores buffered when it steps by line, and other cores where they are', () => {
    const rig = open(example('store-buffering.s'));
    for (const core of [0, 0, 0, 1, 1, 1]) rig.step('over', core);
    expect(situationOf(rig.session).questionHolds).toBe(true);
    const alone = open(counter(50, '.core 0, 1'));
    expect([alone.step('alone', 1), alone.t0(0), alone.t0(1)]).toEqual(['Core 1 has halted.', 0, 50]);
    expect(alone.schedule()).toMatch(/^solo1:1\*\d+$/);
    alone.expectToReplay();
  });

  it('gives up on a loop that waits for another core', () => {
    const { session } = open('.data\nx: .word 0\n.text\n.core 0, 1\nspin: lw $t0, x\nbeqz $t0, spin');
    session.stepCore(0, 'alone');
    for (let asked = 0; session.busy && asked < 100;) session.work(() => ++asked % 5 === 0);
    expect(session.halt.sentence).toContain('Only another core or input could end it');
  });

  it('takes the same steps on the fast path as on the plain one', () => {
    const storages = [smallStorage(), smallStorage()];
    const property = (source, core) => {
      const { image } = assembled(source);
      const [fast, plain] = storages.map((storage) => Machine.boot(image, { storage, keepsCalls: true }));
      const [quick, slow] = [0, 1].map(() => ({ taken: 0, lastStep: NO_STEP }));
      jitRunnersOf(fast, 0);
      runStretch(fast, 'solo1', core, quick, 120);
      for (let step; slow.taken < 120 && (step = CHOOSERS.solo1(plain, core, slow)) !== undefined; slow.taken++)
        plain.apply((slow.lastStep = step));
      expect([quick, stateOf(fast)]).toEqual([slow, stateOf(plain)]);
    };
    fc.assert(fc.property(physicalPrograms(3), fc.integer({ min: 0, max: 2 }), property), { numRuns: 100 });
  });
});

it('stops at the same steps in compiled code as on the plain path', () => {
  const source = `.data\nlist: .space 64\nsum: .word 0\n.text
main: li $s0, 40
outer: jal fill
  addiu $s0, $s0, -1
  bnez $s0, outer
  halt
fill: li $t0, 0
next: sb $s0, list($t0)
  lw $t1, sum
  addu $t1, $t1, $t0
  sw $t1, sum
  addiu $t0, $t0, 1
  blt $t0, 64, next
  jr $ra`;
  const stops = fc.record({
    breakpoints: fc.array(
      fc.record({ line: fc.integer({ min: 6, max: 17 }), condition: fc.constant('$s0 = 3 && $t0 > 61') }),
      { maxLength: 2 },
    ),
    watchpoints: fc.array(
      fc.record({
        place: fc.constantFrom('list+5', 'list+63', 'sum+2'),
        bytes: fc.constant(1),
        on: fc.constantFrom('read', 'write', 'any'),
        condition: fc.constant('$s0 = 2 && $t0 < 7'),
      }),
      { maxLength: 1 },
    ),
  });
  const commands = [
    ['stepCore', 0, 'over'],
    ['stepCore', 0, 'over'],
    ...Array(3).fill(['run', 'fair1', 0]),
    ['runBack'],
    ['runBack'],
    ['stepCore', 0, 'out'],
  ];
  const property = (stops) => {
    const [fast, plain] = [0, Infinity].map((threshold) => {
      const { machine, history, act } = open(source, stops);
      jitRunnersOf(machine, threshold);
      return commands.map((command) => [act(...command), history.position]);
    });
    expect(fast).toEqual(plain);
  };
  const afterStore = { breakpoints: [{ line: 15, condition: '$s0 = 3' }] };
  fc.assert(fc.property(stops, property), { numRuns: 8, examples: [[afterStore]] });
});

describe('interrupts', () => {
  it('are run to in both directions, as are eret and a line', () => {
    const { run, act, line } = open(KERNEL);
    expect([run({ kind: 'interrupt' }), line()]).toEqual(['Core 0 has taken an interrupt: sysc.', 2]);
    expect([run({ kind: 'eret' }), line()]).toEqual(['Core 0 has left its handler by the eret on line 3.', 11]);
    expect(run({ kind: 'eret' })).toBe('Nothing can move, and no core executed eret.');
    expect([act('runBack', { kind: 'line', line: 4 }), line()]).toEqual(['Core 0 has reached line 4.', 4]);
    expect([act('runBack', { kind: 'interrupt' }), line()]).toEqual(['Core 0 has taken an interrupt: sysc.', 2]);
    expect(act('runBack', { kind: 'eret' })).toBe('Back at the start: no core executed eret on the way.');
  });

  it('are stepped over, and are in the call stack after undo and in a link', () => {
    const rig = open(KERNEL);
    expect(['into', 'over', 'over'].map((kind) => rig.step(kind))).toEqual([9, 10, 11]);
    const stack = ['helper:4', 'handler for sysc:2', 'work:10', 'main:7'];
    rig.act('seek', 4);
    expect(rig.calls()).toEqual(stack);
    expect(open(KERNEL, { schedule: 'fair1*4' }).calls()).toEqual(stack);
  });
});

describe('edits', () => {
  it('are steps with a sentence, which undo and replay', () => {
    const rig = open(counter(9, '.core 0, 1'), { schedule: 'core0*3 sb0 core1*5' });
    const before = stateOf(rig.machine);
    for (const word of ['set:1:$t0=-2', 'set:0:pc=0x400000', 'set-byte:0x10010001=65']) rig.set(word);
    expect(rig.history.recent.slice(-3).map(({ title, detail }) => `${title}. ${detail}`)).toEqual([
      'You set $t0 of core 1 to -2. An edit by hand: no instruction runs.',
      'You set pc of core 0 to loop. An edit by hand: no instruction runs.',
      'You set the byte at x+1 to 65. An edit by hand, straight to memory. The line leaves cache 0. A store in buffer 1 will still overwrite it.',
    ]);
    expect(rig.schedule()).toContain('set:1:t0=0xfffffffe set:0:pc=0x400000 set-byte:0x10010001=0x41');
    rig.expectToReplay();
    for (let i = 0; i < 3; i++) rig.act('back');
    expect(stateOf(rig.machine)).toBe(before);
  });

  it.each(['moesi', 'msi', 'moesi-update', 'off'])('reach every cache under %s', (caches) => {
    const source = `.machine caches=${caches}\n.data\nx: .word 0, 0\n.text\n.core 0, 1\nsw $sp, x+4\nlw $t0, x\nlw $t0, x`;
    const { t0, machine } = open(source, { schedule: 'core0*2 sb0 core0*2 core1*4 set:0x10010000=7 core0*2 core1*2' });
    expect([t0(0), t0(1), machine.memory.peek(0x10010004)]).toEqual([7, 7, 0x7fffeffc]);
  });

  it('are found by a watchpoint', () => {
    const { act } = open(counter(9), { schedule: 'set:0x10010000=7 core0', watchpoints: [{ place: 'x' }] });
    expect(act('runBack')).toBe('Watchpoint on x: your edit wrote 7 to x.');
  });

  it.each([
    ['set:0:t99=1', 'no register t99'],
    ['set:0:zero=1', 'always 0'],
    ['set:0x10010002=1', 'not a multiple of 4'],
    ['set:0xffff8000=1', 'is a port'],
    ['set-byte:0x10=256', 'does not fit in 8 bits'],
    ['set:0:t0=4294967296', 'does not fit in 32 bits'],
    ['set:0:t0=1*2', 'expected a place'],
  ])('refuse %s', (word, reason) => expect(() => parseSchedule(word)).toThrow(reason));

  it('refuse a core that is not there', () => {
    expect(open('nop', { schedule: 'set:3:t0=1' }).session.problem.message).toContain('there is no core 3');
  });
});

it('reads any typed text, or says why not', () => {
  const program = assembled(counter(1));
  expect(["'a'", 'x + 4', '-0x10'].map((text) => readNumber(text, program).value)).toEqual([97, 0x10010004, -16]);
  expect(readNumber('lop', program).problem).toContain("Did you mean 'loop'?");
  const piece = fc.constantFrom(...'x $t0 0 1 : = < ( ) [ ] && ! - / ; # " é 1b /* %hi ~ & byte %'.split(' '), ' ');
  const property = (pieces) => {
    for (const read of [readNumber, ASSEMBLY_LANGUAGE.readTest, ASSEMBLY_LANGUAGE.readLocation]) {
      const { value, problem } = read(pieces.join(''), program);
      expect(value === undefined).toBe(problem !== undefined);
    }
  };
  fc.assert(fc.property(fc.array(piece), property), { numRuns: 500 });
});

describe('faults that users of other simulators have met', () => {
  it.each(['0x12345678', '0x400001', '0xffff8000', '0'])('a jump to %s is reported, and can be undone', (address) => {
    const { run, act, line, session } = open(`li $t0, ${address}\njr $t0`);
    run();
    expect(situationOf(session).violations.map(({ message }) => message)).toEqual([
      expect.stringContaining(`Core 0 stops at 0x${address.replace('0x', '').padStart(8, '0')}`),
    ]);
    act('back');
    expect([line(), situationOf(session).violations]).toEqual([2, []]);
  });

  it('Back restores every word across jr, system calls and input', () => {
    const { act, machine, set } = open(`main: jal ask\nli $v0, 10\nsyscall
      ask: li $v0, 5\nsyscall\nmove $a0, $v0\nli $v0, 1\nsyscall\nli $v0, 9\nsyscall\njr $ra`);
    const states = [];
    while (!machine.isFinal()) {
      states.push(stateOf(machine));
      if (machine.enabled().length === 0) set('input:42%0A');
      else act('step', 'fair1', 0);
    }
    expect([states.length, new TextDecoder().decode(machine.output.kept())]).toEqual([12, '42']);
    for (const state of states.reverse()) {
      act('back');
      expect(stateOf(machine)).toBe(state);
    }
  });

  it('a step straight after Stop is taken where the endless printing stopped', () => {
    const { session, history, act } = open('loop: li $v0, 11\nli $a0, 65\nsyscall\nj loop');
    session.run('fair1', 0);
    session.work(() => history.position > 5000);
    const { position } = history;
    session.stop();
    session.work(() => true);
    act('take', 'core0');
    expect([history.position, history.player.length]).toEqual([position + 1, position + 1]);
  });
});
