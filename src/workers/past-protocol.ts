// Questions about a run's past and future. The machine's Worker answers them on a machine of their own.
import type {
  Bin,
  BranchComparison,
  Echo,
  Latest,
  Origin,
  Pair,
  SoughtEvent,
  StepDetail,
  Subject,
  Swapped,
  Trace,
} from '../debugger';

export interface Inspection {
  readonly step?: StepDetail;
  readonly withEarlier?: Pair;
  readonly withLater?: Pair;
}

export interface PastQueries {
  trace: { request: { readonly from: number; readonly to: number }; result: Trace; progress: never };
  overview: {
    request: { readonly from: number; readonly to: number; readonly count: number };
    result: readonly Bin[];
    progress: readonly Bin[];
  };
  /** Its progress is the position that the search has got back to. */
  origin: { request: { readonly subject: Subject; readonly position: number }; result: Origin; progress: number };
  inspect: { request: { readonly number: number }; result: Inspection; progress: never };
  /** Exchanges steps `number` and `number + 1`. */
  swap: { request: { readonly number: number }; result: Swapped | undefined; progress: never };
  latest: { request: { readonly sought: SoughtEvent; readonly position: number }; result: Latest; progress: never };
  echoes: { request: { readonly position: number }; result: readonly Echo[]; progress: never };
  compare: { request: { readonly schedules: readonly [string, string] }; result: BranchComparison; progress: never };
}

export type QueryKind = keyof PastQueries;
export type RequestOf<Kind extends QueryKind> = PastQueries[Kind]['request'];
export type ResultOf<Kind extends QueryKind> = PastQueries[Kind]['result'];
export type ProgressOf<Kind extends QueryKind> = PastQueries[Kind]['progress'];

export interface Query<Kind extends QueryKind = QueryKind> {
  /** Tells it from the last query of its kind, which it replaces. */
  readonly id: number;
  readonly kind: Kind;
  readonly request: RequestOf<Kind>;
}

export type Slice<Kind extends QueryKind = QueryKind> =
  | { readonly status: 'done'; readonly result: ResultOf<Kind> }
  | { readonly status: 'working'; readonly progress?: ProgressOf<Kind> }
  /** There is no program. */
  | { readonly status: 'void' };

export interface PastApi {
  /** Works on a query for a few milliseconds. Ask again to go on; a query that is not asked about costs nothing. */
  workOn(query: Query): Promise<Slice>;
}
