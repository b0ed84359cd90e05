import type { ProjectFile } from '../../toolchain';
import type { Answer, FoundViolation, Outcome } from '../results';

/** The ownership check's rule that asks for a fence between a store and a load. SC breaks it too, yet a fence mends it. */
export const isMissingFence = (finding: object): boolean => 'rule' in finding && finding.rule === 'DIRTY';

export interface Fence {
  /** Only a program of several files has it. */
  readonly file?: string;
  /** A line of the source as it was. */
  readonly line: number;
  /** `before` is after the line's labels, so that jumps to them meet the fence. */
  readonly side: 'before' | 'after';
  /** The instruction on that line. */
  readonly text: string;
  /** In a litmus file, the column that gets the fence. */
  readonly core?: number;
}

export type FixResult =
  | {
      /** A complete search of `source` found only what SC has too, and no smaller set of fences does that. */
      readonly status: 'fixed';
      readonly message: string;
      readonly fences: readonly Fence[];
      readonly source: string;
      /** The other files of a project that have fences. */
      readonly files?: readonly ProjectFile[];
      readonly removedOutcomes: readonly Outcome[];
      readonly removedViolations: readonly FoundViolation[];
      /** SC has these too, so no fence removes them. */
      readonly remainingViolations: readonly FoundViolation[];
      /** Of the file's `.exists` or `.forall`, with the fences. */
      readonly verdict?: Answer;
    }
  | {
      /** `unneeded`: TSO adds nothing and nothing is wrong. `unfixable`: something is wrong that fences do not cure. */
      readonly status: 'unneeded' | 'unfixable' | 'incomplete';
      readonly message: string;
    };
