// The explorer's answers as the rows of a table.
import {
  type Answer,
  type Comparison,
  type Exploration,
  type FoundViolation,
  isMissingFence,
  type Outcome,
} from '../../analysis';
import { formatValue, observedPointerName, type Situation } from '../../debugger';
import { lineName, type Program } from '../../toolchain';

/** `pending` while the search from the present state is under way. `passed` if a check found it earlier in this run. */
export type Reach = 'reached' | 'passed' | 'reachable' | 'ruled-out' | 'unknown' | 'pending';

export interface Row<Finding extends Outcome | FoundViolation = Outcome | FoundViolation> {
  readonly finding: Finding;
  readonly underSc: Answer;
  readonly reach: Reach;
  /** What tells it from other violations of the same rule and line. */
  readonly aside?: string;
}

export interface Rows {
  readonly outcomes: readonly Row<Outcome>[];
  readonly violations: readonly Row<FoundViolation>[];
}

type Present = Pick<Situation, 'isFinal' | 'violations' | 'met' | 'recent'>;

/** It satisfies `.exists`, or breaks `.forall`. */
export const standsOut = ({ question }: Program, { satisfies }: Outcome): boolean =>
  question !== undefined && satisfies === (question.quantifier !== 'forall');

export const needsFence = ({ finding, underSc }: Row): boolean => underSc === 'no' || isMissingFence(finding);

export const valueText = (value: number | string): string =>
  typeof value === 'number' ? formatValue(value) : JSON.stringify(value);

export const outcomeText = ({ values }: Pick<Outcome, 'values'>, program?: Program): string =>
  Object.entries(values)
    .map(([name, value]) => `${name} = ${(program && observedPointerName(program, name, value)) ?? valueText(value)}`)
    .join(', ') || 'the end';

/** A state is stuck if no run from it ends, in an outcome or a fault. A filter hides ends, so with one we cannot tell. */
function isStuck({ litmus }: Program, { complete, outcomes, violations }: Exploration): boolean {
  const canBreak = violations.some(({ kind }) => kind === 'fault' || kind === 'undefined');
  return complete && outcomes.length === 0 && !canBreak && litmus?.filter === undefined;
}

/** By key. Several cores can break one line, and one access can race with several. */
export function asidesOf(violations: readonly FoundViolation[]): Map<string, string> {
  const ways: ((violation: FoundViolation, index: number) => string | undefined)[] = [
    ({ message }) => /\bcore \d+/i.exec(message)?.[0].toLowerCase(),
    ({ related }) => (related?.[0]?.line === undefined ? undefined : `with ${lineName(related[0])}`),
    (_, index) => `case ${index + 1}`,
  ];
  const groups = new Map<string, FoundViolation[]>();
  for (const violation of violations) {
    const place = [violation.kind, violation.rule, violation.file, violation.line].join();
    if (!groups.get(place)?.push(violation)) groups.set(place, [violation]);
  }
  return new Map(
    [...groups.values()].flatMap((alike) => {
      if (alike.length === 1) return [];
      const asides = ways
        .map((way) => alike.map(way))
        .find((texts) => new Set(texts.filter(Boolean)).size === alike.length)!;
      return alike.map(({ key }, index) => [key, asides[index]!] as const);
    }),
  );
}

/** `ahead` is the search from the present state. After typed input, or a search cut short, it can find more. */
export function rowsOf(program: Program, whole: Comparison, ahead: Exploration | undefined, present: Present): Rows {
  const keysAhead = new Set([...(ahead?.outcomes ?? []), ...(ahead?.violations ?? [])].map(({ key }) => key));
  const lastChosen = present.recent.findLast(({ automatic }) => !automatic)?.number ?? 0;
  const reachOf = (finding: Outcome | FoundViolation): Reach => {
    if (present.violations.some(({ key }) => key === finding.key)) return 'reached';
    // A check's finding lasts for one step, and automatic steps may have followed that.
    const met = present.met.find(({ key }) => key === finding.key);
    if (met) return met.step >= lastChosen ? 'reached' : 'passed';
    if (ahead === undefined) return 'pending';
    if (!keysAhead.has(finding.key)) return ahead.complete ? 'ruled-out' : 'unknown';
    const isHere = 'kind' in finding ? finding.kind === 'stuck' && isStuck(program, ahead) : present.isFinal;
    return isHere ? 'reached' : 'reachable';
  };
  const merged = <Finding extends Outcome | FoundViolation>(
    known: readonly Finding[],
    more: readonly Finding[] = [],
  ): Row<Finding>[] =>
    [...known, ...more.filter(({ key }) => whole.underSc[key] === undefined)].map((finding) => ({
      finding,
      underSc: whole.underSc[finding.key] ?? 'unknown',
      reach: reachOf(finding),
    }));
  const violations = merged(whole.exploration.violations, ahead?.violations);
  const asides = asidesOf(violations.map(({ finding }) => finding));
  return {
    outcomes: merged(whole.exploration.outcomes, ahead?.outcomes),
    violations: violations.map((row) => ({ ...row, aside: asides.get(row.finding.key) })),
  };
}

/** At most `limit` rows, in their order. The one reached, those asked about and those that SC lacks are kept first. */
export function cappedRows(program: Program, rows: readonly Row<Outcome>[], limit: number): Row<Outcome>[] {
  const interest = ({ finding, underSc, reach }: Row<Outcome>): number =>
    (reach === 'reached' ? 4 : 0) + (standsOut(program, finding) ? 2 : 0) + (underSc === 'no' ? 1 : 0);
  const kept = new Set(rows.toSorted((a, b) => interest(b) - interest(a)).slice(0, limit));
  return rows.filter((row) => kept.has(row));
}

/** At most `limit` names, in their order. Those that tell the rows apart are kept first. */
export function cappedColumns(rows: readonly Row<Outcome>[], limit: number): string[] {
  const first = rows[0]?.finding.values ?? {};
  const names = Object.keys(first);
  const varies = (name: string): number => Number(rows.some(({ finding }) => finding.values[name] !== first[name]));
  const kept = new Set(names.toSorted((a, b) => varies(b) - varies(a)).slice(0, limit));
  return names.filter((name) => kept.has(name));
}
