// What the toolchain makes of a source file. It is plain data, so that it can be posted between Workers.
// Addresses in it are unsigned.
import type { BootImage, RegisterId, Segment } from '../machine';
import type { Partition } from './assembler/directives/partitions';
import type { Secrecy } from './assembler/directives/secrets';
import type { GhostData, OwnershipData } from './assembler/ghost/ghost-data';
import type { CInfo } from './c/debug-info';
import type { LanguageHint } from './c/detect';
import type { Encoding } from './decode-text';
import type { Diagnostic, SourceLine } from './diagnostics';
import type { KernelDescription } from './kernel/description';
import type { Project, Sources } from './project/project';

export interface Label extends SourceLine {
  readonly name: string;
  readonly address: number;
  readonly section: 'code' | 'data';
  /** Bytes placed from here to the next label, without trailing alignment; 0 if there are none. */
  readonly size: number;
  /** What the first directive after it placed. */
  readonly holds: 'words' | 'halves' | 'bytes' | 'floats' | 'doubles' | 'text' | 'space' | 'instructions' | 'nothing';
}

/** A source instruction and the machine words that it became. Code from a macro has the line that uses the macro. */
export interface CodeSpan extends SourceLine {
  readonly address: number;
  readonly words: number;
  /** The instruction as written, with single spaces and no label or comment: `lw $t1, x`. */
  readonly text: string;
  readonly section: 'text' | 'ktext';
}

export type Location =
  | { readonly kind: 'register'; readonly core: number; readonly register: RegisterId }
  | { readonly kind: 'memory'; readonly address: number };

/** `name` is spelled as in the file. */
export type NamedLocation = Location & { readonly name: string };

export type Comparison = '=' | '!=' | '<' | '<=' | '>' | '>=';

export type Condition =
  | {
      readonly kind: 'compare';
      readonly location: NamedLocation;
      readonly operator: Comparison;
      readonly value: number;
    }
  /** Compares two locations. */
  | {
      readonly kind: 'relate';
      readonly location: NamedLocation;
      readonly operator: Comparison;
      readonly other: NamedLocation;
    }
  | { readonly kind: 'not'; readonly operand: Condition }
  /** With no operands, `and` is true and `or` is false. */
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Condition[] };

export type Atom = Extract<Condition, { kind: 'compare' | 'relate' }>;

export interface StatedCondition extends SourceLine {
  readonly condition: Condition;
  /** The condition as written, without its directive. */
  readonly text: string;
}

export interface Question extends StatedCondition {
  /** Only litmus files have `not-exists`. */
  readonly quantifier: 'exists' | 'not-exists' | 'forall';
}

/** What a litmus file has beyond the program that it is translated to. */
export interface LitmusInfo {
  readonly name: string;
  /** The translation: an assembly file that stands alone. */
  readonly assembly: string;
  /** Final states that fail it are not outcomes. */
  readonly filter?: Condition;
}

/** What the checks' directives say. */
export interface CheckData {
  readonly ghost?: GhostData;
  readonly ownership?: OwnershipData;
  readonly kernel?: KernelDescription;
  readonly partitions?: readonly Partition[];
  readonly secrecy?: Secrecy;
  /** The addresses of the instructions that change threads. */
  readonly switches?: readonly number[];
}

export interface Program {
  readonly image: BootImage;
  /** Sorted by address. */
  readonly labels: readonly Label[];
  /** Sorted by address. */
  readonly code: readonly CodeSpan[];
  /** The segments of the image that `.text` placed, sorted by address. */
  readonly text: readonly Segment[];
  /** The locations of an outcome: those named in `.observe`, `.exists` and `.forall`, each name once. */
  readonly observed: readonly NamedLocation[];
  readonly observesOutput: boolean;
  readonly question?: Question;
  readonly nevers: readonly StatedCondition[];
  readonly checks: readonly string[];
  readonly checkData: CheckData;
  /** The addresses of the instructions that a check's directive is attached to. */
  readonly annotated: readonly number[];
  /** The function that a case of homework starts in, as if it had been called. */
  readonly called?: string;
  /** The files of assembly that a compiler wrote. */
  readonly compiledFiles?: readonly string[];
  readonly litmus?: LitmusInfo;
  readonly c?: CInfo;
  /** In a project of several files, the name of the main one. Otherwise no place has a file's name. */
  readonly mainFile?: string;
}

/** What the command line or a link lays over the file. */
export interface Overrides {
  /** Each is `key=value`. */
  readonly machine?: readonly string[];
  readonly checks?: readonly string[];
  /** What a C source compiled to when its link was made. The link's schedule fits that code, so it is what runs. */
  readonly assembly?: string;
  readonly language?: LanguageHint;
  /** How the main file was saved, if not as UTF-8. */
  readonly encoding?: Encoding;
  readonly project?: Project;
  /** What a case of homework gives the program: see cases/statements.ts. */
  readonly setup?: string;
  /** What source places call the file. This and `sources` are made from `project`, for the front ends. */
  readonly fileName?: string;
  readonly sources?: Sources;
}

export interface BuildResult {
  /** Absent if any diagnostic is an error. */
  readonly program?: Program;
  /** In source order. */
  readonly diagnostics: readonly Diagnostic[];
  /** What it was assembled for, even if that failed. Absent for MIPS-86. */
  readonly platform?: 'mars' | 'spim';
}
