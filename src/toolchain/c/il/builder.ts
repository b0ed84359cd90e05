// Collects the steps and variables of one function while its syntax tree is lowered.
import type { SourceRange } from '../debug-info';
import type { Labels } from '../labels';
import type { Operator } from '../operators';
import type { Expression, Global, Local, Statement } from '../syntax-tree';
import { isMarked, isScalar, sizeOf } from '../types';
import type { Action, Label, Routine, Scope, Step, Value, Variable } from './il';
import type { Lvalue } from './lvalues';
import { combine, needOf, not, read } from './values';

/** The code generator has two registers more, for the other operands of a step. */
const MAX_NEED = 3;

export interface Environment {
  readonly labels: Labels;
  /** `isa=strict`: multiplication and division are calls. */
  readonly isStrict: boolean;
  /** Whether a call of this library function may become console services in place. */
  readonly printsInPlace: (name: string) => boolean;
  /** Told of a call that has become several services. */
  readonly noteSplitCall: () => void;
  /** Other cores may use the library at the same time, so printing takes its lock. */
  readonly isShared: boolean;
  readonly libraryGlobal: (name: string) => Global;
}

export abstract class Builder {
  readonly steps: Step[] = [];
  readonly variables: Variable[] = [];
  readonly scopes: Scope[] = [];
  readonly sites: Routine['sites'][number][] = [];
  /** Where a returned struct goes. */
  returnAddress?: Variable;
  /** What `current` and `amount` stand for, in the update being lowered. */
  updating?: { readonly current: Value; readonly amount: Value };
  private readonly known = new Map<Local, Variable>();

  constructor(
    readonly environment: Environment,
    public origin: SourceRange,
    /** A `goto` may come back into a block above a declaration. */
    readonly hasLabels: boolean,
  ) {}

  // Calls and assignments hold expressions, and an expression can hold a block. lower-statements.ts supplies these,
  // so that the files that lower them need not import each other.
  abstract lower(expression: Expression): Value;
  abstract lvalueOf(expression: Expression): Lvalue;
  abstract lowerBlock(body: readonly Statement[], finish?: () => void): void;

  emit(action: Action): void {
    this.steps.push({ ...action, origin: this.origin });
  }

  place(label: Label = { name: '' }): Label {
    this.emit({ kind: 'label', label });
    return label;
  }

  variableOf(local: Local): Variable {
    if (!this.known.has(local)) {
      const { type, isAddressed, isIndirect } = local;
      const isWord = isIndirect || (isScalar(type) && !isAddressed && !isMarked(type));
      this.known.set(local, this.temporary(isWord ? undefined : sizeOf(type), local));
    }
    return this.known.get(local)!;
  }

  temporary(bytes?: number, local?: Local): Variable {
    const variable = { bytes, local };
    this.variables.push(variable);
    return variable;
  }

  /** The address of some bytes of stack. */
  scratch(bytes: number): Value {
    return { kind: 'frame', variable: this.temporary(bytes), offset: 0 };
  }

  /** A temporary gives up its register where it is last read, which is too early if that is in a loop. */
  keepBetween(from: Label, to: Label, values: readonly Value[]): void {
    for (const value of values)
      if ('variable' in value && !value.variable.local)
        this.scopes.push({ variable: value.variable, reserved: from, from, to });
  }

  /** Emits steps that run only if the condition is 0. */
  unless(condition: Value, emitSteps: () => void): void {
    if (condition.kind === 'constant') return condition.value === 0 ? emitSteps() : undefined;
    const label = { name: 'skip' };
    this.emit({ kind: 'ifnot', condition: not(condition), label });
    emitSteps();
    this.place(label);
  }

  /** A copy of the value as it is now. */
  copy(value: Value): Value {
    const result = this.temporary();
    this.emit({ kind: 'assign', result, value });
    return read(result);
  }

  /** The value in a form that can be used several times without being computed again. */
  settle(value: Value): Value {
    return value.kind === 'load' || value.kind === 'binary' ? this.copy(value) : value;
  }

  /** The address of one of the library's functions or variables. */
  inLibrary(name: string): Value {
    return { kind: 'address', global: this.environment.libraryGlobal(name), offset: 0 };
  }

  binary(operator: Operator, left: Value, right: Value): Value {
    const value = combine(operator, left, right);
    if (value.kind !== 'binary') return value;
    if (this.environment.isStrict && /^(mul|div|rem)/.test(value.operator)) {
      const callee = this.inLibrary(`__${value.operator}`);
      const result = this.temporary();
      this.emit({ kind: 'call', callee, values: [value.left, value.right], result });
      return read(result);
    }
    return needOf(value) > MAX_NEED ? combine(value.operator, this.copy(value.left), value.right) : value;
  }
}
