// A timer tick or an arriving byte is enabled again as soon as it has been handled. Taken at every turn, it would
// keep a program in its handler for ever. So schedulers take such a paced step only in a device slot, or when nothing
// else can move. Like all of their choices, this is part of the link format.
import { choiceOf, type Machine, makeStep, Socket, type Step } from '../../machine';
import { draw, drawBelow } from './draw';

/** A stretch is cut into periods of so many steps per core, and each period has one device slot. */
const PERIOD_STEPS = 64;
/** How many times slower a device goes while the core that it interrupts has `io` masked. */
const MASKED_SLOWDOWN = 64;

interface PacedStep {
  readonly step: Step;
  /** It is due in the last of every so many periods. */
  readonly periods: number;
}

export function isPaced(machine: Machine, step: Step): boolean {
  const component = machine.componentOf(step);
  return component instanceof Socket && component.paceOf(choiceOf(step)) > 0;
}

function pacedSteps({ peripherals: { sockets, ioapic }, moverCount }: Machine): PacedStep[] {
  const steps: PacedStep[] = [];
  for (const socket of sockets) {
    if (!socket.active.get()) continue;
    for (const choice of socket.pacedChoices) {
      if (!socket.isEnabled(choice)) continue;
      // The core is probably in a handler, which may be longer than any period. It may also be polling.
      const periods = socket.paceOf(choice) * (ioapic.listenerOf(socket.spec.line)?.masksIo ? MASKED_SLOWDOWN : 1);
      steps.push({ step: makeStep(moverCount - sockets.length + socket.unit, choice), periods });
    }
  }
  return steps;
}

const periodLength = (machine: Machine): number => PERIOD_STEPS * machine.cores.length;

/** Its place in the period varies, so that no loop keeps step with it and is always interrupted at the same point. */
const slotOf = (period: number, length: number, seed: number): number =>
  period * length + drawBelow(length, ~seed, period);

/** The first device slot from step `taken` on. */
export function nextDeviceSlot(machine: Machine, seed: number, taken: number): number {
  const length = periodLength(machine);
  const period = Math.floor(taken / length);
  const slot = slotOf(period, length, seed);
  return slot >= taken ? slot : slotOf(period + 1, length, seed);
}

function drawExtreme(steps: PacedStep[], pick: typeof Math.min, seed: number, taken: number): Step | undefined {
  if (steps.length < 2) return steps[0]?.step;
  const extreme = pick(...steps.map(({ periods }) => periods));
  return draw(
    steps.filter(({ periods }) => periods === extreme),
    seed,
    taken,
  )?.step;
}

/** In a device slot, the slowest paced step that is due. */
export function stepInDeviceSlot(machine: Machine, seed: number, taken: number): Step | undefined {
  const length = periodLength(machine);
  const period = Math.floor(taken / length);
  if (taken !== slotOf(period, length, seed)) return undefined;
  const due = pacedSteps(machine).filter(({ periods }) => (period + 1) % periods === 0);
  return drawExtreme(due, Math.max, seed, taken);
}

/** With nothing else to do, time skips ahead to the fastest paced step. */
export function stepWhenIdle(machine: Machine, seed: number, taken: number): Step | undefined {
  return drawExtreme(pacedSteps(machine), Math.min, seed, taken);
}

/** How many steps come before a paced one is due, if none of them changes a device or an interrupt mask. */
export function stepsUntilPaced(machine: Machine, seed: number, taken: number): number {
  const steps = pacedSteps(machine);
  if (steps.length === 0) return Infinity;
  const length = periodLength(machine);
  const first = Math.floor(nextDeviceSlot(machine, seed, taken) / length);
  let duePeriod = Infinity;
  for (const { periods } of steps) duePeriod = Math.min(duePeriod, Math.ceil((first + 1) / periods) * periods - 1);
  return slotOf(duePeriod, length, seed) - taken;
}
