// The latest call of each kind to the explorer. An answer to a call that has been replaced or dropped is ignored.
import { create } from 'zustand';
import type { CallKind } from '../../../workers';
import type { Progress } from '../../../analysis';
import { callExplorer, cancelCall, endExplorer, type RequestOf, type ResultOf } from './explorer-client';

export interface Job<Kind extends CallKind> {
  readonly request: RequestOf<Kind>;
  readonly busy: boolean;
  readonly progress?: Progress;
  readonly result?: ResultOf<Kind>;
  readonly error?: string;
}

export type Jobs = { readonly [Kind in CallKind]?: Job<Kind> };

/** A cancelled call answers within milliseconds. A Worker that stays silent this long is ended. */
const CANCEL_GRACE_MS = 4000;

export const useJobs = create<Jobs>(() => ({}));

/** Each job must have a request object of its own, which is what tells it from the next. */
export function startJob<Kind extends CallKind>(kind: Kind, request: RequestOf<Kind>, delayMs = 0): void {
  const isCurrent = (): boolean => useJobs.getState()[kind]?.request === request;
  const update = (job: Omit<Job<Kind>, 'request'>): void => {
    if (isCurrent() && useJobs.getState()[kind]!.busy) useJobs.setState({ [kind]: { ...job, request } });
  };
  const call = (): void => {
    if (!isCurrent()) return;
    callExplorer(kind, request, (progress) => update({ busy: true, progress })).then(
      (result) => update({ busy: false, result }),
      (error) => update({ busy: false, error: error instanceof Error ? error.message : String(error) }),
    );
  };
  useJobs.setState({ [kind]: { request, busy: true } });
  if (delayMs > 0) setTimeout(call, delayMs);
  else call();
}

/** Ends the job early. It keeps what it has found. */
export function cancelJob(kind: CallKind): void {
  const { request } = useJobs.getState()[kind] ?? {};
  cancelCall(kind);
  setTimeout(() => {
    const job = useJobs.getState()[kind];
    if (job?.busy && job.request === request) endExplorer('it did not answer to Cancel');
  }, CANCEL_GRACE_MS);
}

export function dropJobs(...kinds: CallKind[]): void {
  for (const kind of kinds) {
    const job = useJobs.getState()[kind];
    if (job?.busy) cancelCall(kind);
    if (job) useJobs.setState({ [kind]: undefined });
  }
}

export function retryJob(kind: CallKind): void {
  const job = useJobs.getState()[kind];
  if (job) startJob(kind, job.request);
}
