import { MAX_SCHEDULE_WORDS } from '../../debugger';
import { componentIdOf, type Step } from '../../machine';
import type { FoundViolation, Outcome, Witnessed } from '../results';
import { STUCK } from '../search/findings';
import type { Path } from '../search/frames';
import type { MachineSearch, Reached } from '../search/machine-search';
import type { StateSpace } from '../search/state-space';
import type { Progress, Task } from '../task';
import { nearestViolations } from './nearest';
import type { Replayer } from './replayer';
import { describeRun } from './run-steps';
import { withFewSwitches, withoutSpins, withPromptDrains } from './shorten';

/** A longer run is given as the fair scheduler's, if that gets there too. */
const LONG_RUN = 10_000;
const MAX_SHORTENED_RUN = 200_000;
const MAX_TRIMMED_RUN = 400;
const SLICE = 5000;
/** How many steps a cancelled search may still spend on witnesses. */
const WORK_AFTER_CANCEL = 50_000;

/** Turns the paths of a search that has ended into schedules that a person can follow. */
export class Witnesses {
  private readonly progress: Progress;
  private fair: ReadonlyMap<string, string> | undefined;
  private workSincePause = 0;
  private workLeft: number;

  constructor(
    private readonly space: StateSpace,
    private readonly search: MachineSearch,
    private readonly replayer: Replayer,
  ) {
    const { outcomes, violations } = search;
    const { states, limit } = search.driver;
    this.progress = { phase: 'witnesses', states, outcomes: outcomes.size, violations: violations.size };
    this.workLeft = limit === 'cancelled' ? WORK_AFTER_CANCEL : Infinity;
  }

  *all(
    isWanted: (finding: { readonly key: string }) => boolean,
  ): Task<{ outcomes: Outcome[]; violations: FoundViolation[] }> {
    const { search, space } = this;
    const violations: FoundViolation[] = yield* this.withSchedules(search.violations.values(), isWanted);
    const outcomes = yield* this.withSchedules(search.outcomes.values(), isWanted);
    const keys = new Set(violations.filter(isWanted).map(({ key }) => key));
    if (keys.size === 0 || this.workLeft !== Infinity) return { outcomes, violations };

    const nearest = yield* nearestViolations(space, keys, search.driver.visited, this.progress);
    const shortest = violations.map((found) => {
      const near = nearest.get(found.key);
      return near ? { ...near.violation, schedule: this.scheduleOf(near.steps, found.key) } : found;
    });
    return { outcomes, violations: shortest };
  }

  private *withSchedules<Finding extends Witnessed>(
    reached: Iterable<Reached<Finding>>,
    isWanted: (finding: Finding) => boolean,
  ): Task<(Finding & Witnessed)[]> {
    const witnessed: (Finding & Witnessed)[] = [];
    for (const { finding, path } of reached) {
      const schedule = isWanted(finding) ? yield* this.scheduleAlong(path, finding.key) : undefined;
      witnessed.push({ ...finding, schedule });
    }
    return witnessed;
  }

  private *scheduleAlong(path: Path, key: string): Task<string | undefined> {
    const { length } = path;
    this.workSincePause += length;
    if (this.workSincePause > SLICE && this.workLeft === Infinity) {
      this.workSincePause = 0;
      if (yield this.progress) this.workLeft = WORK_AFTER_CANCEL;
    }
    if (length > this.workLeft) return undefined;
    this.workLeft -= length;
    if (length > LONG_RUN && key !== STUCK && this.workLeft === Infinity) {
      this.fair ??= yield* this.replayer.fairSchedules(4 * length, this.progress);
      if (this.fair.has(key)) return this.fair.get(key);
    }
    return length < MAX_SCHEDULE_WORDS ? this.scheduleOf(this.space.expand(path), key) : undefined;
  }

  private scheduleOf(steps: readonly Step[], key: string): string {
    const { replayer, space } = this;
    // A replay cannot confirm that a state is stuck, so such a run is shortened only if RunStep has all its dependencies.
    const isExact = !space.premises.keepsTime && !space.premises.keepsCaches;
    if (steps.length <= MAX_SHORTENED_RUN && (key !== STUCK || isExact)) {
      space.rewind();
      const run = describeRun(space.machine, steps, (core) => space.deadRegisters.digest(core));
      // Grouping moves other cores' reads forward, after which more stores can leave at once.
      let short = withPromptDrains(withFewSwitches(withPromptDrains(withoutSpins(run)))).map(({ step }) => step);
      if (this.search.violations.has(key) && key !== STUCK)
        short = this.trimmed(replayer.upTo(short, key) ?? [...steps], key);
      const schedule = replayer.name(short);
      if (schedule !== undefined && (key === STUCK || replayer.isAt(key))) return schedule;
    }
    const schedule = replayer.name(steps);
    if (schedule === undefined) throw new Error(`The run to "${key}" does not replay on the file's own machine.`);
    return schedule;
  }

  /** Leaves out the last steps of each component, as far as the violation does not need them. */
  private trimmed(steps: Step[], key: string): Step[] {
    if (steps.length > MAX_TRIMMED_RUN) return steps;
    for (const id of new Set(steps.map(componentIdOf).reverse())) {
      const own = [...steps.keys()].filter((index) => componentIdOf(steps[index]!) === id);
      for (const first of own) {
        const kept = steps.filter((step, index) => index < first || componentIdOf(step) !== id);
        const shorter = this.replayer.upTo(kept, key);
        if (shorter === undefined) continue;
        steps = shorter;
        break;
      }
    }
    return steps;
  }
}
