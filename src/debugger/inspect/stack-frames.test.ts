import { describe, expect, it } from 'vitest';
import { recordedCalls, registerIn, registerName, rolesIn } from '../../machine';
import { open } from '../../testing/stops';
import { loadCompiler } from '../../toolchain/front-ends';
import { stackFramesOf } from './stack-frames';

await loadCompiler();

function framesIn({ machine, session }, levels = undefined) {
  const [core] = machine.cores;
  return stackFramesOf(core, session.names, levels ?? [...Array(recordedCalls(core).depth + 1).keys()]);
}

const wordText = ({ slot, isOverwritten }) =>
  slot ? `${isOverwritten ? 'overwritten ' : slot.isSaved ? 'saved ' : ''}${registerName(slot.register)}` : '-';
const drawn = (rig, levels) =>
  framesIn(rig, levels).map(({ name, words }) => `${name}: ${words.map(wordText).join(', ')}`);

/** Runs to the first line with this mark. */
function at(source, mark = '# here') {
  const line = source.split('\n').findIndex((text) => text.includes(mark)) + 1;
  const rig = open(source, { breakpoints: [{ line }] });
  expect(rig.run()).toContain('Breakpoint');
  return rig;
}

/** Takes every step, and holds each name against the store that last wrote its word. Gives the number of names checked. */
function namesChecked(source) {
  const rig = open(source);
  const stored = new Map();
  let checked = 0;
  while (rig.machine.enabled().length > 0) {
    rig.act('step', 'fair1', 0);
    const { events } = rig.history.recent.at(-1);
    const { word } = events.find(({ type }) => type === 'execute') ?? {};
    for (const { address } of events.filter(({ type }) => type === 'store'))
      stored.set(address >>> 0, registerIn(rolesIn(rig.session.names.isa.decode(word).value)[0], word));
    for (const { address, slot } of framesIn(rig).flatMap(({ words }) => words.filter(({ slot }) => slot))) {
      expect(slot.register, `after ${rig.history.position} steps`).toBe(stored.get(address));
      checked++;
    }
  }
  return checked;
}

const sum = (n) => `
main: li $s0, 7
  li $a0, ${n}
  jal sum
  halt
sum: beqz $a0, base
  sub $sp, $sp, 12
  sw $ra, 8($sp)
  sw $s0, 4($sp)
  move $s0, $a0
  addi $a0, $a0, -1
  sw $a0, 0($sp)
  jal sum
  addu $v0, $v0, $s0
  lw $s0, 4($sp)
  lw $ra, 8($sp)
  addi $sp, $sp, 12
  jr $ra
base: li $v0, 0 # here
  jr $ra`;

const DELAYED = `.machine platform=mars delay-slots=on
main: addiu $sp, $sp, -8
  sw $ra, 4($sp)
  jal f
  sw $s1, 0($sp)
  lw $ra, 4($sp)
  jr $ra
  addiu $sp, $sp, 8
f: addiu $sp, $sp, -8
  beq $a0, $zero, on
  sw $fp, 4($sp)
  sw $t0, 4($sp)
on: move $fp, $sp
  sw $s2, 0($fp)
  lw $fp, 4($sp) # here
  jr $ra
  addiu $sp, $sp, 8`;

const PUSHES = `
main: li $t1, 3
push: addi $sp, $sp, -4
  sw $t1, 0($sp)
  addi $t1, $t1, -1
  bnez $t1, push
  beqz $t1, other
  sw $t2, 4($sp)
other: addi $sp, $sp, -4
  sw $zero, 0($sp)
  halt # here`;

describe('the frames of the stack', () => {
  it('name what each call has saved, and nothing that a way round the stores has left out', () => {
    const frame = 'sum: saved $ra, saved $s0, $a0';
    expect(drawn(at(sum(2)))).toEqual(['main: ', frame, frame, 'sum: ']);
  });

  it('lose a name when Back undoes its store', () => {
    const rig = at(sum(2), 'move $s0');
    expect(drawn(rig).at(-1)).toBe('sum: saved $ra, saved $s0, -');
    while (!rig.history.recent.at(-1).events.some(({ type }) => type === 'store')) rig.act('back');
    rig.act('back');
    expect(drawn(rig).at(-1)).toBe('sum: saved $ra, -, -');
  });

  it('are right deep in a recursion that ran at full speed, and say where the record ends', () => {
    const rig = at(sum(20_000));
    const [frame] = framesIn(rig, [15_000]);
    expect(frame.words.map(({ physical }) => rig.machine.cores[0].view(physical)).slice(1)).toEqual([5002, 5000]);
    expect(drawn(rig, [15_000])).toEqual(['sum: saved $ra, saved $s0, $a0']);
    expect(framesIn(rig, [20_001])[0]).toMatchObject({ name: undefined, bottom: 0x7fffeffc - 12 * 20_000 });
  });

  it('count the stores in delay slots, and those through $fp', () => {
    expect(drawn(at(DELAYED))).toEqual(['main: saved $ra, saved $s1', 'f: -, saved $s2']);
  });

  it('name no line once the program has exited', () => {
    const rig = open('main: li $v0, 10\nsyscall\nhelper: jr $ra');
    expect(framesIn(rig)[0].site).toBeDefined();
    rig.run();
    expect(framesIn(rig)[0].site).toBeUndefined();
  });

  it('follow a loop that pushes', () => {
    expect(drawn(at(PUSHES))).toEqual(['main: $t1, -, $t1, $zero']);
  });

  it('show a saved $ra that a store through a pointer has hit', () => {
    const source = `main: jal f
      halt
    f: addi $sp, $sp, -8
      sw $ra, 4($sp)
      move $a0, $sp
      jal fill
    fill: sw $a0, 4($a0)
      halt # here`;
    expect(drawn(at(source))[1]).toBe('f: overwritten $ra, -');
  });

  it('list the ends and the named words of a large frame, and what is stored without moving $sp', () => {
    const large = framesIn(at('main: addi $sp, $sp, -4000\nsw $s0, 2000($sp)\nhalt # here'))[0];
    expect([large.top - large.bottom, large.words.length]).toEqual([4000, 25]);
    expect(drawn(at('main: sw $s0, 0($sp)\nsw $s1, -8($sp)\nhalt # here'))).toEqual(['main: saved $s0, -, saved $s1']);
  });

  it.each([
    ['recursion', sum(4)],
    ['delay slots', DELAYED],
    ['pushes', PUSHES],
    ['C', 'int f(int n) { int a[3] = {n}; return n ? f(n - 1) + a[0] : 0; }\nint main(void) { return f(3); }'],
  ])('name only the register that the run last stored there, at every step of %s', (_, source) => {
    expect(namesChecked(source)).toBeGreaterThan(10);
  });
});
