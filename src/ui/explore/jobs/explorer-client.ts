// The explorer's Worker.
import { proxy } from 'comlink';
import type { Call, CallKind, ExplorerApi, ExplorerCalls, ProgressListener } from '../../../workers';
import { ReplaceableWorker } from '../../connection/replaceable-worker';

export type RequestOf<Kind extends CallKind> = ExplorerCalls[Kind]['request'];
export type ResultOf<Kind extends CallKind> = ExplorerCalls[Kind]['result'];

const explorer = new ReplaceableWorker<ExplorerApi>(
  () =>
    new Worker(new URL('../../../workers/explorer.worker.ts', import.meta.url), { type: 'module', name: 'explorer' }),
);

export const endExplorer = (reason: string): void => explorer.end(reason);

export function callExplorer<Kind extends CallKind>(
  kind: Kind,
  request: RequestOf<Kind>,
  onProgress: ProgressListener = () => {},
): Promise<ResultOf<Kind>> {
  return explorer.call((api) => (api[kind] as Call<Kind>)(request, proxy(onProgress)));
}

export function cancelCall(kind: CallKind): void {
  if (explorer.isStarted) explorer.call((api) => api.cancel(kind)).catch(() => undefined);
}
