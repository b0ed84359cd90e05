import { describe, expect, it } from 'vitest';
import { checkCoherence } from '../../checks/coherence';
import { Rig, stores } from '../../testing/device-helpers';
import { explored, rowsOf } from '../../testing/explore-helpers';

const START = stores({ 'DMA0.SRC': 'from', 'DMA0.DST': 'to', 'DMA0.LEN': 2, 'DMA0.CTRL': 1 });
const SET_SOURCE = 'li $t0, 1; sw $t0, from; sw $t0, from+4';

const copier = (words: string, code: string): string => `
  .data 0x9000; from: .word ${words}
  .org 0x9100; to: .word 0, 0
  .text; ${code}
  poll: lw $s2, DMA0.STATUS; andi $t0, $s2, 1; bnez $t0, poll
  lw $s0, to; lw $s1, to+4
  .observe 0:$s0, 0:$s1, 0:$s2`;

function start(rig: Rig, src: number, dst: number, len: number, control = 1): void {
  Object.entries({ SRC: src, DST: dst, LEN: len, CTRL: control }).forEach(([port, value]) =>
    rig.store(`DMA1.${port}`, value),
  );
}

describe('the scenarios', () => {
  it('D1: copies two words in four steps', () => {
    const exploration = explored(copier('1, 2', `${START}; mfence`));
    expect(rowsOf(exploration)).toEqual(['1 2 2']);
    expect(exploration.outcomes[0]!.schedule.match(/dma0:\S+/g)?.join(' ')).toBe(
      'dma0:read dma0:write dma0:read dma0:write',
    );
  });

  it('D2: without the fence the poll can find it idle before it starts', () => {
    expect(rowsOf(explored(copier('1, 2', START)))).toEqual(expect.arrayContaining(['0 0 0', '1 2 2']));
  });

  it('D3: stores before the start are always copied', () => {
    expect(rowsOf(explored(copier('0, 0', `${SET_SOURCE}; ${START}; mfence`)))).toEqual(['1 1 2']);
  });

  it('D4: the copy is no snapshot', () => {
    const rows = rowsOf(explored(copier('0, 0', `${START}; ${SET_SOURCE}; mfence`)));
    expect(rows.sort()).toEqual(['0 0 2', '0 1 2', '1 0 2', '1 1 2']);
  });
});

it.each([
  ['an unaligned source', 0x9002, 0x9100, 1, 4],
  ['an unaligned destination with nothing to copy', 0x9000, 0x9101, 0, 4],
  ['a range that meets a port', 0x9000, 0xffff7ffc, 2, 4],
  ['a range that wraps', 0x9000, 0x9100, 0x40000000, 4],
  ['a range that ends at the ports', 0xffff7ff8, 0x9100, 2, 1],
  ['no words', 0xffff9000, 0x9100, 0, 2],
])('starts with %s', (_, src, dst, len, status) => {
  const rig = new Rig();
  start(rig, src, dst, len);
  expect(rig.load('DMA1.STATUS')).toBe(status);
});

it('copies upwards over an overlap, and holds its line until the flag is cleared', () => {
  const rig = new Rig('.data; a: .word 7, 8, 9\n.text; halt');
  const isHigh = (): boolean => rig.machine.peripherals.ioapic.isHigh(4);
  start(rig, rig.address('a'), rig.address('a') + 4, 2, 3);
  rig.run();
  expect([rig.word('a', 1), rig.word('a', 2), isHigh()]).toEqual([7, 7, true]);
  rig.store('DMA1.STATUS', 2);
  expect([rig.load('DMA1.STATUS'), rig.load('DMA1.CTRL'), isHigh()]).toEqual([0, 2, false]);
});

it('ignores parameters while busy, and stops on an abort', () => {
  const rig = new Rig();
  start(rig, 0x9000, 0x9100, 2);
  rig.take('dma1:read');
  rig.store('DMA1.LEN', 9);
  rig.store('DMA1.CTRL', 5);
  expect(['SRC', 'LEN', 'STATUS'].map((port) => rig.load(`DMA1.${port}`))).toEqual([0x9004, 2, 0]);
  expect([rig.enabled, rig.warnings]).toEqual([[], ['DMA-BUSY']]);
});

it.each(['moesi', 'mesi', 'msi', 'moesi-update'])('is coherent with %s caches', (protocol) => {
  const rig = new Rig(`.machine caches=${protocol}
    .data; from: .word 0; .align 4; to: .word 0; beside: .word 0
    .text
    .core 0; li $t0, 5; sw $t0, from; sw $t0, beside; halt
    .core 1; lw $t0, to; lw $t1, to; halt`);
  rig.take('core0*5 sb0*2 core1*2');
  start(rig, rig.address('from'), rig.address('to'), 1);
  expect(rig.take('dma1:read dma1:write').detail).toMatch(/takes the line from cache 0.* and cache 1/);
  rig.take('core1*2');
  expect([rig.gpr('t0', 1), rig.gpr('t1', 1), rig.word('beside')]).toEqual([0, 5, 5]);
  expect(checkCoherence(rig.machine, rig.names)).toEqual([]);
});
