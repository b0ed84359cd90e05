import { describe, expect, it } from 'vitest';
import { Rig, stores } from '../../testing/device-helpers';
import { programOf } from '../../testing/explore-helpers';
import { CELL } from '../../machine/footprint/cells';
import { devicesInUse, devicesNamedBy } from './devices-in-use';
import { diskSector, inspectDisk } from './disk';
import { inspectDma } from './dma';
import { inspectInterrupts } from './interrupts';
import { inspectTimer } from './timer';
import { inspectUart } from './uart';

it('follows an interrupt from the line to the EOI, and says what holds it up', () => {
  const rig = new Rig('.ktext; halt\n.text; .core 0; li $t0, 2; movg2s sr, $t0; halt');
  const line = () => inspectInterrupts(rig.machine).lines[2]!.progress;
  const requests = () => inspectInterrupts(rig.machine).cores[0]!.requests;
  rig.store('TIMER.CTRL', 1);
  expect(line()).toBeUndefined();
  expect(rig.take('timer:tick').writes).toEqual([CELL.device('timer'), CELL.irq(2)]);
  expect([line()?.stage, inspectTimer(rig.machine).pending]).toEqual(['masked', true]);
  rig.store('IOAPIC.IOREGSEL', 2);
  rig.store('IOAPIC.IOWIN', 0x20);
  expect(line()).toMatchObject({ stage: 'raised', blocked: false });
  expect([rig.take('ioapic').title, line()?.stage]).toEqual(['The I/O APIC samples line 2 (the timer)', 'sampled']);
  expect(rig.take('ioapic').writes).toEqual([CELL.redirect(2), CELL.irr(0)]);
  expect(requests()).toEqual([
    { vector: 0x20, stage: 'masked', blocked: true, why: 'It is masked in core 0: bit 1 of sr is clear.' },
  ]);
  rig.store('APIC.ICR_LOW', 0x41030);
  rig.take('apic0 core0*2');
  expect(requests().map(({ stage }) => stage)).toEqual(['offered', 'outranked']);
  expect(rig.take('core0').title).toBe('Core 0 is interrupted by vector 0x20');
  expect(requests()[0]!.why).toBe('It is outranked by vector 0x20, which is in service until its EOI.');
  expect(line()?.why).toContain('is in service on core 0');
  rig.store('APIC.EOI', 0);
  expect(line()).toEqual({
    stage: 'awaits-eoi',
    blocked: false,
    why: 'APIC 0 has yet to send the EOI for vector 0x20.',
  });
});

it('decodes the UART', () => {
  const rig = new Rig(
    `.input "abc"\n${stores({ 'UART.FCR': 0x81, 'UART.IER': 5, 'UART.THR': 33, 'UART.LCR': 0x9f, 'UART.DLL': 3 })}`,
  );
  expect(rig.take('core0*10').title).toBe('Core 0 stores UART.DLL ← 3');
  expect(rig.take('sb0*3').title).toBe('Buffer 0 drains UART.THR ← 0x21');
  expect(rig.take('sb0*2 uart:parity-error').title).toBe('The UART receives "a" with a parity error');
  const view = inspectUart(rig.machine);
  expect(view).toMatchObject({
    receive: [{ byte: 97, errors: ['PE'] }],
    transmit: [33],
    capacity: 16,
    triggerLevel: 8,
  });
  expect(view).toMatchObject({ cause: 'line-status', irq: true, baud: 38400, format: '8E2', typedAhead: 2 });
  expect(view.registers.map(({ name }) => name).join(' ')).toBe('DLL DLM IIR LCR MCR LSR MSR SCR');
  expect(view.registers[5]!.bits.flatMap(({ name, set }) => (set ? name : []))).toEqual(['DR', 'PE', 'FIFOERR']);
});

it('shows the progress of the disk and of a copy', () => {
  const rig =
    new Rig(`.machine sectors=2 sector-words=2\n.disk 0; .word 5, 6\n.data; a: .word 7, 8; b: .word 0, 0\n.text
    ${stores({ 'DISK.COUNT': 2, 'DISK.CMD': 0x20, 'DMA1.SRC': 'a', 'DMA1.DST': 'b', 'DMA1.LEN': 2, 'DMA1.CTRL': 1 })}
    lw $t0, DISK.DATA`);
  rig.take('core0*14 sb0*6 disk:done core0 dma1:read dma1:write dma1:read');
  expect(inspectDisk(rig.machine)).toMatchObject({
    state: 'PRD',
    sectorsLeft: 2,
    buffer: [5, 6],
    pointer: 1,
    irq: false,
  });
  expect([0, 1, 2].map((lba) => diskSector(rig.machine, lba))).toEqual([[5, 6], [0, 0], []]);
  expect(inspectDma(rig.machine)[1]).toMatchObject({ phase: 'write', wordsLeft: 1, wordsInAll: 2, carried: 8 });
});

describe('the devices in use', () => {
  it.each([
    ['li $t0, -4096; and $t1, $t1, $t0; li $t0, -1', []],
    ['lw $t0, UART.LSR; sw $t0, -0x1000+12($zero)', ['uart', 'apic']],
    ['li $s0, 0xffffb000; sw $t0, 12($s0)', ['dma0']],
    ['li $a0, TIMER.BASE', ['timer']],
    ['halt\n.init 0:$s0 = 0xffffc000', ['dma1']],
    ['.input "a"\n.disk 1; .word 1\n.text; halt', ['disk', 'uart']],
  ])('named by %s', (source, names) => {
    expect(devicesNamedBy(programOf(source))).toEqual(names);
  });

  it('include those that have left their reset state', () => {
    const rig = new Rig();
    expect(devicesInUse(rig.machine)).toEqual([]);
    rig.store('DMA1.LEN', 1);
    rig.store('IOAPIC.IOWIN', 0);
    rig.take('disk-image:AQ');
    expect(devicesInUse(rig.machine, ['timer'])).toEqual(['disk', 'timer', 'dma1', 'ioapic', 'apic']);
  });
});
