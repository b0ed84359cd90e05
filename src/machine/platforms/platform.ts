import type { BootImage } from '../boot-image';
import { GAME_SETTINGS, type MachineConfig } from '../config';
import { commit } from '../core/commit';
import type { Core } from '../core/core';
import { enterHandler, wouldRepeatEntry } from '../core/interrupts';
import type { CoreStatus } from '../core/plan';
import { isInterrupted, prepare } from '../core/prepare';
import type { Route } from '../core/routes';
import type { Board, DeviceSpec, InterruptLines } from '../devices/device';
import { DEVICES } from '../devices/devices';
import type { Equipment } from '../host/course/equipment';
import { type Service, SERVICES } from '../host/services';
import { HALT_WORD, InstructionSet } from '../isa/encoding';
import type { Instruction } from '../isa/instruction';
import { instructionTable } from '../isa/instructions';
import { REGISTER_COUNT, type RegisterId } from '../isa/registers';
import type { Machine } from '../machine';
import { type MemoryMap, MIPS86_MAP } from '../memory-map';
import type { mips32Platform } from '../mips32/platform';
import { withFlaw } from './flaws';

/** A kind of machine: whatever may differ between machines that are built around the same core. */
export interface Platform {
  /** A branch's offset counts from so many bytes after the branch. */
  readonly branchBase: number;
  readonly isa: InstructionSet;
  /** The ids of a core's registers are below this. */
  readonly registerCount: number;
  readonly map: MemoryMap;
  /** The settings that mean nothing here. */
  readonly lacks: readonly (keyof MachineConfig)[];
  /** Other defaults for a machine with one core. */
  readonly singleCore?: Partial<MachineConfig>;
  /** Schedulers go through them in this order. */
  readonly devices: readonly DeviceSpec[];
  /** Connects the cores where there are no APICs, and gives the ends of the devices' lines. */
  readonly wire?: (board: Board) => InterruptLines;
  /** Gives the host its files and its time. */
  readonly equip?: (machine: Machine) => Equipment;
  /** Whether the map allows an access. Without it, every address may be used. */
  readonly mayAccess?: (core: Core, address: number, writes: boolean) => boolean;
  /** Gives the cores what every program starts with. The image's own registers are set afterwards. */
  readonly start?: (machine: Machine, image: BootImage) => void;
  /** The two halves of a core's step. */
  readonly prepare: (core: Core, fetch: Route, data: Route) => CoreStatus;
  readonly commit: (core: Core) => void;
  readonly isInterrupted: (core: Core) => boolean;
  /** What `syscall` does in a program without a kernel, by the number in `$v0`. */
  readonly services: ReadonlyMap<number, Service>;
  readonly isRefusedToUser: (instruction: Instruction) => boolean;
  /** Takes an interrupt. The pc is where the program would resume. */
  readonly enterHandler: (core: Core, causes: number) => void;
  /** Where a hosted program takes exceptions too, the registers that they write. */
  readonly exceptionWrites?: readonly RegisterId[];
  /** Whether the interrupt of the core's plan would leave everything as it is. */
  readonly wouldRepeatEntry: (core: Core) => boolean;
}

/** There are no delay slots, so the offset counts from the branch itself. */
const BRANCH_BASE = 0;

export const MIPS86: Platform = {
  branchBase: BRANCH_BASE,
  isa: new InstructionSet(instructionTable(BRANCH_BASE), HALT_WORD),
  registerCount: REGISTER_COUNT,
  map: MIPS86_MAP,
  lacks: ['delay-slots', 'map', ...GAME_SETTINGS],
  devices: DEVICES,
  prepare,
  commit,
  isInterrupted,
  services: SERVICES,
  isRefusedToUser: ({ privileged }) => privileged === true,
  enterHandler,
  wouldRepeatEntry,
};

let mips32: typeof mips32Platform | undefined;

/** For callers that cannot wait, and so import MIPS32 themselves. */
export function providePlatforms(loaded: typeof mips32Platform): void {
  mips32 = loaded;
}

/** `mars` and `spim` load on demand. Await this before `platformOf` is asked for one. */
export async function loadPlatform({ platform }: Pick<MachineConfig, 'platform'>): Promise<void> {
  if (platform !== 'mips86') mips32 ??= (await import('../mips32/platform')).mips32Platform;
}

export const platformOf = (config: MachineConfig): Platform =>
  config.platform === 'mips86' ? withFlaw(MIPS86, config.flaw) : mips32!(config);
