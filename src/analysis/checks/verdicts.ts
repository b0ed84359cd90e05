import { checkNamed } from '../../debugger';
import type { Program } from '../../toolchain';
import type { CheckVerdict, Exploration, FoundViolation } from '../results';
import type { Task } from '../task';
import { type CheckFindings, type CheckSearchOptions, searchCheck } from './search-check';

export function verdictOn(program: Program, name: string, { findings, states, limit }: CheckFindings): CheckVerdict {
  const premises = findings.filter(({ premise }) => premise);
  const unbroken = limit === undefined ? 'holds' : 'held';
  const verdict = findings.length > premises.length ? 'violated' : premises.length > 0 ? 'premise-broken' : unbroken;
  const sampled = checkNamed(program, name).samplesValues;
  return { name, verdict, complete: limit === undefined, sampled, states, premises };
}

/** Adds what each check finds to the result of the search for outcomes. */
export function* withVerdicts(
  program: Program,
  exploration: Exploration,
  options: CheckSearchOptions,
): Task<Exploration> {
  const violations: FoundViolation[] = [...exploration.violations];
  const checks: CheckVerdict[] = [];
  let { limit } = exploration;
  for (const name of program.checks) {
    const isOver = limit === 'cancelled' || limit === 'found';
    const result: CheckFindings = isOver
      ? { findings: [], states: 0, limit }
      : yield* searchCheck(program, name, options);
    violations.push(...result.findings.filter(({ premise }) => !premise));
    checks.push(verdictOn(program, name, result));
    if (limit === undefined || result.limit === 'cancelled' || result.limit === 'found') limit = result.limit;
  }
  return { ...exploration, complete: limit === undefined, limit, violations, checks };
}
