// The page's first step needs no compiler, so the JIT is loaded on demand. Until then, runs are only slower.
import type { Machine } from '../machine';
import type { JitRunner, jitRunnersOf } from './runner';

let loaded: typeof jitRunnersOf | undefined;

export async function loadJit(): Promise<void> {
  loaded ??= (await import('./runner')).jitRunnersOf;
}

export const loadedJitRunnersOf = (machine: Machine): readonly JitRunner[] => loaded?.(machine) ?? [];
