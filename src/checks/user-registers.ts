import { HI, LO, PC, type RegisterId } from '../machine';

/** The registers that user code can change: all but `$zero` and the SPRs. */
export const USER_REGISTERS: readonly RegisterId[] = [PC, ...Array.from({ length: 31 }, (_, i) => i + 1), HI, LO];
