// Entering the interrupt handler: section 4.5.4 of the thesis.
import { PC, SPR } from '../isa/registers';
import { pageOf } from '../memory-map';
import { CAUSE, completesDespite, lowestCause } from './causes';
import type { Core } from './core';

export function enterHandler(core: Core, causes: number): void {
  // An instruction that completed has moved the pc on, so in every case this is where to resume.
  const epc = core.pc;
  const { virtual } = core.plan;
  const vector = causes & CAUSE.io ? core.priorities.accept() : undefined;
  core.state.observer?.({ type: 'interrupt', core: core.unit, causes, epc, virtual, vector });
  core.listener?.interrupting(causes);
  // The TLB forgets the page. If it did not, the access would fault again even after the handler has mended the tables.
  if (causes & (CAUSE.pff | CAUSE.pfls)) {
    core.tlb.dropWhere((walk) => walk.page === pageOf(virtual) && walk.asid === core.asid);
  }
  if (vector !== undefined) core.setSpr(SPR.edata, vector);
  else if (lowestCause(causes) === CAUSE.pfls) core.setSpr(SPR.edata, virtual);
  core.setSpr(SPR.epc, epc);
  core.setSpr(SPR.esr, core.spr(SPR.sr));
  core.setSpr(SPR.sr, 0);
  core.setSpr(SPR.emode, core.spr(SPR.mode));
  core.setSpr(SPR.mode, 0);
  core.setSpr(SPR.eca, causes);
  core.registers.set(PC, core.platform.map.handler);
}

/** A step that would change nothing is never enabled. */
export function wouldRepeatEntry(core: Core): boolean {
  const { pc, plan } = core;
  return (
    pc === core.platform.map.handler &&
    core.spr(SPR.eca) === plan.causes &&
    core.spr(SPR.epc) === (completesDespite(plan.causes) ? plan.nextPc : pc) &&
    [SPR.sr, SPR.esr, SPR.mode, SPR.emode].every((spr) => core.spr(spr) === 0)
  );
}
