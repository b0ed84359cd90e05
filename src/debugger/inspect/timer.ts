import { type Machine, TIMER } from '../../machine';

export interface TimerView {
  readonly enabled: boolean;
  /** A tick is pending, so the line is high. */
  readonly pending: boolean;
  /** Undefined if `ticks` is unlimited. */
  readonly ticksLeft: number | undefined;
}

export function inspectTimer(machine: Machine): TimerView {
  const { enabled, pending, ticksLeft } = machine.device(TIMER);
  return { enabled: enabled.get(), pending: pending.get(), ticksLeft };
}
