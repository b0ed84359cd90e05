// The calls of the explorer's Worker. Wrap it with comlink, and pass each progress callback through `proxy`.
import type {
  Comparison,
  ExecutionGraph,
  Exploration,
  FixResult,
  Guidance,
  Progress,
  Sampling,
  StateGraph,
  StatementExploration,
} from '../analysis';
import type { Tidying } from '../checks';
import type { Attempt, Judgement } from '../lessons';
import type { Diagnostic, Overrides } from '../toolchain';

export interface SourceRequest {
  readonly source: string;
  readonly overrides?: Overrides;
}

export interface SearchRequest extends SourceRequest {
  /** The limit for each search that the call makes. */
  readonly maxStates?: number;
}

export interface AtSchedule {
  /** The text of a schedule, cut at the position that is meant. */
  readonly schedule: string;
}

export interface ExplorerCalls {
  /** Every outcome and violation with a witness, and which of them SC has too. It keeps what `earlier` has settled. */
  explore: {
    request: SearchRequest & { readonly first?: boolean; readonly reduce?: boolean; readonly earlier?: Comparison };
    result: Comparison;
  };
  /** What is still reachable after the schedule, without witnesses. `answerFor` looks a key up in the result. */
  reachable: { request: SearchRequest & AtSchedule; result: Exploration };
  /** `target` is the key of an outcome or violation. */
  guide: { request: SearchRequest & AtSchedule & { readonly target: string }; result: Guidance };
  sample: {
    request: SourceRequest & { readonly runs: number; readonly seed?: number; readonly maxSteps?: number };
    result: Sampling;
  };
  /** For C: the outcomes if each statement were one step. */
  statements: { request: SearchRequest; result: StatementExploration };
  why: { request: SourceRequest & AtSchedule; result: ExecutionGraph };
  tidy: { request: SourceRequest & AtSchedule; result: Tidying };
  fix: { request: SearchRequest; result: FixResult };
  /** `source` is the lesson as its teacher wrote it. */
  judge: { request: SearchRequest & { readonly attempt: Attempt }; result: Judgement };
  /** The index of a lesson's goal, from `met` on, that the schedule has put out of reach. */
  lostGoal: { request: SearchRequest & AtSchedule & { readonly met: number }; result: number | undefined };
  /** A lesson's mistakes, among them a solution that does not win and a claim that is false. */
  audit: { request: SearchRequest; result: readonly Diagnostic[] };
  stateGraph: { request: SourceRequest & { readonly maxNodes?: number }; result: StateGraph };
  /** The id of the node that the schedule is at, in the graph of the same request; undefined if that lacks it. */
  locate: { request: SourceRequest & AtSchedule & { readonly maxNodes?: number }; result: number | undefined };
}

export type CallKind = keyof ExplorerCalls;
export type ProgressListener = (progress: Progress) => void;

/**
 * A call cancels the earlier one of its kind. A cancelled call still resolves, at once, with what it has found.
 * A call rejects if the source has errors or the schedule does not apply.
 */
export type Call<Kind extends CallKind> = (
  request: ExplorerCalls[Kind]['request'],
  onProgress?: ProgressListener,
) => Promise<ExplorerCalls[Kind]['result']>;

export type ExplorerApi = { readonly [Kind in CallKind]: Call<Kind> } & {
  /** Without a kind it cancels every call. */
  readonly cancel: (kind?: CallKind) => void;
};
