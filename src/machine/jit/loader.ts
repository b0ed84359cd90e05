// The page's first step needs no compiler, so that is loaded apart. Until it is there, runs are only slower.
import type { Machine } from '../machine';
import type { JitRunner, jitRunnersOf } from './runner';

let loaded: typeof jitRunnersOf | undefined;

export async function loadJit(): Promise<void> {
  loaded ??= (await import('./runner')).jitRunnersOf;
}

export const loadedJitRunnersOf = (machine: Machine): readonly JitRunner[] => loaded?.(machine) ?? [];
