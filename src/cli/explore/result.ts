// What a search has found, as the JSON of `mips86 explore` and of the API.
import type { Exploration, Findings, FoundViolation, Outcome } from '../../analysis';
import type { Program, Question } from '../../toolchain';
import { type Keyless, type VerdictJson, verdictsJson, withoutKey } from '../check-text';

interface FindingsJson {
  readonly outcomes: readonly Keyless<Outcome>[];
  readonly violations: readonly Keyless<FoundViolation>[];
  readonly condition?: Pick<Question, 'quantifier' | 'text'> & { readonly holds: boolean | null };
  readonly checks?: readonly VerdictJson[];
}

type ExplorationJson = FindingsJson & Pick<Exploration, 'complete' | 'states' | 'limit' | 'bufferFilled'>;

export function findingsJson({ question }: Program, { outcomes, violations, verdict, checks }: Findings): FindingsJson {
  const holds = verdict === 'unknown' ? null : verdict === 'yes';
  return {
    outcomes: outcomes.map(withoutKey),
    violations: violations.map(withoutKey),
    condition: question && { quantifier: question.quantifier, text: question.text, holds },
    checks: verdictsJson(checks),
  };
}

export function explorationJson(program: Program, exploration: Exploration): ExplorationJson {
  const { complete, states, limit, bufferFilled } = exploration;
  return { complete, states, ...findingsJson(program, exploration), limit, bufferFilled };
}
