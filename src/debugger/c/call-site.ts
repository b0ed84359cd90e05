// The C library has no lines that the user can read, so what it does is reported at the user's call.
import type { Core } from '../../machine/core/core';
import type { Program } from '../../toolchain/program';
import { callStackOf, MAX_FRAMES } from './call-stack';
import { functionAt } from './places';

/** Most routines are no deeper in the library than this, and unwinding the user's calls too would be wasted. */
const FEW_FRAMES = 4;

/** The instruction that the core is at or has just run or, if that is the library's, the call that led there. */
export function siteOf(program: Program, core: Core, instruction = core.plan.fetchAddress): number {
  if (!program.c || !functionAt(program.c, instruction)?.isLibrary) return instruction;
  for (const depth of [FEW_FRAMES, MAX_FRAMES]) {
    const caller = callStackOf(program, core, depth).frames.find((frame) => !frame.function?.isLibrary);
    if (caller) return caller.address | 0;
  }
  return instruction;
}
