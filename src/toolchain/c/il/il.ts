// C-IL: assignments, jumps, calls and returns over expressions that have no effects. Types have become access sizes.
import type { SourceRange } from '../debug-info';
import type { Operator } from '../operators';
import type {
  Asm,
  AsmOperand,
  AssemblyText,
  FunctionDefinition,
  Global,
  IntrinsicName,
  Local,
  Site,
} from '../syntax-tree';
import type { Width } from '../types';

/** Also marks a place for the debug information, with nothing jumping to it. */
export interface Label {
  readonly name: string;
}

export interface Variable {
  /** Absent for a temporary. */
  readonly local?: Local;
  /** Bytes of stack, for one that needs an address. The others are words that a register can hold. */
  readonly bytes?: number;
}

/** A named variable, from its declaration to the end of its block, or a temporary throughout a loop. */
export interface Scope {
  readonly variable: Variable | Global;
  /** From here on, no other variable may share its register or stack slot. */
  readonly reserved: Label;
  readonly from: Label;
  readonly to: Label;
}

export interface Access {
  readonly address: Value;
  readonly size: Width;
  readonly isVolatile: boolean;
  /** A load of what an `rmw` is to expect. An annotation passes over it, to that `rmw`. */
  readonly isGuess?: boolean;
}

/** `need` is how many registers it takes to compute. */
export type Value =
  | { readonly kind: 'constant'; readonly value: number }
  | { readonly kind: 'address'; readonly global: Global; readonly offset: number }
  | { readonly kind: 'frame'; readonly variable: Variable; readonly offset: number }
  | { readonly kind: 'variable'; readonly variable: Variable }
  | ({ readonly kind: 'load'; readonly signed: boolean; readonly need: number } & Access)
  | {
      readonly kind: 'binary';
      readonly operator: Operator;
      readonly left: Value;
      readonly right: Value;
      readonly need: number;
    };

export interface Operand extends Omit<AsmOperand, 'value'> {
  readonly value?: Value;
  readonly result?: Variable;
}

export type Action =
  | { readonly kind: 'assign'; readonly result: Variable; readonly value: Value }
  | ({ readonly kind: 'store'; readonly value: Value } & Access)
  | { readonly kind: 'label'; readonly label: Label }
  /** A jump that the user wrote is never optimised away, so that the debugger can stop on it. */
  | { readonly kind: 'goto'; readonly label: Label; readonly isWritten?: boolean }
  | { readonly kind: 'ifnot'; readonly condition: Value; readonly label: Label }
  | { readonly kind: 'call'; readonly callee: Value; readonly values: readonly Value[]; readonly result?: Variable }
  | {
      readonly kind: 'intrinsic';
      readonly name: IntrinsicName;
      readonly values: readonly Value[];
      readonly result?: Variable;
    }
  | { readonly kind: 'return'; readonly value?: Value }
  | { readonly kind: 'asm'; readonly asm: Asm; readonly operands: readonly Operand[] }
  | { readonly kind: 'directive'; readonly text: AssemblyText };

/** Steps from one statement of the source share one `origin` object. */
export type Step = Action & { readonly origin: SourceRange };
export type StepOf<Kind extends Step['kind']> = Step & { readonly kind: Kind };

export interface Routine {
  readonly definition: FunctionDefinition;
  /** A function that returns a struct has the address for it first. */
  readonly parameters: readonly Variable[];
  readonly variables: readonly Variable[];
  readonly steps: readonly Step[];
  readonly scopes: readonly Scope[];
  readonly sites: readonly { readonly site: Site; readonly before: Label; readonly after: Label }[];
}

/** The expressions that a step computes. */
export function valuesOf(step: Step): readonly Value[] {
  switch (step.kind) {
    case 'assign':
    case 'return':
      return step.value ? [step.value] : [];
    case 'store':
      return [step.value, step.address];
    case 'ifnot':
      return [step.condition];
    case 'call':
      return [step.callee, ...step.values];
    case 'intrinsic':
      return step.values;
    case 'asm':
      return step.operands.flatMap(({ value }) => value ?? []);
    default:
      return [];
  }
}

/** Whether `test` holds of the value or of any part of it. */
export function someIn(value: Value, test: (part: Value) => boolean): boolean {
  if (test(value)) return true;
  if (value.kind === 'load') return someIn(value.address, test);
  return value.kind === 'binary' && (someIn(value.left, test) || someIn(value.right, test));
}
