import type { MachineEvent } from '../../machine';

/** An event that a view explains. It is plain data, so that it can be posted to a Worker. */
export type SoughtEvent =
  | { readonly type: 'interrupt'; readonly core: number }
  /** An access to a cache, or an eviction. `line` is the unsigned address of a line's start; without it any will do. */
  | { readonly type: 'cache'; readonly line?: number; readonly lineBytes: number };

export const lineStart = (address: number, lineBytes: number): number => (address & -lineBytes) >>> 0;

export function isSought(event: MachineEvent, sought: SoughtEvent): boolean {
  if (sought.type === 'interrupt') return event.type === 'interrupt' && event.core === sought.core;
  if (event.type !== 'cache' && event.type !== 'evict') return false;
  return sought.line === undefined || lineStart(event.address, sought.lineBytes) === sought.line;
}
