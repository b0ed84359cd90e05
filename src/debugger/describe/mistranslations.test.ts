import { expect, it } from 'vitest';
import { Rig } from '../../testing/device-helpers';

/** The tables under `root` map the code, and page 5 as given. */
const paged = (flags, user, more = '') =>
  new Rig(`.machine caches=off memory=sc
    .pagetable root
    code: .map main, main, xua
    entry: .map 0x5000, x, ${flags}
    ${more}
    .init 0:mode = 1, 0:pto = root, 0:$s0 = 0x5000
    .data\nx: .word 1\n.ktext\nhalt\n.text\n.core 0\nmain: ${user}\nhalt`);
const set = (rig, place, value) =>
  `set:${place.includes(':') ? place : `0x${rig.address(place).toString(16)}`}=${value}`;

it('records which access faulted, and why', () => {
  expect(paged('ua', 'sw $t0, 0($s0)').take('mmu0*5 core0').mistranslations).toMatchObject([
    { kind: 'fault', use: 'store', virtual: 0x5000, reason: 'table entry 5 lacks the write right' },
  ]);
});

it('names the old table to which a stale, incomplete walk leads', () => {
  const rig = paged('-ua', 'lw $t0, 0($s0)', '.pagetable fresh\n.map main, main, xua\n.map 0x5000, x, ua');
  rig.take(`mmu0*4 ${set(rig, '0:pto', rig.address('fresh'))}`);
  expect(rig.take('mmu0:extend=0x5').detail).toContain('This walk is stale');
  const { detail, mistranslations } = rig.take('core0');
  expect(detail).toMatch(/stale, incomplete walk leads to the old table at 0x\w+, where table entry 5 is absent/);
  expect(detail).toContain(mistranslations[0].reason);
});

it.each([
  ['li $t0, 1', 'Core 0 sets $t0 to 1, fetched through a stale walk'],
  ['syscall', 'Core 0 is interrupted by a system call, fetched through a stale walk'],
  ['flush', 'Core 0 is interrupted by an illegal instruction, fetched through a stale walk'],
])('says that %s is fetched through a stale walk', (instruction, title) => {
  const rig = paged('ua', instruction);
  expect(rig.take(`mmu0*3 ${set(rig, 'code', 0)} core0:fetch=0x400`)).toMatchObject({
    title,
    detail: expect.stringContaining(
      'For the fetch at 0x00400000 the walk leads to 0x00400000, but table entry 0 is absent.',
    ),
  });
});

it('does not call a walk stale because the step that uses it changes its entry', () => {
  const own = paged('uwad', 'sw $zero, 24($s1)', '.map 0x6000, entry - 20, uwad\n.init 0:$s1 = 0x6000');
  expect(own.take('mmu0*6 core0').mistranslations).toBeUndefined();
});

it('finds nothing stale in the step that enters user mode', () => {
  expect(new Rig('.ktext\nhalt\n.text\n.core 0\neret').take('core0').mistranslations).toBeUndefined();
});
