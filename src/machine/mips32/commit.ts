// The second half of a step on MIPS32.
import { linkAndSource } from '../call-stack';
import type { Core } from '../core/core';
import { accessDouble } from '../fpu/doubles';
import type { Access, Instruction, InstructionOf } from '../isa/instruction';
import { GPR, HIDDEN, PC } from '../isa/registers';
import { execute, isCall, isTaken } from '../isa/semantics';
import { bitsOf, evaluate } from '../isa/terms';
import { merge, sizeMask } from '../lanes';
import { isEnd, isInCode } from './maps';
import { loadLinked, storeConditional } from './reservations';

export function commit(core: Core): void {
  const { plan, registers, pc } = core;
  const { word, causes } = plan;
  if (causes !== 0) return core.platform.enterHandler(core, causes);
  const instruction = plan.instruction!;
  core.state.observer?.({ type: 'execute', core: core.unit, pc, address: pc, word });
  const { slot } = instruction;
  if (slot === undefined) core.listener?.executing(instruction);
  const isInSlot = registers.get(HIDDEN.delayed) !== 0;
  const entersSlot = slot !== undefined && !isInSlot && (slot === 'always' || isTaken(instruction, word, registers));
  if ((instruction as Partial<Access>).variant === undefined) execute(instruction, word, registers, core.surroundings);
  else executeVariant(core, instruction);
  registers.set(PC, entersSlot ? (pc + 4) | 0 : plan.nextPc);
  // A dialog's `syscall` takes two steps, and the jump whose slot it is in waits for both.
  const leavesSlot = isInSlot && core.host!.equipment!.asking.get(core.unit) === 0;
  if (entersSlot || leavesSlot) registers.set(HIDDEN.delayed, entersSlot ? (plan.nextPc - pc - 8) | 0 : 0);
  core.clock?.advance(1);
  if (instruction.kind === 'jump' || instruction.kind === 'eret') noteIfStray(core, pc);
  if (isInSlot) noteJump(core, (pc - 4) | 0, 8);
  else if (instruction.kind === 'branch' && slot === undefined && plan.nextPc !== ((pc + 4) | 0)) noteJump(core, pc, 4);
}

/** The register `strayJump` keeps the address, plus 1, of a jump that leaves the code, for the fault that follows. */
function noteIfStray(core: Core, pc: number): void {
  const { nextPc } = core.plan;
  if (!isInCode(core, nextPc) && !isEnd(core, nextPc)) core.registers.set(HIDDEN.strayJump, pc | 1);
}

/** Tells the call stack of a linking branch, or of a jump whose delay slot is over: that slot often moves `$sp`. */
function noteJump(core: Core, pc: number, length: number): void {
  const { listener, registers } = core;
  if (listener === undefined) return;
  const word = core.view(pc);
  const instruction = core.isa.decode(word);
  if (instruction === undefined || (instruction.kind !== 'jump' && !isCall(instruction))) return;
  listener.jump(...linkAndSource(instruction, word), pc + length, pc, core.pc, registers.get(GPR.sp));
}

function executeVariant(core: Core, instruction: Instruction): void {
  const { plan, registers, surroundings } = core;
  const { word, size } = plan;
  if (size === 8) return accessDouble(core, instruction as InstructionOf<'load' | 'store'>);
  // `lwl` and `swl` use the upper end of the register.
  const shift = (instruction as Access).variant === 'left' ? 32 - 8 * size : 0;
  if (instruction.kind === 'store') {
    surroundings.store(size, evaluate(instruction.value, word, registers) >> shift);
  } else if (instruction.kind === 'load') {
    const into = bitsOf(instruction.into, word);
    registers.set(into, merge(registers.get(into), surroundings.load(size, false) << shift, sizeMask(size) << shift));
  } else if (instruction.kind === 'rmw') {
    const value = evaluate(instruction.value, word, registers);
    const result = instruction.variant === 'linked' ? loadLinked(core) : storeConditional(core, value);
    registers.set(bitsOf(instruction.into, word), result);
  }
}
