// What compiled code must leave to the interpreter, so that a debugger sees it happen. All addresses are physical.
import type { RegisterId } from '../isa/registers';
import { registersIn } from '../isa/terms';
import { offsetOf, PAGE_BYTES } from '../memory-map';
import type { Decoded } from './blocks';

export interface WatchedRange {
  /** Unsigned. `end` is past the last byte. */
  readonly start: number;
  readonly end: number;
}

/** Code is compiled anew for each object, so keep using the same one. */
export interface SideExits {
  /** Signed addresses of instructions. Compiled code stops just before each. */
  readonly code: ReadonlySet<number>;
  readonly loads: readonly WatchedRange[];
  readonly stores: readonly WatchedRange[];
  /** Whether to stop before every jump to a register, since it may be a return. */
  readonly returns: boolean;
  /** Stop before every instruction that writes this register. */
  readonly written?: RegisterId;
}

export const NO_SIDE_EXITS: SideExits = { code: new Set(), loads: [], stores: [], returns: false };

export function isSideExit(
  { code, returns, written }: SideExits,
  address: number,
  { word, instruction, isIndirect }: Decoded,
): boolean {
  if (written !== undefined && registersIn(instruction.writes, word).includes(written)) return true;
  if (code.has(address) || (returns && isIndirect)) return true;
  // A compiled store includes its drain, but a stop at the next instruction must come before that drain.
  // After a page's last word, the next instruction may be at any physical address.
  const mayArrive = offsetOf(address) === PAGE_BYTES - 4 ? code.size > 0 : code.has((address + 4) | 0);
  return instruction.kind === 'store' && mayArrive;
}
