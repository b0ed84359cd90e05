import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { assembled, smallStorage, stateOf } from '../../../testing/machines';
import { loadCompiler } from '../../../toolchain/front-ends';
import { functionAt } from '../../c/places';
import { formatSchedule, parseSchedule } from '../../schedule/schedule';
import { Session } from '../../session/session';
import { situationOf } from '../../session/situation';
import { loadSourceLevel } from '../source-level';
import { viewpointOf } from '../viewpoint';
import { C_LANGUAGE } from './conditions';
import { retell } from './retell';
import { placeOf, standsAtStart } from './statement-goals';
import { statementText } from './statement-text';

await Promise.all([loadCompiler(), loadSourceLevel()]);

const example = (file) => readFileSync(`public/examples/${file}`, 'utf8');

function open(source, { breakpoints = [], watchpoints = [], schedule = '', ...automation } = {}) {
  const program = assembled(source);
  const settings = { registerSteps: false, mmuSteps: false, byStatement: true, ...automation };
  const session = new Session(program, settings, parseSchedule(schedule), smallStorage());
  session.setStops({
    breakpoints: breakpoints.map((fields) => ({ enabled: true, condition: '', ...fields })),
    watchpoints: watchpoints.map((fields) => ({ enabled: true, condition: '', on: 'write', ...fields })),
  });
  const { machine, history } = session;
  const act = (method, ...args) => {
    session[method](...args);
    session.work();
    return session.halt?.sentence;
  };
  act('seek', Infinity);
  const next = (core = 0) => statementText(source, placeOf(machine.cores[core], program), 99);
  return {
    program,
    machine,
    history,
    act,
    next,
    run: () => act('run', 'fair1', 0),
    step: (mode, core = 0) => act('stepCore', core, mode) ?? next(core),
    told: () => retell(session, source, situationOf(session)),
  };
}

const sentenceOf = ({ title, detail }) => `${title}. ${detail}`;
const times = (count, act) => Array.from({ length: count }, act);

const CALLS = `#include <stdio.h>
int total, squares[3];
int square(int n) {
  return n * n;
}
int main(void) {
  for (int i = 0; i < 2; i++) total += square(i + 2) + square(1);
  if (total > 5) {
    squares[2] = total;
  } else {
    total = 0;
  }
  printf("%4d", total);
  for (int n = 0; n < 300; n++) square(n);
  return 0;
}`;

describe('stepping by statement', () => {
  it('stops at each clause of a line, and steps over calls and the library', () => {
    const { step, next } = open(CALLS);
    expect(next()).toBe('int main(void)');
    const body = 'total += square(i + 2) + square(1);';
    expect(times(12, () => step('over'))).toEqual([
      ...['int i = 0', 'i < 2', body, 'i++', 'i < 2', body, 'i++', 'i < 2'],
      ...['if (total > 5)', 'squares[2] = total;', '}', 'printf("%4d", total);'],
    ]);
    expect(step('into')).toBe('int n = 0');
  });

  it("finishes the caller's statement when it steps over a return", () => {
    const { step, next, told } = open(CALLS);
    times(4, () => step('into'));
    expect(sentenceOf(told().lastStatement)).toMatch(/^Core 0 runs total \+= .* It calls square\(n = 2\)\.$/);
    expect(next()).toBe('return n * n;');
    expect(step('over')).toBe('i++');
  });

  it('takes a chosen step as a whole statement, says what it will do, and leaves the store waiting', () => {
    const { act, told, machine } = open(example('store-buffering.c'));
    const before = stateOf(machine);
    const { options } = told();
    expect(stateOf(machine)).toEqual(before);
    expect(options.map(sentenceOf)).toEqual([
      'Core 0 runs x = 1. It puts x ← 1 in buffer 0.',
      'Core 1 runs y = 1. It puts y ← 1 in buffer 1.',
    ]);
    for (const { name } of [...options, ...options]) act('take', name);
    expect(sentenceOf(told().lastStatement)).toBe(
      'Core 1 runs saw_x = x. It reads x = 0. It puts saw_x ← 0 in buffer 1. It halts.',
    );
    expect(machine.cores.map(({ buffer }) => buffer.entries().length)).toEqual([2, 2]);
  });

  it('drains after each statement if asked, and stops at a watched store', () => {
    const { step, machine, told } = open(example('store-buffering.c'), {
      drainsAfterStatement: true,
      watchpoints: [{ place: 'saw_y' }],
    });
    expect(told().options[0].detail).toBe('It stores x ← 1. 1 store drains on the way.');
    expect(step('over')).toBe('saw_y = y;');
    expect(machine.cores[0].buffer.entries()).toEqual([]);
    expect(step('over')).toMatch(/^Watchpoint on saw_y/);
  });

  it('undoes and redoes each step over, into or out in one go, however long', () => {
    const { act, step, history } = open(CALLS);
    const stops = [0];
    for (const kind of [...times(9, () => 'over'), 'alone']) {
      step(kind);
      stops.push(history.position);
    }
    expect(stops.at(-1) - stops.at(-2)).toBeGreaterThan(1500);
    const after = (...command) => (act(...command), history.position);
    expect(times(10, () => after('back'))).toEqual(stops.slice(0, -1).reverse());
    expect(times(10, () => after('step', 'fair1', 0))).toEqual(stops.slice(1));
  });

  it('goes by statements through a run that came from a link, and forgets statements that were replaced', () => {
    const first = open(CALLS);
    const stops = times(8, () => (first.step('into'), first.history.position));
    const { act, history } = open(CALLS, { schedule: formatSchedule(first.history.player.schedule) });
    const after = (...command) => (act(...command), history.position);
    expect(times(8, () => after('back'))).toEqual([0, ...stops.slice(0, -1)].reverse());
    expect(times(8, () => after('step', 'fair1', 0))).toEqual(stops);

    first.act('back');
    first.act('supply', { kind: 'set', place: { kind: 'register', core: 0, register: 26 }, value: 1, count: 1 });
    first.act('back');
    first.act('step', 'fair1', 0);
    expect(first.history.position).toBe(stops.at(-2) + 1);
  });

  it('takes single instructions when asked to', () => {
    const { act, told, history } = open(example('lost-update.c'), { byStatement: false });
    act('take', told().options[0].name);
    expect([history.position, told().lastStatement]).toEqual([1, undefined]);
  });

  it('steps a kernel into a process and back', () => {
    const source = example('switching-kernel.c');
    const line = source.split('\n').findIndex((text) => /^\s*eret\b/.test(text)) + 1;
    const { run, act, machine, program, history, told } = open(source, { breakpoints: [{ line }] });
    expect(run()).toMatch(`line ${line}`);
    const [core] = machine.cores;
    const modes = new Set();
    for (let left = 30; left > 0; left--) {
      const { position } = history;
      act('stepCore', 0, 'into');
      modes.add(core.inUserMode ? 'user' : functionAt(program.c, core.pc) ? 'C' : 'assembly');
      expect([history.position > position, standsAtStart(core, program)]).toEqual([true, true]);
      expect(told().options.length).toBeGreaterThan(0);
    }
    expect([...modes].sort()).toEqual(['C', 'assembly', 'user']);
  });
});

describe('breakpoints', () => {
  const hits = (line, condition) => {
    const { run, machine } = open(CALLS, { breakpoints: [{ line, condition }] });
    let count = 0;
    while (run()?.includes('reached line')) count++;
    expect(machine.isFinal()).toBe(true);
    return count;
  };

  it('stop once for each visit', () => expect([hits(8, ''), hits(9, ''), hits(11, '')]).toEqual([1, 1, 0]));

  it('have conditions on arguments and globals', () => {
    expect(hits(4, 'n % 100 == 99 && squares[2] == total')).toBe(3);
    expect(hits(4, '$a0 = 299')).toBe(1);
  });

  it("see the core's own buffered stores", () => {
    const { step } = open(example('store-buffering.c'), { breakpoints: [{ line: 14, condition: 'x == 1' }] });
    expect(step('over')).toMatch('with x == 1');
  });
});

describe('typed expressions', () => {
  const { program, machine } = open(`enum colour { RED, GREEN = 5 };
struct node { short key; unsigned wide : 3; struct node *next; } list[3] = {{-2, 7, list + 2}, {0}, {9}};
unsigned big = 0xffffffff; unsigned char byte = 200; char *text = "hi"; int grid[2][3] = {{0}, {4, 5, 6}};
int main(void) { return 0; }`);

  it.each([
    ['list[0].key == -2 && list->wide == 7', true],
    ['list[0].next->key = 9', true],
    ['list[0].next - list == 2 && list[0].next == &list[2]', true],
    ['list[1].next != NULL', false],
    ['big > 0 && big >> 31 == 1 && big / 2 == 0x7fffffff', true],
    ['-1 < big', false],
    ['-1 < byte && -7 / 2 == -3 && -7 % 2 == -1 && -8 >> 1 == -4', true],
    ["text[1] == 'i' && *(text + 2) == '\\0'", true],
    ['grid[1][1] == GREEN && 1 + 2 * 3 == 7 && 010 == 8', true],
    ['!grid[0][0] || 1 / grid[0][0]', true],
  ])('%s is %s', (text, expected) =>
    expect(C_LANGUAGE.readTest(text, program).value(viewpointOf(machine, 0))).toBe(expected),
  );

  it.each([
    ['nothing > 1', 'There is no variable nothing here.'],
    ['0 && LIMIT', 'There is no variable LIMIT here. Macros are not known.'],
    ['list[0].next.key', 'struct node * has no member key. Use ->.'],
    ['list[0] == 1', 'A struct node is not a number. Name a member.'],
    ['big[1]', 'Only a pointer or an array can be followed by *, [] or ->.'],
    ['(big', 'Expected ) at the end.'],
    ['big++', 'Expected an operator before ++.'],
    ['main()', 'A function cannot be called here.'],
    ['('.repeat(1001), 'This is longer than 1000 characters.'],
  ])('refuses expression %#', (text, problem) => expect(C_LANGUAGE.readTest(text, program).problem).toBe(problem));

  it('names the part of a global that a watchpoint covers, and reads that name back', () => {
    const { names } = new Session(program, {}, [], smallStorage());
    for (const [place, size] of [
      ['list[2].next', 4],
      ['list[1].key', 2],
      ['grid[1][2]', 4],
    ]) {
      const { start, end } = C_LANGUAGE.readLocation(place, program).value;
      expect([names.address(start), end - start]).toEqual([place, size]);
    }
    expect(C_LANGUAGE.readLocation('list[0].next->key', program).value.kind).toBe('computed');
  });
});
