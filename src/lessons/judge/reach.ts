// Whether some run meets an aim. The explorer answers where it can express the aim; otherwise every state is visited.
import { type Aim, type Fact, factsIn, isMet, requires } from '../format/aim';
import { isNamed, isOutput } from '../format/scene';
import { type Condition, holds, locationsIn, type Program } from '../../toolchain';
import {
  type Answer,
  explore,
  type ExploreOptions,
  type FoundViolation,
  type Outcome,
  type Task,
  type Values,
} from '../../analysis';
import { searchPlainly } from './plain-search';

export interface Reach {
  readonly answer: Answer;
  /** A run that meets the aim. */
  readonly schedule?: string;
}

export type ReachOptions = Omit<ExploreOptions, 'first' | 'stopsAt'>;

/** No line of a file has this number, so it tells the aim's violation from the file's own. */
const AIM_LINE = -1;

function* findWithExplorer(
  program: Program,
  options: ReachOptions,
  isWanted: (finding: Outcome | FoundViolation) => boolean,
): Task<Reach> {
  const { outcomes, violations, complete, checks = [] } = yield* explore(program, { ...options, stopsAt: isWanted });
  const found = [...outcomes, ...violations, ...checks.flatMap(({ premises }) => premises)].find(isWanted);
  return found ? { answer: 'yes', schedule: found.schedule } : { answer: complete ? 'no' : 'unknown' };
}

function isTrueOfOutcome(values: Values, fact: Fact): boolean {
  if ('location' in fact) return holds(fact, ({ name }) => values[name] as number);
  return 'text' in fact ? isOutput(fact, values.output as string) : fact.kind === 'final';
}

export function reach(whole: Program, aim: Aim, options: ReachOptions): Task<Reach> {
  const facts = factsIn(aim);
  // Checks only watch, and each costs a search of its own.
  const program = facts.some(({ kind }) => kind === 'violation') ? whole : { ...whole, checks: [] };
  const usesOnly = (...kinds: Fact['kind'][]): boolean => facts.every(({ kind }) => kinds.includes(kind));
  if (aim.kind === 'stuck' || aim.kind === 'violation') {
    const name = aim.kind === 'violation' ? aim.name : aim.kind;
    return findWithExplorer(program, options, (found) => 'kind' in found && isNamed(found, name));
  }
  if (usesOnly('compare', 'relate')) {
    const nevers = [{ condition: aim as Condition, text: '', file: '', line: AIM_LINE }];
    return findWithExplorer({ ...program, nevers }, options, (found) => 'kind' in found && found.line === AIM_LINE);
  }
  if (requires(aim, 'final') && usesOnly('final', 'compare', 'relate', 'output', 'printed')) {
    const observed = facts.flatMap((fact) => ('location' in fact ? locationsIn(fact) : []));
    const asking = {
      ...program,
      observed,
      observesOutput: !usesOnly('final', 'compare', 'relate'),
      question: undefined,
    };
    const isWanted = (found: Outcome | FoundViolation): boolean =>
      'values' in found && isMet(aim, (fact) => isTrueOfOutcome(found.values, fact));
    return findWithExplorer(asking, options, isWanted);
  }
  return searchPlainly(program, aim, options);
}
