import { expect, it } from 'vitest';
import { Rig, stores } from '../../testing/device-helpers';

const EIGHT_BITS = stores({ 'UART.LCR': 3 });
const COPY = stores({ 'DMA0.DST': 0x9000, 'DMA0.LEN': 1, 'DMA0.CTRL': 1 });

it.each([
  ['SC1', 'nop', 'lw $t0, UART.RBR', 'core0*2'],
  ['SC2', 'sw $t0, UART.THR', 'sw $t0, UART.THR', 'core0*3 sb0*2'],
  ['SC3', 'nop', 'sw $t0, UART.LSR', 'core0*3 sb0'],
  ['SC3', '.machine memory=sc', 'sw $t0, UART.MSR', 'core0'],
  ['SC4', '.machine uart=paper', 'lw $t0, UART.MSR', 'core0'],
  ['SC5', 'nop', 'sw $t0, UART.THR', 'core0*3 sb0 uart:tx'],
  ['SC6', 'sw $t0, UART.FCR', 'lw $t0, UART.IIR', 'core0*2'],
  ['UNFENCED-POLL', 'sw $t0, UART.THR', 'lw $t0, UART.LSR', 'core0*2'],
  ['UNFENCED-POLL', 'sw $t0, DISK.CMD', 'lw $t0, DISK.STATUS', 'core0*2'],
  ['UNFENCED-POLL', 'sw $t0, DMA1.CTRL', 'lw $t0, DMA1.STATUS', 'core0*2'],
  ['UNFENCED-POLL', 'sw $t0, IOAPIC.IOREGSEL', 'lw $t0, IOAPIC.IOWIN', 'core0*2'],
  ['DISK-PROTOCOL', 'nop', 'lw $t0, DISK.DATA', 'core0*2'],
  ['DISK-PROTOCOL', 'sw $t0, 0x100($zero)', 'sw $t0, DISK.DATA', 'core0*3 sb0*2'],
  ['DISK-PROTOCOL', stores({ 'DISK.CMD': 0x20 }), 'sw $t0, DISK.COUNT', 'core0*4 sb0*2'],
  ['DISK-PROTOCOL', 'nop', 'lw $t0, DISK.BASE+0x24', 'core0*2'],
  ['DMA-BUSY', COPY, 'sw $t0, DMA0.SRC', 'core0*8 sb0*4'],
  ['DMA-CODE', stores({ 'DMA0.DST': 'end', 'DMA0.LEN': 1 }), 'sw $t9, DMA0.CTRL', 'core0*7 sb0*3 dma0:read dma0:write'],
])('%s names the line after %s', (rule, first, second, schedule) => {
  const rig = new Rig(`${first}\n${second}\nnop\nend: halt`);
  rig.take(schedule);
  expect(rig.warnings).toEqual([`${rule}@2`]);
  expect(rig.messages[0]).toMatch(/^Core 0 (loads|stores to) \S+ on line 2\b/);
});

it.each([
  ['a fenced poll', `${EIGHT_BITS}; sw $t0, UART.THR; mfence; lw $t0, UART.LSR`, 'core0*3 sb0*2 core0*2 uart:tx'],
  ['the modem registers', 'sw $t0, UART.MCR; lw $t0, UART.MSR', 'core0*2 sb0'],
  ['a poll of the ICR', 'sw $t0, APIC.ICR_LOW; lw $t0, APIC.ICR_LOW', 'core0*2'],
  ['a poll of another device', 'sw $t0, DMA0.CTRL; lw $t0, DMA1.STATUS', 'core0*2'],
])('says nothing of %s', (_, source, schedule) => {
  const rig = new Rig(source);
  rig.take(schedule);
  expect(rig.warnings).toEqual([]);
});

it.each(['fair1', 'random1'] as const)('names the line of a drained store, once, in a long %s run', (scheduler) => {
  const rig = new Rig(`li $t0, 20000
    loop: sw $t0, UART.SCR
    sw $t0, DISK.DATA
    sw $t0, 0x100($zero)
    addiu $t0, $t0, -1; bnez $t0, loop`);
  expect(rig.run(scheduler)).toBe('rest');
  expect(rig.warnings).toEqual(['DISK-PROTOCOL@3']);
});

it.each([
  [3, ['NO-PARITY']],
  [0x1b, []],
])('a parity error with LCR = %i gives the warnings %j', (lcr, rules) => {
  const rig = new Rig(`${stores({ 'UART.LCR': lcr })}; lw $t0, UART.LSR`);
  rig.take('core0*2 sb0 core0 input:a uart:parity-error');
  expect(rig.warnings.map((warning) => warning.split('@')[0])).toEqual(rules);
});

const READ_INTEGER = 'li $v0, 5\nsyscall\n';

it.each([
  ['seven', 0, '"seven" is not a number'],
  ['-', 0, '"-" is not a number'],
  ['', 0, 'the line is empty'],
  ['2147483648', -2147483648, '"2147483648" does not fit in a signed word'],
  ['-4294967297', -1, '"-4294967297" does not fit in a signed word'],
  ['3.5', 3, '"3.5" is not just a decimal integer'],
  ['0x10', 0, '"0x10" is not just a decimal integer'],
  ['1 2', 1, '"1 2" is not just a decimal integer'],
])('service 5 reads %j as %i, and says why', (line, value, reason) => {
  const rig = new Rig(`${READ_INTEGER}.input "${line}\\n"`);
  rig.take('core0*2');
  expect(rig.machine.cores[0].registers.get(2)).toBe(value);
  expect(rig.warnings).toEqual(['READ-INTEGER@2']);
  expect(rig.messages[0]).toContain(`Core 0 reads an integer on line 2, but ${reason}, so it gets ${value}`);
});

it.each([' +007 \\r', '-2147483648', '2147483647', '-0'])('service 5 takes %j without a word', (line) => {
  const rig = new Rig(`${READ_INTEGER}.input "${line}\\n"`);
  rig.take('core0*2');
  expect(rig.warnings).toEqual([]);
});

it('service 5 names the newline that reading a character has left', () => {
  const rig = new Rig(`li $v0, 12; syscall\n${READ_INTEGER}.input "y\\n8\\n"`);
  rig.take('core0*4');
  expect(rig.messages).toEqual([expect.stringContaining('line 3, but finds only the newline, which an earlier read')]);
});
