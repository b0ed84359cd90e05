import { PORT_BASE } from '../memory-map';
import type { Field, Flag } from '../state/fields';
import type { Board, Device, DeviceSpec } from './device';

export const TIMER_PORT = { CTRL: 0, STATUS: 4 } as const;

/** It has no period: a tick is a step, and so may come at any time. */
export class Timer implements Device<'tick'> {
  readonly enabled: Flag;
  readonly pending: Flag;
  private readonly limit: number | 'unlimited';
  /** Ticks are counted only if `ticks` limits them, so that an endless timer has finitely many states. */
  private readonly ticks: Field;

  constructor({ state, config }: Board) {
    this.enabled = state.flag();
    this.pending = state.flag();
    this.ticks = state.field();
    this.limit = config.ticks;
  }

  get irq(): boolean {
    return this.pending.get();
  }

  get ticksLeft(): number | undefined {
    return this.limit === 'unlimited' ? undefined : this.limit - this.ticks.get();
  }

  peek(offset: number): number {
    if (offset === TIMER_PORT.CTRL) return Number(this.enabled.get());
    return Number(offset === TIMER_PORT.STATUS && this.pending.get());
  }

  afterLoad(offset: number): void {
    if (offset === TIMER_PORT.STATUS) this.pending.set(false);
  }

  store(offset: number, value: number): void {
    if (offset === TIMER_PORT.CTRL) this.enabled.set((value & 1) !== 0);
  }

  isEnabled(): boolean {
    return this.enabled.get() && !this.pending.get() && this.ticksLeft !== 0;
  }

  perform(): void {
    this.pending.set(true);
    if (this.limit !== 'unlimited') this.ticks.set(this.ticks.get() + 1);
  }
}

export const TIMER: DeviceSpec<Timer> = {
  name: 'timer',
  base: PORT_BASE.timer,
  line: 2,
  ports: TIMER_PORT,
  actions: { tick: { pace: 8 } },
  create: (board) => new Timer(board),
};
