// The page's first step needs no compiler, so that is loaded apart. Until it is there, runs are only slower.
import type { Machine } from '../machine';
import type { Sprinter, sprintersOf } from './sprinter';

let loaded: typeof sprintersOf | undefined;

export async function loadFastPath(): Promise<void> {
  loaded ??= (await import('./sprinter')).sprintersOf;
}

export const fastPathsOf = (machine: Machine): readonly Sprinter[] => loaded?.(machine) ?? [];
