import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { assembled } from '../../testing/machines';
import { open } from '../../testing/stops';
import { satisfies } from '../locations';
import { ASSEMBLY_LANGUAGE } from './typed-text';
import { attempt, viewpointOf } from './viewpoint';

const SOURCE = `.data
table: .word 10, 20, 30
x: .word 7
y: .word -2
p: .word x
text: .asciiz "hi"
.text
.core 0, 1
main: li $t0, 8; li $t2, -9; la $t1, table; sw $t0, 16($sp); halt`;

const { machine, session } = open(SOURCE, { schedule: 'core0*5' });
const { program } = session;
const valueOf = (text) => attempt(() => ASSEMBLY_LANGUAGE.readTest(text, program).value(viewpointOf(machine, 0)));

describe('a condition', () => {
  it.each([
    '$t0 == $t0 && $t0 != $t2 && $t0 > 1:$t0',
    '[$t1] = 10 && [$t1 + $t0] = 30 && [[p]] = 7',
    '16($sp) = 8 && 16(1:$sp) = 0 && ($t1) = 10 && -4+8($t1) = 20 && table+4($zero) = 20',
    '$t0 * 2 + 4($t1) = 36 && $t0 - 4($t1) = -12 && table($t0) = 30',
    '$t2 / 2 = -4 && $t2 % 2 = -1 && $t2 >> 1 = -5 && $t0 << 28 < 0',
    '$t0 & 1 = 0 && (~$t0 & 8) = 0 && ~($t0 = 1) && !$zero && $t0',
    'x + y = 5 && x > [y] && x && $t1 - table = 0 && p = x && p = &x',
    "byte[text + 1] = 'i' && half[y] = 0xfffe",
    'pc = main + 20 && $pc = 0:pc && hi = 0 && r8 = 8',
    '$t0 = 8 || [$t1 + 1] = 0',
  ])('%s holds', (text) => {
    expect([valueOf(text), valueOf(`!(${text})`)]).toEqual([{ value: true }, { value: false }]);
  });

  it.each([
    ['$t0 == $a9', "There is no register '$a9'"],
    ['t0 = 1', "Did you mean '$t0'?"],
    ['2:$t0 = 1', 'from 0 to 1'],
    ['[x + 1] = 0', 'not a multiple of 4'],
    ['UART.LSR = 0', 'is a port'],
    ['$t0 < 1 < 2', 'the end of the condition'],
    ['$t0 + 0x100000000 = 0', 'does not fit in 32 bits'],
    ['&$t0 = 1', 'A register has no address'],
    ['$t0 =', "after '='"],
    [`${'('.repeat(300)}1`, 'nested'],
  ])('%s is refused', (text, reason) => expect(ASSEMBLY_LANGUAGE.readTest(text, program).problem).toContain(reason));

  it('that has no value stops the run, and says why', () => {
    const stop = (condition) => open('li $t1, 2\nhalt', { breakpoints: [{ line: 2, condition }] }).run();
    expect(stop('1 / $t0 = 1')).toContain('line 2. Its condition has no value here: This divides by zero.');
    expect(stop('[$t1] = 1')).toContain('0x00000002 is not a multiple of 4');
  });

  it('gets a note if it takes the address of a variable without saying so', () => {
    const notes = ['$t0 = x', '$t0 = &x', '$t0 = [x]', '$t1 = table'].map(
      (text) => ASSEMBLY_LANGUAGE.readTest(text, program).note,
    );
    expect(notes).toEqual([expect.stringContaining('Write [x] for its value'), undefined, undefined, undefined]);
  });

  it('means what it would in a .never', () => {
    const pick = fc.constantFrom;
    const { condition } = fc.letrec((tie) => ({
      condition: fc.oneof(
        { maxDepth: 3 },
        fc
          .tuple(
            pick('x', 'y', 'p', 'table', 'main', '[table+4]', '0:$t0', '0:10', '1:pc', '0:r9'),
            pick('=', '==', '!=', '<', '>='),
            pick(
              '7',
              '-2',
              '0xfffffffe',
              'x',
              '(x)',
              'main',
              '~1',
              '(~1)',
              '1|6',
              '0x80000000>>28',
              '%lo(x)',
              '[x]',
              '1:$t0',
            ),
          )
          .map((parts) => parts.join(' ')),
        pick('true', 'false'),
        fc.tuple(pick('~', '!'), tie('condition')).map((parts) => parts.join(' ')),
        tie('condition').map((inner) => `(${inner})`),
        fc.tuple(tie('condition'), pick('&&', '||', '/\\', '\\/'), tie('condition')).map((parts) => parts.join(' ')),
      ),
    }));
    const property = (text) => {
      const [never] = assembled(`${SOURCE}\n.never ${text}`).nevers;
      expect(valueOf(text).value).toBe(satisfies(machine, never.condition));
    };
    fc.assert(fc.property(condition, property), { numRuns: 300 });
  });
});

it.each([
  ['table', 'fixed', 0x10010000, 12],
  ['x+4', 'fixed', 0x10010010, 4],
  ['[x]', 'fixed', 0x1001000c, 4],
  ['$sp', 'computed', 0x7fffeffc, 4],
  ['16($sp)', 'computed', 0x7ffff00c, 4],
  ['1:$sp - 4', 'computed', 0x7fefeff8, 4],
  ['byte[$t1 + 1]', 'computed', 0x10010001, 1],
])('%s is a place', (text, kind, address, bytes) => {
  const place = ASSEMBLY_LANGUAGE.readLocation(text, program).value;
  expect([place.kind, place.locate(viewpointOf(machine, 0))]).toEqual([kind, { address, physical: address, bytes }]);
});
