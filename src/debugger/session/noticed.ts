// Which register-only steps an `.assert` or `.ghost` can notice. The page must not take those for the user.
import { successorsOf } from '../../machine/isa/semantics';
import { platformOf } from '../../machine/platforms/platform';
import { PC, type RegisterId } from '../../machine/isa/registers';
import { readingsIn } from '../../toolchain/assembler/ghost/ghost-data';
import type { Program } from '../../toolchain/program';
import type { EventOf } from '../describe/sentence';

export function isNoticedByGhosts(
  { checkData, code, image }: Program,
  { core, address, word }: EventOf<'execute'>,
  written: readonly RegisterId[],
): boolean {
  const { next, target, isIndirect } = successorsOf(platformOf(image.config).isa.decode(word)!, word, address);
  const mayLeadTo = (at: number): boolean => isIndirect || at === next || at === target;
  const isHalt = (at: number): boolean => code.some((span) => span.address === at && /^halt$/i.test(span.text));
  return (checkData.ghost?.statements ?? []).some((statement) => {
    if ((statement.address | 0) === address) return true;
    // The statements of a halt run as its core arrives.
    if (mayLeadTo(statement.address | 0) && isHalt(statement.address)) return true;
    return [statement.value, statement.target ?? []]
      .flat()
      .flatMap(readingsIn)
      .some((read) => read.kind === 'register' && read.core === core && [PC, ...written].includes(read.register));
  });
}
