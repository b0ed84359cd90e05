// A parsed file. Every expression has its type, and every conversion is written out.
import type { Span } from '../diagnostics';
import type { SourceRange } from './debug-info';
import type { Operator } from './operators';
import type { Token } from './preprocess/token';
import type { Bits, CType, Field, FunctionType } from './types';

/** A variable or function with a fixed address. A string is one too. */
export interface Global {
  readonly kind: 'global';
  readonly name: string;
  readonly label: string;
  type: CType;
  at: Span;
  alignment: number;
  isDefined: boolean;
  initialiser?: readonly Initial[];
  /** A string's, without the final zero. */
  readonly bytes?: readonly number[];
  /** The compiler made its name up. */
  readonly isAnonymous?: boolean;
  firstUse?: Span;
  isStatic?: boolean;
  isInline?: boolean;
  /** It is private to its file, and another file has its name. */
  readonly isRenamed?: boolean;
  /** Another file of the project may have its definition. */
  readonly isLinked?: boolean;
}

export interface Local {
  readonly kind: 'local';
  /** Empty if the compiler made it. */
  readonly name: string;
  type: CType;
  isAddressed: boolean;
  isUsed?: boolean;
  initialiser?: readonly Initial[];
  /** A struct parameter, which is passed as the address of a copy. */
  readonly isIndirect?: boolean;
}

/** One scalar, or one whole struct, of an initialiser. */
export interface Initial {
  readonly offset: number;
  readonly bits?: Bits;
  readonly value: Expression;
}

export type IntrinsicName =
  | 'mfence'
  | 'rmw'
  | 'read_spr'
  | 'write_spr'
  | 'invlpg'
  | 'flush'
  | 'eret'
  | 'halt'
  | 'core_id'
  | 'syscall'
  | '__builtin_fail'
  | '__builtin_more_arguments';

export type Expression = { readonly type: CType; readonly at: Span } & (
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'variable'; readonly variable: Global | Local }
  | { readonly kind: 'dereference' | 'address' | 'convert'; readonly operand: Expression }
  | { readonly kind: 'member'; readonly operand: Expression; readonly field: Field }
  | { readonly kind: 'binary'; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'and' | 'or' | 'comma'; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'choice'; readonly condition: Expression; readonly left: Expression; readonly right: Expression }
  | { readonly kind: 'assign'; readonly target: Expression; readonly value: Expression }
  /** `+=` and `++`. In `value`, `current` stands for what the target holds, and `amount` for the right operand. */
  | {
      readonly kind: 'update';
      readonly target: Expression;
      readonly amount: Expression;
      readonly value: Expression;
      readonly isPostfix: boolean;
    }
  | { readonly kind: 'current' | 'amount' }
  | {
      readonly kind: 'atomic-store';
      readonly target: Expression;
      readonly value: Expression;
      readonly order: Expression;
    }
  | { readonly kind: 'exchange'; readonly target: Expression; readonly value: Expression }
  /** One that gives both has success as its value, and puts what it has found in `expected`. */
  | {
      readonly kind: 'compare-exchange';
      readonly target: Expression;
      readonly expected: Expression;
      readonly value: Expression;
      readonly gives: 'found' | 'success' | 'both';
    }
  | { readonly kind: 'call'; readonly callee: Expression; readonly values: readonly Expression[] }
  | { readonly kind: 'intrinsic'; readonly name: IntrinsicName; readonly values: readonly Expression[] }
  | { readonly kind: 'literal'; readonly variable: Local; readonly initialiser: readonly Initial[] }
  | { readonly kind: 'statements'; readonly body: readonly Statement[]; readonly result?: Expression }
);

export type ExpressionOf<Kind extends Expression['kind']> = Expression & { readonly kind: Kind };

/** A line of assembly, and where the source has it. A local in it stands for its register. */
export interface AssemblyText {
  readonly at: Span;
  readonly parts: readonly (string | { readonly local: Local; readonly at: Span })[];
}

export interface AsmOperand {
  readonly name?: string;
  readonly use: 'in' | 'out' | 'both' | 'immediate' | 'memory';
  readonly value: Expression;
}

export interface Asm {
  readonly lines: readonly { readonly text: string; readonly at: Span }[];
  /** Absent for plain `asm("...")`, in which `%` means nothing to the compiler. */
  readonly operands?: readonly AsmOperand[];
  readonly clobbers: readonly string[];
}

/** An expression with the part of the source that counts as one step. */
export interface Clause {
  readonly range: SourceRange;
  readonly expression: Expression;
}

/** A place to jump to. */
export interface Target {
  readonly name: string;
}

export type Statement =
  | { readonly kind: 'block'; readonly body: readonly Statement[]; readonly closingBrace?: SourceRange }
  | { readonly kind: 'site'; readonly site: Site; readonly body: readonly Statement[] }
  | ({ readonly kind: 'expression' } & Clause)
  | {
      readonly kind: 'declare';
      readonly range: SourceRange;
      readonly variable: Local | Global;
      readonly initialiser?: readonly Initial[];
    }
  | {
      readonly kind: 'if';
      readonly branches: readonly (readonly [Clause, Statement])[];
      readonly otherwise?: Statement;
    }
  | {
      readonly kind: 'loop';
      readonly range: SourceRange;
      readonly testsFirst: boolean;
      readonly test?: Clause;
      readonly step?: Clause;
      readonly body: Statement;
      readonly next: Target;
      readonly end: Target;
    }
  | {
      readonly kind: 'switch';
      readonly test: Clause;
      readonly cases: ReadonlyMap<number | 'default', Target>;
      readonly body: Statement;
      readonly end: Target;
    }
  | { readonly kind: 'label'; readonly target: Target }
  | { readonly kind: 'goto'; readonly range: SourceRange; readonly target: Target }
  | { readonly kind: 'return'; readonly range: SourceRange; readonly value?: Expression }
  | { readonly kind: 'asm'; readonly range: SourceRange; readonly asm: Asm }
  | { readonly kind: 'directive'; readonly text: AssemblyText };

/** A statement that a fence could be written next to. */
export interface Site extends SourceRange {
  readonly needsBraces: boolean;
}

export interface FunctionDefinition {
  readonly global: Global;
  readonly type: FunctionType;
  readonly parameters: readonly Local[];
  readonly body: readonly Statement[];
  readonly head: SourceRange;
  readonly closingBrace: SourceRange;
  readonly isNaked: boolean;
  readonly hasLabels: boolean;
  /** The `core` directives before it. */
  readonly starts: readonly AssemblyText[];
}

export type Item =
  | { readonly kind: 'function'; readonly definition: FunctionDefinition }
  | { readonly kind: 'variable'; readonly global: Global }
  | { readonly kind: 'asm'; readonly asm: Asm; readonly starts: readonly AssemblyText[] }
  | { readonly kind: 'directive'; readonly pragma: Token; readonly text: AssemblyText };

export interface TranslationUnit {
  /** In source order. */
  readonly items: readonly Item[];
  /** Inside functions too. */
  readonly asms: readonly Asm[];
  /** What has linkage, by name. */
  readonly globals: ReadonlyMap<string, Global>;
  /** Those outside functions, with their values. */
  readonly enumerators: readonly (readonly [string, number])[];
  /** How the source spells each location that a directive names by its address and, after `= `, each pointer. */
  readonly locationNames: ReadonlyMap<string, string>;
  /** Some atomic operation asks for less than seq_cst. */
  readonly usesWeakOrders: boolean;
}
