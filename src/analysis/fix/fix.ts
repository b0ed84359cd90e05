// Each run that only TSO allows names the places of which one must be fenced. A smallest set that has one place from
// each run so far is tried, and either a complete search accepts it, or that search gives one more run.
import { bindChecks, checksBoundTo, Names } from '../../debugger';
import { build, type Overrides, plural, type Program } from '../../toolchain';
import { CSites } from '../c/fence-sites';
import { explore, type SearchOptions } from '../explore';
import { underSc } from '../queries/under-sc';
import type { Exploration, Witnessed } from '../results';
import type { Task } from '../task';
import { Workspace } from '../workspace';
import { blockersOf } from './blockers';
import { type Fence, type FixResult, isMissingFence } from './fix-result';
import { smallestHittingSet } from './hitting-set';
import { type Fenced, fenceFiles, insertFences } from './insert-fences';
import { placesForMissingFence, scCheckViolations, searchForMissingFence, withoutScChecks } from './sc-checks';
import { Sites } from './sites';
import { beyondFences, fixedMessage } from './wording';

const MAX_ATTEMPTS = 500;
/** The unfenced program can be huge, and more of its states would only lengthen the list of what the fences remove. */
const SURVEY_STATES = 200_000;

export interface FixInput {
  readonly source: string;
  readonly overrides?: Overrides;
  /** What they build. */
  readonly program: Program;
  /** A search of it from the start, if one has been made. */
  readonly exploration?: Exploration;
}

type Options = SearchOptions & { readonly workspace: Workspace };

const surveyStates = ({ maxStates = Infinity }: Options): number => Math.min(maxStates, SURVEY_STATES);
const findingsOf = ({ outcomes, violations }: Exploration): Witnessed[] => [...violations, ...outcomes];
const keysOf = (exploration: Exploration): Set<string> => new Set(findingsOf(exploration).map(({ key }) => key));

function incomplete(which: string, { limit, states }: Pick<Exploration, 'limit' | 'states'>): FixResult {
  const reason = limit === 'cancelled' ? 'was cancelled' : `stopped at a limit after ${plural(states, 'state')}`;
  return { status: 'incomplete', message: `No fences can be vouched for: the search ${which} ${reason}.` };
}

const MOVED_CODE: FixResult = {
  status: 'unfixable',
  message: 'Adding a fence moves the code after it, and this program depends on where its code is.',
};

const NO_PLACE: FixResult = {
  status: 'unfixable',
  message:
    'The check asks for a fence between a store and a load that are on one line or in one macro. Add it by hand.',
};

/** Whether the keys of these findings may change when fences move the code. */
function namesAddresses(program: Program, { outcomes, violations }: Exploration): boolean {
  const names = new Names(program);
  const isInCode = (value: number | string): boolean => typeof value === 'string' || names.spanAt(value) !== undefined;
  return (
    violations.some(({ kind }) => kind !== 'never' && kind !== 'stuck') ||
    outcomes.some(({ values }) => Object.values(values).some(isInCode))
  );
}

/** The fewest `mfence` instructions after which TSO has no outcome or violation that SC lacks, and no check asks for one. */
export function* fix(given: FixInput, searchOptions: SearchOptions = {}): Task<FixResult> {
  const kept = withoutScChecks(given.program);
  const input =
    kept.checks.length === given.program.checks.length ? given : { ...given, program: kept, exploration: undefined };
  const { program } = input;
  const options = { ...searchOptions, workspace: searchOptions.workspace ?? new Workspace() };
  const sequential = yield* explore(underSc(program), { ...options, witnesses: false });
  if (!sequential.complete) return incomplete('under SC', sequential);
  const allowed = keysOf(sequential);
  const before = yield* survey(input, allowed, options);
  const removedOutcomes = before.outcomes.filter(({ key }) => !allowed.has(key));
  const removedViolations = before.violations.filter(({ key }) => !allowed.has(key));
  const isSequential = removedOutcomes.length + removedViolations.length === 0;
  if (before.limit === 'cancelled' || (isSequential && !before.complete)) return incomplete('under TSO', before);
  const checked = yield* scCheckViolations(given.program, { ...options, maxStates: surveyStates(options) });
  if (yield { phase: 'search', states: before.states, outcomes: 0, violations: checked.length })
    return incomplete('under SC', { ...before, limit: 'cancelled' });
  const underBoth = [...sequential.violations, ...checked];

  const lacksFence = checked.some(isMissingFence);
  const mended = lacksFence ? yield* findFences(input, sequential, options, true) : undefined;
  if (mended && 'status' in mended && (isSequential || mended.status === 'incomplete')) return mended;
  if (isSequential && !lacksFence) {
    const message = beyondFences(program, { ...sequential, violations: underBoth });
    if (message) return { status: 'unfixable', message };
    return { status: 'unneeded', message: 'No fence is needed: SC has every outcome that this machine has.' };
  }

  // Where the check's fence has no place, those that the outcomes need may still have one.
  const found = mended && 'fences' in mended ? mended : yield* findFences(input, sequential, options, false);
  if ('status' in found) return found;
  const { fences, fenced, after } = found;
  const isMended = (violation: Witnessed): boolean => found === mended && isMissingFence(violation);
  const removal = {
    fences,
    removedOutcomes,
    removedViolations: [...removedViolations, ...underBoth.filter(isMended)],
    remainingViolations: underBoth.filter((violation) => !isMended(violation)),
  };
  const { verdict } = after;
  return {
    status: 'fixed',
    message: fixedMessage(program, before, { ...removal, verdict }),
    ...fenced,
    ...removal,
    verdict,
  };
}

/** Searches the program as it is, at least until it shows something that only TSO allows. */
function* survey(
  { program, exploration }: FixInput,
  allowed: ReadonlySet<string>,
  options: Options,
): Task<Exploration> {
  const isNew = ({ key }: Witnessed): boolean => !allowed.has(key);
  const maxStates = surveyStates(options);
  const first = exploration ?? (yield* explore(program, { ...options, maxStates, witnesses: false }));
  if (first.complete || first.limit === 'cancelled' || findingsOf(first).some(isNew)) return first;
  return yield* explore(program, { ...options, stopsAt: isNew, witnesses: false });
}

function* findFences(
  input: FixInput,
  original: Exploration,
  options: Options,
  obeysCheck: boolean,
): Task<FixResult | { fences: Fence[]; fenced: Fenced; after: Exploration }> {
  const sites = input.program.c ? new CSites(input.program.c) : new Sites(input.program);
  const needs: Set<Fence>[] = [];
  const keysMove = namesAddresses(input.program, original);
  const given = input.overrides?.project;
  const withFences = (fences: readonly Fence[]): Fenced =>
    fenceFiles(input.source, given, fences, (text, own) =>
      sites instanceof CSites ? sites.insert(text, own) : insertFences(text, own, input.program.litmus !== undefined),
    );
  const programOf = ({ source, files = [] }: Fenced): Program | undefined => {
    const project = given && {
      ...given,
      files: given.files.map((file) => files.find(({ name }) => name === file.name) ?? file),
    };
    const { program } = build(source, { ...input.overrides, project, assembly: undefined });
    return program && bindChecks(program, checksBoundTo(input.program));
  };
  /** Places where a fence is an error, such as after a line that goes on to leave `.text`. */
  const refused = new Set<Fence>();

  while (needs.length < MAX_ATTEMPTS) {
    const candidates = sites.byPreference.filter((fence) => !refused.has(fence));
    if (!needs.every((need) => candidates.some((fence) => need.has(fence)))) return MOVED_CODE;
    const fences = smallestHittingSet(needs, candidates).sort(
      (a, b) => (a.file ?? '').localeCompare(b.file ?? '') || a.line - b.line,
    );
    const fenced = withFences(fences);
    const built = programOf(fenced);
    if (built === undefined) {
      const culprit = fences.find((fence) => programOf(withFences([fence])) === undefined);
      if (culprit === undefined) return MOVED_CODE;
      refused.add(culprit);
      continue;
    }
    const program = withoutScChecks(built);
    const sequential = keysMove ? yield* explore(underSc(program), { ...options, witnesses: false }) : original;
    if (!sequential.complete) return incomplete('under SC', sequential);

    const allowed = keysOf(sequential);
    const isNew = ({ key }: Witnessed): boolean => !allowed.has(key);
    const after = yield* explore(program, { ...options, stopsAt: isNew, witnesses: isNew });
    const witness = findingsOf(after).find(isNew);
    if (witness === undefined) {
      if (!after.complete) return incomplete('with fences', after);
      if (findingsOf(after).length !== findingsOf(original).length) return MOVED_CODE;
      const checked = obeysCheck ? yield* searchForMissingFence(built, options) : undefined;
      const missing = checked?.findings.find(isMissingFence);
      if (missing === undefined) return checked?.limit ? incomplete('with fences', checked) : { fences, fenced, after };
      const places = placesForMissingFence(built, missing, sites, options.workspace);
      for (const fence of fences) places.delete(fence);
      if (places.size === 0) return NO_PLACE;
      needs.push(places);
      continue;
    }
    const blockers = blockersOf(program, witness, sites, options.workspace);
    if (blockers === undefined)
      return { status: 'incomplete', message: 'A run that only TSO allows is too long to study.' };
    for (const fence of fences) blockers.delete(fence);
    if (blockers.size === 0) return yield* whyUnfixable(program, allowed, options);
    needs.push(blockers);
    if (yield { phase: 'search', states: after.states, outcomes: 0, violations: 0 }) {
      return incomplete('with fences', { ...after, limit: 'cancelled' });
    }
  }
  return {
    status: 'incomplete',
    message: `None of the first ${MAX_ATTEMPTS} sets of fences that were tried is enough.`,
  };
}

function* whyUnfixable(edited: Program, allowed: ReadonlySet<string>, options: Options): Task<FixResult> {
  const stopsAt = ({ key }: Witnessed): boolean => !allowed.has(key);
  const { limit } = yield* explore(underSc(edited), { ...options, stopsAt, witnesses: false });
  if (limit === 'found') return MOVED_CODE;
  const message =
    'Fences between lines cannot help: a run that only TSO allows passes no place for one while a store is buffered. ' +
    'The store and what overtakes it may be on one line or in one macro, or a .never may look at the moment right after the store.';
  return { status: 'unfixable', message };
}
