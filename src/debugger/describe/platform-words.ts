// The sentences of this folder are MIPS-86's. Another platform has words of its own, which load on demand as it does.
import {
  causeNames,
  type Core,
  loadPlatform,
  type MachineConfig,
  type Mips32Warning,
  type RegisterId,
} from '../../machine';
import type { Names } from './names';
import type { Sentence, StepContext } from './sentence';

export interface PlatformWords {
  /** A core's step, given what MIPS-86 would say of it. */
  readonly retell: (core: Core, context: StepContext, usual: Sentence) => Sentence;
  /** A clause about the exception in the core's plan. */
  readonly whyInterrupted: (core: Core, names?: Names) => string;
  readonly causeNames: (causes: number) => string[];
  /** Undefined for an integer, and empty for a register that is not shown by itself. */
  readonly registerText: (core: Core, register: RegisterId, names: Names) => string | undefined;
  /** The number in a register of coprocessor 1. Undefined for other registers. */
  readonly floatIn: (register: RegisterId, word: number) => string | undefined;
  /** The floating-point number that the instruction `word`, the core's last, has loaded or stored, if any. */
  readonly floatMovedBy: (core: Core, word: number) => string | undefined;
  readonly warning: (warning: Mips32Warning, names: Names) => string;
}

let mips32: PlatformWords | undefined;

/** For callers that cannot wait, and so import MIPS32's words themselves. */
export function provideWords(words: PlatformWords): void {
  mips32 = words;
}

/** Loads all that running and describing a program needs of its platform. */
export async function loadPlatformAndWords(config: MachineConfig): Promise<void> {
  if (config.platform === 'mips86' || mips32) return loadPlatform(config);
  const [{ MIPS32_WORDS }] = await Promise.all([import('./mips32/words'), loadPlatform(config)]);
  mips32 = MIPS32_WORDS;
}

export const wordsOf = ({ platform }: MachineConfig): PlatformWords | undefined =>
  platform === 'mips86' ? undefined : mips32;

export const causesOn = (config: MachineConfig, causes: number): string[] =>
  (wordsOf(config)?.causeNames ?? causeNames)(causes);
