// What the parts of a page's compiled function share: its locals, the routines that it calls, and what it is compiled for.
import type { CallStack } from '../call-stack';
import type { Core } from '../core/core';
import type { RegisterId } from '../isa/registers';
import type { SideExits } from './side-exits';
import { type Code, local, type Value } from './wasm';

export const [TRANSLATE, REACH_DEVICE, TRACK, READ, WRITE, READ_PORT, WRITE_PORT, BARS_READ, BARS_WRITE] = [
  0, 1, 2, 3, 4, 5, 6, 7, 8,
];
export const [limit, frame, guardStart, guarded] = [local(0), local(1), local(2), local(3)];
export const [pc, tally, address, place, scratch] = [local(4), local(5), local(6), local(7), local(8)];
/** `delayed` stands for the register of that name. `shift` is where in its word a partial access starts, in bits. */
export const [delayed, shift] = [local(9), local(10)];
export const LOCALS = 11;
/** The one local double. */
export const spare = local(LOCALS);

export interface PageContext {
  readonly core: Core;
  readonly cores: readonly Core[];
  /** Absent if the machine keeps none. */
  readonly calls: CallStack | undefined;
  readonly physicalPage: number;
  readonly inUserMode: boolean;
  readonly sideExits: SideExits;
}

export interface RegisterCode {
  readonly get: (id: RegisterId) => Value;
  /** Its address in storage. */
  readonly placeOf: (id: RegisterId) => number;
  readonly set: (id: RegisterId, value: Value) => Code;
}
