// What `run` and `explore` say about checks.
import { isAbsolute, join } from 'node:path';
import type { CheckVerdict } from '../analysis';
import { findingsMet, type MetFinding, type Violation, type Warning } from '../debugger';
import type { Machine } from '../machine';
import type { Located, Program } from '../toolchain';

export interface RunVerdict {
  readonly name: string;
  readonly verdict: Exclude<CheckVerdict['verdict'], 'holds'>;
  readonly premises: readonly MetFinding[];
}

const VERDICTS: Readonly<Record<CheckVerdict['verdict'], string>> = {
  holds: 'holds on all runs',
  held: 'held on the runs that were tried',
  violated: 'violated',
  'premise-broken': 'a premise is broken, so it vouches for nothing',
};

/** Where a program came from. */
export interface Origin {
  /** What messages call it: the path, or `link`. */
  readonly name: string;
  /** The folder that the names of a project's files count from. It is empty for a link or a scenario file. */
  readonly folder: string;
}

export const pathIn = (folder: string, name: string): string => (isAbsolute(name) ? name : join(folder, name));
export const pathOf = ({ name, folder }: Origin, file?: string): string => (file ? pathIn(folder, file) : name);

export const placeIn = (origin: Origin, { file, line }: Located = {}): string =>
  line === undefined ? origin.name : `${pathOf(origin, file)}:${line}:1`;

export function findingLine(origin: Origin, { kind, rule, message, premise, ...at }: Violation): string {
  return [placeIn(origin, at), premise ? `premise of ${kind}` : kind, rule, message].filter(Boolean).join(': ');
}

export const warningLine = (origin: Origin, { rule, message, ...at }: Warning): string =>
  `${placeIn(origin, at)}: warning: ${rule}: ${message}`;

export const verdictLine = ({ name, verdict, sampled }: Pick<CheckVerdict, 'name' | 'verdict' | 'sampled'>): string =>
  `check ${name}: ${VERDICTS[verdict]}${sampled && verdict === 'holds' ? ', for the values that were tried' : ''}`;

export const runVerdictLine = (check: RunVerdict): string =>
  check.verdict === 'held' ? `check ${check.name}: held on this run` : verdictLine(check);

export function runVerdicts({ checks }: Program, machine: Machine, violations: readonly Violation[]): RunVerdict[] {
  const met = findingsMet(machine);
  return checks.map((name) => {
    const premises = met.filter(({ kind, premise }) => kind === name && premise);
    const isViolated = violations.some(({ kind }) => kind === name);
    return { name, verdict: isViolated ? 'violated' : premises.length > 0 ? 'premise-broken' : 'held', premises };
  });
}

export type Keyless<Finding> = Omit<Finding, 'key'>;

export interface VerdictJson extends Pick<CheckVerdict, 'name' | 'verdict' | 'sampled'> {
  readonly premises: readonly Keyless<Violation>[];
}

/** Keys are left out of the JSON: only the page needs them, to match results. */
export const withoutKey = <Finding extends object>(finding: Finding): Keyless<Finding> => ({
  ...finding,
  key: undefined,
});

export const verdictsJson = (checks: readonly (CheckVerdict | RunVerdict)[] = []): VerdictJson[] | undefined =>
  checks.length === 0
    ? undefined
    : checks.map((check) => ({ ...check, premises: check.premises.map(withoutKey<Violation>) }));
