import type { Violation } from '../../debugger';
import { componentIdOf, type Step, StorageFullError } from '../../machine';
import type { Outcome } from '../results';
import { DepthFirstSearch, type TransitionSystem } from './depth-first';
import { MAX_OUTCOMES, outcomeOf, STUCK, stuckViolation } from './findings';
import type { Path } from './frames';
import { Inspector } from './inspector';
import type { StateSpace } from './state-space';
import { TransitionCache } from './transition-cache';

export interface MachineSearchOptions {
  readonly maxStates: number;
  /** Asked about each new outcome and violation. */
  readonly stopsAt?: (finding: Outcome | Violation) => boolean;
  /** The number of a thread that only helps another's search. It takes steps in an order of its own, and stops at any limit. */
  readonly helper?: number;
}

export interface Reached<Finding> {
  readonly finding: Finding;
  readonly path: Path;
}

// A run that is deeper than any of these is not followed further. They bound the stack at about 400 MB.
const MAX_DEPTH = 2_000_000;
const MAX_LOG_ENTRIES = 16_000_000;
const MAX_RUN_STEPS = 100_000_000;
/** A helper's limits are this part of those above: if it stops early, only time is lost. */
const HELPER_SHARE = 1 / 4;
/** Room for the text of outcomes, which is mostly observed output. */
const MAX_OUTCOME_CHARACTERS = 50_000_000;
/** A smaller search repeats too few transitions to pay for their cache. A later start makes V8 compile the search twice. */
const CACHE_FROM = 300;

/** The machine's reduced state space as the depth-first search sees it, and the outcomes and violations found there. */
export class MachineSearch implements TransitionSystem {
  readonly outcomes = new Map<string, Reached<Outcome>>();
  readonly violations = new Map<string, Reached<Violation>>();
  readonly driver: DepthFirstSearch;
  readonly inspector: Inspector;
  low = 0;
  high = 0;
  work = 0;
  private cache: TransitionCache | undefined = undefined;
  /** The cache has told the last transition's hash. The machine follows only if the state proves new. */
  private isDeferred = false;
  private outcomeCharacters = 0;

  constructor(
    private readonly space: StateSpace,
    private readonly options: MachineSearchOptions,
  ) {
    const { maxStates, helper } = options;
    this.driver = new DepthFirstSearch(this, { maxStates, stopsAtAnyLimit: helper !== undefined });
    this.inspector = new Inspector(space);
    space.rewind();
    try {
      space.settle();
    } catch (error) {
      if (!(error instanceof StorageFullError)) throw error;
      this.driver.leaveOut('storage');
      return;
    }
    this.low = space.hash.low;
    this.high = space.hash.high;
    this.driver.start();
  }

  get length(): number {
    return this.space.length;
  }

  take(step: Step): boolean {
    const { cache, space } = this;
    if (cache?.find(step)) {
      this.isDeferred = true;
      this.low = cache.low;
      this.high = cache.high;
      this.work += 2;
      return true;
    }
    this.isDeferred = false;
    try {
      (cache ?? space).take(step);
    } finally {
      this.work += space.length + 1;
    }
    this.low = space.hash.low;
    this.high = space.hash.high;
    return true;
  }

  save(): number {
    if (this.isDeferred) this.cache!.follow();
    this.isDeferred = false;
    return this.space.log.length;
  }

  restore(mark: number, low: number, high: number): void {
    if (!this.isDeferred) this.space.restore(mark, low, high);
    this.isDeferred = false;
  }

  expand(steps: Step[], lastStep: Step): boolean {
    const { space, inspector, driver } = this;
    const { helper } = this.options;
    if (driver.visited.size === CACHE_FROM) this.cache = TransitionCache.for(space);
    const first = steps.length;
    // Going on with the same component first makes runs that are easy to follow.
    inspector.inspect(steps, componentIdOf(lastStep));
    if (helper !== undefined) driver.frames.shuffle(space.hash.high + helper);
    const isCut = !inspector.isFinal && this.isTooDeep();
    if (isCut) {
      steps.length = first;
      driver.leaveOut('depth');
    }
    for (const violation of inspector.violations) this.note(violation);
    const outcome = inspector.isFinal ? outcomeOf(space.machine, space.program) : undefined;
    if (outcome) this.note(outcome);
    return isCut || inspector.isFinal || inspector.isBroken;
  }

  onStuck(): void {
    const { machine } = this.space;
    if (machine.config.ends === 'yes' && !this.violations.has(STUCK))
      this.note(stuckViolation(machine, this.inspector.names));
  }

  /** Keeps the first way to each finding. By default that is the way to the present state. */
  note(finding: Outcome | Violation, path?: Path): void {
    const { driver, outcomes, violations } = this;
    if (driver.isStopped || violations.has(finding.key) || outcomes.has(finding.key)) return;
    if ('kind' in finding) violations.set(finding.key, { finding, path: path ?? driver.frames.path() });
    else {
      this.outcomeCharacters += finding.key.length;
      if (outcomes.size === MAX_OUTCOMES || this.outcomeCharacters > MAX_OUTCOME_CHARACTERS)
        return driver.stop('outcomes');
      outcomes.set(finding.key, { finding, path: path ?? driver.frames.path() });
    }
    if (this.options.stopsAt?.(finding)) driver.stop('found');
  }

  private isTooDeep(): boolean {
    const { depth, length } = this.driver.frames;
    const share = this.options.helper === undefined ? 1 : HELPER_SHARE;
    return depth > share * MAX_DEPTH || this.space.log.length > share * MAX_LOG_ENTRIES || length > MAX_RUN_STEPS;
  }
}
