import type { MachineConfig } from '../config';
import type { Core } from '../core/core';
import { enterHandler, wouldRepeatEntry } from '../core/interrupts';
import { type Service, SERVICES } from '../host/services';
import { InstructionSet } from '../isa/encoding';
import type { Instruction } from '../isa/instruction';
import { instructionTable } from '../isa/instructions';
import { type MemoryMap, MIPS86_MAP } from '../memory-map';
import { withFlaw } from './flaws';

/** A kind of machine: whatever may differ between machines that are built around the same core. */
export interface Platform {
  /** A branch's offset counts from so many bytes after the branch. */
  readonly branchBase: number;
  readonly isa: InstructionSet;
  readonly map: MemoryMap;
  /** What `syscall` does in a program without a kernel, by the number in `$v0`. */
  readonly services: ReadonlyMap<number, Service>;
  readonly isRefusedToUser: (instruction: Instruction) => boolean;
  /** Takes an interrupt. The pc is where the program would resume. */
  readonly enterHandler: (core: Core, causes: number) => void;
  /** Whether the interrupt of the core's plan would leave everything as it is. */
  readonly wouldRepeatEntry: (core: Core) => boolean;
}

/** There are no delay slots, so the offset counts from the branch itself. */
const BRANCH_BASE = 0;

export const MIPS86: Platform = {
  branchBase: BRANCH_BASE,
  isa: new InstructionSet(instructionTable(BRANCH_BASE)),
  map: MIPS86_MAP,
  services: SERVICES,
  isRefusedToUser: ({ privileged }) => privileged === true,
  enterHandler,
  wouldRepeatEntry,
};

export const platformOf = ({ flaw }: MachineConfig): Platform => withFlaw(MIPS86, flaw);
