import { PTE } from '../../../machine';
import { errors } from '../../diagnostics';
import { literal, parseExpression } from '../../syntax/expression';
import { spanOf, type Tokens } from '../../syntax/token';
import { quote } from '../../wording';
import { PTE_LETTERS } from '../page-table-entry';
import { nameIn, operandsOf, type Directive } from './directive';

function flagsIn(operand: Tokens): number {
  // The flags are read as written, so that a constant called `x` does not replace the flag `x`.
  const letters = operand.map(({ kind, text, written }) => (kind === 'number' ? written : text)).join('');
  const isAbsent = letters.startsWith('-');
  let flags = isAbsent ? 0 : PTE.present;
  for (const letter of letters.slice(isAbsent ? 1 : 0).toLowerCase()) {
    const bit = PTE_LETTERS.get(letter);
    if (bit === undefined) {
      const known = 'x (execute), u (user), w (write), a (accessed), d (dirty) and c (uncached)';
      throw errors.undefined(spanOf(operand), `${quote(letter)} is not a flag. Use ${known}, or - for an absent page.`);
    }
    flags |= bit;
  }
  return flags;
}

export const PAGING_DIRECTIVES: readonly Directive[] = [
  {
    names: ['.pagetable'],
    operands: 'NAME',
    help: 'Build a two-level page table, whose root is labelled NAME, from the .map lines that follow.',
    read(unit, statement) {
      const name = nameIn(operandsOf(statement, 1, 1, this.operands)[0]!);
      unit.pageTables.push({ root: unit.label(name, statement.from), mappings: [] });
    },
  },
  {
    names: ['.map'],
    operands: 'VIRTUAL, PHYSICAL, FLAGS[, PAGES]',
    help: 'Map pages. FLAGS are letters from x u w a d c, or - for absent. A label on this line names the entry.',
    takesLabels: true,
    read(unit, statement, labels) {
      const table = unit.pageTables.at(-1);
      if (!table) throw errors.misplaced(statement.head, '.map needs a table. Write .pagetable NAME before it.');
      const [virtual, physical, flags, pages] = operandsOf(statement, 3, 4, this.operands);
      table.mappings.push({
        virtual: parseExpression(virtual!),
        physical: parseExpression(physical!),
        flags: flagsIn(flags!),
        pages: pages ? parseExpression(pages) : literal(1, statement.head),
        labels,
      });
    },
  },
];
