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
import { PREDEFINED } from './symbols';
import type { Statement, Unit } from './unit';
import { MIPS86_VOCABULARY, refuseUnknown } from './unknown-statement';

/** A platform's assembly language: whatever the assembler does differently for it. */
export interface Dialect {
  readonly platform: MachineConfig['platform'];
  /** The constants that a source has unless it gives their names another meaning. */
  readonly predefined: ReadonlyMap<string, number>;
  /** What holds unless the source or an override says otherwise. */
  readonly settings: readonly Setting[];
  readonly statementsIn: (lines: readonly string[], unit: Unit, file: string) => Iterable<Tokens>;
  readonly directiveNamed: (text: string) => Directive | undefined;
  readonly isMnemonic: (text: string) => boolean;
  readonly readInstruction: (unit: Unit, statement: Statement) => void;
  /** For a statement that is no instruction, directive or macro, and continues no list. It may give a directive to read instead. */
  readonly readUnknown: (unit: Unit, statement: Statement) => Statement | undefined;
  /** Adds to the unit, once the source has been read. */
  readonly complete?: (unit: Unit) => void;
  /** Reports what lies where it may not, and gives chunks that do not overlap. */
  readonly checkPlaces: (unit: Unit, config: MachineConfig, chunks: Chunk[]) => Chunk[];
  readonly boot: typeof boot;
}

export const MIPS86_DIALECT: Dialect = {
  platform: 'mips86',
  predefined: PREDEFINED,
  settings: [],
  statementsIn: (lines, { diagnostics }, file) => statementsIn(lines, diagnostics, file),
  directiveNamed,
  isMnemonic: (text) => formsOf(text) !== undefined,
  readInstruction,
  readUnknown: (unit, statement) => refuseUnknown(unit, statement, MIPS86_VOCABULARY),
  checkPlaces,
  boot,
};
