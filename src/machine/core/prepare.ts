// The first half of a core step: fetch, decode, address, guards and causes. It fills the plan and changes no state.
// See sections 4.5.1 and 4.5.3 of the thesis. A guard is a condition that the step waits for, such as an empty buffer.
import type { FaultReason } from '../host/services';
import type { Access, Instruction } from '../isa/instruction';
import { SPR } from '../isa/registers';
import { addressOf, assignsNothingNew, nextPcOf, overflows, switchesContext } from '../isa/semantics';
import { isPort, offsetOf } from '../memory-map';
import { LOAD_RIGHTS, STORE_RIGHTS } from '../mmu/page-table';
import { CAUSE } from './causes';
import type { Core } from './core';
import type { CoreStatus } from './plan';
import { FAULT_ROUTE, NO_ROUTE, type Route, walkOn } from './routes';

export function prepare(core: Core, fetchRoute: Route, dataRoute: Route): CoreStatus {
  const status = prepareInstruction(core, fetchRoute, dataRoute);
  return isInterrupted(core) ? withIo(core, status) : status;
}

/** Its local APIC offers a vector, and `sr` lets it in. */
export const isInterrupted = (core: Core): boolean => core.priorities.isOffering && !core.masksIo;

/** `io` joins whatever causes the instruction has, and wakes a halted core. A guard or an undefined access still holds. */
function withIo(core: Core, status: CoreStatus): CoreStatus {
  const passesGuards = status === 'ready' || status === 'halted' || status === 'awaits-input';
  const hasOnlyCauses = status === 'fault' && core.plan.fault === 'interrupt';
  return core.isRunning && (passesGuards || hasOnlyCauses) ? interrupt(core, core.plan.causes | CAUSE.io) : status;
}

function prepareInstruction(core: Core, fetchRoute: Route, dataRoute: Route): CoreStatus {
  const { plan, registers, pc, inUserMode } = core;
  plan.instruction = undefined;
  plan.causes = 0;
  plan.virtual = pc;
  if (!core.isRunning) return core.hasExited ? 'halted' : 'off';

  if ((pc & 3) !== 0) return interrupt(core, CAUSE.mal);
  let address = pc;
  if (inUserMode) {
    if (fetchRoute === NO_ROUTE) return 'untranslated';
    if (fetchRoute === FAULT_ROUTE) return interrupt(core, CAUSE.pff);
    address = (walkOn(core, fetchRoute).base << 12) | offsetOf(pc);
  }
  plan.fetchAddress = address;
  if (isPort(address)) return 'undefined';
  const word = core.view(address);
  plan.word = word;
  if (word === 0 && !core.memory.main.wasWritten(address) && core.buffer.coveredLanes(address) === 0) {
    return core.host?.isTextEnd(address) ? 'halted' : fault(core, 'unwritten-fetch');
  }

  const instruction = core.isa.decode(word);
  if (
    instruction === undefined ||
    (inUserMode && core.platform.isRefusedToUser(instruction)) ||
    (instruction.extended && core.isStrict)
  ) {
    return interrupt(core, CAUSE.ill);
  }
  plan.instruction = instruction;
  plan.nextPc = (pc + 4) | 0;

  switch (instruction.kind) {
    case 'alu':
      return instruction.overflows && core.spr(SPR.sr) & CAUSE.ovf && overflows(instruction, word, registers)
        ? interrupt(core, CAUSE.ovf)
        : 'ready';
    case 'branch':
    case 'jump':
      return prepareTransfer(core, instruction);
    case 'load':
    case 'store':
    case 'rmw':
      return prepareAccess(core, instruction, addressOf(instruction, word, registers), dataRoute);
    case 'move':
    case 'fence':
    case 'syscall':
    case 'eret':
    case 'flush':
    case 'invlpg':
      return prepareSystem(core, instruction);
  }
}

/** A core whose step would change nothing has halted. */
function prepareTransfer({ plan, registers, pc }: Core, instruction: Instruction): CoreStatus {
  plan.nextPc = nextPcOf(instruction, plan.word, registers);
  return plan.nextPc === pc && assignsNothingNew(instruction, plan.word, registers) ? 'halted' : 'ready';
}

function prepareAccess(core: Core, instruction: Instruction & Access, virtual: number, route: Route): CoreStatus {
  const { plan, buffer } = core;
  const { kind, size } = instruction;
  let causes = 0;
  plan.virtual = plan.physical = virtual;
  plan.uncached = false;
  plan.dataRights = kind === 'load' ? LOAD_RIGHTS : STORE_RIGHTS;
  if ((virtual & (size - 1)) !== 0) causes = CAUSE.mal;
  else if (core.inUserMode) {
    if (route === NO_ROUTE) return 'untranslated';
    if (route === FAULT_ROUTE) causes = CAUSE.pfls;
    else {
      const walk = walkOn(core, route);
      plan.physical = (walk.base << 12) | offsetOf(virtual);
      plan.uncached = walk.uncached;
    }
  }
  if (causes === 0 && isPort(plan.physical) && (size !== 4 || kind === 'rmw')) return 'undefined';
  // The guards hold whether or not the step is then interrupted.
  if (kind === 'store' && buffer.length === buffer.capacity) return 'buffer-full';
  if (buffer.length > 0 && waitsForEmptyBuffer(core, instruction, plan.word)) return 'awaits-empty-buffer';
  return causes === 0 ? 'ready' : interrupt(core, causes);
}

function prepareSystem(core: Core, instruction: Instruction): CoreStatus {
  if (core.buffer.length > 0 && waitsForEmptyBuffer(core, instruction, core.plan.word)) return 'awaits-empty-buffer';
  if (instruction.kind === 'syscall') {
    const verdict = core.host?.check(core);
    if (verdict === undefined) return interrupt(core, CAUSE.sysc);
    return verdict === 'ready' || verdict === 'awaits-input' ? verdict : fault(core, verdict);
  }
  return instruction.kind === 'eret' ? prepareTransfer(core, instruction) : 'ready';
}

export function waitsForEmptyBuffer(core: Core, instruction: Instruction, word: number): boolean {
  const { model, config, host } = core;
  if (model.holdsBack(instruction, core)) return true;
  if (instruction.kind === 'syscall') return host !== undefined || config.drain === 'on';
  return config.drain === 'on' && switchesContext(instruction, word);
}

function interrupt(core: Core, causes: number): CoreStatus {
  core.plan.causes = causes;
  if (core.config.drain === 'on' && core.buffer.length > 0) return 'awaits-empty-buffer';
  if (core.host !== undefined) return fault(core, 'interrupt');
  return core.platform.wouldRepeatEntry(core) ? 'interrupt-loop' : 'ready';
}

function fault(core: Core, reason: FaultReason): CoreStatus {
  core.plan.fault = reason;
  return 'fault';
}
