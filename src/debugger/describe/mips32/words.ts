import { type Mips32Warning, platformOf } from '../../../machine';
import { onLine } from '../../../toolchain';
import type { Names } from '../names';
import { exceptionTitle, whyInterrupted, whyRaised } from './exceptions';
import { registerText } from './float-use';
import { floatIn, floatMovedBy } from './floats';
import { retell } from './steps';

function warning({ rule, core, address, word, causes, virtual }: Mips32Warning, names: Names): string {
  const line = onLine(names.lineAt(address));
  if (rule === 'UNRESERVED')
    return `Core ${core} has not reserved the word that its sc${line} is for, so it stores nothing. MARS and SPIM would store. Load that word with ll first.`;
  const { map } = platformOf(names.program.image.config);
  const raised = { causes, word, virtual, fetchAddress: address, instruction: names.isa.decode(word), map };
  return `Core ${core} skips the instruction${line}, as SPIM does: ${whyRaised(raised, names)}.`;
}

export const MIPS32_WORDS = {
  retell,
  floatIn,
  floatMovedBy,
  registerText,
  whyInterrupted,
  causeNames: (causes: number): string[] => [exceptionTitle(causes)],
  warning,
};
