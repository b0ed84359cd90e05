// Where runs stop. It is plain data, in the user's own terms, so that it can be posted and stored.
import type { Located } from '../../toolchain';

export interface Breakpoint {
  /** Absent for the main file. */
  readonly file?: string;
  /** A source line. One without code stands for the next that has some. */
  readonly line: number;
  readonly enabled: boolean;
  /** Absent for every core. */
  readonly core?: number;
  /** An expression; empty for always. */
  readonly condition: string;
}

export type Access = 'write' | 'read' | 'any';
/** A number is that core. */
export type Accessor = number | 'dma' | 'mmu';

export interface Watchpoint {
  /** An expression for an address, or a variable of C. */
  readonly place: string;
  /** Physical: where the place was when the watchpoint was set. Without it, a place such as `16($sp)` moves. */
  readonly pinned?: { readonly address: number; readonly bytes: number };
  /** Absent for all of a label's data, or else one word. */
  readonly bytes?: number;
  readonly enabled: boolean;
  readonly on: Access;
  /** Absent for anyone. */
  readonly by?: Accessor;
  readonly condition: string;
}

export interface Stops {
  readonly breakpoints: readonly Breakpoint[];
  readonly watchpoints: readonly Watchpoint[];
}

export const NO_STOPS: Stops = { breakpoints: [], watchpoints: [] };

/** Where a run is sent, besides breakpoints and watchpoints, as by GDB's `advance` and `catch`. */
export type RunTarget =
  { readonly kind: 'interrupt' | 'eret' } | { readonly kind: 'line'; readonly file?: string; readonly line: number };

/** How far one core is to run: GDB's `step`, `next` and `finish`, or `continue` with the other cores locked. */
export type StepMode = 'into' | 'over' | 'out' | 'alone';

/** Why and where a run ended. */
export interface Halt extends Located {
  /** Absent if it simply did what was asked. */
  readonly sentence?: string;
  readonly core?: number;
}
