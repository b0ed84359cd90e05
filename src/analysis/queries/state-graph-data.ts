import type { ComponentKind } from '../../machine';
import type { Violation } from '../../debugger';
import type { Outcome } from '../results';

export interface StateNode {
  /** Its position in `nodes`. The start is 0. */
  readonly id: number;
  /** The fewest edges from the start. */
  readonly depth: number;
  readonly schedule: string;
  /** If it is final: the key of its outcome. */
  readonly outcome?: string;
  readonly violations: readonly Violation[];
  /** The keys of the outcomes that it leads to. If it is `open`, there may be more. */
  readonly reaches: readonly string[];
  /** It leads to states that were left out. */
  readonly open: boolean;
}

export interface StateEdge {
  readonly from: number;
  readonly to: number;
  readonly kind: ComponentKind;
  readonly unit: number;
  /** The step's name in schedules. */
  readonly step: string;
  /** What it does, in short: `sw $t0, x`, `x = 1`. */
  readonly label: string;
}

/** Register-only instructions are part of the edge before them. */
export interface StateGraph {
  readonly complete: boolean;
  readonly nodes: readonly StateNode[];
  readonly edges: readonly StateEdge[];
  readonly outcomes: readonly Outcome[];
}
