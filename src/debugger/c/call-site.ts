// The C library has no lines that the user can read, so what it does is reported at the user's call.
import type { Core } from '../../machine';
import type { Program } from '../../toolchain';
import { callStackOf, MAX_FRAMES } from './call-stack';
import { functionAt } from './places';

/** The user's call is usually within this many frames, so that is tried before unwinding the whole stack. */
const FEW_FRAMES = 4;

/** The instruction that the core is at or has just run or, if that is the library's, the call that led there. */
export function siteOf(program: Program, core: Core, instruction = core.plan.fetchAddress): number {
  if (!program.c || !functionAt(program.c, instruction)?.isLibrary) return instruction;
  for (const depth of [FEW_FRAMES, MAX_FRAMES]) {
    const { frames } = callStackOf(program, core, depth);
    const caller = frames.find((frame) => !frame.function?.isLibrary);
    // If that is the innermost frame, the instruction was the return, and the core stands just after the call.
    if (caller) return (caller.address - (caller === frames[0] ? 4 : 0)) | 0;
  }
  return instruction;
}
