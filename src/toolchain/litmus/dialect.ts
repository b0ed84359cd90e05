import type { RegisterId } from '../../machine';
import type { Tokens } from '../syntax/token';
import type { Thread } from './thread';

export interface LitmusRegister {
  /** As herd7 prints it. */
  readonly name: string;
  /** The GPR that stands for it. herd7 lists registers in the order of these. */
  readonly gpr: RegisterId;
}

/** What differs between the architectures of litmus files. */
export interface Dialect {
  readonly fence: string;
  /** A warning for every test, if herd7 judges it by another model. */
  readonly caveat?: string;
  /** Undefined if `text` is not the name of a register that can be translated. */
  readonly register: (text: string) => LitmusRegister | undefined;
  /** The GPRs that symbolic registers may take, if the thread does not use them. */
  readonly spareRegisters: readonly RegisterId[];
  /** Gives the function that translates the thread's instruction of each row. */
  readonly translator: (thread: Thread) => (instruction: Tokens, row: number) => void;
}
