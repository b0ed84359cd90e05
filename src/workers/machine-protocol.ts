// What the page and the machine's Worker say to each other.
import type { Automation, Build, Command, Halt, Pause, Remark, Situation } from '../debugger';
import type { SnapshotUpdate } from '../machine';

export type { Command };

/** The whole schedule is the first `kept` characters of the one last told, and then `added`. So a disk image travels once. */
export interface Progress {
  readonly kept: number;
  readonly added: string;
  /** During a seek, the position that it leads to. */
  readonly position: number;
}

/** The answer to every command. Registers and memory are not in it: the page reads them from the storage. */
export interface Frame extends Pause {
  /** The value of the sequence counter for as long as the storage holds this frame's state. */
  readonly sequence: number;
  /** Present if the command assembled something. */
  readonly build?: Build;
  /** Absent while there is no program. */
  readonly situation?: Situation;
  readonly automation: Automation;
  /** The part of that which the user has chosen. */
  readonly preferences: Partial<Automation>;
  /** The schedule, whole and up to the position. Absent while busy. */
  readonly schedule?: { readonly whole: string; readonly past: string; readonly position: number };
  /** Takes the place of `schedule` while busy: after a command, and then about once a second. */
  readonly progress?: Progress;
  /** Something that the user should be told about this command. */
  readonly notice?: string;
  readonly remark?: Remark;
  /** Present once, when a run has ended or a step has met a stop. Its sentence is the notice. */
  readonly halt?: Halt;
  /** Where memory cannot be shared, the pages of storage that changed. */
  readonly update?: SnapshotUpdate;
}

/** The words of the control buffer. The sequence counter is odd while the Worker writes. */
export const CONTROL = { sequence: 0, interrupt: 1, length: 2 } as const;

export interface SharedMemory {
  readonly storage: Int32Array;
  /** The memory that `storage` is a view of, if it is WebAssembly's. */
  readonly memory?: WebAssembly.Memory;
  readonly control: Int32Array;
}

export interface MachineApi {
  /** Call it first. Without shared memory the Worker uses a plain buffer of at most that capacity, and posts copies. */
  connect(shared: SharedMemory | undefined, capacityBytes: number): void;
  send(command: Command): Promise<Frame>;
}
