import { expect, it } from 'vitest';
import { Names } from '../debugger/describe/names';
import { Player } from '../debugger/schedule/player';
import { assembled, smallStorage, stateOf } from '../testing/machines';
import { Machine } from './machine';
import { jitRunnersOf } from './jit/runner';
import { MAX_DEPTH, recordedCalls } from './call-stack';

function start(source) {
  const program = assembled(source);
  const machine = Machine.boot(program.image, { storage: smallStorage(), keepsCalls: true });
  const names = new Names(program);
  const player = new Player(machine);
  const [core] = machine.cores;
  const frames = () =>
    Array.from({ length: recordedCalls(core).depth }, (_, level) => recordedCalls(core).frame(level))
      .map((frame) => (frame.kind === 'call' ? names.labelAt(frame.entry) : frame.kind))
      .join(' ');
  const runTo = (label) => {
    const end = player.run('fair1', 0, 1e6, { stopsAfterStep: () => names.labelAt(core.pc) === label });
    expect(end).toBe('watch');
  };
  return { core, runTo, at: (label) => (runTo(label), frames()) };
}

it('follows calls and returns, but neither jump tables nor tail calls', () => {
  const { at } = start(`
main: jal f
done: halt
f: move $s0, $ra
  la $t0, case
  jr $t0
case: la $t0, g
  jalr $t0
back: jr $s0
g: j h
h: jr $ra`);
  expect(['case', 'h', 'back', 'done'].map(at)).toEqual(['f', 'f g', 'f', '']);
});

it('drops the frames that a long jump skips', () => {
  const { at } = start('main: jal f\ndone: halt\nf: move $s0, $ra\njal g\nnop\ng: move $ra, $s0\nout: jr $ra');
  expect(['out', 'done'].map(at)).toEqual(['f g', '']);
});

it('counts frames past its limit, and finds the kept ones again', () => {
  const { core, runTo, at } = start(`
main: li $a0, ${MAX_DEPTH + 5}
  jal f
done: halt
f: addiu $sp, $sp, -4
  sw $ra, 0($sp)
  addiu $a0, $a0, -1
  bnez $a0, deeper
bottom: j return
deeper: jal f
return: lw $ra, 0($sp)
  addiu $sp, $sp, 4
  jr $ra`);
  runTo('bottom');
  expect([recordedCalls(core).depth, recordedCalls(core).frame(MAX_DEPTH), recordedCalls(core).frame(0).kind]).toEqual([
    MAX_DEPTH + 5,
    undefined,
    'call',
  ]);
  expect(at('done')).toBe('');
  expect(recordedCalls(core).thread).toBe(0);
});

it('is kept alike by compiled code: deep, with a sloppy return, a jump table and a second thread', () => {
  const { image } = assembled(`
main: li $a0, 300
  jal f
  jal sloppy
  la $t0, on
  jr $t0
on: jal leave
f: addiu $sp, $sp, -4
  sw $ra, 0($sp)
  addiu $a0, $a0, -1
  beqz $a0, return
  la $t0, f
  jalr $t0
return: lw $ra, 0($sp)
  addiu $sp, $sp, 4
  jr $ra
sloppy: addiu $sp, $sp, -8
  jr $ra
leave: addiu $sp, $sp, -64
  la $ra, main
  jr $ra`);
  const [compiled, plain] = [0, Infinity].map((threshold) => {
    const machine = Machine.boot(image, { storage: smallStorage(), keepsCalls: true });
    jitRunnersOf(machine, threshold);
    const player = new Player(machine);
    return Array.from({ length: 12 }, () => (player.run('fair1', 0, 997), stateOf(machine)));
  });
  expect(compiled).toEqual(plain);
});

it('keeps a stack for each thread that a kernel switches between', () => {
  const { at } = start(`
.ktext 0
  jal swap
  eret
swap: movs2g epc, $k0
  movg2s epc, $s6
  move $s6, $k0
  move $k0, $sp
  move $sp, $s7
  move $s7, $k0
swapped: jr $ra
.text
.core 0
  jal a
a: syscall
in_a: syscall
  nop
  nop
other: jal b
b: syscall
in_b: halt
.init 0:emode = 0, 0:$s6 = other, 0:$s7 = 0x70000000`);
  expect(['swapped', 'other', 'swapped', 'in_a', 'in_b'].map(at)).toEqual([
    'a interrupt swap',
    '',
    'b interrupt swap',
    'a',
    'b',
  ]);
});
