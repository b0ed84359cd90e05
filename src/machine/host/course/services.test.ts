// The expected values are those of MARS 4.5 and SPIM 8.0, except for the dialogs, the clock and unseeded generators.
import { describe, expect, it } from 'vitest';
import { boot } from '../../../testing/machines';

const call = (service, ...values) =>
  `${values.map((value, i) => `${typeof value === 'string' ? 'la' : 'li'} $a${i}, ${value}\n`).join('')}li $v0, ${service}\nsyscall\n`;
const show = (register) => `move $a0, ${register}\n${call(1)}${call(11, 32)}`;
const read = (service) => call(service) + show('$v0');
const showFloat = 'mov.d $f12, $f0\n';

const DATA = '.data\nroom: .space 32\nask: .asciiz "Well?"\n';
const start = (code, platform = 'mars', ...settings) =>
  boot(`${DATA}.text\nmain:\n${code}`, `platform=${platform}`, ...settings);
const given = (rig, input) => rig.play(`input:${encodeURIComponent(input)} eof`).run();
const faultOf = (rig) => rig.violations()[0]?.message;

describe('reading under mars', () => {
  it('takes a whole line each time', () => {
    const code = read(12) + call(8, 'room', 4) + call(4, 'room') + read(5) + call(8, 'room', 9) + call(4, 'room');
    expect(given(start(code), 'yes\r\nharbour\n +17 \nab').output()).toBe('121 har17 ab\n');
  });

  it.each([
    [5, '12 13\n', 'needs an integer alone on its line, but the line is "12 13"'],
    [5, '2147483648\n', 'fits in a signed word'],
    [5, '\n', 'the line is empty'],
    [6, '1,5\n', 'needs a number alone on its line'],
    [12, '', 'the input has ended'],
  ])('service %i faults on %j', (service, input, words) => {
    expect(faultOf(given(start(call(service)), input))).toContain(words);
  });

  it('reads and prints floats as Java does', () => {
    const code = call(6) + showFloat + call(2) + call(11, 32) + call(7) + showFloat + call(3);
    expect(given(start(code), '0.1\n1e10\n').output()).toBe('0.1 1.0E10');
  });
});

describe('reading under spim', () => {
  it('leaves what a read does not need, and goes on at the end', () => {
    const code = read(12) + read(5) + call(8, 'room', 3) + call(4, 'room') + read(12) + read(5) + read(12);
    expect(given(start(code, 'spim'), 'x 99999999999z\nabc').output()).toBe('120 1215752191 ab99 0 10 ');
  });

  it('reads and prints floats as C does', () => {
    const code = call(6) + showFloat + call(2) + call(11, 32) + call(7) + showFloat + call(3);
    expect(given(start(code, 'spim'), '0.1 and more\n0.1\n').output()).toBe('0.10000000 0.100000000000000006');
  });
});

it.each([
  [call(4, 0), 'no string can be read at 0x00000000'],
  [call(8, 4, 9), 'there is no memory for it at 0x00000004'],
  [call(9, -4), 'cannot provide -4 bytes'],
  [call(9, 0x400000), 'cannot provide'],
  [call(15, 1, 'room', -1), 'which holds -1'],
  [call(32, -5), 'which holds -5'],
  [call(18), 'there is no service 18'],
])('a bad argument is a fault: %#', (code, words) => {
  expect(faultOf(given(start(code), 'line\n'))).toContain(words);
});

describe('generators', () => {
  it('draw what java.util.Random draws', () => {
    const draws = call(41, 3) + show('$a0') + call(42, 3, 100) + show('$a0');
    const fractions = call(43, 3) + showFloat + call(2) + call(11, 32) + call(44, 3) + showFloat + call(3);
    expect(
      start(call(40, 3, 42) + draws + fractions)
        .run()
        .output(),
    ).toBe('-1170105035 63 0.6832234 0.047939305137387644');
  });

  it('differ from each other without a seed, and from run to run they do not', () => {
    const code = [0, 1, 2, 'room'].map((id) => call(41, id) + show('$a0')).join('');
    const drawn = start(code).run().output();
    expect(new Set(drawn.trim().split(' ')).size).toBe(4);
    expect(start(code).run().output()).toBe(drawn);
  });
});

describe('the clock', () => {
  const elapsed = (code, ...settings) =>
    start(`${call(30)}move $s0, $a0\n${code}${call(30)}subu $s0, $a0, $s0`, 'mars', ...settings)
      .run()
      .register('$s0');
  const delay = 'li $t0, 10000\ndelay: addiu $t0, $t0, -1\nbnez $t0, delay\n';

  it('counts sleeps, and notes that are waited for', () => {
    expect(elapsed(call(32, 1500) + call(31, 60, 700) + call(33, 60, 250))).toBe(1750);
  });

  it('counts instructions as slowly as MARS does only if asked to', () => {
    expect([elapsed(delay), elapsed(delay, 'speed=mars')]).toEqual([0, 20]);
  });

  it('gives delay loops their time in MARS once a program does nothing but poll the keyboard', () => {
    const frames = `li $s1, 12\nframe: lw $t1, 0xffff0000\n${delay.replace('10000', '2550')}addiu $s1, $s1, -1\nbnez $s1, frame\n`;
    expect([elapsed(frames), elapsed(frames, 'speed=fast')]).toEqual([20, 0]);
  });
});

describe('dialogs', () => {
  it('shows the question before it waits', () => {
    const rig = start(call(51, 'ask')).run();
    expect([rig.output(), rig.status()]).toEqual(['Well? ', 'awaits-input']);
  });

  it.each([
    ['-7\n', [-7, 0]],
    ['seven\n', [0, -1]],
    ['', [0, -2]],
    ['\n', [0, -3]],
  ])('takes %j for an integer and a status', (input, results) => {
    const rig = given(start(call(51, 'ask')), input);
    expect([rig.register('$a0'), rig.register('$a1')]).toEqual(results);
  });

  it('asks for choices, strings and floats, and shows messages', () => {
    const choice = call(50, 'ask') + show('$a0');
    const text = `${call(54, 'ask', 'room', 4)}move $s0, $a1\n${call(59, 'ask', 'room')}`;
    const rig = given(start(choice + text + call(53, 'ask') + showFloat + call(58, 'ask')), 'No\nlonger\n2.5\n');
    expect(rig.output()).toBe('Well? (yes, no or cancel) 1 Well? Well?lon\nWell? Well?2.5\n');
    expect(rig.register('$s0')).toBe(-4);
  });

  it('keeps the jump in whose delay slot it is asked', () => {
    const code = 'la $a0, ask\nli $v0, 51\nj end\nsyscall\nli $a0, 0\nend: nop';
    expect(given(start(code, 'mars', 'delay-slots=on'), '5\n').register('$a0')).toBe(5);
  });
});
