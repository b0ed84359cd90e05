// What searches find. All of it is plain data, so that it can be posted between Workers.
import type { Violation } from '../debugger';

/** Unsigned words by name, and `output` as text if it is observed. */
export type Values = Readonly<Record<string, number | string>>;

export interface Witnessed {
  /** Names the outcome or violation in every search of the same source, on any machine and from any state. */
  readonly key: string;
  /**
   * Leads from where the search started to it. Absent if witnesses were not asked for, if the run is too long
   * for a schedule, or if a cancelled search had no time to name it.
   */
  readonly schedule?: string;
}

export interface Outcome extends Witnessed {
  readonly values: Values;
  /** Whether it satisfies the condition of `.exists` or `.forall`, if there is one. */
  readonly satisfies?: boolean;
}

export type FoundViolation = Violation & Witnessed;

/** Why a search is incomplete. `found` means that it was asked to stop at something, and met it. */
export type Limit = 'states' | 'depth' | 'memory' | 'storage' | 'outcomes' | 'cancelled' | 'found';

/** `no` is said only after a complete search. */
export type Answer = 'yes' | 'no' | 'unknown';

export interface CheckVerdict {
  readonly name: string;
  /** `holds` is said only after a complete search. Otherwise it `held` on the runs that were tried. */
  readonly verdict: 'holds' | 'held' | 'violated' | 'premise-broken';
  readonly complete: boolean;
  /** Present if the verdict is only for the values that the check has tried. */
  readonly sampled?: true;
  /** Of the check's own search. */
  readonly states: number;
  /** The premises that some run breaks. The check's violations are listed with all others. */
  readonly premises: readonly FoundViolation[];
}

export interface Findings {
  /** One for each check that is on. */
  readonly checks?: readonly CheckVerdict[];
  /** Sorted by their values. */
  readonly outcomes: readonly Outcome[];
  readonly violations: readonly FoundViolation[];
  /** Whether the file's `.exists`, `~exists` or `.forall` holds, if it has one. */
  readonly verdict?: Answer;
}

export interface Exploration extends Findings {
  readonly complete: boolean;
  readonly limit?: Limit;
  readonly states: number;
  /** Some store found its buffer full, so a larger buffer may allow more. Stores that nobody can miss never fill it. */
  readonly bufferFilled: boolean;
}

/** What a search can say about one outcome or violation. */
export function answerFor(key: string, { outcomes, violations, complete }: Exploration): Answer {
  if (outcomes.some((outcome) => outcome.key === key) || violations.some((found) => found.key === key)) return 'yes';
  return complete ? 'no' : 'unknown';
}

export interface Comparison {
  /** The search on the file's own machine. */
  readonly exploration: Exploration;
  /** For each key in it, whether the machine with `memory=sc` has that too. `no` means that only TSO allows it. */
  readonly underSc: Readonly<Record<string, Answer>>;
  /** The checks whose verdicts are about the machine with `memory=sc`, though the file's has store buffers. */
  readonly checkedUnderSc: readonly string[];
}

export interface Guidance {
  /** Whether the target can be reached from here. */
  readonly reachable: Answer;
  /** Continues from here to the target. It is empty if the target is here. */
  readonly schedule?: string;
  /** For each enabled step, by its name in schedules, whether the target can be reached after it. */
  readonly steps: Readonly<Record<string, Answer>>;
}

export interface Sampling extends Findings {
  /** Fewer than were asked for, if it was cancelled or stopped at a violation. */
  readonly runs: number;
  readonly cancelled: boolean;
  /** Runs that met the step limit or filled the machine's storage. */
  readonly unfinished: number;
  /** Runs whose final state the litmus filter rejected. */
  readonly filtered: number;
  readonly outcomes: readonly (Outcome & { readonly count: number })[];
  readonly violations: readonly (FoundViolation & { readonly count: number })[];
}
