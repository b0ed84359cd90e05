import { expect, it } from 'vitest';
import { parseSchedule } from '../../debugger/schedule/schedule';
import { DISK } from '../../machine/devices/disk';
import { cores, judged } from '../../testing/check-helpers';
import { explored, programOf, replay, STORE_BUFFERING, workspace } from '../../testing/explore-helpers';
import { finish } from '../../analysis/task';
import { tidy } from './tidy';

const tidied = (source, schedule) => finish(tidy(programOf(source), parseSchedule(schedule), workspace));

function interleavings(left, right) {
  if (left + right === 0) return [''];
  const after = (core, ...rest) => (rest.includes(-1) ? [] : interleavings(...rest).map((each) => `${core} ${each}`));
  return [...after('core0', left - 1, right), ...after('core1', left, right - 1)];
}

/** Each core takes a local step, a volatile one and a local one. `$gp` points at `f`, with `a` and `b` after it. */
const blocks = (regions, ...words) => `.machine memory=sc; .check ownership; ${regions}
  .data 0x10008000; f: .word 0; a: .word 0; b: .word 0
  .init 0:$t1 = 1, 1:$t1 = 2
  .text; ${words.map((at, core) => `.core ${core}; lw $t0, ${at}($gp); .volatile; sw $t1, 0($gp); sw $t1, ${at}($gp); halt`).join(';')}`;

it('turns the 20 schedules of two safe blocks into 2', () => {
  const source = blocks('.region a as local 0; .region b as local 1', 4, 8);
  const results = interleavings(3, 3).map((schedule) => tidied(source, schedule).schedule);
  expect([judged(source), results.length, [...new Set(results)]]).toEqual([
    'holds',
    20,
    ['core0*3 core1*3', 'core1*3 core0*3'],
  ]);
});

it('refuses a run that a race has shaped, and says what would change', () => {
  const source = blocks('', 4, 4);
  expect([judged(source), tidied(source, 'core0 core1 core0*2 core1*2')]).toEqual([
    'violated NR NW',
    { message: expect.stringContaining("core 1's $t0 ends as 1 and not 0") },
  ]);
});

it('puts a volatile store where it left its buffer, and keeps what is still buffered', () => {
  const source = cores('', 'x', 'sw $s1, x; sw $s1, 0($sp)', 'lw $t0, x');
  expect(tidied(source, 'core0*3 core1*2 core0 core1 sb0')).toEqual({
    schedule: 'core1*3 core0*3 sb0 core0',
    message: 'Tidied to 1 change of core, where the run had 4. It ends with the same registers and memory.',
  });
});

it('refuses what only store buffers allow', () => {
  expect(tidied(STORE_BUFFERING, 'core0*5 core1*5 sb0 sb1').schedule).toBeUndefined();
  expect(tidied(STORE_BUFFERING, 'fair1*12').message).toMatch(/^Tidied/);
});

it.each([
  ['masked', 0, [5]],
  ['unmasked', 2, [5, 0]],
])("with the UART's interrupt %s, what a driver writes to the disk", (_, sr, written) => {
  const source = `.machine caches=off sectors=1 sector-words=1; .input "a"
    .data; page: .word 5
    .ktext; lw $k0, UART.RBR; sw $zero, page; sw $zero, APIC.EOI; eret
    .text; .core 0
    li $t0, 1; sw $t0, IOAPIC.IOREGSEL; li $t1, 0x21; sw $t1, IOAPIC.IOWIN; sw $t0, UART.IER
    li $t1, ${sr}; movg2s sr, $t1
    sw $t0, DISK.COUNT; li $t1, 0x30; sw $t1, DISK.CMD; jal wait
    lw $t1, page; sw $t1, DISK.DATA; jal wait
    halt
    wait: mfence; lw $v0, DISK.STATUS; andi $v0, $v0, 0x80; bnez $v0, wait; jr $ra
    .observe 0:$t1`;
  const program = programOf(source, 'memory=sc');
  const onDisk = explored(program).outcomes.map(({ schedule }) =>
    replay(program, schedule).device(DISK).medium.word(0),
  );
  expect(onDisk.sort().reverse()).toEqual(written);
});
