// MIPS32 as MARS and SPIM have it. This folder loads on demand: see `loadPlatform`.
import type { MachineConfig } from '../config';
import { SERVICES } from '../host/services';
import { InstructionSet } from '../isa/encoding';
import { FCSR } from '../isa/registers';
import type { Platform } from '../platforms/platform';
import { commit } from './commit';
import { enterHandler, linesLetIn, linesTo, wouldRepeatEntry } from './exceptions';
import { BRANCH_BASE, HALT, mips32Table } from './instructions';
import { mapFor } from './maps';
import { prepare } from './prepare';
import { endReservations } from './reservations';
import { start } from './start';

const instructionSet = (hasDelaySlots: boolean): InstructionSet =>
  new InstructionSet(mips32Table(hasDelaySlots, []), HALT);

const instructionSets: Partial<Record<MachineConfig['delay-slots'], InstructionSet>> = {};
const platforms = new Map<string, Platform>();

function create(config: MachineConfig): Platform {
  const slots = config['delay-slots'];
  return {
    branchBase: BRANCH_BASE,
    isa: (instructionSets[slots] ??= instructionSet(slots === 'on')),
    registerCount: FCSR + 1,
    map: mapFor(config),
    lacks: ['isa', 'flaw', 'drain', 'tlb', 'mmu', 'ticks', 'uart', 'sectors', 'sector-words'],
    singleCore: { memory: 'sc', caches: 'off' },
    services: SERVICES,
    devices: [],
    wire({ cores, memory }) {
      if (cores.length > 1) memory.onWrite = (writer, address) => endReservations(cores, writer, address);
      return linesTo(cores[0]!);
    },
    start,
    prepare,
    commit,
    isInterrupted: (core) => linesLetIn(core) !== 0,
    isRefusedToUser: () => false,
    enterHandler,
    wouldRepeatEntry,
  };
}

export function mips32Platform(config: MachineConfig): Platform {
  const key = `${config.platform} ${config['delay-slots']} ${config.map} ${config.cores}`;
  if (!platforms.has(key)) platforms.set(key, create(config));
  return platforms.get(key)!;
}
