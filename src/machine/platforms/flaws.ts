// Mistakes that `.machine flaw=NAME` builds into a platform, for the isolation check to find.
// `unmasked-causes` and `faulting-store` are what the thesis says if it is taken literally.
import type { MachineConfig } from '../config';
import { CAUSE } from '../core/causes';
import type { Core } from '../core/core';
import { PC, SPR } from '../isa/registers';
import { evaluate } from '../isa/terms';
import { isPort } from '../memory-map';
import { translateByTables } from '../mmu/page-table';
import type { Platform } from './platform';

/** Where the tables would lead if they did not refuse the access. */
function despiteRights({ memory, pto }: Core, virtual: number): number | undefined {
  const address = translateByTables(memory, pto, virtual, 0);
  return address === undefined || isPort(address) ? undefined : address;
}

/** The word that could not be fetched is decoded all the same. */
function causesOfRefusedWord(core: Core): number {
  const address = despiteRights(core, core.pc);
  if (address === undefined) return 0;
  const instruction = core.isa.decode(core.view(address));
  if (instruction === undefined || instruction.privileged) return CAUSE.ill;
  return instruction.kind === 'syscall' ? CAUSE.sysc : 0;
}

/** A store that raises a page fault is made all the same. */
function storeDespiteFault(core: Core): void {
  const { plan, registers, surroundings } = core;
  const { instruction, virtual, word } = plan;
  const address = plan.causes & CAUSE.pfls ? despiteRights(core, virtual) : undefined;
  if (instruction?.kind !== 'store' || address === undefined) return;
  plan.physical = address;
  surroundings.store(instruction.size, evaluate(instruction.value, word, registers));
}

type Flaw = (sound: Platform) => Partial<Platform>;

const permitting =
  (name: string): Flaw =>
  (sound) => ({ isRefusedToUser: (instruction) => instruction.name !== name && sound.isRefusedToUser(instruction) });

const FLAWS: Readonly<Record<Exclude<MachineConfig['flaw'], 'none'>, Flaw>> = {
  'user-eret': permitting('eret'),
  'user-movs2g': permitting('movs2g'),
  'faulting-store': (sound) => ({
    enterHandler(core, causes) {
      storeDespiteFault(core);
      sound.enterHandler(core, causes);
    },
  }),
  'unmasked-causes': (sound) => ({
    enterHandler(core, causes) {
      if (causes & CAUSE.pff) core.plan.causes |= causesOfRefusedWord(core);
      sound.enterHandler(core, core.plan.causes);
    },
  }),
  'keeps-sr': (sound) => ({
    enterHandler(core, causes) {
      sound.enterHandler(core, causes);
      core.setSpr(SPR.sr, core.spr(SPR.esr));
    },
  }),
  'syscall-epc': (sound) => ({
    enterHandler(core, causes) {
      if (causes === CAUSE.sysc) core.registers.set(PC, core.pc - 4);
      sound.enterHandler(core, causes);
    },
  }),
};

export const withFlaw = (sound: Platform, flaw: MachineConfig['flaw']): Platform =>
  flaw === 'none' ? sound : { ...sound, ...FLAWS[flaw](sound) };
