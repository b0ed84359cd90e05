import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { inspectTlb } from '../../debugger/inspect/tlb';
import { registerName } from '../../machine/isa/registers';
import { Rig } from '../../testing/device-helpers';
import { summaryOfTlb } from '../mmu/tlb-summary';
import { readCore } from '../core/read-core';

const example = (file) => new Rig(readFileSync(`public/examples/${file}`, 'utf8'));
const shown = ({ machine, names }, unit) => readCore(machine, names, unit).used.map(registerName);

it('shows the same registers before and after an interrupt, when cores share the width', () => {
  const rig = example('tlb-shootdown.s');
  const before = shown(rig, 1);
  rig.run();
  expect(rig.gpr('k0', 1)).toBe(1);
  expect([before, shown(rig, 1)]).toEqual(Array(2).fill(['$t0', '$t1', '$s0', '$s1', '$k0']));
});

it("leaves out a kernel's copies, unless a condition names them, and adds a lone core's cause", () => {
  const rig = new Rig(`.ktext; movg2s 9, $t0; movg2s 10, $t0; movg2s pto, $t0; halt
.text; .core 0; sysc
.observe 0:spr10`);
  expect(shown(rig, 0)).toEqual(['$t0', 'pto', 'spr10']);
  rig.take('core0');
  expect(shown(rig, 0)).toEqual(['$t0', 'eca', 'epc', 'pto', 'spr10']);
});

it('counts only complete walks as translations, and puts stale ones first', () => {
  const rig = example('tlb-shootdown.s');
  const summary = () => {
    const { translations, stale } = summaryOfTlb(inspectTlb(rig.machine.cores[1]!));
    return [translations.map(({ walk }) => walk.page), stale];
  };
  expect(rig.take('mmu1*2').brief).toBe('extend walk');
  expect(summary()).toEqual([[], 0]);
  rig.take('mmu1*4');
  expect(summary()).toEqual([[0x400, 0x500], 0]);
  rig.take('core0*4 sb0');
  expect(summary()).toEqual([[0x500, 0x400], 1]);
});
