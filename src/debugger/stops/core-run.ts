import { choiceOf, componentIdOf, type Core, type Machine, mmuActionOf, type Step } from '../../machine';
import { whyWaiting } from '../describe/waiting';
import type { Watch } from '../schedule/schedulers';
import { isSpinning } from '../schedule/spinning';
import { describeHit } from './hits';
import { type RunTask, type RunContext, watchForNewViolations, withStops } from './run-task';
import type { Halt } from './stops';

export interface CoreGoal {
  /** Asked after each step of the core itself. It may keep state. */
  (core: Core): boolean;
  /** True while only a return could meet the goal. The steps up to the next may then go by unasked, and fast. */
  readonly awaitsReturn?: () => boolean;
}

/** So many steps are taken as a person would click them, which leaves stores in the buffer for as long as can be. */
const CLICKED_STEPS = 100;
/** A statement of C can call the library. */
const CLICKED_STEPS_IN_C = 1000;

/** The core's step, or else the step of its MMU or buffer that it waits for. */
export function neededStep(machine: Machine, core: Core): Step | undefined {
  const status = core.status();
  const waitsForBuffer = status === 'buffer-full' || status === 'awaits-empty-buffer';
  const mover =
    status === 'ready' ? core : status === 'untranslated' ? machine.mmus[core.unit] : waitsForBuffer && core.buffer;
  return machine
    .enabled()
    .find(
      (step) => machine.componentOf(step) === mover && (mover.kind !== 'mmu' || mmuActionOf(choiceOf(step)) !== 'drop'),
    );
}

export const drainStep = (machine: Machine, core: Core): Step | undefined =>
  machine.enabled().find((step) => machine.componentOf(step) === core.buffer);

/** Runs one core while the others stand still, until it meets its goal or a stop, or cannot go on. */
export class CoreRun implements RunTask {
  readonly isLive = true;
  private readonly watch: Watch;
  private hasClicked: boolean;

  constructor(
    private readonly context: RunContext,
    private readonly core: Core,
    private readonly take: (step: Step) => void,
    private readonly goal?: CoreGoal,
    private readonly endsDrained = false,
  ) {
    this.watch = watchForNewViolations(context);
    this.hasClicked = goal === undefined;
  }

  get hasGoal(): boolean {
    return this.goal !== undefined;
  }

  get finalPosition(): number {
    return this.context.history.position;
  }

  work(pauses: () => boolean): Halt | undefined {
    const halt = (this.hasClicked ? undefined : this.click()) ?? this.runSolo(pauses);
    const isPlain = halt !== undefined && halt.sentence === undefined;
    return halt && { core: this.core.unit, ...halt, ...(isPlain && this.endsDrained && this.drain()) };
  }

  private drain(): Halt | undefined {
    const { context, core } = this;
    const { machine, history } = context;
    const probe = context.probe();
    for (let step; (step = drainStep(machine, core)) !== undefined;) {
      this.take(step);
      const hit = probe.review(history.recent.slice(-1));
      if (hit) return describeHit(hit, context);
      if (this.watch.stopsAfterStep?.()) break;
    }
    return undefined;
  }

  private click(): Halt | undefined {
    const { context, core, watch } = this;
    const { machine, history } = context;
    const probe = context.probe();
    this.hasClicked = true;
    for (let left = context.names.program.c ? CLICKED_STEPS_IN_C : CLICKED_STEPS; left > 0; left--) {
      if (watch.stopsAtCore?.(core.unit)) return {};
      const step = neededStep(machine, core);
      if (step === undefined) break;
      this.take(step);
      const hit = probe.review(history.recent.slice(-1));
      if (hit) return describeHit(hit, context);
      if (watch.stopsAfterStep?.() || (machine.componentOf(step) === core && this.goal?.(core))) return {};
    }
    return undefined;
  }

  private runSolo(pauses: () => boolean): Halt | undefined {
    const { context, core, goal } = this;
    const { machine, history } = context;
    const id = machine.components.indexOf(core);
    const violates = this.watch.stopsAfterStep;
    const stopsAfterStep = goal
      ? (): boolean => (componentIdOf(history.player.lastStep) === id && goal(core)) || violates?.() === true
      : violates;
    const { sideExitsWithReturns } = context.probe().traps;
    const sideExits: Watch['sideExits'] =
      goal && (() => (!violates && goal.awaitsReturn?.() ? sideExitsWithReturns : undefined));
    const [end, halt] = withStops(context, undefined, { ...this.watch, stopsAfterStep, sideExits }, (watch) =>
      history.run('solo1', core.unit, watch, pauses),
    );
    if (halt || end === 'watch') return halt ?? {};
    if (end === 'rest') return { sentence: this.whyAtRest() };
    if (!isSpinning(machine, core.unit)) return undefined;
    const cure = machine.cores.length > 1 ? 'another core or input' : 'input or an edit';
    return { sentence: `Core ${core.unit} goes round a loop that changes nothing. Only ${cure} could end it.` };
  }

  private whyAtRest(): string {
    const { core } = this;
    const status = core.status();
    if (status === 'halted') return `Core ${core.unit} has halted.`;
    return `Core ${core.unit} cannot go on. ${whyWaiting(core, status) ?? ''}`.trim();
  }
}
