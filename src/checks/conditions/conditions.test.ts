import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { cores, judged } from '../../testing/check-helpers';
import { explored, rowsOf } from '../../testing/explore-helpers';
import { boot } from '../../testing/machines';

const example = (file) => `${readFileSync(`public/examples/${file}`, 'utf8')}\n.check conditions`;

/** Core 1 runs `user` with these pages mapped, beside `system` on core 0. */
const paged = (maps, system, user, handler = 'halt') => `.check conditions
  .pagetable root; .map user, user, xua; ${maps}
  .init 1:mode = 1, 1:pto = root, 0:$s1 = 1, 1:$s1 = 1
  .observe 1:$t1
  .data; x: .word 0; .align 12; y: .word 0
  .ktext; ${handler}
  .text; .core 0; ${system}; halt
  .core 1; user: ${user}; halt`;

it('objects to a stale translation, unless a shootdown is under way', () => {
  expect(judged(example('stale-tlb.s'))).toBe('violated STALE');
  expect(judged(example('tlb-shootdown.s'))).toBe('holds');
});

it('objects once the old frame is reused, though the shootdown goes on', () => {
  const source = paged('pte: .map 0x5000, x, ua', 'sw $zero, pte; sw $s1, x; 1: nop; b 1b', 'lw $t1, 0x5000');
  expect(explored(`${source}\n.machine ends=no`).violations.map(({ message }) => message)).toEqual([
    expect.stringContaining('the page tables no longer map it. Core 0 has already reused the old frame.'),
  ]);
});

it('objects to mixing cached and uncached use, which loses a store', () => {
  const program = (flags) => paged(`.map 0x5000, x, ${flags}`, 'sw $s1, x; mfence', 'lw $t1, 0x5000');
  const after = (flags) => boot(program(flags)).play('core0*2 sb0 core0').run().register('$t1', 1);
  expect([judged(program('ua')), after('ua')]).toEqual(['holds', 1]);
  expect([judged(program('uac')), after('uac')]).toEqual(['violated MIXED', 0]);
});

it.each([
  ['y', 'holds', '0'],
  ['x', 'violated ALIAS', '1'],
])('with the second page on %s: %s', (frame, verdict, read) => {
  const source = paged(
    `.map 0x5000, x, uwad; .map 0x6000, ${frame}, uwad`,
    'nop',
    'sw $zero, 0x6000; sw $s1, 0x5000; lw $t1, 0x6000',
  );
  expect([judged(source), rowsOf(explored(source))]).toEqual([verdict, [read]]);
});

it.each([
  ['mfence', 'holds'],
  ['nop', 'violated SWITCH'],
])('a switch of address space after %s: %s', (first, verdict) => {
  expect(
    judged(paged('.map 0x5000, x, uwad', 'nop', 'sw $s1, 0x5000; syscall', `${first}; movg2s asid, $s1; halt`)),
  ).toBe(verdict);
});

it('objects to stores into code, code in data and misaligned accesses', () => {
  expect(judged(cores('.check conditions', 'x', 'sw $zero, next; next: nop'))).toBe('violated CODE');
  expect(judged('.check conditions; .data; d: .word 0, 0x10000000; .text; la $t0, d; jr $t0')).toBe('violated FETCH');
  expect(judged(paged('.map 0x5000, x, ua', 'lw $t0, x+2', 'nop'))).toBe('violated ALIGN');
});

it('lets a kernel keep variables among its code', () => {
  expect(judged('.check conditions; .ktext; sw $sp, saved; halt; saved: .word 0')).toBe('holds');
});
