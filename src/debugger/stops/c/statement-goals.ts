// Where stepping and breakpoints stop in C. A line of assembly that the file holds is a statement too.
import type { Core, CoreStatus } from '../../../machine';
import { isSameLine, type Located, type Program } from '../../../toolchain';
import { type CodePlace, codePlaceAt } from '../../c/places';
import { fetchAddressOf } from '../../inspect/fetch-address';
import type { CoreGoal } from '../core-run';
import { entriesOf } from '../lines';
import type { StepMode } from '../stops';
import { inThisCall } from '../stepping';

/** The core can move, perhaps after steps of its own buffer or MMU. */
export const canGoOn = (status: CoreStatus): boolean =>
  status === 'ready' || status === 'untranslated' || status === 'buffer-full' || status === 'awaits-empty-buffer';

export function placeOf(core: Core, program: Program): CodePlace | undefined {
  const address = core.isRunning ? fetchAddressOf(core) : undefined;
  return address === undefined ? undefined : codePlaceAt(program, address);
}

/** Outside the source, every instruction counts as a start. Library code has none. */
export function isStart(program: Program, address: number | undefined): boolean {
  const place = address === undefined ? undefined : codePlaceAt(program, address);
  return place === undefined || place.isBoundary;
}

export const standsAtStart = (core: Core, program: Program): boolean => isStart(program, fetchAddressOf(core));

function reachesStart(start: Core, program: Program): CoreGoal {
  let { pc } = start;
  return (core) => {
    // A handler has returned to the instruction that it interrupted.
    if (core.pc === pc) return false;
    pc = core.pc;
    return standsAtStart(core, program);
  };
}

/** A return lands in the middle of the caller's statement, and the rest of that is stepped over too. */
function over(start: Core, program: Program): CoreGoal {
  const inCall = (core: Core): CoreGoal => inThisCall(core, reachesStart(core, program));
  let goal = inCall(start);
  const isMet: CoreGoal = (core) => {
    if (!goal(core)) return false;
    goal = inCall(core);
    return standsAtStart(core, program);
  };
  return Object.assign(isMet, { awaitsReturn: () => goal.awaitsReturn!() });
}

export function statementGoal(mode: StepMode, start: Core, program: Program): CoreGoal | undefined {
  if (mode === 'alone') return undefined;
  const goal = mode === 'out' ? inThisCall(start) : (mode === 'over' ? over : reachesStart)(start, program);
  // A core that has halted, or waits for input, has done all that it can of the statement. Its card says so.
  const isMet: CoreGoal = (core) => goal(core) || (!canGoOn(core.status()) && !goal.awaitsReturn?.());
  return Object.assign(isMet, { awaitsReturn: goal.awaitsReturn });
}

/** The first statement of each unbroken piece of a line's code. A piece may only finish a statement. */
export function statementEntriesOf(program: Program, at: Located): number[] {
  const entries: number[] = [];
  let isEntered = false;
  for (const span of program.code) {
    if (!isSameLine(span, at)) isEntered = false;
    else if (!isEntered && isStart(program, span.address)) {
      entries.push(span.address | 0);
      isEntered = true;
    }
  }
  // No statement starts on a line that only continues one, so there the line's own code is used.
  return entries.length > 0 ? entries : entriesOf(program, at);
}
