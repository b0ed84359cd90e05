// What the search by whole statements finds. It is plain data, and this file does not load the compiler.
import type { Located } from '../../toolchain';
import type { Answer, Exploration, Outcome, Values } from '../results';

export interface StatementViolation extends Located {
  readonly kind: 'never' | 'fault';
  readonly message: string;
}

export type StatementExploration =
  | {
      readonly status: 'searched';
      readonly complete: boolean;
      readonly states: number;
      /** Sorted by their values. */
      readonly outcomes: readonly Pick<Outcome, 'values' | 'satisfies'>[];
      readonly violations: readonly StatementViolation[];
      readonly verdict?: Answer;
    }
  /** `reason` follows "because": `it contains assembly`. */
  | { readonly status: 'unsupported'; readonly reason: string };

/** Whether whole statements can give these values too. `no` means that only the compiled code can. */
export function byStatements(values: Values, statements: StatementExploration): Answer {
  if (statements.status === 'unsupported') return 'unknown';
  const isSame = (other: Values): boolean => Object.keys(values).every((name) => values[name] === other[name]);
  if (statements.outcomes.some((outcome) => isSame(outcome.values))) return 'yes';
  return statements.complete ? 'no' : 'unknown';
}

export const onlyCompiled = ({ outcomes }: Exploration, statements: StatementExploration): Outcome[] =>
  outcomes.filter(({ values }) => byStatements(values, statements) === 'no');

/** Shown with the results for a program that asks for less than seq_cst. */
export const WEAK_ORDERS_NOTE =
  'Atomics are compiled as for x86, where relaxed is as strong as acquire and release. ' +
  'An order that is too weak for C11, or for ARM, can pass here.';
