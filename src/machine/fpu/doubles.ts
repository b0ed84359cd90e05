// A double is loaded or stored in one step, as two words, the low one first. Caches, store buffers and observers
// know only those words. So a buffer may let another core see half of a double, as a 32-bit machine may.
import type { Core } from '../core/core';
import type { InstructionOf } from '../isa/instruction';
import { bitsOf, evaluate } from '../isa/terms';

/** A buffer with one entry takes only the high word, and the low word goes ahead to memory. */
export const hasRoomForDouble = ({ buffer }: Core): boolean =>
  buffer.length === 0 || buffer.length + 2 <= buffer.capacity;

export const outgrowsBuffer = ({ plan, buffer, model }: Core): boolean =>
  plan.size === 8 && buffer.capacity === 1 && model.buffersStores && plan.instruction?.kind === 'store';

function moveOn({ plan }: Core, bytes: number): void {
  plan.virtual = (plan.virtual + bytes) | 0;
  plan.physical = (plan.physical + bytes) | 0;
}

export function accessDouble(core: Core, instruction: InstructionOf<'load' | 'store'>): void {
  const { registers, surroundings, model } = core;
  const { word } = core.plan;
  const high = bitsOf(instruction.high!, word);
  if (instruction.kind === 'load') {
    registers.set(bitsOf(instruction.into, word), surroundings.load(4, true));
    moveOn(core, 4);
    registers.set(high, surroundings.load(4, true));
  } else {
    surroundings.store(4, evaluate(instruction.value, word, registers), model.buffersStores && !outgrowsBuffer(core));
    moveOn(core, 4);
    surroundings.store(4, registers.get(high));
  }
  moveOn(core, -4);
}
