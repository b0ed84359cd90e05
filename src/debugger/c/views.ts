// The ways to look at memory. None of them disturbs the machine.
import { type Core, type MemorySystem } from '../../machine';
import { traceTranslation } from '../inspect/translation';

/** The aligned word around an address. Undefined for a port, or a page that is not mapped. */
export type View = (address: number) => number | undefined;

/** Coherent memory, by physical address. */
export const inMemory =
  (memory: MemorySystem): View =>
  (address) =>
    memory.isPort(address) ? undefined : memory.peek(address & ~3);

/** By physical address, through the core's store buffer. Globals are shown with this. */
export const seenBy =
  (core: Core): View =>
  (address) =>
    core.memory.isPort(address) ? undefined : core.view(address & ~3);

/** What an address in the core's registers stands for: in user mode, by the page tables as they are in memory. */
export const physicalFor = (core: Core, address: number): number | undefined =>
  core.inUserMode ? traceTranslation(core.memory, core.pto, address).physical : address;

/** As `seenBy`, for the addresses that the core's own code uses. Locals are shown with this. */
export const usedBy =
  (core: Core): View =>
  (address) => {
    const physical = physicalFor(core, address);
    return physical === undefined ? undefined : seenBy(core)(physical);
  };
