// SPIM has a handler of its own for programs that bring none. It prints a line, and skips the instruction.
import type { Core } from '../core/core';
import { CP0, HIDDEN, PC } from '../isa/registers';
import { bitsOf } from '../isa/terms';
import { codeIn, EXCEPTION, recordException, STATUS, warn } from './exceptions';

/** A program's output has these very words under SPIM. */
const NAMES: Readonly<Record<number, string>> = {
  [EXCEPTION.load]: 'Address error in inst/data fetch',
  [EXCEPTION.store]: 'Address error in store',
  [EXCEPTION.bus]: 'Bad data address',
  [EXCEPTION.break]: 'Breakpoint',
  [EXCEPTION.overflow]: 'Arithmetic overflow',
  [EXCEPTION.trap]: 'Trap',
};

/** A stack that has overflowed ends the run under SPIM too. */
export function isIgnored({ config, plan, platform }: Core, code: number): boolean {
  const { heap, stacks } = platform.map;
  const address = plan.virtual >>> 0;
  const isBelowStack = code === EXCEPTION.bus && address >= (heap.end + stacks.end) / 2 && address < stacks.end;
  return config.platform === 'spim' && code in NAMES && !isBelowStack;
}

/** One step stands for the whole of that handler. */
export function ignoreException(core: Core): void {
  const { plan, registers, pc } = core;
  const { instruction, causes, word } = plan;
  const code = codeIn(causes);
  warn(core, 'EXCEPTION');
  recordException(core, causes);
  core.host!.output.print(new TextEncoder().encode(`  Exception ${code}  [${NAMES[code]}]  occurred and ignored\n`));
  if (instruction?.kind === 'load') registers.set(bitsOf(instruction.into, word), 0);
  registers.set(CP0.Cause, 0);
  registers.set(CP0.EPC, (pc + 4) | 0);
  registers.set(CP0.Status, registers.get(CP0.Status) | STATUS.interruptsEnabled);
  registers.set(HIDDEN.delayed, 0);
  registers.set(PC, plan.nextPc);
}
