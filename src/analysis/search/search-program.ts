import type { Program } from '../../toolchain';
import type { ExploreOptions } from '../explore';
import type { Exploration } from '../results';
import type { Progress, Task } from '../task';
import { Coordinator } from '../parallel/coordinator';
import { Replayer } from '../witness/replayer';
import { Witnesses } from '../witness/witnesses';
import { Workspace } from '../workspace';
import { byValues, verdictOf } from './findings';
import { MachineSearch } from './machine-search';
import { Start } from './start';
import type { StateSpace } from './state-space';

/** The table of states then takes 200 MB. */
export const DEFAULT_MAX_STATES = 12_000_000;
const SLICE = 20_000;

/** One search, of the machine together with the monitors of all the program's checks. */
export function* searchProgram(program: Program, options: ExploreOptions = {}): Task<Exploration> {
  const { from = [], workspace = new Workspace(), reduce = true } = options;
  const start = new Start(program, from, workspace, reduce ? 'all' : 'none');
  const exploration = yield* start.search((space) => searchSpace(space, start, options));
  if (exploration !== undefined) return exploration;
  const verdict = verdictOf(program, [], false);
  return { complete: false, limit: 'cancelled', states: 0, bufferFilled: false, outcomes: [], violations: [], verdict };
}

function* searchSpace(space: StateSpace, start: Start, options: ExploreOptions): Task<Exploration> {
  const { maxStates = DEFAULT_MAX_STATES, first, stopsAt, pool, witnesses = true } = options;
  const search = new MachineSearch(space, {
    maxStates,
    stopsAt: (finding) => (first === true && 'kind' in finding) || stopsAt?.(finding) === true,
  });
  const { driver, inspector } = search;
  const slice = pool?.slice ?? SLICE;
  const coordinator = new Coordinator(pool, start, search, maxStates, slice);
  const progress = (): Progress => {
    const { outcomes, violations } = search;
    return { phase: 'search', states: coordinator.states, outcomes: outcomes.size, violations: violations.size };
  };
  try {
    yield* driver.run(slice, progress, () => coordinator.poll());
    while (!driver.isStopped && coordinator.awaitsReports()) if (yield progress()) driver.stop('cancelled');
  } finally {
    coordinator.stopHelpers();
  }

  const { limit } = driver;
  const found = {
    outcomes: Array.from(search.outcomes.values(), ({ finding }) => finding),
    violations: Array.from(search.violations.values(), ({ finding }) => finding),
  };
  const isWanted = typeof witnesses === 'boolean' ? () => witnesses : witnesses;
  // The file's own machine is booted only if a schedule needs it.
  const { outcomes, violations } =
    found.outcomes.some(isWanted) || found.violations.some(isWanted)
      ? yield* new Witnesses(space, search, new Replayer(start.realMachine, inspector.names, start.usedInput)).all(
          isWanted,
        )
      : found;
  const complete = limit === undefined;
  return {
    complete,
    limit,
    states: coordinator.states,
    bufferFilled: inspector.bufferFilled,
    outcomes: outcomes.sort(byValues),
    violations,
    verdict: verdictOf(space.program, outcomes, complete),
  };
}
