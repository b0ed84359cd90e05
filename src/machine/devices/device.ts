// The one interface behind which every device sits. docs/devices.md shows how to add one.
import type { BootImage } from '../boot-image';
import type { MachineConfig } from '../config';
import type { Core } from '../core/core';
import type { Input } from '../host/input';
import type { Output } from '../host/output';
import type { PortLayout, PortWindow } from '../io/ports';
import type { MemorySystem } from '../memory-system';
import type { Field, FieldArray } from '../state/fields';
import type { State } from '../state/state';

/** What a device may use. It declares its fields in `state`, such that all zeros is its reset state. */
export interface Board {
  readonly state: State;
  readonly config: MachineConfig;
  readonly memory: MemorySystem;
  readonly cores: readonly Core[];
  readonly input: Input;
  readonly output: Output;
}

/** Where the devices' interrupt lines end. */
export interface InterruptLines {
  drive(line: number, level: boolean): void;
}

/** A port through which a buffer passes a word at a time. Before the last word, an access only moves the pointer on. */
export interface DataPort {
  readonly offset: number;
  readonly buffer: FieldArray;
  readonly pointer: Field;
  /** It takes loads while `mode` is `reading`, and stores while it is `writing`. */
  readonly mode: Field;
  readonly reading: number;
  readonly writing: number;
}

export interface Device<Action extends string = string> extends PortWindow {
  /** The level of its interrupt line. */
  readonly irq: boolean;
  /** Set while a step may become enabled by something other than its own ports and steps, such as typed input. */
  readonly watchesOutside?: boolean;
  /** Naming it changes nothing but speed: compiled code then makes those accesses itself. */
  readonly dataPort?: DataPort;
  /** A step that would change nothing must not be enabled. */
  isEnabled(action: Action): boolean;
  perform(action: Action): void;
  /** Takes what the program's file gives it. */
  boot?(image: BootImage): void;
}

export interface ActionSpec {
  /** Only a person takes it: a fault, say. */
  readonly byHand?: boolean;
  /** While anything else can move, a run takes it only in one device slot of every so many. */
  readonly pace?: number;
}

export interface DeviceSpec<Made extends Device = Device> extends PortLayout {
  /** Its input at the I/O APIC or, on MIPS32, its bit in Cause. */
  readonly line: number;
  /** Its steps, by the name that follows the colon in a schedule. */
  readonly actions: Readonly<Record<string, ActionSpec>>;
  create(board: Board): Made;
}
