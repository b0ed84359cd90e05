import fc from 'fast-check';
import { expect, it } from 'vitest';
import { boot } from '../../testing/machines';
import { formatSchedule, parseSchedule, ScheduleError } from './schedule';

it('writes what it reads', () => {
  const text = 'core0*3 sb0 mmu1:drop=0x5,level=1 input:a%20b%2A%0A fair1*50000000 random1:7*2 eof';
  expect(formatSchedule(parseSchedule(` ${text.replaceAll(' ', '\n\t')} `))).toBe(text);
});

it('carries any input bytes', () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => {
      const schedule = [{ kind: 'input', bytes, count: 1 }];
      expect(parseSchedule(formatSchedule(schedule))).toEqual(schedule);
    }),
  );
});

it.each([
  ['core0 core0*0', 'word 2 of the schedule, "core0*0": the count'],
  ['core0,sb0', 'expected a step'],
  ['random1:x', 'the seed'],
  ['input:%4', 'two hexadecimal digits'],
  ['fair1*9999999999999', 'at most'],
])('refuses %s', (text, message) => expect(() => parseSchedule(text)).toThrow(message));

it('gives a schedule or a located error for any text', () => {
  const piece = fc.oneof(
    fc.constantFrom('core0', '*', ':', ' ', 'input:', 'disk', 'fair1', '%', '9', '='),
    fc.string({ unit: 'binary', maxLength: 2 }),
  );
  let moves = 0;
  fc.assert(
    fc.property(fc.string({ unit: piece }), (text) => {
      try {
        const schedule = parseSchedule(text);
        expect(schedule.filter(({ count }) => !(count >= 1))).toEqual([]);
        moves += schedule.length;
      } catch (error) {
        expect(error).toBeInstanceOf(ScheduleError);
      }
    }),
    { numRuns: 1000 },
  );
  expect(moves).toBeGreaterThan(10);
});

it('says which step is not enabled, and what is', () => {
  expect(() => boot('nop\nnop').play('core0 sb0')).toThrow(
    'word 2 of the schedule, "sb0": not enabled as step 2; enabled: core0',
  );
  expect(() => boot('nop\nnop').play('fair1*3')).toThrow('nothing can move after 2 of its steps');
  expect(() => boot('nop').play('eof input:a')).toThrow('input has already ended');
});
