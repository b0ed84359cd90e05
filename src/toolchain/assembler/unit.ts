// What reading a file produces, before anything has an address.
import type { MachineConfig } from '../../machine';
import { type Diagnostics, FatalError, type SourceLine, type Span } from '../diagnostics';
import { MAX_ITEMS } from '../limits';
import type { CodeSpan, Label } from '../program';
import type { Expression } from '../syntax/expression';
import type { Token, Tokens } from '../syntax/token';
import { Aliases } from './aliases';
import type { Dialect } from './dialect';
import type { CheckStatement } from './directives/check-syntax';
import { ExpansionBudget } from './expansion-budget';
import { Macros } from './macros';
import { Symbols, type LabelSymbol } from './symbols';

/** `extern` holds what `.extern` reserves. */
export type Section = 'text' | 'ktext' | 'data' | 'kdata' | 'extern' | 'disk';

export const isCode = (section: string): section is CodeSpan['section'] => section === 'text' || section === 'ktext';

/** A mnemonic, directive or macro name with what follows it, after substitution. */
export interface Statement {
  readonly head: Token;
  readonly rest: Tokens;
  /** For a statement from a macro, the line that uses the macro. */
  readonly from: SourceLine;
}

/** Something that takes up bytes. */
export interface Content {
  readonly kind: 'content';
  readonly at: Span;
  /** For a list of values: where the one is written that has the byte at this offset. */
  readonly atByte?: (offset: number) => Span;
  readonly holds: Exclude<Label['holds'], 'nothing'>;
  readonly alignment: number;
  /** Its length in bytes, which `count` multiplies. It never depends on where labels are; `count` may. */
  readonly size: (config: MachineConfig) => number;
  readonly count?: Expression;
  /** If it is large, it only takes up addresses, and the image has no bytes for it. */
  readonly isSparse?: boolean;
  /** Fills `bytes`, which are zero, once every label has its address. */
  readonly write?: (bytes: Uint8Array, address: number, config: MachineConfig) => void;
  /** Of an instruction, or of a word that may be one. */
  readonly source?: { readonly from: SourceLine; readonly text: string };
}

export interface LabelItem {
  readonly kind: 'label';
  readonly symbol: LabelSymbol;
  readonly from: SourceLine;
  /** Numeric labels and `.` are not among the program's labels. */
  readonly listed: boolean;
  /** It stays where it is if what follows is aligned. */
  readonly pinned?: boolean;
}

export interface CoreItem {
  readonly kind: 'core';
  readonly at: Span;
  readonly numbers: readonly Expression[];
}

export type Item =
  | Content
  | LabelItem
  | CoreItem
  | { readonly kind: 'annotation'; readonly statement: CheckStatement }
  | { readonly kind: 'section'; readonly section: Section }
  | { readonly kind: 'origin'; readonly address: Expression; readonly unit: 'bytes' | 'sectors' }
  | { readonly kind: 'align'; readonly amount: Expression; readonly unit: 'bytes' | 'bits' };

export interface Mapping {
  readonly virtual: Expression;
  readonly physical: Expression;
  readonly flags: number;
  readonly pages: Expression;
  readonly labels: readonly LabelItem[];
}

export interface PageTable {
  readonly root: LabelItem;
  readonly mappings: Mapping[];
}

/** The directives that are read once symbols have values. */
export type Deferred = 'machine' | 'init' | 'observe' | 'question' | 'never' | 'extern';

export class Unit {
  readonly symbols: Symbols;
  readonly budget = new ExpansionBudget();
  aliases = new Aliases(this.budget);
  macros = new Macros(this.budget);
  /** Reads the file that an `.include` names. Absent if there is no project. */
  include?: (statement: Statement) => void;
  readonly items: Item[] = [];
  readonly pageTables: PageTable[] = [];
  readonly deferred: (Statement & { readonly kind: Deferred })[] = [];
  readonly input: Uint8Array[] = [];
  readonly checks: string[] = [];
  /** The names that `.globl` lists. */
  readonly globals: Token[] = [];
  readonly checkStatements: CheckStatement[] = [];

  // The modes that directives set for the lines after them.
  /** Nothing is read from a `skipped` section, such as debugging information. */
  section: Section | 'skipped' = 'text';
  previousSection: Unit['section'] = 'text';
  readonly sectionStack: Unit['section'][] = [];
  /** Whether `.kdata` has been given an address, and so no longer continues `.data`. */
  separateKernelData = false;
  alignsData = true;
  noreorder = false;
  readonly noreorderStack: boolean[] = [];
  /** The last statement, if it is a branch or a jump under `.set noreorder`. */
  delayingBranch?: Token;

  constructor(
    readonly diagnostics: Diagnostics,
    readonly dialect: Dialect,
  ) {
    this.symbols = new Symbols(dialect.predefined);
  }

  enter(section: Unit['section']): void {
    [this.previousSection, this.section, this.alignsData] = [this.section, section, true];
    this.delayingBranch = undefined;
    if (section !== 'skipped') this.items.push({ kind: 'section', section });
  }

  label(token: Token, from: SourceLine, listed = true): LabelItem {
    return { kind: 'label', symbol: this.symbols.defineLabel(token), from, listed };
  }

  checkSize(at: Span): void {
    if (this.items.length + this.deferred.length <= MAX_ITEMS) return;
    throw new FatalError(
      'limit',
      at,
      `With this the program has more than ${MAX_ITEMS} instructions, labels and directives, which is the limit.`,
    );
  }

  statementsOf(...kinds: Deferred[]): Unit['deferred'] {
    return this.deferred.filter(({ kind }) => kinds.includes(kind));
  }
}
