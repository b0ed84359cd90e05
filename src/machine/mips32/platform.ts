// MIPS32 as MARS and SPIM have it. This folder loads on demand: see `loadPlatform`.
import type { MachineConfig } from '../config';
import { floatRows, MARS_HABITS, SPIM_HABITS } from '../fpu/instructions';
import { Equipment } from '../host/course/equipment';
import { keyboardSpec } from '../host/course/keyboard';
import { MARS_SERVICES, SPIM_SERVICES } from '../host/course/services';
import { InstructionSet } from '../isa/encoding';
import { CP0, FCSR } from '../isa/registers';
import type { Platform } from '../platforms/platform';
import { commit } from './commit';
import { enterHandler, linesLetIn, linesTo, wouldRepeatEntry } from './exceptions';
import { branch, BRANCH_BASE, HALT, likely, mips32Table } from './instructions';
import { mapFor, mayAccess, PORTS } from './maps';
import { prepare } from './prepare';
import { endReservations } from './reservations';
import { start } from './start';

function instructionSet(config: MachineConfig): InstructionSet {
  const habits = config.platform === 'spim' ? SPIM_HABITS : MARS_HABITS;
  const rows = floatRows(habits, branch, (taken) => likely(branch(taken)));
  return new InstructionSet(mips32Table(config, rows), HALT);
}

const instructionSets: Record<string, InstructionSet> = {};
const platforms = new Map<string, Platform>();

const KEYBOARDS = {
  mars: { receiver: 8, transmitter: 9, interruptsWhenIdle: false },
  spim: { receiver: 11, transmitter: 10, interruptsWhenIdle: true },
};

function create(config: MachineConfig): Platform {
  const isSpim = config.platform === 'spim';
  const keyboard = keyboardSpec(PORTS.start, {
    ...KEYBOARDS[isSpim ? 'spim' : 'mars'],
    linesOf: ({ cores }) => linesTo(cores[0]!),
  });
  return {
    branchBase: BRANCH_BASE,
    isa: (instructionSets[`${config.platform} ${config['delay-slots']}`] ??= instructionSet(config)),
    registerCount: FCSR + 1,
    map: mapFor(config),
    lacks: ['isa', 'flaw', 'drain', 'tlb', 'mmu', 'ticks', 'uart', 'sectors', 'sector-words'],
    singleCore: { memory: 'sc', caches: 'off' },
    services: isSpim ? SPIM_SERVICES : MARS_SERVICES,
    devices: [keyboard],
    equip: (machine) => new Equipment(machine, machine.device(keyboard)),
    mayAccess,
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
    exceptionWrites: [CP0.BadVAddr, CP0.Status, CP0.Cause, CP0.EPC],
    wouldRepeatEntry,
  };
}

export function mips32Platform(config: MachineConfig): Platform {
  const key = `${config.platform} ${config['delay-slots']} ${config.map} ${config.cores}`;
  if (!platforms.has(key)) platforms.set(key, create(config));
  return platforms.get(key)!;
}
