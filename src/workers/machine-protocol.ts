// What the page and the machine's Worker say to each other.
import type { SchedulerName } from '../debugger/schedule/schedulers';
import type { Automation } from '../debugger/session/automatic-steps';
import type { Session } from '../debugger/session/session';
import type { Situation } from '../debugger/session/situation';
import type { Scenario } from '../debugger/sharing/scenario';
import type { Halt, Landmark, Stops, Stride } from '../debugger/stops/stops';
import type { SnapshotUpdate } from '../machine/state/snapshot';
import type { Diagnostic, Program } from '../toolchain/program';

export type Edit = Pick<Scenario, 'source' | 'machine' | 'checks'>;

/** What the user does to the run. */
export type Move =
  | { readonly type: 'take'; readonly name: string }
  | { readonly type: 'finish-walk'; readonly core: number; readonly page: number }
  | { readonly type: 'supply'; readonly move: Parameters<Session['supply']>[0] }
  /** A slow run is made of steps that are `inRun`. */
  | { readonly type: 'step'; readonly scheduler: SchedulerName; readonly seed: number; readonly inRun?: boolean }
  | { readonly type: 'run'; readonly scheduler: SchedulerName; readonly seed: number; readonly to?: Landmark }
  | { readonly type: 'run-back'; readonly to?: Landmark }
  | { readonly type: 'redo-to-stop' }
  | { readonly type: 'stride'; readonly core: number; readonly stride: Stride }
  | { readonly type: 'seek'; readonly position: number }
  | { readonly type: 'back' | 'stop' };

export type Command =
  | Move
  | { readonly type: 'reset' }
  /** Replays the run without the edits, faults and the like that the user made by hand. */
  | { readonly type: 'replay-unaided' }
  | { readonly type: 'open'; readonly scenario: Scenario }
  | ({ readonly type: 'edit' } & Edit)
  /** Replaces the schedule, and goes to `position` in it. `exact` takes no automatic steps after that. */
  | { readonly type: 'play'; readonly schedule: string; readonly position: number; readonly exact: boolean }
  | { readonly type: 'automate'; readonly preferences: Partial<Automation> }
  /** They hold for every program from here on. */
  | { readonly type: 'stops'; readonly stops: Stops }
  /** Goes on with a run or a long seek for one more slice. */
  | { readonly type: 'work' };

/** The result of assembling. Without a program the Worker keeps the machine that it had, unless it was told to open. */
export interface Build {
  readonly source: string;
  readonly diagnostics: readonly Diagnostic[];
  readonly program?: Program;
}

/** The whole schedule is the first `kept` characters of the one last told, and then `added`. So a disk image travels once. */
export interface Progress {
  readonly kept: number;
  readonly added: string;
  /** During a seek, the position that it leads to. */
  readonly position: number;
}

/** Something to tell the user that is no reason to stop a run, with a button that sends a command. */
export interface Remark {
  readonly text: string;
  readonly label: string;
  readonly command: Command;
}

/** The answer to every command. Registers and memory are not in it: the page reads them from the storage. */
export interface Frame {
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
