import { describe, expect, it } from 'vitest';
import { monitorOf } from '../all-checks';
import { cores, judged, metOn, rulesOf } from '../../testing/check-helpers';
import { explored, programOf, rowsOf, STORE_BUFFERING } from '../../testing/explore-helpers';
import { boot } from '../../testing/machines';
import { findingsMet } from '../../debugger/monitors/checks';
import { SET, transfer } from './discipline';
import { OWNERSHIP } from './ownership';

const V = '.volatile;';
const checked = (header, ...rest) => cores(`.check ownership;${header}`, ...rest);
const outcomes = (source, memory = 'tso') => rowsOf(explored(programOf(source, `memory=${memory}`)));
const awaiting = (word, value, annotation = '.volatile') => `1: ${annotation}; lw $t0, ${word}; bne $t0, ${value}, 1b`;

describe('store buffering', () => {
  const program = (fence0, fence1) =>
    checked('.observe 0:$t1, 1:$t1', 'x y', `sw $s1, x; ${fence0}; lw $t1, y`, `sw $s1, y; ${fence1}; lw $t1, x`);

  it('is reported at both loads, while the outcomes stay those of TSO', () => {
    const { violations } = explored(`${STORE_BUFFERING}.check ownership`);
    expect(violations.map(({ rule, line, schedule }) => [rule, line, schedule]).sort()).toEqual([
      ['DIRTY', 13, 'core1*3 sb1 core1*2'],
      ['DIRTY', 8, 'core0*3 sb0 core0*2'],
    ]);
    expect(violations.find(({ line }) => line === 8).message).toContain(
      'Core 0 loads y on line 8 with no fence since its store to x on line 7.',
    );
    expect(outcomes(program('', ''))).toEqual(['0 0', '0 1', '1 0', '1 1']);
  });

  it('needs both fences', () => {
    expect([judged(program('mfence', '')), outcomes(program('mfence', ''))[0]]).toEqual(['violated DIRTY', '0 0']);
    expect([judged(program('mfence', 'mfence')), outcomes(program('mfence', 'mfence'))]).toEqual([
      'holds',
      ['0 1', '1 0', '1 1'],
    ]);
  });

  it('parts from the SC twin at the second load that reads 0, and only in such a run', () => {
    const source = `${STORE_BUFFERING}.check ownership`;
    expect(metOn(source, 'core0*5 core1*5').at(-1)).toMatchObject({
      rule: 'TWIN',
      step: 10,
      message: expect.stringContaining('Core 1 reads x = 0 on line 13, where the SC twin reads 1.'),
    });
    expect(rulesOf(metOn(source, 'core0*5 sb0 core1*5 sb1'))).toEqual(['DIRTY']);
  });
});

describe('message passing', () => {
  const [data, flag] = ['li $t2, 42; sw $t2, d', '.release d; sw $s1, f'];
  const program = (sender) =>
    checked(
      '.region d as local 0;.observe 1:$t1',
      'd f',
      sender,
      `${awaiting('f', 1, '.acquire d if $t0 == 1')}; lw $t1, d`,
    );

  it('needs no fence', () => {
    expect([judged(program(`${data};${flag}`)), outcomes(program(`${data};${flag}`))]).toEqual(['holds', ['42']]);
  });

  it('fails with its stores swapped, already under SC', () => {
    const swapped = program(`${flag};${data}`);
    expect([judged(swapped), outcomes(swapped, 'sc')]).toEqual(['violated NW', ['0', '42']]);
  });

  it('hands the data over when the flag leaves the buffer, not when it enters', () => {
    const rig = boot(program(`${data};${flag}`));
    const classOfData = () => monitorOf(rig.machine, rig.program, OWNERSHIP).judge.classes.of(rig.address('d'));
    rig.play('core0*6 sb0');
    expect(classOfData()).toEqual({ kind: 'local', owner: 0 });
    rig.play('sb0');
    expect(classOfData()).toEqual({ kind: 'shared' });
    rig.play('core1*3');
    expect([classOfData(), findingsMet(rig.machine)]).toEqual([{ kind: 'local', owner: 1 }, []]);
  });
});

describe('a lock', () => {
  const program = (lock) => {
    const thread = `${lock}; lw $t2, c; addiu $t2, $t2, 1; sw $t2, c; .release c; sw $zero, l`;
    return checked('.observe c', 'l c', thread, thread);
  };

  it('by rmw is safe, with no fence at the unlock', () => {
    const source = program('la $s0, l; 1: li $t0, 0; .acquire c; rmw $t0, $s0, $s1; bnez $t0, 1b');
    expect([judged(source), outcomes(source)]).toEqual(['holds', ['2']]);
  });

  it('by a load and a store lets both acquire', () => {
    const source = program(`${awaiting('l', 0)}; .acquire c; sw $s1, l`);
    expect([judged(source), outcomes(source)]).toEqual([expect.stringMatching(/^violated .*T2/), ['1', '2']]);
  });
});

it.each([
  [V, 'holds'],
  ['', 'violated NW'],
])('a single writer that stores with "%s" %s', (mark, verdict) => {
  const source = checked(
    '.region x as published 0;.observe 0:$t1, 1:$t1',
    'x',
    `${mark} sw $s1, x; lw $t1, x`,
    `${V} lw $t1, x`,
  );
  expect([judged(source), outcomes(source)]).toEqual([verdict, ['1 0', '1 1']]);
});

it.each([
  ['lw $t1, d', 'holds', ['7']],
  [`li $t2, 8; ${V} sw $t2, d`, 'violated VW', ['7', '8']],
])('a constant is published, and then: %s', (last, verdict, seen) => {
  const publisher = `li $t2, 7; sw $t2, d; .release d as readonly; sw $s1, f; ${last}`;
  const source = checked('.region d as local 0;.observe 1:$t1', 'd f', publisher, `${awaiting('f', 1)}; lw $t1, d`);
  expect([judged(source), outcomes(source)]).toEqual([verdict, seen]);
});

it('is warned by one schedule of a release that another would break', () => {
  const source = checked(
    '.region d as local 0;.observe 0:$t1, 1:$t1',
    'd y',
    'sw $s1, d; .release d; lw $t1, y',
    `${V} sw $s1, y; mfence; ${V} lw $t1, d`,
  );
  expect(rulesOf(metOn(source, 'core0*3 sb0 core0*2 core1*3 sb1 core1*3'))).toEqual(['RELEASE']);
  expect(rulesOf(metOn(source, 'core1*3 sb1 core1*3'))).toEqual(['VR']);
  expect([outcomes(source).includes('0 0'), outcomes(source, 'sc').includes('0 0')]).toEqual([true, false]);
});

it('is conservative about a load of the word just stored', () => {
  const program = (fence) => checked('.observe 0:$t1', 'x', `sw $s1, x; ${fence}; lw $t1, x`, 'li $t2, 2; sw $t2, x');
  expect([judged(program('')), judged(program('mfence'))]).toEqual(['violated DIRTY', 'holds']);
  expect(outcomes(program(''))).toEqual(outcomes(program(''), 'sc'));
});

it('sees an MMU bypass the store buffer', () => {
  const program = (fence) => `.check ownership
    .machine caches=off
    .pagetable root
        .map user, user, xua
    e2: .map 0x5000, frame, u
    .init 1:mode = 1, 1:pto = root
    .observe 0:$t1, 1:$t1
    .data
    frame: .word 10
    .ktext
        halt
    .text
    .core 0
        sw $zero, e2
        ${fence}
        lw $t1, root
        andi $t1, $t1, PTE_A
        halt
    .core 1
    user: lw $t1, 0x5000($zero)
        halt`;
  expect([judged(program('')), judged(program('mfence'))]).toEqual(['violated DIRTY', 'holds']);
  const hasIt = (...settings) => outcomes(...settings).includes('0 10');
  expect([hasIt(program('')), hasIt(program(''), 'sc'), hasIt(program('mfence'))]).toEqual([true, false, false]);
});

describe('remapping a page', () => {
  const program = ({
    drain = 'off',
    fence = '',
    invlpg = 'invlpg $s0, $zero',
    tables = 'tables 0',
  }) => `.check ownership
    .machine caches=off drain=${drain}
    .pagetable root
         .map user, user, xua
    pte: .map 0x5000, f0, ua
    .region root as tables 0
    .region pte - 20 : 4096 as ${tables}
    .init 0:mode = 1, 0:pto = root, 0:$s0 = 0x5000
    .observe 0:$t1
    .data
    f0: .word 10
    .align 12
    f1: .word 11
    .ktext
        la $k0, f1 + PTE_P + PTE_U + PTE_A
        .volatile
        sw $k0, pte
        ${fence}
        ${invlpg}
        eret
    .text
    user: .core 0
        .volatile
        lw $t1, 0($s0)
        syscall
        .volatile
        lw $t1, 0($s0)
        halt`;
  const result = (options) => [judged(program(options)), outcomes(program(options))];

  it('is safe on the machine of the theorem, or with a fence', () => {
    expect(result({ drain: 'on' })).toEqual(['holds', ['11']]);
    expect(result({ fence: 'mfence' })).toEqual(['holds', ['11']]);
  });

  it('is outside the theorem if invlpg and eret do not drain', () => {
    expect(result({})).toEqual(['violated DIRTY DRAIN', ['10', '11']]);
  });

  it('without invlpg is no matter of ownership', () => {
    const source = program({ drain: 'on', invlpg: '' });
    expect([judged(source), outcomes(source, 'sc')]).toEqual(['holds', ['10', '11']]);
    expect(judged(source.replace('ownership', 'conditions'))).toBe('violated STALE');
  });

  it('needs tables that the MMU may read', () => {
    expect(judged(program({ drain: 'on', tables: 'local 0' }))).toBe('violated MMU');
    expect(judged(program({ drain: 'on', tables: 'shared' }))).toBe('holds');
  });
});

it.each([
  ['invlpg $s0, $zero', true, 'holds', false],
  ['nop', true, 'violated VR', true],
  ['invlpg $s0, $zero', false, 'violated VR', true],
])('a shootdown with "%s", waiting %s: %s', (invlpg, waits, verdict, readsReused) => {
  const source = `.check ownership
    .machine caches=off drain=on
    .pagetable root
         .map user, user, xua
    pte: .map 0x5000, f0, ua
    .init 1:mode = 1, 1:pto = root, 1:$s0 = 0x5000, 1:$s1 = 1
    .observe 1:$t1
    .data
    f0: .word 10
    req: .word 0
    ack: .word 0
    .ktext
        movs2g eca, $k0
        beq $k0, 1 << 5, done
        ${awaiting('req', 1)}
        ${invlpg}
        .volatile
        sw $t0, ack
        eret
    done: .volatile
        sw $s1, ack
        halt
    .text
    .core 0
        li $s1, 1
        .volatile
        sw $zero, pte
        ${waits ? '.volatile' : '.acquire f0'}
        sw $s1, req
        mfence
        ${waits ? awaiting('ack', 1, '.acquire f0 if $t0 == 1') : ''}
        li $t2, 99
        sw $t2, f0
        halt
    .core 1
    user: .volatile
        lw $t1, 0($s0)
        syscall
        .volatile
        lw $t1, 0($s0)
        halt`;
  expect(judged(source)).toContain(verdict);
  expect(outcomes(source).includes('99')).toBe(readsReused);
});

describe('without annotations', () => {
  it('a stack is owned, and code is read-only', () => {
    expect(judged(checked('', 'x', 'sw $s1, x; sw $s1, 0($sp); lw $t0, 0($sp); here: lw $t0, here', ''))).toBe('holds');
    expect(judged(checked('', 'x', '', 'lw $t0, 0x7fffeffc'))).toBe('violated NR');
    expect(judged(checked('', 'x', 'here: sw $zero, here'))).toBe('violated NW');
  });

  it('a device is beyond the theorem', () => {
    expect(judged(checked('', 'x', 'lw $t0, UART.LSR'))).toBe('premise-broken DEVICE');
  });
});

it('moves ranges that registers name, and says when it cannot', () => {
  const program = (bytes) =>
    checked('', 'a b', `la $a1, a; li $a2, ${bytes}; .acquire $a1 : $a2; lw $t0, a; sw $s1, b`);
  expect([8, 4, -1].map((bytes) => judged(program(bytes)))).toEqual(['holds', 'violated NW', 'violated ANNOTATION NW']);
});

it('allows exactly the moves of the theorem, with its hole closed', () => {
  const names = (sets) =>
    Object.keys(SET)
      .filter((name) => sets & SET[name])
      .join();
  const moves = (kind, owner) =>
    Array.from({ length: 64 }, (_, sets) => sets)
      .filter((sets) => sets !== 0 && (sets & SET.R || !(sets & SET.W)))
      .map((sets) => [names(sets), transfer({ kind, owner }, 0, sets)])
      .flatMap(([sets, next]) => (typeof next === 'string' ? [] : `${sets} ${next.kind}`));
  const releases = ['R readonly', 'R,W shared', 'R,Apt tables', 'R,W,Apt tables'];
  for (const kind of ['shared', 'readonly']) expect(moves(kind)).toEqual(['A published', 'A,L local', 'Apt tables']);
  expect(moves('published', 0)).toEqual(['A published', 'A,L local', ...releases]);
  expect(moves('local', 0)).toEqual(['A local', 'A,L local', ...releases]);
  expect(moves('tables', 0)).toEqual(['Apt tables', 'Rpt shared', 'A,Rpt published', 'A,L,Rpt local']);
  for (const kind of ['local', 'published', 'tables']) expect(moves(kind, 1)).toEqual([]);
});
