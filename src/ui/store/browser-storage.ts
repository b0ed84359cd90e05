// The one way to Web Storage. A browser may deny it, and the embed form leaves the visitor's work alone.
import type * as z from 'zod/mini';
import { EMBEDDED } from './embedding';

/** All tabs share `localStorage`. Each has its own `sessionStorage`, which outlasts a reload. */
type Area = 'localStorage' | 'sessionStorage';

/** Where storage is denied, merely reading `localStorage` throws. */
function withStorage<Result>(area: Area, action: (storage: Storage) => Result): Result | undefined {
  try {
    return EMBEDDED ? undefined : action(globalThis[area]);
  } catch {
    return undefined;
  }
}

export const readStored = (key: string): string | undefined =>
  withStorage('localStorage', (storage) => storage.getItem(key)) ?? undefined;

/** Undefined too if what is stored is damaged, or in another release's format. */
export const readStoredJson = <Value>(
  key: string,
  schema: z.ZodMiniType<Value>,
  area: Area = 'localStorage',
): Value | undefined => withStorage(area, (storage) => schema.parse(JSON.parse(storage.getItem(key) ?? '')));

export const storedKeys = (): string[] => withStorage('localStorage', Object.keys) ?? [];

/** Returns whether it could. */
export function writeStored(key: string, text: string, area: Area = 'localStorage'): boolean {
  const stored = withStorage(area, (storage) => {
    storage.setItem(key, text);
    return true;
  });
  return stored ?? false;
}

export const deleteStored = (key: string, area: Area = 'localStorage'): void =>
  withStorage(area, (storage) => storage.removeItem(key));
