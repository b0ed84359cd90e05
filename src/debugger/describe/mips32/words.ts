import type { Mips32Warning } from '../../../machine';
import { onLine } from '../../../toolchain';
import type { Names } from '../names';
import { exceptionTitle, whyInterrupted } from './exceptions';
import { registerText } from './float-use';
import { floatIn, floatMovedBy } from './floats';
import { retell } from './steps';

const warning = ({ core, address }: Mips32Warning, names: Names): string =>
  `Core ${core} has not reserved the word that its sc${onLine(names.lineAt(address))} is for, so it stores nothing. MARS and SPIM would store. Load that word with ll first.`;

export const MIPS32_WORDS = {
  retell,
  floatIn,
  floatMovedBy,
  registerText,
  whyInterrupted,
  causeNames: (causes: number): string[] => [exceptionTitle(causes)],
  warning,
};
