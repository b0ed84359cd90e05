// What `.ghost`, `.assert` and the ownership annotations become in a Program.
import type { RegisterId } from '../../../machine';
import type { SourceLine } from '../../diagnostics';

export type UnaryOperator = '-' | '~' | '!';
// prettier-ignore
export type GhostOperator =
  '||' | '&&' | '|' | '^' | '&' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '<<' | '>>' | '+' | '-' | '*' | '/' | '%';

/** A part of an expression whose value depends on the state. `text` is as written. */
export type Reading = { readonly text: string } & (
  | { readonly kind: 'core' }
  /** Without `core`, the register is that of the core that runs the statement. */
  | { readonly kind: 'register'; readonly core?: number; readonly register: RegisterId }
  | { readonly kind: 'memory'; readonly address: GhostExpression }
  /** `index` is a place in `variables`. Only a map has a key. */
  | { readonly kind: 'ghost'; readonly index: number; readonly key?: GhostExpression }
);

export type GhostExpression =
  | Reading
  | { readonly kind: 'number'; readonly value: number }
  | { readonly kind: 'unary'; readonly operator: UnaryOperator; readonly operand: GhostExpression }
  | {
      readonly kind: 'binary';
      readonly operator: GhostOperator;
      readonly left: GhostExpression;
      readonly right: GhostExpression;
    };

export interface GhostVariable extends SourceLine {
  readonly name: string;
  readonly isMap: boolean;
  readonly initial?: GhostExpression;
}

export interface GhostStatement extends SourceLine {
  /** Of the instruction that it runs with. */
  readonly address: number;
  readonly text: string;
  /** Absent in an assertion. */
  readonly target?: Reading & { readonly kind: 'ghost' };
  readonly value: GhostExpression;
  /** What the author says a failure means. */
  readonly remark?: string;
}

export interface GhostData {
  readonly variables: readonly GhostVariable[];
  readonly statements: readonly GhostStatement[];
}

/** `published` is owned and shared: only its owner writes it, and everyone may read it. */
export type WordClass =
  | { readonly kind: 'shared' | 'readonly'; readonly owner?: undefined }
  | { readonly kind: 'local' | 'published' | 'tables'; readonly owner: number };

export interface Region {
  readonly address: number;
  readonly bytes: number;
  readonly wordClass: WordClass;
}

export type TransferKind =
  `acquire ${'local' | 'published' | 'tables'}` | `release ${'shared' | 'readonly' | 'tables'}`;

export interface GhostRange {
  readonly address: GhostExpression;
  readonly bytes: GhostExpression;
}

export interface Transfer extends SourceLine {
  readonly kind: TransferKind;
  readonly ranges: readonly GhostRange[];
  readonly guard?: GhostExpression;
}

/** An instruction that is marked volatile. */
export interface VolatileAccess {
  readonly address: number;
  readonly transfers: readonly Transfer[];
}

export interface OwnershipData {
  /** A later one overrides an earlier one. */
  readonly regions: readonly Region[];
  readonly accesses: readonly VolatileAccess[];
}

/** The parts of an expression that depend on the state, inner ones included. */
export function readingsIn(expression: GhostExpression): Reading[] {
  switch (expression.kind) {
    case 'number':
      return [];
    case 'unary':
      return readingsIn(expression.operand);
    case 'binary':
      return [...readingsIn(expression.left), ...readingsIn(expression.right)];
    case 'memory':
      return [...readingsIn(expression.address), expression];
    case 'ghost':
      return [...(expression.key ? readingsIn(expression.key) : []), expression];
    default:
      return [expression];
  }
}
