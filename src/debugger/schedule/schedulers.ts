// How a named scheduler chooses is part of the link format: a change needs a new name, and the old one stays.
import {
  type Component,
  componentIdOf,
  Core,
  loadedJitRunnersOf,
  type Machine,
  makeStep,
  type SideExits,
  type Step,
} from '../../machine';
import { draw } from './draw';
import { isPaced, nextDeviceSlot, stepInDeviceSlot, stepsUntilPaced, stepWhenIdle } from './pacing';
import type { SchedulerName } from './schedule';

export type { SchedulerName };

export const NO_STEP: Step = -1;

/** All that a scheduler remembers within a stretch. */
export interface Progress {
  taken: number;
  lastStep: Step;
}

/** Reasons to end a stretch early. They never alter what is chosen, so a stretch that was cut can be continued. */
export interface Watch {
  /** Asked about a core that may be unable to move, before the scheduler passes it over. */
  readonly stopsAtCore?: (core: number) => boolean;
  /** Asked before each choice while an APIC or a device is active. Its answer may rest only on devices and input. */
  readonly stopsAtDevices?: () => boolean;
  readonly stopsAfterStep?: () => boolean;
  /** While it gives side exits, `stopsAfterStep` and the observer need to see only the steps at them, and each compiled run's last. */
  readonly sideExits?: () => SideExits | undefined;
}

export type StretchEnd = 'limit' | 'rest' | 'watch';

type Chooser = (machine: Machine, seed: number, progress: Progress, enabled?: readonly Step[]) => Step | undefined;

/** Makes a scheduler from its way of choosing among the steps that are not paced. */
function paced(pick: (steps: readonly Step[], seed: number, progress: Progress) => Step | undefined): Chooser {
  return (machine, seed, progress, enabled = machine.enabled()) => {
    if (machine.peripherals.activity.isQuiet) return pick(enabled, seed, progress);
    const steps = enabled.filter((step) => !isPaced(machine, step));
    const { taken } = progress;
    return stepInDeviceSlot(machine, seed, taken) ?? pick(steps, seed, progress) ?? stepWhenIdle(machine, seed, taken);
  };
}

/** Round robin: the first component after the last mover that has a step. Among several steps it draws one. */
function pickInTurn(steps: readonly Step[], seed: number, { taken, lastStep }: Progress): Step | undefined {
  const next = steps.find((step) => lastStep !== NO_STEP && componentIdOf(step) > componentIdOf(lastStep)) ?? steps[0];
  if (next === undefined) return undefined;
  return draw(
    steps.filter((step) => componentIdOf(step) === componentIdOf(next)),
    seed,
    taken,
  );
}

export const chooseFair = paced(pickInTurn);

/** While one core runs alone, all moves but the other cores, their buffers and their MMUs. */
export const movesWith = ({ kind, unit }: Component, core: number): boolean =>
  unit === core || (kind !== 'core' && kind !== 'sb' && kind !== 'mmu');

/** A round robin in which one core is alone. Its number is the seed. */
const chooseSolo: Chooser = (machine, core, progress) => {
  const moves = (step: Step): boolean => movesWith(machine.componentOf(step), core);
  return paced((steps) => pickInTurn(steps.filter(moves), core, progress))(machine, core, progress);
};

/** Every step is equally likely. */
export const chooseRandom = paced((steps, seed, { taken }) => draw(steps, seed, taken));

export const CHOOSERS = { fair1: chooseFair, random1: chooseRandom, solo1: chooseSolo } as const;

/** Takes steps until `progress.taken` reaches `end`, nothing is enabled, or the watch says stop. */
export function runStretch(
  machine: Machine,
  name: SchedulerName,
  seed: number,
  progress: Progress,
  end: number,
  watch: Watch = {},
): StretchEnd {
  if (name !== 'random1') return runFair(machine, seed, progress, end, watch, name === 'solo1');
  const { stopsAtCore, stopsAtDevices, stopsAfterStep } = watch;
  while (progress.taken < end) {
    if (!machine.peripherals.activity.isQuiet && stopsAtDevices?.()) return 'watch';
    const enabled = machine.enabled();
    if (stopsAtCore) {
      for (const core of machine.cores) {
        // In system mode a core has only one possible step, so if that is enabled the core has no fault to report.
        const isSound = !core.inUserMode && enabled.includes(makeStep(machine.components.indexOf(core), 0));
        if (core.isRunning && !isSound && stopsAtCore(core.unit)) return 'watch';
      }
    }
    const step = chooseRandom(machine, seed, progress, enabled);
    if (step === undefined) return 'rest';
    take(machine, step, progress);
    if (stopsAfterStep?.()) return 'watch';
  }
  return 'limit';
}

function take(machine: Machine, step: Step, progress: Progress): void {
  machine.apply(step);
  progress.lastStep = step;
  progress.taken++;
}

/** The fast path of both round robins: it asks one component at a time, and a core prepares its step only once. */
function runFair(
  machine: Machine,
  seed: number,
  progress: Progress,
  end: number,
  watch: Watch,
  isSolo: boolean,
): StretchEnd {
  const { components } = machine;
  const { activity } = machine.peripherals;
  const { stopsAtCore, stopsAtDevices, stopsAfterStep } = watch;
  const jitRunners = stopsAfterStep && !watch.sideExits ? [] : loadedJitRunnersOf(machine);
  let ids: readonly number[] = [];
  /** The place in `ids` of the last component that was asked. */
  let turn = -1;
  let pattern: number | undefined;
  let slot = -1;
  choosing: while (progress.taken < end) {
    if (pattern !== activity.pattern) {
      pattern = activity.pattern;
      ids = isSolo ? machine.candidates.filter((id) => movesWith(components[id]!, seed)) : machine.candidates;
      turn = turnOf(ids, progress.lastStep);
    }
    const isQuiet = pattern === 0;
    let step: Step | undefined;
    if (!isQuiet) {
      if (stopsAtDevices?.()) return 'watch';
      if (slot < progress.taken) slot = nextDeviceSlot(machine, seed, progress.taken);
      if (slot === progress.taken) step = stepInDeviceSlot(machine, seed, slot);
    }
    for (let left = ids.length; step === undefined && left > 0; left--) {
      if (++turn >= ids.length) turn = 0;
      const id = ids[turn]!;
      const component = components[id]!;
      // Everything else has just been passed over, so this core is alone.
      const jitRunner = left === 1 && component instanceof Core ? jitRunners[component.unit] : undefined;
      const sideExits = jitRunner && watch.sideExits?.();
      if ((sideExits || !stopsAfterStep) && jitRunner?.canStart(isSolo, sideExits)) {
        const before = progress.taken;
        const limit = Math.min(end - before, isQuiet ? Infinity : stepsUntilPaced(machine, seed, before));
        const drained = jitRunner.run(progress, limit, isQuiet ? undefined : stopsAtDevices);
        if (progress.taken > before) {
          progress.lastStep = makeStep(ids[drained ? ++turn : turn]!, 0);
          if (stopsAfterStep?.()) return 'watch';
          continue choosing;
        }
      }
      const result = component.moveIfOnlyChoice();
      if (result === 'single') machine.apply(makeStep(id, 0));
      if (result === 'moved' || result === 'single') {
        progress.lastStep = makeStep(id, 0);
        progress.taken++;
        if (stopsAfterStep?.()) return 'watch';
        continue choosing;
      }
      if (result === 'idle') continue;
      if (component.kind === 'core' && stopsAtCore?.(component.unit)) return 'watch';
      step = draw(unpacedSteps(machine, id), seed, progress.taken);
    }
    step ??= stepWhenIdle(machine, seed, progress.taken);
    if (step === undefined) return 'rest';
    take(machine, step, progress);
    turn = turnOf(ids, step);
    if (stopsAfterStep?.()) return 'watch';
  }
  return 'limit';
}

function turnOf(ids: readonly number[], lastStep: Step): number {
  let turn = -1;
  while (lastStep !== NO_STEP && turn + 1 < ids.length && ids[turn + 1]! <= componentIdOf(lastStep)) turn++;
  return turn;
}

function unpacedSteps(machine: Machine, id: number): Step[] {
  const choices: number[] = [];
  machine.components[id]!.listChoices(choices);
  if (choices.length === 0) return choices;
  return choices.map((choice) => makeStep(id, choice)).filter((step) => !isPaced(machine, step));
}
