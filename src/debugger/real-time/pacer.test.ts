// The pacer's clock is the test's own: it moves only while the page would wait.
import { describe, expect, it } from 'vitest';
import { loadJit } from '../../machine';
import { assembled, smallStorage, stateOf } from '../../testing/machines';
import { formatSchedule } from '../schedule/schedule';
import { controlRun } from '../session/commands';
import { Session } from '../session/session';
import { Pacer } from './pacer';

await loadJit();

const RUN = { type: 'run', scheduler: 'fair1', seed: 0 };
const key = (character) => ({ type: 'supply', move: { kind: 'key', bytes: Buffer.from(character), count: 1 } });

/** Each frame adds 1 to $s0 and later to $s1, so a picture is whole when they are equal. */
const frames = (wait) => `lui $s7, 0xffff
frame: addiu $s0, $s0, 1
  lw $t0, 0($s7)
  beqz $t0, drawn
  lw $s2, 4($s7)
drawn: addiu $s1, $s1, 1
  ${wait}
  j frame`;
const sleep = (ms) => `li $a0, ${ms}\nli $v0, 32\nsyscall`;
const delay = (steps) => `li $t0, ${steps / 2}\ndelay: addiu $t0, $t0, -1\nbnez $t0, delay`;
const WATCH_CLOCK = 'li $v0, 30\nsyscall\naddiu $t1, $a0, 20\nwatch: syscall\nblt $a0, $t1, watch';

function play(source, ...settings) {
  const program = assembled(source, 'platform=mars', ...settings);
  const session = new Session(program, {}, [], smallStorage());
  let [now, due] = [0, 0];
  const pacer = new Pacer(() => now);
  const register = (number) => session.machine.cores[0].registers.get(16 + number);
  const pictures = [];
  const send = (command) => {
    if (command.type !== 'work') controlRun(session, command);
    due = now + (pacer.work(session, command, () => false).waitMs ?? 0);
    pictures.push([register(0), register(1)]);
  };
  const pass = (ms) => {
    const end = now + ms;
    while (session.busy && due <= end) {
      now = due;
      send({ type: 'work' });
    }
    now = end;
  };
  send(RUN);
  return { program, session, register, pictures, send, pass };
}

describe('a game', () => {
  it.each([
    ['sleeps', sleep(20), []],
    ['sleeps after much work', `${delay(100_000)}\n${sleep(19)}`, []],
    ['watches the clock', WATCH_CLOCK, []],
    ['has only a delay loop', delay(20_000), []],
    ['is set to the speed of MARS', `${delay(10_000)}\n${sleep(10)}`, ['speed=mars']],
  ])('that %s has fifty frames a second', (_, wait, settings) => {
    const { pass, register } = play(frames(wait), ...settings);
    pass(2000);
    expect(register(0)).toBeGreaterThanOrEqual(98);
    expect(register(0)).toBeLessThanOrEqual(103);
  });

  it('that sleeps briefly runs several frames for each picture, and no picture is half drawn', () => {
    const { pass, register, pictures } = play(frames(sleep(2)));
    pass(1000);
    expect(register(0)).toBeGreaterThan(485);
    expect(pictures.length).toBeLessThan(66);
    expect(pictures.filter(([begun, ended]) => begun !== ended)).toEqual([]);
  });

  it('is a short schedule with its keys, which replays to the same state', () => {
    const { program, session, pass, send, register } = play(frames(sleep(20)));
    pass(500);
    send(key('w'));
    pass(500);
    send({ type: 'stop' });
    const { schedule } = session.history.player;
    expect([formatSchedule(schedule), register(2)]).toEqual([
      expect.stringMatching(/^fair1\*\d+ key:w fair1\*\d+$/),
      119,
    ]);
    const replay = new Session(program, {}, schedule, smallStorage());
    replay.seek(Infinity);
    replay.work();
    expect(stateOf(replay.machine)).toBe(stateOf(session.machine));
  });

  it('plays backwards at the same speed, in whole pictures, to the start', () => {
    const { session, pass, send, register, pictures } = play(frames(sleep(20)));
    pass(2000);
    const last = register(0);
    send({ type: 'stop' });
    send({ type: 'run-back', isPaced: true });
    pass(1000);
    send({ type: 'stop' });
    expect(Math.abs(last - register(0) - 50)).toBeLessThanOrEqual(2);
    send({ type: 'run-back', isPaced: true });
    pass(1200);
    expect([session.history.position, session.halt?.sentence]).toEqual([0, 'Back at the start.']);
    expect(pictures.filter(([begun, ended]) => begun !== ended)).toEqual([]);
  });
});

it('lets a sleep take its time even at the end, and stops at once during one', () => {
  const { session, pass, send } = play(`${sleep(3000)}\n${sleep(3000)}\nli $v0, 10\nsyscall`);
  pass(5900);
  expect(session.busy).toBe('run');
  send({ type: 'stop' });
  expect([session.busy, session.machine.isFinal()]).toEqual([undefined, false]);
});

it('takes no steps while a program only polls, and loses none of the keys that come at once', () => {
  const { session, pass, send, register } = play(
    'lui $s7, 0xffff\npoll: lw $t0, 0($s7)\nbeqz $t0, poll\nlw $t0, 4($s7)\naddiu $s0, $s0, 1\nj poll',
  );
  pass(600_000);
  for (const character of 'quick') send(key(character));
  pass(600_000);
  expect(register(0)).toBe(5);
  expect(session.history.position).toBeLessThan(50_000);
});

it('does not hold back a long computation between two readings of the clock', () => {
  const { session } = play(`li $v0, 30\nsyscall\n${delay(20_000_000)}\nsyscall`);
  expect(session.machine.isFinal()).toBe(true);
});
