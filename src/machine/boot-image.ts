import type { MachineConfig } from './config';
import type { Folder } from './host/folder';
import type { RegisterId } from './isa/registers';
import type { Region } from './memory-map';

/** Bytes placed at an address. They count as written, zeros too. */
export interface Segment {
  readonly address: number;
  readonly bytes: Uint8Array;
}

export interface CoreStart {
  readonly running: boolean;
  /** Set in order, over the reset values. */
  readonly registers: readonly (readonly [RegisterId, number])[];
}

/** What the host needs to stand in for a kernel. */
export interface Hosting {
  readonly heapStart: number;
  /** Where each block of `.text` ends: a core that gets to one, and finds nothing there, has halted. */
  readonly textEnds: readonly number[];
  /** What the program adds to the regions of its platform's map. These come first. */
  readonly regions?: readonly Region[];
  /** A compiler's code counts on a `$sp` that is a multiple of 8, with room for four arguments above it. */
  readonly alignsStack?: boolean;
  /** The plain memory of MARS, if the program is to be warned where it would run otherwise there. */
  readonly marsMemory?: readonly Pick<Region, 'start' | 'end'>[];
}

/** A file that the program can open. The name is a path within its project, with `/` between the parts. */
export interface HostFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

/** Everything that decides a machine's first state. Addresses and values may be signed or unsigned. */
export interface BootImage {
  readonly config: MachineConfig;
  readonly segments: readonly Segment[];
  /** One per core. */
  readonly cores: readonly CoreStart[];
  /** Absent if the program has a kernel. */
  readonly hosting?: Hosting;
  /** The program's name, and then its arguments. */
  readonly argv?: readonly string[];
  /** The bytes of `.input`. */
  readonly input: Uint8Array;
  /** Addressed in bytes from the start of sector 0. */
  readonly disk: readonly Segment[];
  readonly files?: readonly HostFile[];
  /** Takes the place of `files`. It is no plain data, so only the command gives one. */
  readonly folder?: Folder;
}
