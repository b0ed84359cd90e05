import { expect, it } from 'vitest';
import { monitorOf } from '../all-checks';
import { cores, judged, metOn } from '../../testing/check-helpers';
import { explored, PETERSON } from '../../testing/explore-helpers';
import { boot } from '../../testing/machines';
import { build } from '../../toolchain/build';
import { findingsMet } from '../../debugger/monitors/checks';
import { ASSERTIONS } from './assertions';

function ran(source) {
  const { machine, program } = boot(source.replaceAll(';', '\n')).run();
  const values = monitorOf(machine, program, ASSERTIONS).values();
  return {
    values: values.map(({ name, value }) => `${name}=${value}`),
    messages: findingsMet(machine).map(({ message }) => message),
  };
}

it("counts two cores in Peterson's critical section only without fences", () => {
  const counted = `.ghost int n = 0\n${PETERSON}`
    .replace(/\.never.*/, '')
    .replace(/in(\d): +/g, 'in$1: .ghost n = n + 1; .assert n <= 1, "both are inside"; nop; .ghost n = n - 1; ');
  expect(
    explored(counted)
      .violations.map(({ message }) => message)
      .sort()[0],
  ).toBe('Core 0 finds n <= 1 false on line 15, with n = 2: both are inside.');
  expect(judged(counted.replace(/(sw .*, turn)/g, '$1; mfence'))).toBe('holds');
});

it('computes without wrapping, up to a limit that it names', () => {
  const doubling = (times) =>
    `.ghost int n = -1; li $t0, ${times}; 1: .ghost n = n * 2; addiu $t0, $t0, -1; bnez $t0, 1b`;
  expect(ran(doubling(100))).toEqual({ values: [`n=${-(2n ** 100n)}`], messages: [] });
  expect(judged(doubling(256))).toBe('premise-broken LIMIT');
});

it('keeps maps, and reads registers and memory as they are before the instruction', () => {
  const source = `.ghost map m; .data; x: .word 5; .text; li $t0, -2; sw $t0, x
    .ghost m[x] = [x] * 10 + core; .ghost m[$t0] = m[x] - 1; .ghost m[3] = $t0 == 0xFFFFFFFE; li $t0, 0`;
  expect(ran(source).values).toEqual(['m[3]=1', 'm[x]=-20', 'm[-2]=-21']);
});

it('has the operators of C and of conditions', () => {
  const truths = [
    '1 + 2 * 3 = 7',
    '-7 / 2 == -3 && -7 % 2 == -1',
    '~(1 = 2) /\\ ~0 == -1',
    '0 \\/ 1 << 40 >> 39 == 2',
    '!(0 && 1 / 0)',
    '(6 & 3 ^ 1 | 8) == 11',
  ];
  expect(ran(`${truths.map((truth) => `.assert ${truth};`).join('')} .assert 2 < 1; nop`).messages).toEqual([
    'Core 0 finds 2 < 1 false on line 7.',
  ]);
});

it('says why an expression has no value', () => {
  expect(ran('.assert 1 / $t0; .assert [$sp + 1]; .assert [UART.RBR]; nop').messages).toEqual([
    'Core 0 cannot compute 1 / $t0 on line 1: it divides by zero.',
    'Core 0 cannot compute [$sp + 1] on line 2: 0x7fffeffd is not a multiple of 4.',
    'Core 0 cannot compute [UART.RBR] on line 3: 0xffff9000 is a port, which ghost code may not read.',
  ]);
});

it('runs the statements of a halt on arrival, in a search too', () => {
  const source = cores('', 'x', 'lw $t0, x; addiu $t1, $t0, 1; .assert $t1 == 1', 'sw $s1, x');
  expect([judged(source), metOn(source, 'core1*3 sb1 core0*4')[0].step]).toEqual(['violated ASSERT', 8]);
  expect(metOn('.assert 0\nhalt', '')).toMatchObject([{ step: 0 }]);
});

it("sees every value of another core's register", () => {
  expect(judged(cores('', 'x', '.assert 1:$t5 != 3; nop', 'li $t5, 3; li $t5, 4'))).toBe('violated ASSERT');
});

it('skips the statements of an instruction that an interrupt aborts', () => {
  const source = (instruction) => `.ghost int n; .ktext; halt; .text; .core 0; .ghost n = 1; ${instruction}`;
  expect([ran(source('lw $t0, 1($zero)')).values, ran(source('syscall')).values]).toEqual([['n=0'], ['n=1']]);
});

it.each([
  ['.ghost int n\nli $t0, n', /^2: 'n' is not defined|^2: .*ghost/],
  ['.data\nx: .word 0\n.text\n.ghost x = 1\nnop', /^4: 'x' is not a ghost variable/],
  ['.ghost $t0 = 1\nnop', /^1: '\$t0' is not a ghost variable/],
  ['.ghost int n\n.ghost int n', /^2: 'n' is already defined, on line 1/],
  ['n: nop\n.ghost int n', /^2: 'n' already means something/],
  ['.ghost map m\n.assert m\nnop', /^2: 'm' is a map/],
  ['.ghost int n = $t0', /^1: .* must be a constant/],
  ['nop\n.assert 1', /^2: '.assert' belongs to the next instruction, but none follows/],
  ['.data\n.assert 1\n.word 3', /^2: .* none follows/],
  ['.assert 1\nloop: nop', /^1: .* after the label on line 2/],
  ['.data\nx: .word 0\n.text\n.assert x == 1\nnop', /^4: 'x' is an address here/],
  ['.assert 1 +\nnop', /^1: Expected a number, a name or a register after/],
  ['.volatile\nnop', /^1: '.volatile' must come just before a load/],
  ['.acquire [4]\nlw $t0, 0', /^1: .* but not memory/],
  ['.region 0 as local', /^1: Expected the owner's number/],
  ['.region 0 as mine', /^1: Expected shared, readonly, local, published or tables/],
  ['.region 0xFFFF7FFC : 8 as readonly', /^1: This reaches the ports/],
])('objects to %j', (source, message) => {
  const { diagnostics } = build(source);
  expect(diagnostics.map(({ line, message }) => `${line}: ${message}`)).toEqual([expect.stringMatching(message)]);
});
