// A stop is about the instruction that stored, whatever the store buffer does with the store.
import { describe, expect, it } from 'vitest';
import { jitRunnersOf } from '../../machine/jit/runner';
import { open } from '../../testing/stops';
import { loadCompiler } from '../../toolchain/front-ends';
import { C_LANGUAGE } from './c/conditions';
import { loadSourceLevel } from './source-level';
import { viewpointOf } from './viewpoint';

await Promise.all([loadCompiler(), loadSourceLevel()]);

const SPILL = `.data
cells: .space 8
guard: .word 55
.text
main: jal work
  halt
work: addiu $sp, $sp, -8
  sw $ra, 4($sp)
  la $a0, cells
  jal clear
  lw $ra, 4($sp)
  addiu $sp, $sp, 8
  jr $ra
clear: li $t0, 0
next: addu $t1, $a0, $t0
  sw $t0, 0($t1)
  addiu $t0, $t0, 4
  ble $t0, 8, next
  jr $ra`;

const SPILLED =
  'Watchpoint on guard: core 0 wrote 8 to guard on line 16 (sw $t0, 0($t1)). That is in clear, called from work on line 10, from main on line 5.';

/** The sentences of a command's stops, until it meets none. */
function stopsOf({ act }, ...command) {
  const met = [];
  for (let sentence; /^(Watch|Break)point/.test((sentence = act(...command) ?? ''));) met.push(sentence);
  return met;
}

describe('a watched store', () => {
  it.each(['memory=tso', 'memory=sc', 'sb=1'])('is named with its calls under %s, however it is met', (machine) => {
    const commands = [
      ['stepCore', 0, 'over'],
      ['run', 'fair1', 0],
      ['run', 'random1', 3],
      ['stepCore', 0, 'alone'],
    ];
    for (const command of commands) {
      const rig = open(`${SPILL}\n.machine ${machine}`, { watchpoints: [{ place: 'guard' }] });
      const sentence = rig.act(...command);
      const { position } = rig.history;
      expect([sentence.startsWith(SPILLED), rig.session.halt.line]).toEqual([true, 16]);
      expect(rig.run()).toBeUndefined();
      expect([rig.act('runBack'), rig.history.position]).toEqual([sentence, position]);
      rig.act('reset');
      expect(rig.act('redoToStop')).toBe(sentence);
    }
  });

  it('is tested and told before automatic steps move on', () => {
    const watchpoints = [{ place: 'guard', condition: '$t0 = 8 && guard = 8' }];
    const { act } = open(`.core 0\n${SPILL}`, { watchpoints, registerSteps: true });
    const sentences = Array.from({ length: 12 }, () => act('step', 'fair1', 0)).filter(Boolean);
    expect(sentences).toEqual([expect.stringContaining('That is in clear')]);
  });

  it('may be at a place that moves, or at one that was pinned', () => {
    const lines = (watchpoint) =>
      stopsOf(open(SPILL, { watchpoints: [watchpoint] }), 'run', 'fair1', 0).map((text) => /line (\d+)/.exec(text)[1]);
    expect(lines({ place: '4($sp)', on: 'any' })).toEqual(['8', '11']);
    expect(lines({ place: '[$t1]' })).toEqual(['16', '16', '16']);
    expect(lines({ place: '[$t1]', pinned: { address: 0x10010004, bytes: 4 } })).toEqual(['16']);
  });
});

it("a breakpoint's condition sees a lone core's buffered stores, and among several cores shared memory", () => {
  const stops = (start, condition) => {
    const source = `.data\nx: .word 0\n.text\n${start}\nla $t0, x; sw $t0, x\nnop\nhalt`;
    return open(source, { breakpoints: [{ line: 6, condition }] }).step('over') !== 6;
  };
  expect([stops('', 'x != 0'), stops('.core 0, 1', 'x != 0'), stops('.core 0, 1', '[$t0] != 0')]).toEqual([
    true,
    false,
    true,
  ]);
});

describe('a breakpoint on a first line', () => {
  const HIT = 'Breakpoint: core 0 has reached line 5.';

  it('stops a run once, again after Reset, and a run backwards', () => {
    const { run, act, history } = open(SPILL, { breakpoints: [{ line: 5 }] });
    expect([run(), history.position, run()]).toEqual([HIT, 0, undefined]);
    expect([act('runBack'), history.position, run()]).toEqual([HIT, 0, undefined]);
    act('reset');
    expect([act('redoToStop'), history.hasFuture]).toEqual([HIT, true]);
    act('reset');
    expect([act('step', 'fair1', 0, true), history.position, act('step', 'fair1', 0, true)]).toEqual([
      HIT,
      0,
      undefined,
    ]);
  });

  it('holds up no step by hand, and goes by its condition', () => {
    expect(open(SPILL, { breakpoints: [{ line: 5 }] }).step('into')).toBe(7);
    expect(open(SPILL, { breakpoints: [{ line: 5, condition: '$a0 = 1' }] }).run()).toBeUndefined();
  });

  it('is met although automatic steps had passed it', () => {
    const source = '.core 0\nli $t0, 1\nsw $t0, 0($sp)\nhalt\n.core 1\nli $t0, 2\nsw $t0, 0($sp)';
    for (const [line, core] of [
      [2, 0],
      [6, 1],
      [7, 1],
    ]) {
      const rig = open(source, { registerSteps: true });
      rig.session.setStops({ breakpoints: [{ line, enabled: true, condition: '' }], watchpoints: [] });
      expect(stopsOf(rig, 'run', 'fair1', 0)).toEqual([`Breakpoint: core ${core} has reached line ${line}.`]);
    }
  });
});

describe('in C', () => {
  const SOURCE = `#include <string.h>
int total, *last;
void set(int *p, int n) { *p = n; }
int sum(int n) {
  int big = 100000, cells[2] = {1, 2};
  for (int i = 0; i < n; i++)
    set(&cells[1], i + 5);
  big += cells[1];
  return big;
}
int count(int n) { static int calls; return calls += n; }
int main(void) {
  int word[2];
  total = sum(2);
  last = word;
  count(3);
  memset(word, 1, 1);
  return 0;
}`;
  const stops = (watchpoint, threshold = Infinity) => {
    const rig = open(SOURCE, { watchpoints: [watchpoint] });
    jitRunnersOf(rig.machine, threshold);
    const forwards = stopsOf(rig, 'run', 'fair1', 0);
    expect(stopsOf(rig, 'runBack').reverse()).toEqual(forwards);
    return forwards;
  };
  const deeds = (...args) =>
    stops(...args).map((text) => /(wrote|read) (\S+) .*?line (\d+)/.exec(text).slice(2).join('@'));

  it.each([0, Infinity])('a local is watched in its register or its frame, with a threshold of %d', (threshold) => {
    expect(deeds({ place: 'i' }, threshold)).toEqual(['0@6', '1@6', '2@6']);
    expect(deeds({ place: 'sum.big' }, threshold)).toEqual(['100000@5', '100006@8']);
    expect(deeds({ place: 'cells[1]' }, threshold)).toEqual(['2@5', '5@3', '6@3']);
  });

  it('a static local, and what a pointer leads to, are watched', () => {
    expect(deeds({ place: 'calls' })).toEqual(['3@11']);
    expect(deeds({ place: '*last' })).toEqual(['1@17']);
  });

  it("a watchpoint's condition has the locals of the watched call and of the writer", () => {
    expect(deeds({ place: 'i', condition: 'i == n' })).toEqual(['2@6']);
    expect(deeds({ place: 'cells[1]', condition: 'cells[1] == 6' })).toEqual(['6@3']);
    expect(deeds({ place: 'cells[1]', condition: '*p == 5' })).toEqual(['5@3']);
  });

  it("the library's store is reported at the call", () => {
    expect(stops({ place: 'word[0]' })).toEqual([
      expect.stringContaining('wrote 1 to main.word[0]. That is in memset, called from main on line 17.'),
    ]);
  });

  it('a parameter on the stack keeps its name, and the library its inner calls to itself', () => {
    const source = `#include <stdio.h>
int fifth(int a, int b, int c, int d, int e) { e = 9; return e; }
int main(void) { int k; sscanf("4", "%d", &k); return fifth(1, 2, 3, 4, k); }`;
    const { run } = open(source, { watchpoints: [{ place: 'k' }, { place: 'e' }] });
    expect(run()).toContain('That is in sscanf, called from main on line 3.');
    expect(run()).toContain('wrote 9 to e on line 2.');
  });

  it('a name is tied to the call that has it, or else must be told apart', () => {
    const { run, machine, session } = open(SOURCE, { breakpoints: [{ line: 8 }] });
    const { program } = session;
    expect(C_LANGUAGE.readLocation('n', program).problem).toBe('Say which n: set.n, sum.n or count.n.');
    run();
    const qualified = ['n', 'word[1]', 'total'].map((text) => C_LANGUAGE.qualify(text, program, machine.cores[0]));
    expect(qualified).toEqual(['sum.n', 'main.word[1]', 'total']);
    const { address } = C_LANGUAGE.readLocation('cells[1]', program).value.locate(viewpointOf(machine, 0));
    expect(machine.cores[0].view(address)).toBe(6);
  });
});
