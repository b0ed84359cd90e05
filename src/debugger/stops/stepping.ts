// The goals of stepping by source line. They go by Program.code, so they serve any language that fills it.
import { type Core, recordedCalls } from '../../machine';
import { isSameLine, type SourceLine } from '../../toolchain';
import type { Names } from '../describe/names';
import { fetchAddressOf } from '../inspect/fetch-address';
import type { CoreGoal } from './core-run';
import type { StepMode } from './stops';

export function lineOf(core: Core, names: Names): SourceLine | undefined {
  const address = core.isRunning ? fetchAddressOf(core) : undefined;
  return address === undefined ? undefined : names.spanAt(address);
}

/**
 * Holds once the core has left its present call, or is in it and meets `goal`, if one is given. Calls and handlers are run through,
 * and so are other threads that they switch to.
 */
export function inThisCall(caller: Core, goal?: CoreGoal): CoreGoal {
  const calls = recordedCalls(caller);
  const { thread, depth } = calls;
  let isAway = false;
  const isMet: CoreGoal = (core) => {
    if (calls.thread !== thread) return !isAway;
    isAway = calls.depth > depth;
    return calls.depth < depth || (!isAway && goal?.(core) === true);
  };
  return Object.assign(isMet, { awaitsReturn: () => isAway || goal === undefined });
}

/** Holds once the core is on another line, or a loop has brought it back to this one. */
function leavesLine(start: Core, names: Names): CoreGoal {
  const line = lineOf(start, names);
  let { pc } = start;
  const seen = new Set<number>();
  return (core) => {
    // A handler has returned to the instruction that it interrupted.
    if (core.pc === pc) return core.status() === 'halted';
    seen.add(pc);
    pc = core.pc;
    return seen.has(pc) || line === undefined || !isSameLine(lineOf(core, names), line);
  };
}

export function goalOf(mode: StepMode, core: Core, names: Names): CoreGoal | undefined {
  if (mode === 'alone') return undefined;
  if (mode === 'into') return leavesLine(core, names);
  return inThisCall(core, mode === 'over' ? leavesLine(core, names) : undefined);
}
