import {
  bootProgram,
  findingsMet,
  formatSchedule,
  MAX_SEED,
  Names,
  Player,
  type Schedule,
  standstillViolations,
  type Violation,
  violationsIn,
  watchForViolations,
} from '../debugger';
import { restoreSnapshot, StorageFullError, takeSnapshot } from '../machine';
import type { Program } from '../toolchain';
import { verdictOn } from './checks/verdicts';
import type { Outcome, Sampling } from './results';
import { byValues, MAX_OUTCOMES, outcomeOf, STUCK, verdictOf } from './search/findings';
import type { Task } from './task';
import { dependsOnInput, lacksInput } from './witness/input-use';
import { Workspace } from './workspace';

export const DEFAULT_SAMPLE_STEPS = 100_000;
const SLICE = 5000;

export interface SampleOptions {
  readonly runs: number;
  readonly seed?: number;
  /** For each run. */
  readonly maxSteps?: number;
  /** Stops after the first run with a violation. */
  readonly first?: boolean;
  readonly workspace?: Workspace;
}

/** Counts findings by key, and keeps the shortest run to each. */
class Histogram<Finding extends { readonly key: string }> {
  private readonly rows = new Map<string, { finding: Finding; count: number; steps: number; schedule: string }>();

  get size(): number {
    return this.rows.size;
  }

  add(finding: Finding, steps: number, schedule: () => string): void {
    const row = this.rows.get(finding.key);
    const count = (row?.count ?? 0) + 1;
    if (row && row.steps <= steps) row.count = count;
    else this.rows.set(finding.key, { finding, count, steps, schedule: schedule() });
  }

  list(): (Finding & { count: number; schedule: string })[] {
    return [...this.rows.values()].map(({ finding, count, schedule }) => ({ ...finding, count, schedule }));
  }
}

/** Spreads the runs of neighbouring seeds far apart. */
const seedOfRun = (seed: number, run: number): number => ((Math.imul(seed, 0x9e3779b1) + run) % (MAX_SEED + 1)) >>> 0;

/** Random runs on the file's own machine. What they meet is possible; what they miss may be too. */
export function* sample(program: Program, options: SampleOptions): Task<Sampling> {
  const { seed = 0, maxSteps = DEFAULT_SAMPLE_STEPS, workspace = new Workspace() } = options;
  const machine = bootProgram(program, { storage: workspace.replay });
  machine.input.close();
  const start = takeSnapshot(machine.state.words);
  const names = new Names(program);
  const outcomes = new Histogram<Outcome>();
  const violations = new Histogram<Violation>();
  const premises = new Histogram<Violation>();
  const tally = { runs: 0, unfinished: 0, filtered: 0, cancelled: false };
  let usesInput = false;
  let work = 0;
  machine.state.observer = (event) => void (usesInput ||= dependsOnInput(event));

  const isEnough = (): boolean => outcomes.size >= MAX_OUTCOMES || (options.first === true && violations.size > 0);
  while (tally.runs < options.runs && !tally.cancelled && !isEnough()) {
    restoreSnapshot(machine.state.words, start);
    usesInput = false;
    const player = new Player(machine);
    const schedule = (): string => {
      const end: Schedule = usesInput || lacksInput(machine) ? [{ kind: 'eof', count: 1 }] : [];
      return formatSchedule([...end, ...player.schedule]);
    };
    const met = new Set<string>();
    const note = (violation: Violation): void => {
      if (!met.has(violation.key)) violations.add(violation, player.position, schedule);
      met.add(violation.key);
    };
    const watch = watchForViolations(machine, names, ({ key }) => !met.has(key));
    let isAtRest = false;
    try {
      violationsIn(machine, names).forEach(note);
      while (!isAtRest && player.position < maxSteps && !tally.cancelled) {
        const before = player.position;
        const end = player.run('random1', seedOfRun(seed, tally.runs), Math.min(SLICE, maxSteps - before), watch);
        if (end !== 'limit' || player.position === maxSteps) violationsIn(machine, names).forEach(note);
        isAtRest = machine.enabled().length === 0;
        work += player.position - before + 10;
        if (work < SLICE) continue;
        work = 0;
        tally.cancelled = yield {
          phase: 'sample',
          states: tally.runs,
          outcomes: outcomes.size,
          violations: violations.size,
        };
      }
    } catch (error) {
      if (!(error instanceof StorageFullError)) throw error;
    }
    tally.runs++;
    for (const { step, ...finding } of findingsMet(machine)) if (finding.premise) premises.add(finding, step, schedule);
    if (!isAtRest) tally.unfinished++;
    else if (machine.isFinal()) {
      const outcome = outcomeOf(machine, program);
      if (outcome) outcomes.add(outcome, player.position, schedule);
      else tally.filtered++;
    } else {
      const here = violationsIn(machine, names);
      here.forEach(note);
      const isBroken = here.some(({ kind }) => kind === 'fault' || kind === 'undefined');
      if (!isBroken) for (const standstill of standstillViolations(machine)) note({ ...standstill, key: STUCK });
    }
  }
  const found = outcomes.list().sort(byValues);
  const findings = [...violations.list(), ...premises.list()];
  const checks = program.checks.map((name) =>
    verdictOn(program, name, { findings: findings.filter(({ kind }) => kind === name), states: 0, limit: 'states' }),
  );
  return {
    ...tally,
    checks,
    outcomes: found,
    violations: violations.list(),
    verdict: verdictOf(program, found, false),
  };
}
