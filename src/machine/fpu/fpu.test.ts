import { describe, expect, it } from 'vitest';
import { inspectFlow } from '../../checks/flow/inspect';
import { Names } from '../../debugger/describe/names';
import { ASSEMBLY_LANGUAGE } from '../../debugger/stops/typed-text';
import { expectFastPathToEqualPlain } from '../../testing/fast-path';
import { expectWitnessesToReplay, explored, keysOf, programOf } from '../../testing/explore-helpers';
import { assembled, boot } from '../../testing/machines';
import { open } from '../../testing/stops';
import { DEFAULT_CONFIG } from '../config';
import { FIRST_FLAG, FIRST_FPR } from '../isa/registers';
import { mips32Platform } from '../mips32/platform';
import { readFloat } from './registers';

const run = (code, ...settings) => boot(`.text\nmain: ${code}\nhalt`, 'platform=mars', ...settings).run();
const registersOf = (rig) => rig.machine.cores[0].registers;
const wordIn = (rig, number) => registersOf(rig).get(FIRST_FPR + number);

describe.each([
  ['s', 'single'],
  ['d', 'double'],
])('with the suffix .%s', (suffix, precision) => {
  // prettier-ignore
  it.each([
    ['add.x $f2, $f2, $f4', 8.25], ['sub.x $f2, $f4, $f2', -4.25], ['mul.x $f2, $f2, $f2', 39.0625], ['div.x $f2, $f2, $f4', 3.125],
    ['sqrt.x $f2, $f2', 2.5], ['neg.x $f2, $f2', -6.25], ['abs.x $f2, $f6', 0.5], ['recip.x $f2, $f6', -2], ['sqrt.x $f2, $f6', NaN],
    ['madd.x $f2, $f6, $f2, $f4', 12], ['nmsub.x $f2, $f6, $f2, $f4', -13],
    ['c.lt.x 3, $f4, $f2\nmovt.x $f2, $f4, 3', 2], ['c.lt.x 3, $f4, $f2\nmovt.x $f2, $f4', 6.25], ['movz.x $f2, $f6, $zero', -0.5],
  ])('%s gives %d', (code, expected) => {
    const rig = run(`li.x $f2, 6.25\nli.x $f4, 2.0\nli.x $f6, -0.5\n${code}`.replaceAll('.x', `.${suffix}`));
    expect(readFloat(registersOf(rig), 2, precision as 'single')).toBe(expected);
  });

  it('the sixteen comparisons go by the bits of their numbers: unordered, equal and less', () => {
    const names = 'f un eq ueq olt ult ole ule sf ngle seq ngl lt nge le ngt'.split(' ');
    const flags = names.map((name) => {
      const code = `li.x $f2, 1.0\ndiv.x $f4, $f0, $f0\nc.${name}.x $f2, $f4\nc.${name}.x 1, $f2, $f2\nc.${name}.x 2, $f0, $f2\nc.${name}.x 3, $f2, $f0`;
      const registers = registersOf(run(code.replaceAll('.x', `.${suffix}`)));
      return [0, 1, 2, 3].reduce((bits, flag) => bits | (registers.get(FIRST_FLAG + flag) << flag), 0);
    });
    expect(flags).toEqual(names.map((_, code) => code & 7));
  });
});

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1];

// prettier-ignore
it.each([
  ['mars', 2.5, [2, 2, 3, 2, 2]], ['mars', -1.7, [-2, -1, -1, -2, -1]], ['mars', -3e9, [MAX, MAX, MAX, MAX, MIN]],
  ['spim', 2.5, [3, 2, 3, 2, 2]], ['spim', -1.7, [-1, -1, -1, -2, -1]], ['spim', 3e9, [MIN, MIN, MIN, MIN, MIN]],
])('%s rounds, truncates, raises, lowers and converts %d to %j', (platform, value, words) => {
  const code = ['round', 'trunc', 'ceil', 'floor', 'cvt'].map((name, index) => `${name}.w.d $f${index + 2}, $f0`);
  const rig = run(`li.d $f0, ${value.toFixed(1)}\n${code.join('\n')}`, `platform=${platform}`);
  expect(words.map((_, index) => wordIn(rig, index + 2))).toEqual(words);
});

it('ctc1 sets the flags and the rounding of cvt.w, and cfc1 reads them back', () => {
  const modes = [0, 1, 2, 3].map((mode) => `li $t0, ${0x02800000 + mode}\nctc1 $t0, $31\ncvt.w.s $f${mode + 2}, $f0`);
  const rig = run(`li.s $f0, -1.5\n${modes.join('\n')}\nc.eq.s 7, $f0, $f0\ncfc1 $t1, $31`);
  expect([2, 3, 4, 5].map((number) => wordIn(rig, number))).toEqual([-2, -1, -1, -2]);
  expect(rig.register('$t1') >>> 0).toBe(0x82800003);
});

it('a NaN has the same bits whatever went in', () => {
  const code = 'li $t0, 0xffa00001\nmtc1 $t0, $f0\nadd.s $f1, $f0, $f0\ncvt.d.s $f2, $f0';
  expect([1, 2, 3].map((number) => wordIn(run(code), number))).toEqual([0x7fc00000, 0, 0x7ff80000]);
  expect(run(`${code}\nmov.s $f12, $f1\nli $v0, 2\nsyscall`, 'platform=spim').output()).toBe('-nan');
});

it('a double needs an even register, and under mars an address that is a multiple of 8', () => {
  expect(run('add.d $f2, $f3, $f4').violations()[0].message).toContain('add.d names $f3 for a double');
  expect(run('sdc1 $f2, 4($gp)').violations()[0].message).toContain('a multiple of 8');
  expect(run('sdc1 $f2, 4($gp)', 'platform=spim').violations()).toEqual([]);
});

it.each(['mars', 'spim'] as const)(
  'under %s every operation is compiled, and equals the interpreter at the edges',
  (platform) => {
    const { isa } = mips32Platform({ ...DEFAULT_CONFIG, platform });
    const edges = '0.0, -0.0, 2.5, -1.5, 0.1, 2147483647.5, -2147483648.0, 1.0e38, 1.0e-44';
    const texts = { fd: '$f8', fs: '$f2', ft: '$f4', fr: '$f6', rt: '$t3', setcc: '2', cc: '1' };
    const checksum =
      'mfc1 $t0, $f8; mfc1 $t1, $f9; cfc1 $t2, $31; addu $t0, $t0, $t1; addu $t0, $t0, $t2; xor $s7, $s7, $t0; rotr $s7, $s7, 3';
    // Each round takes another pair of the eleven numbers.
    const round = (suffix, shift) => [
      ...[2, 4, 6].map((number) => `sll $t0, $s${number}, ${shift}; l.${suffix} $f${number}, table.${suffix}($t0)`),
      ...isa.all
        .filter(
          ({ kind, operands, name }) =>
            kind === 'move' && operands.includes('fs') && name.endsWith('.d') === (suffix === 'd'),
        )
        .map(({ name, operands }) => `${name} ${operands.map((operand) => texts[operand]).join(', ')}; ${checksum}`),
    ];
    const source = `
    .data
    table.d: .double ${edges}
    .word 0, 0x7ff00000, 1, 0xfff00000
    table.s: .float ${edges}
    .word 0x7f800000, 0xff800001
    .text
    main: addiu $s0, $s0, 1; ctc1 $s0, $31
    remu $s2, $s0, 11; divu $t0, $s0, 11; remu $s4, $t0, 11; remu $s6, $s0, 7
    ${[...round('s', 2), ...round('d', 3)].join('\n')}
    j main`;
    expect(expectFastPathToEqualPlain(assembled(source, `platform=${platform}`), [100_000])).toBeGreaterThan(0.9);
  },
);

describe('a double that two cores share', () => {
  const source = `
    .data
    x: .double 0.0
    y: .word 1, 2
    .text
    .core 0
    l.d $f0, y
    s.d $f0, x
    halt
    .core 1
    l.d $f2, x
    halt
    .core 2
    lw $t0, x+4
    halt
    .observe 1:$f2, 1:$f3, 2:$t0`;

  it.each([
    ['memory=sc', 4],
    ['memory=tso', 6],
    ['sb=1', 6],
  ])('with %s has %d outcomes, with and without reductions', (setting, count) => {
    const program = programOf(source, 'platform=mars', setting);
    const [plain, reduced] = [explored(program, { reduce: false }), explored(program, {})];
    expect(reduced.outcomes).toHaveLength(count);
    expect(keysOf(reduced)).toEqual(keysOf(plain));
    expect(reduced.bufferFilled).toBe(setting === 'sb=1');
    expectWitnessesToReplay(program, reduced, '');
  });
});

it('a load takes each word of a double from the buffer or from a line of its own', () => {
  const code = 'li.d $f0, 0.1\nsdc1 $f0, 0($gp)\nldc1 $f2, 0($gp)';
  const rig = boot(`.machine platform=mars memory=tso caches=moesi line=4\n${code}\nhalt`);
  while (rig.enabled().length === 1) rig.play('core0');
  rig.play('sb0 core0');
  expect([rig.machine.cores[0].buffer.length, readFloat(registersOf(rig), 2, 'double')]).toEqual([1, 0.1]);
});

it('sentences give numbers, not words', () => {
  const code = 'lwc1 $f0, 8($t0)\ncvt.d.s $f2, $f0\nsdc1 $f2, 0($t0)\nc.lt.d 1, $f4, $f2\ntrunc.w.s $f1, $f0';
  const rig = boot(`.machine platform=mars\n.data\nd: .double 0.0\nx: .float 1.5\n.text\n${code}\n.init 0:$t0 = d`);
  const reports = code.split('\n').map(() => rig.report('core0'));
  expect(reports.map(({ title }) => title.replace('Core 0 ', ''))).toEqual([
    'loads x',
    'sets $f2 to 1.5',
    'stores the double d ← 1.5',
    'sets $fcc1 to true',
    'sets $f1 to the integer 1',
  ]);
  expect(reports[0].detail).toContain('Reads 1.5');
  expect(reports[3].detail).toContain('$f4 is 0.0 and $f2 is 1.5');
});

it('conditions compare numbers, and edits and directives name the registers', () => {
  const source = '.data\nx: .double -2.5\n.text\nl.d $f2, x\nhalt\n.init 0:$f0 = 0.1\n.never 0:$f5 = -1.5';
  const rig = boot(source, 'platform=mars').run().play('set:0:fcc2=1');
  const from = { machine: rig.machine, core: rig.machine.cores[0], fixed: (at) => rig.machine.memory.peek(at) };
  const read = (text) => ASSEMBLY_LANGUAGE.readTest(text, rig.program);
  const truths = [
    '$f0 = 0.1',
    '0:$f2.d < -2',
    'x = -2.5',
    'double[x] = $f2.d',
    '$f0.w = 0x3dcccccd',
    '$fcc2',
    '$f0 > 1e-1',
    'float[x] != 0',
  ];
  expect(truths.map((text) => read(text).value(from))).toEqual([true, true, true, true, true, true, false, false]);
  expect(['$f0 + 1 > 2', '$f3.d > 0'].map((text) => read(text).problem)).toEqual([
    'A floating-point number can only be compared.',
    'A double lies in an even register and the next.',
  ]);
  expect(rig.play('set:0:f5=0xbfc00000').violations()).toMatchObject([{ kind: 'never' }]);
  expect(() => boot('halt').play('set:0:f5=1')).toThrow('there is no register f5');
});

it('a watchpoint on half of a double stops a hot loop by a condition on the number', () => {
  const loop = 'li.d $f2, 0.5\nloop: add.d $f0, $f0, $f2\ns.d $f0, x\nl.s $f4, y\nj loop';
  const source = `.machine platform=mars\n.data\nx: .double 0.0\ny: .float 9.0\n.text\n${loop}`;
  const { run } = open(source, { watchpoints: [{ place: 'x+4', condition: '$f0.d > 2000' }] });
  expect(run()).toContain('core 0 wrote 2000.5 to x+4');
});

it('taint follows each word of a double through a buffer, and spreads to both in arithmetic', () => {
  const code = 'l.d $f0, pair\ns.d $f0, copy\nl.d $f2, copy\nadd.d $f4, $f2, $f6\nhalt';
  const data = '.data\npair: .word 1\nkey: .word 2\ncopy: .word 0, 0\n.text';
  const { machine, program } = boot(
    `.machine platform=mars memory=tso\n.check flow\n.secret key\n${data}\n${code}`,
  ).run();
  const tainted = inspectFlow(machine, new Names(program)).rows.filter(({ taint }) => taint);
  expect(tainted.map(({ name }) => name).sort()).toEqual(['0:$f1', '0:$f3', '0:$f4', '0:$f5', 'copy+4', 'key']);
});
