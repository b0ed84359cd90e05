// What the editor completes and explains, beyond the machine's own instructions.
import { DIRECTIVE_TABLE } from '../assembler/directives/table';
import { PSEUDO_TABLE } from '../assembler/instructions/pseudo';

export interface VocabularyEntry {
  readonly name: string;
  /** The name with its operands: `li rd, imm`. */
  readonly syntax: string;
  readonly help: string;
}

export const entriesOf = (names: readonly string[], operands: string, help: string): VocabularyEntry[] =>
  names.map((name) => ({ name, syntax: `${name} ${operands}`.trimEnd(), help }));

export const PSEUDO_INSTRUCTIONS: readonly VocabularyEntry[] = PSEUDO_TABLE.flatMap(({ name, forms, help }) =>
  entriesOf([name], forms[0]!.slots.join(', '), help),
);

export const DIRECTIVES: readonly VocabularyEntry[] = DIRECTIVE_TABLE.flatMap(({ names, operands, help }) =>
  entriesOf(names, operands, help),
);
