// What a check is. docs/checks.md says what each one means.
import type { Machine, MachineConfig, MachineWarning, Monitor } from '../../machine';
import type { Program } from '../../toolchain';
import type { Names } from '../describe/names';
import type { Violation } from '../violations';

/** The check's name becomes its kind, and goes before its key. */
export type Report = Omit<Violation, 'kind'>;

export interface CheckContext {
  readonly machine: Machine;
  readonly program: Program;
  readonly names: Names;
  /** The finding belongs to the state after this step, or to the first state if it is made in `start`. */
  readonly report: (finding: Report) => void;
  /** For what is probably a mistake, but breaks no rule. A run lists it, and a search does not. */
  readonly warn: (warning: MachineWarning) => void;
  /** The number of the step being taken. In a search it is always 0, since it would tell equal states apart. */
  stepNumber(): number;
}

/** What a search must keep for a check to see all that it should. */
export interface SearchNeeds {
  /**
   * `registers` lets register-only instructions go first and zeroes registers that the code no longer reads;
   * `all` does the same for accesses that no other core can notice. Annotated instructions are always left alone.
   */
  readonly reduction: 'none' | 'registers' | 'all';
  readonly caches: boolean;
  /** The check is about the runs of this memory model, whatever the file has. */
  readonly memory?: Extract<MachineConfig['memory'], 'sc'>;
}

export interface Check<Made extends Monitor = Monitor> {
  readonly name: string;
  /** It compares runs from a few chosen values, so even a complete search speaks only for those. */
  readonly samplesValues?: true;
  /** Declares the check's state. It runs for attached machines too, so writing waits for `start`. */
  monitor(context: CheckContext): Made;
  /** Without it, nothing is reduced and the caches are kept. */
  needs?(program: Program): SearchNeeds;
}

/** A symbol, so that `{ ...program }` keeps the checks' code and `postMessage`, which cannot carry code, leaves it out. */
const BOUND = Symbol('checks');
type BoundProgram = Program & { readonly [BOUND]?: readonly Check[] };

/** A built program only names its checks. To run them it must be given their code: see `withChecks` in src/checks. */
export const bindChecks = (program: Program, checks: readonly Check[]): BoundProgram => ({
  ...program,
  [BOUND]: checks,
});

export const checksBoundTo = (program: BoundProgram): readonly Check[] => program[BOUND] ?? [];

export function checkNamed(program: Program, name: string): Check {
  const check = checksBoundTo(program).find((each) => each.name === name);
  if (check === undefined) throw new Error(`The program has the check ${name} on, but was not given its code`);
  return check;
}
