// Which register-only steps an `.assert` or `.ghost` can notice. The page must not take those for the user.
import { decode } from '../../../machine/isa/encoding';
import { branchTarget, jumpTarget } from '../../../machine/isa/fields';
import { PC, type RegisterId } from '../../../machine/isa/registers';
import { readingsIn } from '../../../toolchain/assembler/ghost/ghost-data';
import type { Program } from '../../../toolchain/program';
import type { EventOf } from '../../describe/sentence';

export function isNoticedByGhosts(
  { checkData, code }: Program,
  { core, address, word }: EventOf<'execute'>,
  written: readonly RegisterId[],
): boolean {
  const { kind, reads } = decode(word)!;
  const mayLeadTo = (next: number): boolean =>
    kind === 'jump'
      ? reads.length > 0 || next === jumpTarget(word, address)
      : next === address + 4 || (kind === 'branch' && next === branchTarget(word, address));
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
