import type { Scenario } from '../../debugger';
import type { Diagnostic, Overrides } from '../../toolchain';
import type { CaseResult } from '../homework/run-case';

export type Attempt = Pick<
  Scenario,
  'source' | 'machine' | 'checks' | 'schedule' | 'position' | 'assembly' | 'project' | 'language'
>;

export interface Verdict {
  /**
   * `open`: within the rules, but the goal is not met. `refused`: against the rules.
   * `undecided`: a limit ended the judging first.
   */
  readonly status: 'won' | 'open' | 'refused' | 'undecided';
  /** How many of the goals are met. */
  readonly met: number;
  readonly reason?: string;
  readonly line?: number;
  /** In a project, the file of `line`. */
  readonly file?: string;
  /** How the counters stand that the next goal names. */
  readonly tally?: string;
  /** A run of the student's program that shows why the repair falls short. */
  readonly schedule?: string;
  /** Of homework, unless the program could not be run at all. */
  readonly cases?: readonly CaseResult[];
  /** The settings and checks that they ran with. */
  readonly laidOver?: Pick<Overrides, 'machine' | 'checks'>;
}

export interface Judgement {
  /** Mistakes in the lesson itself. With any, there is no verdict. */
  readonly errors: readonly Diagnostic[];
  readonly verdict?: Verdict;
}
