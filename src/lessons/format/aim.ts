// An aim is a condition that can also speak of caches, TLBs, counters, output and violations.
import type { LineState } from '../../machine';
import type { Atom, Comparison } from '../../toolchain';
import type { CounterName } from '../../debugger';

export type Measure =
  | { readonly of: 'ram'; readonly address: number }
  | { readonly of: 'buffered'; readonly core: number }
  | { readonly of: 'count'; readonly counter: CounterName };

export type Fact =
  | Atom
  | { readonly kind: 'final' | 'stuck' }
  | { readonly kind: 'violation' | 'warning'; readonly name: string }
  | { readonly kind: 'output' | 'printed'; readonly text: string }
  | { readonly kind: 'cache'; readonly core: number; readonly address: number; readonly state: LineState }
  | { readonly kind: 'tlb' | 'stale'; readonly core: number; readonly address: number }
  | { readonly kind: 'measure'; readonly measure: Measure; readonly operator: Comparison; readonly value: number };

export type Aim =
  | Fact
  | { readonly kind: 'not'; readonly operand: Aim }
  | { readonly kind: 'and' | 'or'; readonly operands: readonly Aim[] };

export function factsIn(aim: Aim): Fact[] {
  if ('operands' in aim) return aim.operands.flatMap(factsIn);
  return 'operand' in aim ? factsIn(aim.operand) : [aim];
}

export function isMet(aim: Aim, isTrue: (fact: Fact) => boolean): boolean {
  if ('operand' in aim) return !isMet(aim.operand, isTrue);
  if (!('operands' in aim)) return isTrue(aim);
  return aim.operands[aim.kind === 'and' ? 'every' : 'some']((operand) => isMet(operand, isTrue));
}

/** Whether the aim is `final` or `stuck`, alone or joined to the rest by `/\`. */
export const requires = (aim: Aim, kind: 'final' | 'stuck'): boolean =>
  aim.kind === kind || (aim.kind === 'and' && aim.operands.some((operand) => requires(operand, kind)));
