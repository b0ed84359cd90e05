// What the two languages of conditions and locations, the assembler's and C's, have in common.
import type { Core, Machine } from '../../machine';
import type { Program } from '../../toolchain';
import type { CValue } from '../c/values';
import { inMemory, seenBy, type View } from '../c/views';
import type { MemoryAccess } from './accesses';

/** Its message is for the person who typed the expression. */
export class ExpressionError extends Error {}

export type Reading<Value> =
  /** `note` warns of a likely misunderstanding. */
  | { readonly value: Value; readonly note?: string; readonly problem?: undefined }
  | { readonly value?: undefined; readonly note?: undefined; readonly problem: string };

export function attempt<Value>(act: () => Value): Reading<Value> {
  try {
    return { value: act() };
  } catch (error) {
    if (error instanceof ExpressionError) return { problem: error.message };
    throw error;
  }
}

/** Where an expression is evaluated. */
export interface Viewpoint {
  readonly machine: Machine;
  /** Bare registers and C's locals are this core's. */
  readonly core: Core;
  /** How fixed addresses, which are physical, are read. */
  readonly fixed: View;
  /** Those of the call whose local is being watched. */
  readonly locals?: readonly CValue[];
}

export function viewpointOf(machine: Machine, unit: number, seesBuffer = true): Viewpoint {
  const core = machine.cores[unit]!;
  return { machine, core, fixed: seesBuffer ? seenBy(core) : inMemory(machine.memory) };
}

/** It throws an ExpressionError if, say, it would divide by zero. */
export type Test = (from: Viewpoint) => boolean;

/** Unsigned. `end` is past the last byte. */
export interface AddressRange {
  readonly start: number;
  readonly end: number;
}

export const ALL_MEMORY: AddressRange = { start: 0, end: 2 ** 32 };

export const overlaps = ({ start, end }: AddressRange, address: number, size: number): boolean =>
  address >>> 0 < end && (address >>> 0) + size > start;

/** An instruction that reads or writes the register that a local of C lives in. */
export interface RegisterUse {
  readonly register: number;
  readonly reads: boolean;
  readonly writes: boolean;
  /** The locals of the call, with that one first. */
  readonly locals: (core: Core) => CValue[];
}

/** Where a location is at one moment. `address` is as the core's code would write it, and so may be virtual. */
export interface ResolvedLocation {
  readonly address: number;
  readonly physical: number | undefined;
  readonly bytes: number;
}

/** What a watchpoint watches. The range is all that the location can ever cover. */
export interface WatchLocation extends AddressRange {
  /** A `computed` location depends on registers or variables. A `local` is in each call of its function. */
  readonly kind: 'fixed' | 'computed' | 'local';
  /** It throws an ExpressionError if the location is nowhere now. */
  readonly locate: (from: Viewpoint) => ResolvedLocation;
  /** For a local: the locals of the call in which the access touches it, if it does. */
  readonly touchedBy?: (access: MemoryAccess, machine: Machine) => readonly CValue[] | undefined;
  /** For a local, by the signed address of the instruction. */
  readonly uses?: ReadonlyMap<number, RegisterUse>;
}

export const fixedLocation = (start: number, bytes: number): WatchLocation => ({
  kind: 'fixed',
  start,
  end: start + bytes,
  locate: () => ({ address: start, physical: start, bytes }),
});

export interface Language {
  /** `entries` are the addresses of a breakpoint, and absent for a watchpoint. An empty text is always true. */
  readTest(text: string, program: Program, entries?: readonly number[]): Reading<Test>;
  readLocation(text: string, program: Program, bytes?: number): Reading<WatchLocation>;
  /** The text with each name tied to what it means in the core's present call. */
  qualify(text: string, program: Program, core: Core): string;
}
