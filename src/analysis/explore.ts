import type { Schedule } from '../debugger';
import type { Program } from '../toolchain';
import { withVerdicts } from './checks/verdicts';
import type { Exploration } from './results';
import type { MachineSearchOptions } from './search/machine-search';
import { searchProgram } from './search/search-program';
import type { Task } from './task';
import type { WorkerPool } from './parallel/worker-pool';
import { Workspace } from './workspace';

export { DEFAULT_MAX_STATES } from './search/search-program';

export interface SearchOptions {
  readonly maxStates?: number;
  /** False searches every state of the machine as the file has it, a step at a time. */
  readonly reduce?: boolean;
  readonly workspace?: Workspace;
  /** Threads that may help a search once it proves large. */
  readonly pool?: WorkerPool;
}

export interface ExploreOptions extends SearchOptions {
  /** Stops at the first violation. */
  readonly first?: boolean;
  /** Stops at the first outcome or violation that this accepts. */
  readonly stopsAt?: MachineSearchOptions['stopsAt'];
  /** Starts from the state after this schedule. Witnesses then continue it. */
  readonly from?: Schedule;
  /** Which outcomes and violations get a schedule. By default all do. */
  readonly witnesses?: boolean | ((finding: { readonly key: string }) => boolean);
}

/** Every outcome and violation of a program, and each check's verdict. Throws ScheduleError if `from` does not apply. */
export function* explore(program: Program, options: ExploreOptions = {}): Task<Exploration> {
  const shared = { ...options, workspace: options.workspace ?? new Workspace() };
  const exploration = yield* searchProgram({ ...program, checks: [] }, shared);
  return program.checks.length === 0 ? exploration : yield* withVerdicts(program, exploration, shared);
}
