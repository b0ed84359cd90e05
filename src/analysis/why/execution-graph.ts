// A run as memory events and the relations between them. Plain data.
import type { Located } from '../../toolchain';

export interface MemoryEvent extends Located {
  /** Its position in `events`. */
  readonly id: number;
  /**
   * `initial` is the value from before the recorded part of the run, and `external` one that no core's store explains:
   * it came from a device, the MMU or a service, or coherence was lost. An `rmw` whose compare fails is a `read`.
   */
  readonly kind: 'initial' | 'external' | 'read' | 'write' | 'rmw';
  /** Absent for `initial` and `external`. */
  readonly core?: number;
  /** Physical and unsigned. */
  readonly address: number;
  readonly size: number;
  /** The address as the program names it: `x`, `table+8`. */
  readonly location: string;
  /** What was read or written; for `rmw`, written. */
  readonly value: number;
  readonly text?: string;
  /** The position in the schedule just after the instruction. */
  readonly step?: number;
  /** How many times in a row the same read gave the same answer. */
  readonly repeats: number;
  /** A write that is still in its store buffer at the end. */
  readonly buffered: boolean;
}

/** Program order, reads-from, coherence order and from-read. */
export type Relation = 'po' | 'rf' | 'co' | 'fr';

export interface EventEdge {
  readonly relation: Relation;
  readonly from: number;
  readonly to: number;
}

/** A load that ran while an earlier store of its core was still buffered. */
export interface Reordering {
  readonly store: number;
  readonly load: number;
}

export interface ExecutionGraph {
  /** Values from outside first; then in the order of execution, which within a core is program order. */
  readonly events: readonly MemoryEvent[];
  /** `po`, `co` and `fr` lead to the nearest event only. */
  readonly edges: readonly EventEdge[];
  /** A shortest cycle, which no SC run can have; empty if there is none. Its edges may skip events. */
  readonly cycle: readonly EventEdge[];
  /** The steps of the cycle that TSO lets go out of order. */
  readonly reorderings: readonly Reordering[];
  readonly sentence: string;
  /** The run was long, and only its end is shown. */
  readonly truncated: boolean;
}
