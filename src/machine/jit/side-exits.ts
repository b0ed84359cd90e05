// What compiled code must leave to the plain path, so that a debugger sees it happen. All addresses are physical.
import type { RegisterId } from '../isa/registers';
import { registersIn } from '../isa/terms';
import { offsetOf, PAGE_BYTES } from '../memory-map';
import type { Placed } from './blocks';

export interface WatchedRange {
  /** Unsigned. `end` is past the last byte. */
  readonly start: number;
  readonly end: number;
}

/** Code is compiled anew for each object, so keep using the same one. */
export interface SideExits {
  /** Signed addresses of instructions. A compiled run that comes to one ends with the step that arrives. */
  readonly code: ReadonlySet<number>;
  readonly loads: readonly WatchedRange[];
  readonly stores: readonly WatchedRange[];
  /** Whether every jump to a register is one, since it may be a return. */
  readonly returns: boolean;
  /** Every instruction that writes this register is one. */
  readonly written?: RegisterId;
}

export const NO_SIDE_EXITS: SideExits = { code: new Set(), loads: [], stores: [], returns: false };

export function isSideExit(
  { code, returns, written }: SideExits,
  address: number,
  { word, instruction, isIndirect }: Placed,
): boolean {
  if (written !== undefined && registersIn(instruction.writes, word).includes(written)) return true;
  if (code.has(address) || (returns && isIndirect)) return true;
  // A store's drain would follow the arrival. After a page's last word, any frame may come next.
  const mayArrive = offsetOf(address) === PAGE_BYTES - 4 ? code.size > 0 : code.has((address + 4) | 0);
  return instruction.kind === 'store' && mayArrive;
}
