// What a debugger needs to know about a compiled C file. It is plain data, and its addresses are unsigned.
import type { SourceLine } from '../diagnostics';

/** From the first character to just after the last. Lines and columns count from 1. */
export interface SourceRange extends SourceLine {
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** A position in `CInfo.types`. */
export type TypeId = number;

export interface DebugField {
  /** Empty for an anonymous struct or union. */
  readonly name: string;
  readonly type: TypeId;
  readonly offset: number;
  readonly bits?: { readonly shift: number; readonly width: number };
}

/** `name` is the type as C spells it, such as `volatile int *`. */
export type DebugType = { readonly name: string; readonly size: number } & (
  | { readonly kind: 'integer' | 'character' | 'boolean'; readonly signed: boolean }
  | { readonly kind: 'enum'; readonly signed: boolean; readonly constants: readonly (readonly [string, number])[] }
  | { readonly kind: 'pointer'; readonly target: TypeId }
  | { readonly kind: 'array'; readonly element: TypeId; readonly length: number }
  | { readonly kind: 'struct' | 'union'; readonly fields: readonly DebugField[] }
  | { readonly kind: 'void' | 'function' }
);

export interface DebugGlobal extends SourceLine {
  /** A static local is `function.name`. */
  readonly name: string;
  readonly type: TypeId;
  readonly address: number;
}

/** Offsets count from `$sp` as it is in the function's body. */
export type Home =
  | { readonly kind: 'register'; readonly register: number }
  | { readonly kind: 'frame'; readonly offset: number }
  | { readonly kind: 'static'; readonly address: number };

export interface DebugLocal {
  readonly name: string;
  readonly type: TypeId;
  readonly isParameter: boolean;
  readonly home: Home;
  /** Where a parameter is until the prologue has put it in its home. */
  readonly arrival?: Home;
  /** The home holds the variable's address. A struct parameter is like that. */
  readonly indirect: boolean;
  /** It is in its home while `from <= pc < to`. */
  readonly from: number;
  readonly to: number;
}

export interface DebugFunction extends SourceLine {
  readonly name: string;
  readonly address: number;
  readonly end: number;
  /** Library code has no statements or locals, and its line is that of the `#include`. */
  readonly isLibrary: boolean;
  /** Nothing calls it, so it keeps no return address. */
  readonly isOutermost: boolean;
  readonly frameSize: number;
  /** `$sp` is lower by `frameSize` while `allocatedFrom <= pc < allocatedTo`. */
  readonly allocatedFrom: number;
  readonly allocatedTo: number;
  /** The caller's registers, `$ra` among them, are in the frame while `savedFrom <= pc < allocatedTo`. */
  readonly saved: readonly { readonly register: number; readonly offset: number }[];
  readonly savedFrom: number;
  /** In order of declaration, so a later one hides an earlier one of its name. */
  readonly locals: readonly DebugLocal[];
}

/** What one step by statement covers: a simple statement, a condition, a clause of `for`, a function's head or its `}`. */
export interface DebugStatement extends SourceRange {
  /** Of its first instruction: a statement boundary. */
  readonly address: number;
}

export interface DebugInstruction {
  /** It is 0 for an instruction of a project's assembly file. */
  readonly assemblyLine: number;
  /** A position in `CInfo.statements`. Library code has none. */
  readonly statement?: number;
  /** What it means if this runs into a `break`: `the assertion n > 0 fails`. */
  readonly failure?: string;
  /** The user wrote it: `inline` among the statements of a function that has a frame, or else `alone`. */
  readonly written?: 'inline' | 'alone';
}

/** A whole statement of the source, which a fence could be written before or after. */
export interface FenceSite extends SourceRange {
  readonly text: string;
  /** It is the body of an `if`, an `else` or a loop, without braces. */
  readonly needsBraces: boolean;
  /** Where a fence before it, or after it, would be in the code. */
  readonly before: number;
  readonly after: number;
}

export interface CInfo {
  /** The generated assembly: a file that stands alone, unless the project has assembly files too. */
  readonly assembly: string;
  /** One for each element of `Program.code`. */
  readonly instructions: readonly DebugInstruction[];
  /** Sorted by address. */
  readonly statements: readonly DebugStatement[];
  /** Sorted by address. */
  readonly functions: readonly DebugFunction[];
  readonly globals: readonly DebugGlobal[];
  readonly types: readonly DebugType[];
  /** The enum constants outside functions, even if no variable has their type. */
  readonly enumerators?: readonly (readonly [string, number])[];
  /** The addresses that `malloc` can give. A program with a kernel has none. */
  readonly heap?: { readonly from: number; readonly to: number };
  /** The library's locks, and what they guard. They are no way for the program to synchronise. */
  readonly libraryState?: readonly { readonly from: number; readonly to: number }[];
  /** Some atomic operation asks for less than seq_cst. */
  readonly usesWeakOrders?: boolean;
  /** In source order. */
  readonly fenceSites: readonly FenceSite[];
}
