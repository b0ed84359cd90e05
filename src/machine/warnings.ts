import type { PortAccess } from './io/ports';

/** SC1 to SC6 are the software conditions of the formal UART model. */
export type PortRule =
  'SC1' | 'SC2' | 'SC3' | 'SC4' | 'SC5' | 'SC6' | 'DISK-PROTOCOL' | 'DMA-BUSY' | 'DMA-CODE' | 'UNFENCED-POLL';

export interface PortWarning extends PortAccess {
  readonly rule: PortRule;
  /** For UNFENCED-POLL, the port of the store that is still buffered. */
  readonly other?: number;
}

/** Service 5 has read a line that is not just a number that fits in a word. */
export interface IntegerWarning {
  readonly rule: 'READ-INTEGER';
  readonly core: number;
  /** Of the `syscall`. */
  readonly address: number;
  /** `leftover` is a line that an earlier read has taken all but the end of. */
  readonly problem: 'leftover' | 'no-number' | 'too-large' | 'more-text';
  readonly text: string;
  readonly value: number;
}

/** The only core's `sc` has had no reservation. */
export interface Mips32Warning {
  readonly rule: 'UNRESERVED';
  readonly core: number;
  /** Of the instruction. */
  readonly address: number;
}

/** On MIPS-86, a step of a program that seems written for MARS, where it would go otherwise. */
export interface MarsWarning {
  readonly rule: 'UNLIKE-MARS';
  readonly core: number;
  /** Of the instruction. */
  readonly address: number;
  /** It has used the address `virtual`, or read the `rest` of a line that an earlier read began. */
  readonly problem: 'address' | 'mmio' | 'rest';
  readonly virtual: number;
}

/** Misuse that the machine defines and carries on from, but that is almost never meant. */
export type MachineWarning =
  /** An uncached access met a line that some cache holds. */
  | { readonly rule: 'mixed-caching'; readonly core: number; readonly address: number }
  /** A service for files has failed, and gives only -1. The message follows "Core 0". `address` is that of the `syscall`. */
  | { readonly rule: 'FILE'; readonly core: number; readonly address: number; readonly message: string }
  | PortWarning
  | IntegerWarning
  | Mips32Warning
  | MarsWarning
  /** From a check, which words its own. */
  | { readonly rule: 'UNWRITTEN'; readonly message: string; readonly line?: number }
  /** A byte was given a parity error, which a real UART cannot detect while LCR has parity off. */
  | { readonly rule: 'NO-PARITY' };

/** Unlike an observer it is cheap enough to stay on during long runs. */
export type WarningListener = (warning: MachineWarning) => void;
