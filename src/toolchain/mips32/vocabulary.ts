// What the editor completes and explains under `mars` and `spim`, beyond the machine's own instructions.
import { entriesOf, type VocabularyEntry } from '../editing/vocabulary';
import { directiveTable } from './directives';
import { PSEUDO_TABLE } from './pseudo';

export const PSEUDO_INSTRUCTIONS: readonly VocabularyEntry[] = PSEUDO_TABLE.flatMap(({ name, forms, help }) =>
  entriesOf([name], forms[0]!.slots.join(', '), help),
);

export const DIRECTIVES: readonly VocabularyEntry[] = [...directiveTable(() => 'mars', {})].flatMap(
  ([name, { operands, help }]) => entriesOf([name], operands, help),
);
