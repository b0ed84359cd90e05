// Coprocessor 0: exceptions, and the interrupts that devices ask for.
import { CAUSE } from '../core/causes';
import type { Core } from '../core/core';
import type { InterruptLines } from '../devices/device';
import { CP0, HIDDEN, PC } from '../isa/registers';

/** The codes in bits 2 to 6 of Cause. A fetch counts as a load. */
export const EXCEPTION = {
  interrupt: 0,
  load: 4,
  store: 5,
  /** SPIM's code for an aligned address outside the map. */
  bus: 7,
  syscall: 8,
  break: 9,
  illegal: 10,
  overflow: 12,
  trap: 13,
} as const;

/** The bits of Status. */
export const STATUS = { interruptsEnabled: 1, inHandler: 2 } as const;
const CODE_BITS = 0x7c;
const LINE_BITS = 0xff00;
const IN_DELAY_SLOT = 1 << 31;

/** An exception as a plan's causes. Like an illegal instruction on MIPS-86, each keeps its instruction from completing. */
export const causesOf = (code: number): number => (code === EXCEPTION.interrupt ? CAUSE.io : CAUSE.ill | (code << 8));
export const codeIn = (causes: number): number => causes >> 8;

export const isAddressError = (code: number): boolean =>
  code === EXCEPTION.load || code === EXCEPTION.store || code === EXCEPTION.bus;

export const hasHandler = ({ memory, platform }: Core): boolean => memory.main.wasWritten(platform.map.handler);

/**
 * All lines go to one core. The lower half of its register `requests` has the lines that have risen and have not been served,
 * each at its bit in Cause, and the upper half has their levels.
 */
export function linesTo({ registers }: Core): InterruptLines {
  return {
    drive(line, level) {
      const requests = registers.get(HIDDEN.requests);
      const bits = 0x10001 << line;
      if (level !== ((requests & bits) !== 0))
        registers.set(HIDDEN.requests, level ? requests | bits : requests & ~bits);
    },
  };
}

/** The lines that would interrupt the core now. MARS ignores the mask in Status. A jump and its delay slot are not parted. */
export function linesLetIn({ registers, config }: Core): number {
  const lines = registers.get(HIDDEN.requests) & LINE_BITS;
  if (lines === 0 || registers.get(HIDDEN.delayed) !== 0) return 0;
  const status = registers.get(CP0.Status);
  if ((status & (STATUS.interruptsEnabled | STATUS.inHandler)) !== STATUS.interruptsEnabled) return 0;
  return config.platform === 'mars' ? lines : lines & status;
}

/** Does all that an exception does to the registers, but for moving the pc. */
function recordException(core: Core, causes: number): void {
  const { registers, plan, pc } = core;
  const code = codeIn(causes);
  const lines = code === EXCEPTION.interrupt ? linesLetIn(core) : 0;
  const line = lines & -lines;
  // The jump is taken again after the handler, so EPC names it.
  const inSlot = registers.get(HIDDEN.delayed) !== 0;
  const epc = inSlot ? (pc - 4) | 0 : pc;
  core.state.observer?.({ type: 'interrupt', core: core.unit, causes, epc, virtual: plan.virtual });
  const kept = registers.get(CP0.Cause) & ~(CODE_BITS | LINE_BITS | IN_DELAY_SLOT);
  registers.set(CP0.Cause, kept | (code << 2) | line | (inSlot ? IN_DELAY_SLOT : 0));
  registers.set(CP0.EPC, epc);
  if (isAddressError(code)) registers.set(CP0.BadVAddr, plan.virtual);
  registers.set(HIDDEN.requests, registers.get(HIDDEN.requests) & ~line);
  registers.set(HIDDEN.reservation, 0);
}

export function enterHandler(core: Core, causes: number): void {
  const { registers } = core;
  core.listener?.interrupting(causes);
  recordException(core, causes);
  registers.set(CP0.Status, registers.get(CP0.Status) | STATUS.inHandler);
  registers.set(HIDDEN.delayed, 0);
  registers.set(PC, core.platform.map.handler | 0);
}

/** The handler's first instruction raises an exception, and has done so before. */
export function wouldRepeatEntry({ registers, plan, platform, pc }: Core): boolean {
  const code = codeIn(plan.causes);
  return (
    pc === (platform.map.handler | 0) &&
    registers.get(CP0.EPC) === pc &&
    (registers.get(CP0.Status) & STATUS.inHandler) !== 0 &&
    (registers.get(CP0.Cause) & CODE_BITS) === code << 2 &&
    (!isAddressError(code) || registers.get(CP0.BadVAddr) === plan.virtual)
  );
}
