import { describe, expect, it } from 'vitest';
import { reach } from '../../lessons/judge/reach';
import { finish } from '../../analysis/task';
import { readAim } from '../../lessons/format/read-aim';
import { isRegisterOnly } from '../../debugger/session/automatic-steps';
import { Session } from '../../debugger/session/session';
import { explored, kindsOf, rowsOf } from '../../testing/explore-helpers';
import { built, DATA, messages } from '../../testing/toolchain';
import { prepareToBuild } from '../front-ends';
import { survivesSwap } from './swap';

const PAIR = `.data
x: .word 0
y: .word 0
.text
.core 0
  li $t0, 1; sw $t0, x; lw $t1, y; halt
.core 1
  li $t0, 1; sw $t0, y; lw $t1, x; halt
`;

const satisfying = (found) => rowsOf({ outcomes: found.outcomes.filter(({ satisfies }) => satisfies) });

describe('in assembly', () => {
  it('a question compares two locations, and observes both', () => {
    expect(satisfying(explored(`${PAIR}.exists 0:$t1 = 1:$t1`))).toEqual(['0 0', '1 1']);
    expect(satisfying(explored(`${PAIR}.forall 0:$t1 < [x]`))).toEqual(['0 1']);
  });

  it('a .never sees states that pass quickly, whichever side changes', () => {
    const cores = '.core 0\nli $t0, 5; li $t0, 1; halt\n.core 1\nli $t0, 5; li $t0, 2; halt\n.init 1:$t0 = 3\n';
    expect(kindsOf(explored(`${cores}.never 0:$t0 = 1:$t0`))).toEqual(['never']);
    expect(kindsOf(explored(`${PAIR}.never x > [y]`))).toEqual(['never']);
    expect(kindsOf(explored(`${PAIR}.never x < [y]`))).toEqual(['never']);
    expect(kindsOf(explored(`${PAIR}.never 0:$t1 > [y]`))).toEqual([]);
  });

  it('cores are interchangeable only if the comparison reads the same both ways', () => {
    const survives = (text) => survivesSwap(built(`${PAIR}.never ${text}`).nevers[0].condition, 0, 1);
    const texts = ['0:$t0 = 1:$t0', '0:$t0 < 1:$t0', '0:$t0 < 1:$t0 || 0:$t0 > 1:$t0', 'x = 0:$t0', '0:$t0 = 1:$t1'];
    expect(texts.map(survives)).toEqual([true, false, true, false, false]);
  });

  it('a step that changes either side is never automatic', () => {
    const program = built(`${PAIR}.never x > 0:$t0`);
    const { machine, history } = new Session(program, { registerSteps: true, mmuSteps: false });
    expect(machine.enabled().map((step) => isRegisterOnly(history.preview(step), program))).toEqual([false, true]);
  });

  it('a bare label on the right is its address, with a warning unless something points there', () => {
    expect(built(`${PAIR}.never x = y + 0`).nevers[0].condition).toMatchObject({ kind: 'compare', value: DATA + 4 });
    expect(messages(`${PAIR}.never x != y`)).toEqual([expect.stringContaining('Write [y] for the word there')]);
    for (const rest of ['x != (y)', 'x != y\nla $t0, y', 'x != y\n.data\n.word y'])
      expect(messages(`${PAIR}.never ${rest}`)).toEqual([]);
  });

  it.each([
    ['x = [y] + 1', 'Only constants can be computed with'],
    ['0:$t0 = $t1', "Say which core, as in '0:$t1'"],
    ['x = [y+2]', 'not a multiple of 4'],
  ])('%s is refused', (text, reason) => {
    expect(messages(`${PAIR}.never ${text}`)).toEqual([expect.stringContaining(reason)]);
  });
});

it('a litmus condition or filter compares two locations, and so does its translation', () => {
  const test = (finale) =>
    built(`X86 pair\n{ }\nP0 | P1;\nMOV [x],$1 | MOV [y],$1;\nMOV EAX,[y] | MOV EBX,[x];\n${finale}`);
  const program = test('exists (0:EAX=1:EBX /\\ x=[y])');
  expect(program.question.text).toBe('(0:EAX=1:EBX /\\ [x]=[y])');
  for (const each of [program, built(program.litmus.assembly)])
    expect(satisfying(explored(each))).toEqual(['0 0 1 1', '1 1 1 1']);
  expect(rowsOf(explored(test('filter (0:EAX<>1:EBX) exists (0:EAX=0)')))).toEqual(['0', '1']);
});

it("a lesson's condition compares two locations, in each way of searching", () => {
  const program = built(PAIR);
  const answer = (text) => {
    const aim = readAim({ name: 'when', pieces: [{ text, line: 1, column: 1 }] }, program);
    return finish(reach(program, aim, {})).answer;
  };
  const texts = ['x != [y]', 'final && x != [y]', 'final && 0:$t1 < 1:$t1', 'buffered(0) = 1 && x > [y]'];
  expect(texts.map(answer)).toEqual(['yes', 'no', 'yes', 'no']);
});

it('in C a variable is its value on both sides, and & gives its address', async () => {
  const source = (condition) => `int x, y, a[2], *p;
int main(void) { x = y = a[1] = 7; p = &y; return 0; }
#pragma mips86 forall ${condition}`;
  await prepareToBuild(source('x == y'));
  const condition = 'x == y && y <= a[1] && p == &y';
  const { outcomes } = explored(source(condition));
  expect(outcomes.map(({ values, satisfies }) => [Object.keys(values), satisfies])).toEqual([
    [['x', 'y', 'a[1]', 'p'], true],
  ]);
  expect(built(source(condition)).question.text).toBe(condition);
});
