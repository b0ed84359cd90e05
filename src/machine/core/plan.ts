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

export type FaultReason =
  | 'interrupt'
  | 'unwritten-fetch'
  | 'unknown-service'
  | 'input-closed'
  | 'bad-allocation'
  | 'bad-range'
  | 'unmapped-string';

/** What a core's next step would do. A core has one plan and overwrites it, so that stepping allocates nothing. */
export class Plan {
  /** Undefined if the fetch failed or the word is illegal. */
  instruction: Instruction | undefined = undefined;
  word = 0;
  fetchAddress = 0;
  /** The address of the data access or, until there is one, of the fetch. */
  virtual = 0;
  dataRights = 0;
  physical = 0;
  uncached = false;
  nextPc = 0;
  causes = 0;
  /** Meaningful while the status is `fault`. */
  fault: FaultReason = 'interrupt';

  /** Field by field, which is many times faster than `Object.assign`. */
  copyFrom(other: Plan): this {
    this.instruction = other.instruction;
    this.word = other.word;
    this.fetchAddress = other.fetchAddress;
    this.virtual = other.virtual;
    this.dataRights = other.dataRights;
    this.physical = other.physical;
    this.uncached = other.uncached;
    this.nextPc = other.nextPc;
    this.causes = other.causes;
    this.fault = other.fault;
    return this;
  }
}
