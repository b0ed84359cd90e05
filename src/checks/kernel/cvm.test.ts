import { describe, expect, it } from 'vitest';
import { edited, example, start } from '../../testing/kernels';
import { loadCompiler } from '../../toolchain/front-ends';
import { HALT_WORD } from '../../machine/isa/encoding';

await loadCompiler();

/** The console kernel's low layers, under an abstract kernel that is these statements. */
const calling = (statements, file = 'console-kernel.c') =>
  example(file, [
    /^int dispatcher_kernel\(word cause, word data\) \{$/m,
    `word got; int dispatcher_kernel(word cause, word data) { ${statements}; return 0;`,
  ]);

const firstFinding = (source) => start(source).runToFinding({ steps: 30_000 })[0];

describe('C1: two processes and a message', () => {
  const A = 'li $s4, 7; sw $s4, 0x100($0); li $v0, 1; syscall; addi $s4, $s4, 1; li $v0, 2; syscall';
  const B = 'li $s4, 100; lw $s5, 0x200($0); add $s4, $s4, $s5; li $v0, 2; syscall';
  const source = edited(
    calling(`
      extern word last[];
      if (cause == RESET)
        for (int p = 1; p <= 2; p++) cvm_alloc(p, 1), cvm_load_os(1, p, p - 1), task[p].state = READY;
      else if (cvm_get_vm_gpr(running, V0) == 1) cvm_copy(running, 3 - running, 0x100, 0x200, 4);
      else last[running] = cvm_get_vm_gpr(running, 20), kill(running);
      for (int i = 0; i < 2; i++) if (task[running = running % 2 + 1].state == READY) return running`),
    [/^\.disk 0$/m, `.disk 0\n${A}\n.disk 8\n${B}\n.disk 16`],
    ['int running;', 'int running; word last[3];'],
  );

  it('ends in the wait, with 8 and 107', () => {
    const rig = start(source).run();
    const [core] = rig.machine.cores;
    expect([rig.findings(), rig.word('last', 4), rig.word('last', 8), core.view(core.pc)]).toEqual([
      [],
      8,
      107,
      HALT_WORD,
    ]);
  });
});

it('every primitive of the paging kernel does what the abstract one does', () => {
  const source = edited(
    calling(
      `cvm_alloc(1, 2); cvm_load_os(1, 1, 2); cvm_set_vm_gpr(1, 31, 5); cvm_set_vm_gpr(1, 0, 5);
       cvm_set_vm_word(1, 0xFFC, 'o'); cvm_set_vm_word(1, 0x1000, 'k'); cvm_clone(1, 2); cvm_free(1, 1); cvm_alloc(1, 1);
       cvm_copy(2, 1, 0xFFC, 0xFF8, 12); cvm_copy(1, 1, 1, 2, 0);
       cvm_out_word(UART, 7, 9); cvm_virt_io(1, UART, 7, 1, 0x1004, 8); cvm_virt_io(0, UART, THR, 1, 0xFF8, 8);
       got = 10 * cvm_get_vm_word(1, 0x1008) + cvm_get_vm_gpr(2, 31); cvm_setmask(2); cvm_reset(2); cvm_free(1, 9)`,
      'paging-kernel.c',
    ),
    ['#define FRAMES 4', '#define FRAMES 2'],
  );
  const rig = start(source).run();
  expect([rig.findings(), rig.output(), rig.word('got')]).toEqual([[], 'ok', 95]);
});

it.each([
  ['cvm_reset(4)', 'there is no process 4'],
  ['cvm_alloc(1, 3)', 'a process has at most 2 pages'],
  ['cvm_get_vm_word(1, 0)', '4 bytes at 0x0 do not fit in the 0 pages of process 1'],
  ['cvm_in_word(DISK, 0)', 'the disk belongs to the pager'],
  ['return 2', 'chooses process 2, which has no memory'],
])('CVM-PRE refuses %s', (call, text) => {
  expect(firstFinding(calling(call))).toMatchObject({ rule: 'CVM-PRE', message: expect.stringContaining(text) });
});

it.each([
  [
    'CVM-DEV',
    'stores 6 to UART.SCR, but should store 5',
    'cvm_out_word(UART, 7, 5)',
    ['port) = value;', 'port) = value + 1;'],
  ],
  ['CVM-DEV', 'after 0 loads at UART.LSR', 'cvm_in_word(UART, LSR)', ['return PORT(device, port);', 'return 0;']],
  ['CVM-DEV', 'while line 2 is masked', 'cvm_setmask(0)', ['mask |= 1 << TIMER;', '']],
  ['CVM-DEV', 'uses UART.LSR itself', 'got = UART_LSR'],
  ['CVM-B', 'returns 1, but should return 0', 'cvm_get_vm_gpr(1, 2)', ['.gpr[r];\n}', '.gpr[r] + 1;\n}']],
  ['CVM-INV', 'code is overwritten at 0x8', '*(word *)8 = 0'],
  ['CVM-INV', 'itself is interrupted', 'got = *(word *)1'],
  ['CVM-INV', 'chose process 1, but the kernel waits', 'cvm_alloc(1, 1); return 1', ['if (cup) start(cup);', '']],
  ['CVM-LIVE', 'more than 2000 steps', 'for (;;) got++', ['budget=100000', 'budget=2000']],
])('%s: %s', (rule, text, statements, ...edits) => {
  expect(firstFinding(edited(calling(statements), ...edits))).toMatchObject({
    rule,
    message: expect.stringContaining(text),
  });
});

it('CVM-SILENT: the abstract kernel must not hear of a page that is only absent', () => {
  const source = edited(calling('cvm_alloc(1, 1); return 1', 'paging-kernel.c'), [
    'cause == PFF || cause == PFLS',
    '0',
  ]);
  expect(firstFinding(source).rule).toBe('CVM-SILENT');
});

it('with only virtual-memory on, a failed precondition is a broken premise', () => {
  const source = edited(calling('cvm_reset(0)'), ['check virtual-memory, cvm', 'check virtual-memory']);
  expect(firstFinding(source)).toMatchObject({ kind: 'virtual-memory', rule: 'CVM-PRE', premise: true });
});
