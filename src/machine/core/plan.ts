import type { FaultReason } from '../host/services';
import type { Instruction } from '../isa/instruction';

/** Whether a core can take a step and, if not, why. */
export type CoreStatus =
  | 'ready'
  /** It waits for a startup IPI. */
  | 'off'
  | 'halted'
  /** The MMU has yet to supply a translation. */
  | 'untranslated'
  | 'awaits-empty-buffer'
  | 'buffer-full'
  | 'awaits-input'
  /** It would take the same interrupt again and change nothing. It has not halted. */
  | 'interrupt-loop'
  /** It would access a port in a way that the machine does not define. */
  | 'undefined'
  /** A hosted program would need a kernel here. */
  | 'fault';

/** What a core's next step would do. A core has one plan and overwrites it, so that stepping allocates nothing. */
export class Plan {
  /** Undefined if the fetch failed or the word is illegal. */
  instruction: Instruction | undefined = undefined;
  word = 0;
  fetchAddress = 0;
  /** The address of the data access or, until there is one, of the fetch. */
  virtual = 0;
  dataRights = 0;
  /** How many bytes are accessed. Only MIPS32 fills it, where that may depend on the address. */
  size = 0;
  physical = 0;
  uncached = false;
  nextPc = 0;
  causes = 0;
  /** Meaningful while the status is `fault`. */
  fault: FaultReason = 'interrupt';
}
