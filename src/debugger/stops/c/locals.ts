// The locals that a typed expression can name. `sum.total` is the `total` of `sum`, wherever the core is.
import type { Core } from '../../../machine';
import type { CInfo, DebugFunction, DebugLocal, Program } from '../../../toolchain';
import { type CFrame, framesOf } from '../../c/call-stack';
import type { CValue } from '../../c/values';
import { ExpressionError } from '../viewpoint';
import { UnknownName } from './evaluate';

/** The local with a made-up value, to check names and types with. */
export const standInFor = ({ name, type, home, indirect }: DebugLocal): CValue =>
  home.kind === 'register' && !indirect ? { name, type, word: 0 } : { name, type, address: 0 };

export const underBothNames = (called: DebugFunction | undefined, locals: readonly CValue[]): CValue[] =>
  locals.flatMap((local) => [local, { ...local, name: `${called?.name}.${local.name}` }]);

/** The innermost call that is not the library's. */
export function ownFrameOf(program: Program, core: Core): CFrame | undefined {
  for (const frame of framesOf(program, core)) if (!frame.function?.isLibrary) return frame;
  return undefined;
}

export function localsInSight(program: Program, core: Core): CValue[] {
  const frame = ownFrameOf(program, core);
  return underBothNames(frame?.function, frame?.locals ?? []);
}

/** The first result with no locals, or with those of one function. Failing that, it throws the most telling error. */
export function tryInEachFunction<Result>(info: CInfo, trial: (locals: readonly CValue[]) => Result): Result {
  let failure: ExpressionError | undefined;
  for (const called of [undefined, ...info.functions.filter(({ locals }) => locals.length > 0)]) {
    try {
      return trial(underBothNames(called, called?.locals.map(standInFor) ?? []));
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      if (!failure || (failure instanceof UnknownName && !(error instanceof UnknownName))) failure = error;
    }
  }
  throw failure!;
}
