import type { MachineConfig } from '../../machine';
import type { Setting } from '../settings';
import { statementsIn } from '../syntax/lexer';
import type { Tokens } from '../syntax/token';
import { boot } from './boot';
import type { Directive } from './directives/directive';
import { directiveNamed } from './directives/table';
import { formsOf } from './instructions/forms';
import { readInstruction } from './instructions/read';
import { checkPlaces } from './layout';
import type { Chunk } from './layout-pass';
import type { Statement, Unit } from './unit';
import { refuseUnknown } from './unknown-statement';

/** A platform's assembly language: whatever the assembler does differently for it. */
export interface Dialect {
  /** What holds unless the source or an override says otherwise. It is asked once the source has been read. */
  readonly settings: readonly Setting[];
  readonly statementsIn: (lines: readonly string[], unit: Unit, file: string) => Iterable<Tokens>;
  readonly directiveNamed: (text: string) => Directive | undefined;
  readonly isMnemonic: (text: string) => boolean;
  readonly readInstruction: (unit: Unit, statement: Statement) => void;
  /** For a statement that is no instruction, directive or macro, and continues no list. */
  readonly readUnknown: (unit: Unit, statement: Statement) => void;
  /** Reports what lies where it may not, and gives chunks that do not overlap. */
  readonly checkPlaces: (unit: Unit, config: MachineConfig, chunks: Chunk[]) => Chunk[];
  readonly boot: typeof boot;
}

export const MIPS86_DIALECT: Dialect = {
  settings: [],
  statementsIn: (lines, { diagnostics }, file) => statementsIn(lines, diagnostics, file),
  directiveNamed,
  isMnemonic: (text) => formsOf(text) !== undefined,
  readInstruction,
  readUnknown: refuseUnknown,
  checkPlaces,
  boot,
};
