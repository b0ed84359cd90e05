// A memory model says what a core's stores and loads may do out of order. Nothing else asks which one is in use.
import type { Core } from './core/core';
import type { Instruction } from './isa/instruction';
import type { StoreBuffer } from './store-buffer';

export interface MemoryModel {
  /** If not, a store goes to memory in its instruction's own step, and the buffers stay empty. */
  readonly buffersStores: boolean;
  /**
   * Whether the entry at `position` may leave before the older ones. Without it, only the oldest may; that one always may.
   * Stores to one word must keep their order, and so must stores to ports.
   */
  readonly mayOvertake: ((buffer: StoreBuffer, position: number) => boolean) | undefined;
  /** Whether the instruction, which is in the core's plan, must wait for more of the buffer to drain. */
  readonly holdsBack: (instruction: Instruction, core: Core) => boolean;
  /** The word that the load in the core's plan sees in `lanes`, which no store in its own buffer covers. */
  readonly read: (core: Core, lanes: number) => number;
}

/** Total store order, the thesis's model: a load may overtake a buffered store, and nothing else is reordered. */
const TSO: MemoryModel = {
  buffersStores: true,
  mayOvertake: undefined,
  holdsBack: ({ kind }) => kind === 'fence' || kind === 'rmw',
  read: ({ memory, unit, plan }, lanes) => memory.read(unit, plan.physical, lanes, plan.uncached, plan.fetchAddress),
};

/** Sequential consistency: every core sees a store at once. */
const SC: MemoryModel = { ...TSO, buffersStores: false };

/** By the value of the setting `memory`. */
export const MEMORY_MODELS = { tso: TSO, sc: SC };
export type MemoryModelName = keyof typeof MEMORY_MODELS;

export const hasStoreBuffers = (memory: MemoryModelName): boolean => MEMORY_MODELS[memory].buffersStores;
