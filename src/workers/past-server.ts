import {
  compareBranches,
  detailOfNext,
  echoesOf,
  latestStep,
  originOf,
  overviewOf,
  pairAt,
  parseSchedule,
  Replay,
  Scratch,
  type Session,
  swapAt,
  traceOf,
  type Work,
} from '../debugger';
import { allocateStorage, capacityOf } from '../machine';
import type { Inspection, ProgressOf, Query, QueryKind, RequestOf, ResultOf, Slice } from './past-protocol';

/** A command from the page waits no longer than this for its turn. */
const SLICE_MS = 15;

type Starter<Kind extends QueryKind> = (
  scratch: Scratch,
  request: RequestOf<Kind>,
  onProgress: (progress: ProgressOf<Kind>) => void,
) => Work<ResultOf<Kind>>;

function* inspect(replay: Replay, number: number): Work<Inspection> {
  yield* replay.goTo(number - 1);
  const step = detailOfNext(replay);
  return { step, withLater: yield* pairAt(replay, number), withEarlier: yield* pairAt(replay, number - 1) };
}

const STARTERS: { readonly [Kind in QueryKind]: Starter<Kind> } = {
  trace: (scratch, { from, to }) => traceOf(new Replay(scratch), from, to),
  overview: (scratch, request, onProgress) => overviewOf(new Replay(scratch), request, onProgress),
  origin: (scratch, { subject, position }, onProgress) => originOf(new Replay(scratch), subject, position, onProgress),
  inspect: (scratch, { number }) => inspect(new Replay(scratch), number),
  swap: (scratch, { number }) => swapAt(new Replay(scratch), number),
  latest: (scratch, { sought, position }) => latestStep(new Replay(scratch), sought, position),
  echoes: (scratch, { position }) => echoesOf(new Replay(scratch), position),
  compare: (scratch, { schedules: [one, other] }) =>
    compareBranches(scratch, [parseSchedule(one), parseSchedule(other)]),
};

interface Job {
  readonly id: number;
  readonly work: Work<ResultOf<QueryKind>>;
  progress?: ProgressOf<QueryKind>;
}

/** Answers queries about a session, a slice at a time. A query starts again if the schedule changes under it. */
export class PastServer {
  private readonly jobs = new Map<QueryKind, Job>();
  private storage: Int32Array | undefined;
  private scratch: Scratch | undefined;
  private revision = 0;

  workOn(query: Query, session: Session | undefined): Slice {
    if (session === undefined) return { status: 'void' };
    const job = this.jobFor(query, this.scratchFor(session));
    for (const deadline = performance.now() + SLICE_MS; performance.now() < deadline;) {
      const { done, value } = job.work.next();
      if (!done) continue;
      this.jobs.delete(query.kind);
      return { status: 'done', result: value };
    }
    return { status: 'working', progress: job.progress };
  }

  /** Lets go of a session that has been replaced, and so of its history. */
  keepOnly(session: Session | undefined): void {
    if (this.scratch?.session === session) return;
    this.scratch = undefined;
    this.jobs.clear();
  }

  private scratchFor(session: Session): Scratch {
    this.keepOnly(session);
    if (session.history.revision !== this.revision) this.jobs.clear();
    this.revision = session.history.revision;
    this.storage ??= allocateStorage({ capacityBytes: capacityOf(session.machine.state.words) });
    return (this.scratch ??= new Scratch(session, this.storage));
  }

  private jobFor<Kind extends QueryKind>({ id, kind, request }: Query<Kind>, scratch: Scratch): Job {
    const running = this.jobs.get(kind);
    if (running?.id === id) return running;
    const job: Job = { id, work: STARTERS[kind](scratch, request, (progress) => (job.progress = progress)) };
    this.jobs.set(kind, job);
    return job;
  }
}
