// The checks that are judged on the SC machine. They find the same on both machines, so only one of their rules,
// which asks for a fence outright, has anything to gain from one.
import { bootProgram, Names, parseSchedule, Player, reportMove } from '../../debugger';
import type { Machine, Step } from '../../machine';
import { isSameLine, type Program } from '../../toolchain';
import { type CheckSearchOptions, isJudgedUnderSc, searchCheck } from '../checks/search-check';
import type { FoundViolation } from '../results';
import type { Task } from '../task';
import type { Workspace } from '../workspace';
import { type Fence, isMissingFence } from './fix-result';
import type { Sites } from './sites';

export function withoutScChecks(program: Program): Program {
  return { ...program, checks: program.checks.filter((name) => !isJudgedUnderSc(program, name)) };
}

/** What they find, as far as the searches get. */
export function* scCheckViolations(program: Program, options: CheckSearchOptions): Task<FoundViolation[]> {
  const violations: FoundViolation[] = [];
  for (const name of program.checks.filter((each) => isJudgedUnderSc(program, each))) {
    const { findings } = yield* searchCheck(program, name, { ...options, witnesses: false });
    violations.push(...findings.filter(({ premise }) => !premise));
  }
  return violations;
}

/** The places between the store and the load of a missing fence. The witness ends with that load. */
export function placesForMissingFence(
  program: Program,
  { schedule = '', related }: FoundViolation,
  sites: Pick<Sites, 'passedIn'>,
  workspace: Workspace,
): Set<Fence> {
  const boot = (): Machine => bootProgram({ ...program, checks: [] }, { storage: workspace.replay });
  const machine = boot();
  const names = new Names(program);
  const player = new Player(
    machine,
    parseSchedule(schedule).filter(({ kind }) => kind !== 'eof'),
  );
  const steps: Step[] = [];
  /** By core, how many steps had been taken after its last store on the line that the finding names. */
  const stored = new Map<number, number>();
  for (let report; (report = reportMove(machine, names, player, () => player.follow(1)));) {
    steps.push(player.lastStep);
    if (isSameLine(report, related?.[0]) && report.events.some(({ type }) => type === 'store'))
      stored.set(report.unit, steps.length);
  }
  const loader = steps.length > 0 ? machine.componentOf(player.lastStep).unit : -1;
  const since = stored.get(loader) ?? Infinity;
  return sites.passedIn(
    program,
    boot(),
    steps,
    ({ unit }, taken) => unit === loader && taken >= since && taken < steps.length,
  );
}

/** Stops at the first missing fence. */
export function searchForMissingFence(program: Program, options: CheckSearchOptions): ReturnType<typeof searchCheck> {
  return searchCheck(program, 'ownership', { ...options, stopsAt: isMissingFence, witnesses: isMissingFence });
}
