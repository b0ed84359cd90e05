import type { RunStep } from '../witness/run-steps';
import { conflictsIn } from '../witness/shorten';

/**
 * Reorders a run so that stores wait in their buffers as briefly as its values allow:
 * while a store waits, only the steps that must precede its drain are taken.
 */
export function withShortDelays(run: readonly RunStep[]): RunStep[] {
  const indices = new Map(run.map((step, index) => [step, index]));
  const needs = conflictsIn(run).map((earlier) => [...earlier]);
  const drainOf = new Map<number, number>();
  const lastStep = new Map<number, number>();
  const lastDrain = new Map<number, number>();
  run.forEach(({ role, owner, enqueued }, index) => {
    const store = enqueued && indices.get(enqueued);
    const isFree = role === 'drain' && store !== undefined;
    // Drains only ever move ahead of their own core's steps, so every fence and full buffer still lets it pass.
    const earlier = [isFree ? store : lastStep.get(owner), lastDrain.get(owner)];
    needs[index]!.push(...earlier.filter((each) => each !== undefined));
    if (store !== undefined) drainOf.set(store, index);
    if (isFree || role === 'other') lastDrain.set(owner, index);
    if (!isFree) lastStep.set(owner, index);
  });

  const taken = new Uint8Array(run.length);
  const result: RunStep[] = [];
  const waiting: number[] = [];
  const firstNeedOf = (index: number): number | undefined => needs[index]!.find((need) => !taken[need]);
  for (let next = 0; next < run.length;) {
    let index = waiting.find((drain) => firstNeedOf(drain) === undefined) ?? waiting[0] ?? next;
    for (let need = firstNeedOf(index); need !== undefined; need = firstNeedOf(index)) index = need;
    taken[index] = 1;
    result.push(run[index]!);
    if (waiting.includes(index)) waiting.splice(waiting.indexOf(index), 1);
    if (drainOf.has(index)) waiting.push(drainOf.get(index)!);
    while (taken[next]) next++;
  }
  return result;
}
