// Each check has a search of its own, so that its state and its needs leave the search for outcomes as it is.
import { bootProgram, checkFindings, formatSchedule, isSupplied, parseSchedule, Player } from '../../debugger';
import { hasStoreBuffers, makeStep } from '../../machine';
import type { Program } from '../../toolchain';
import type { ExploreOptions } from '../explore';
import { underSc } from '../queries/under-sc';
import { searchNeedsOf } from '../reduce/premises';
import type { Exploration, FoundViolation, Limit } from '../results';
import { searchProgram } from '../search/search-program';
import type { Task } from '../task';
import type { Workspace } from '../workspace';

export interface CheckFindings {
  /** Violations and broken premises, with schedules for the file's own machine. */
  readonly findings: readonly FoundViolation[];
  readonly states: number;
  /** Why some runs were not looked at, if so. */
  readonly limit?: Limit;
}

export type CheckSearchOptions = ExploreOptions & { readonly workspace: Workspace };

/** Its verdict is about the runs of the machine without store buffers, whatever the file has. */
export const isJudgedUnderSc = (program: Program, name: string): boolean =>
  searchNeedsOf({ ...program, checks: [name] }).memory !== undefined;

/** The same run on a machine with store buffers: each store leaves its buffer at once. It ends at the finding. */
function withDrains(program: Program, { schedule, key }: FoundViolation, workspace: Workspace): string {
  const sequential = new Player(
    bootProgram({ ...underSc(program), checks: [] }, { storage: workspace.search }),
    parseSchedule(schedule!),
  );
  const machine = bootProgram(program, { storage: workspace.replay });
  const buffered = new Player(machine);
  while (!checkFindings(machine).some((finding) => finding.key === key)) {
    const core = machine.cores.find(({ buffer }) => buffer.length > 0);
    if (core) {
      buffered.take(makeStep(machine.components.indexOf(core.buffer), 0));
      continue;
    }
    if (sequential.position === sequential.length) throw new Error(`The run to "${key}" needs memory=sc.`);
    sequential.follow(1);
    const move = sequential.lastMove!;
    if (isSupplied(move)) buffered.supply(move);
    else buffered.take(sequential.lastStep);
  }
  return formatSchedule(buffered.schedule);
}

/** Searches the product of the machine and the check's monitor. */
export function* searchCheck(program: Program, name: string, options: CheckSearchOptions): Task<CheckFindings> {
  const { from = [], first, stopsAt, witnesses = true, workspace } = options;
  const alone = { ...program, checks: [name], nevers: [], observed: [], question: undefined, litmus: undefined };
  // A schedule that has begun can go on only on its own machine.
  const movesToSc = isJudgedUnderSc(program, name) && hasStoreBuffers(program.image.config.memory) && from.length === 0;
  const isOwn = (finding: object): boolean => 'kind' in finding && finding.kind === name;
  const { violations, states, limit }: Exploration = yield* searchProgram(movesToSc ? underSc(alone) : alone, {
    ...options,
    first: false,
    stopsAt: (finding) =>
      isOwn(finding) && ((first === true && !('premise' in finding)) || stopsAt?.(finding) === true),
    witnesses: witnesses && ((finding) => isOwn(finding) && (witnesses === true || witnesses(finding))),
  });
  const findings = violations
    .filter(isOwn)
    .map((found) =>
      movesToSc && found.schedule ? { ...found, schedule: withDrains(alone, found, workspace) } : found,
    );
  return { findings, states, limit };
}
