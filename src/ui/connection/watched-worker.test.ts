import { afterEach, expect, it, vi } from 'vitest';
import { WatchedWorker, WorkerDeath } from './watched-worker';

afterEach(() => vi.useRealTimers());

it('ends a Worker that has fallen silent, reports it once, and fails its calls', async () => {
  vi.useFakeTimers();
  const silent = Object.assign(new EventTarget(), { postMessage: vi.fn(), terminate: vi.fn() });
  const onDeath = vi.fn();
  const worker = new WatchedWorker(silent, onDeath);
  const calls = Promise.allSettled([1000, 2000].map((threshold) => worker.call((api) => api.work(), threshold)));
  vi.advanceTimersByTime(999);
  expect(onDeath).not.toHaveBeenCalled();
  vi.advanceTimersByTime(2000);
  expect(onDeath.mock.calls).toEqual([['it no longer answered']]);
  expect(silent.terminate).toHaveBeenCalledOnce();
  expect((await calls).map(({ reason }) => reason)).toEqual([expect.any(WorkerDeath), expect.any(WorkerDeath)]);
  await expect(worker.call((api) => api.work())).rejects.toThrow(WorkerDeath);
});
