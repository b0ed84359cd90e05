// The memory accesses that watchpoints see. A store counts when its instruction runs, whether or not it is buffered.
import type { MachineEvent } from '../../machine';
import type { SetMove } from '../schedule/set-move';
import type { Accessor, Watchpoint } from './stops';

export interface MemoryAccess {
  readonly by: Accessor | 'hand';
  /** Who, in words. */
  readonly who: 'core' | 'MMU' | 'DMA' | 'hand';
  readonly core?: number;
  readonly address: number;
  readonly virtual?: number;
  readonly size: number;
  readonly reads: boolean;
  readonly writes: boolean;
  readonly value?: number;
  readonly buffered?: boolean;
}

/** Only for an event that has an address. */
export function accessIn(event: MachineEvent): MemoryAccess | undefined {
  const sides = (writes: boolean): Pick<MemoryAccess, 'reads' | 'writes'> => ({ reads: !writes, writes });
  switch (event.type) {
    case 'load':
      return { ...event, by: event.core, who: 'core', ...sides(false) };
    case 'store':
      return { ...event, by: event.core, who: 'core', ...sides(true) };
    case 'rmw': {
      const writes = event.found === event.expected;
      return { ...event, by: event.core, who: 'core', reads: true, writes, value: writes ? event.value : event.found };
    }
    case 'service-access':
      return { ...event, by: event.core, who: 'core', ...sides(event.write) };
    case 'walk-mark':
    case 'walk-extend':
      return { ...event, by: 'mmu', who: 'MMU', size: 4, ...sides(event.type === 'walk-mark') };
    case 'dma':
      return { ...event, by: 'dma', who: 'DMA', size: 4, ...sides(event.write) };
    default:
      return undefined;
  }
}

export const accessByHand = ({ place, value }: SetMove): MemoryAccess | undefined =>
  place.kind === 'memory' ? { ...place, by: 'hand', who: 'hand', reads: false, writes: true, value } : undefined;

export function isWatched({ on, by }: Watchpoint, access: Pick<MemoryAccess, 'by' | 'reads' | 'writes'>): boolean {
  return (on === 'any' || (on === 'write' ? access.writes : access.reads)) && (by ?? access.by) === access.by;
}
