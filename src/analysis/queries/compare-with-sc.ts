import { hasStoreBuffers } from '../../machine';
import type { Program } from '../../toolchain';
import { isJudgedUnderSc } from '../checks/search-check';
import { explore, type ExploreOptions } from '../explore';
import type { Answer, CheckVerdict, Comparison, Exploration, Witnessed } from '../results';
import { byValues, verdictOf } from '../search/findings';
import type { Task } from '../task';
import { Workspace } from '../workspace';
import { underSc } from './under-sc';

export interface CompareOptions extends Omit<ExploreOptions, 'from'> {
  /** An earlier answer about the same program. What it has settled stays settled, however soon this search ends. */
  readonly earlier?: Comparison;
}

/** Each key once, and with a schedule if either has one. */
function united<Finding extends Witnessed>(fresh: readonly Finding[], earlier: readonly Finding[]): Finding[] {
  const byKey = new Map(fresh.map((finding) => [finding.key, finding]));
  for (const finding of earlier) if (byKey.get(finding.key)?.schedule === undefined) byKey.set(finding.key, finding);
  return [...byKey.values()];
}

const VERDICTS_BY_WEIGHT: readonly CheckVerdict['verdict'][] = ['held', 'holds', 'premise-broken', 'violated'];
const weightOf = ({ verdict }: CheckVerdict): number => VERDICTS_BY_WEIGHT.indexOf(verdict);

function withEarlier(program: Program, fresh: Exploration, earlier: Exploration | undefined): Exploration {
  if (earlier === undefined || fresh.complete) return fresh;
  if (earlier.complete) return earlier;
  const outcomes = united(fresh.outcomes, earlier.outcomes).sort(byValues);
  return {
    ...fresh,
    outcomes,
    violations: united(fresh.violations, earlier.violations),
    verdict: verdictOf(program, outcomes, false),
    bufferFilled: fresh.bufferFilled || earlier.bufferFilled,
    checks: fresh.checks?.map((check, index) => {
      const before = earlier.checks![index]!;
      return weightOf(before) > weightOf(check) ? before : check;
    }),
  };
}

/** Explores the program, and then looks for the same outcomes and violations with `memory=sc`. */
export function* compareWithSc(program: Program, { earlier, ...options }: CompareOptions = {}): Task<Comparison> {
  const { maxStates, reduce, pool, workspace = new Workspace() } = options;
  const exploration = withEarlier(program, yield* explore(program, { ...options, workspace }), earlier?.exploration);
  const keys = [...exploration.outcomes, ...exploration.violations].map(({ key }) => key);
  const settled = (key: string): Answer => earlier?.underSc[key] ?? 'unknown';
  const missing = new Set(keys.filter((key) => settled(key) === 'unknown'));
  const stopsAt = ({ key }: { key: string }): boolean => missing.delete(key) && missing.size === 0;
  const isSc = !hasStoreBuffers(program.image.config.memory);
  const sequential =
    isSc || missing.size === 0
      ? exploration
      : yield* explore(underSc(program), { maxStates, reduce, pool, workspace, stopsAt, witnesses: false });
  const found = new Set([...sequential.outcomes, ...sequential.violations].map(({ key }) => key));
  const answer = (key: string): Answer =>
    settled(key) !== 'unknown' ? settled(key) : found.has(key) ? 'yes' : sequential.complete ? 'no' : 'unknown';
  return {
    exploration,
    underSc: Object.fromEntries(keys.map((key) => [key, answer(key)])),
    checkedUnderSc: isSc ? [] : program.checks.filter((name) => isJudgedUnderSc(program, name)),
  };
}
