// The first half of a step on MIPS32. There is no MMU, so the map decides which addresses may be used.
import type { Core } from '../core/core';
import type { CoreStatus } from '../core/plan';
import { waitsForEmptyBuffer } from '../core/prepare';
import { hasRoomForDouble } from '../fpu/doubles';
import type { FaultReason } from '../host/services';
import { rs } from '../isa/fields';
import type { Access, Instruction, InstructionOf } from '../isa/instruction';
import { GPR, HIDDEN } from '../isa/registers';
import { addressOf, assignsNothingNew, isRegisterJump, isTaken, overflows } from '../isa/semantics';
import { evaluate } from '../isa/terms';
import { causesOf, EXCEPTION, hasHandler, linesLetIn } from './exceptions';
import { HALT } from './instructions';
import { isEnd, isInCode, mayAccess, physicalOf } from './maps';

export function prepare(core: Core): CoreStatus {
  const status = prepareInstruction(core);
  if (core.registers.get(HIDDEN.requests) === 0 || linesLetIn(core) === 0) return status;
  // An interrupt comes before the instruction, and wakes a core that waits in a jump to itself.
  const waits = status === 'awaits-input' || (status === 'halted' && core.plan.instruction !== undefined);
  return status === 'ready' || waits ? raise(core, EXCEPTION.interrupt) : status;
}

function prepareInstruction(core: Core): CoreStatus {
  const { plan, registers, pc } = core;
  plan.instruction = undefined;
  plan.causes = 0;
  plan.virtual = plan.fetchAddress = pc;
  if (!core.isRunning) return core.hasExited ? 'halted' : 'off';

  const word = core.view(pc);
  plan.word = word;
  if (!isInCode(core, pc)) return isEnd(core, pc) ? 'halted' : strayed(core);
  if (word === 0 && !core.memory.main.wasWritten(pc) && core.buffer.coveredLanes(pc) === 0) {
    return core.host!.isTextEnd(pc) ? 'halted' : fault(core, 'unwritten-fetch');
  }
  const instruction = core.isa.decode(word);
  if (instruction === undefined) return raise(core, EXCEPTION.illegal);
  plan.instruction = instruction;
  plan.nextPc = (pc + 4 + registers.get(HIDDEN.delayed)) | 0;

  switch (instruction.kind) {
    case 'alu':
      return overflows(instruction, word, registers) ? raise(core, instruction.raises ?? EXCEPTION.overflow) : 'ready';
    case 'move':
      return 'ready';
    case 'branch':
    case 'jump':
    case 'eret':
      return prepareTransfer(core, instruction);
    case 'load':
    case 'store':
    case 'rmw':
      return prepareAccess(core, instruction, addressOf(instruction, word, registers));
    default:
      return prepareSystem(core, instruction);
  }
}

/** No handler is asked about a pc outside the code. The fault belongs to the jump that led there, if that is known. */
function strayed(core: Core): CoreStatus {
  const { plan, registers } = core;
  const jump = registers.get(HIDDEN.strayJump);
  if (jump !== 0) plan.fetchAddress = jump & ~3;
  plan.causes = causesOf(EXCEPTION.load);
  return fault(core, 'interrupt');
}

/** With a delay slot, the plan's `nextPc` is where the core goes after it. */
function prepareTransfer(core: Core, instruction: InstructionOf<'branch' | 'jump' | 'eret'>): CoreStatus {
  const { plan, registers, pc } = core;
  const { word } = plan;
  const taken = isTaken(instruction, word, registers);
  // The architecture does not define a jump in a delay slot.
  if (registers.get(HIDDEN.delayed) !== 0) return taken ? raise(core, EXCEPTION.illegal) : 'ready';
  if (taken) plan.nextPc = evaluate(instruction.target, word, registers);
  else if (instruction.slot) plan.nextPc = (pc + 8) | 0;
  if (plan.nextPc === pc && isRegisterJump(instruction) && rs(word) === GPR.ra) {
    // Nobody means this for a halt: a call has overwritten `$ra`.
    plan.causes = causesOf(EXCEPTION.load);
    return fault(core, 'interrupt');
  }
  if (plan.nextPc !== pc || !assignsNothingNew(instruction, word, registers)) return 'ready';
  // A delay slot may be what ends the loop. What follows `halt` is not its slot.
  return instruction.slot && word !== HALT && core.view((pc + 4) | 0) !== 0 ? 'ready' : 'halted';
}

function prepareAccess(core: Core, instruction: Instruction & Access, virtual: number): CoreStatus {
  const { plan, buffer } = core;
  const { kind, size, variant } = instruction;
  const writes = kind !== 'load' && variant !== 'linked';
  const isPart = variant === 'left' || variant === 'right';
  plan.virtual = virtual;
  plan.physical = physicalOf(core, variant === 'left' ? virtual & ~3 : virtual);
  plan.size = !isPart ? size : variant === 'left' ? (virtual & 3) + 1 : 4 - (virtual & 3);
  if (kind === 'store' && (size === 8 ? !hasRoomForDouble(core) : buffer.length === buffer.capacity))
    return 'buffer-full';
  if (buffer.length > 0 && waitsForEmptyBuffer(core, instruction, plan.word)) return 'awaits-empty-buffer';
  const isAligned = isPart || (virtual & ((instruction.alignment ?? size) - 1)) === 0;
  if (!isAligned || !mayAccess(core, virtual, writes) || (size === 8 && !mayAccess(core, (virtual + 4) | 0, writes))) {
    if (isAligned && core.config.platform === 'spim') return raise(core, EXCEPTION.bus);
    return raise(core, writes ? EXCEPTION.store : EXCEPTION.load);
  }
  return kind === 'rmw' && core.memory.isPort(plan.physical) ? 'undefined' : 'ready';
}

function prepareSystem(core: Core, instruction: Instruction): CoreStatus {
  if (core.buffer.length > 0 && waitsForEmptyBuffer(core, instruction, core.plan.word)) return 'awaits-empty-buffer';
  if (instruction.kind !== 'syscall') return 'ready';
  const verdict = core.host!.check(core);
  if (verdict === 'ready' || verdict === 'awaits-input') return verdict;
  return hasHandler(core) ? raise(core, EXCEPTION.syscall) : fault(core, verdict);
}

function raise(core: Core, code: number): CoreStatus {
  core.plan.causes = causesOf(code);
  if (!hasHandler(core)) return fault(core, 'interrupt');
  return core.platform.wouldRepeatEntry(core) ? 'interrupt-loop' : 'ready';
}

function fault(core: Core, reason: FaultReason): CoreStatus {
  core.plan.fault = reason;
  return 'fault';
}
