import type { ActivityFlag } from '../io/activity';
import type { PortAccess, PortWindow } from '../io/ports';
import type { State } from '../state/state';
import type { Component, StepLabel } from '../steps';
import type { Board, Device, DeviceSpec, InterruptLines } from './device';

/** Plugs a device into the machine: it makes its actions steps, and drives its interrupt line. */
export class Socket implements Component, PortWindow {
  readonly kind = 'device';
  readonly name: string;
  readonly device: Device;
  readonly pacedChoices: readonly number[];
  private readonly state: State;
  /** A choice is a position here. */
  private readonly actions: readonly string[];
  private readonly paces: readonly number[];
  private readonly ownChoices: readonly number[];
  private readonly unpacedChoices: readonly number[];
  private readonly handChoices: readonly number[];
  private readonly fields: Int32Array;

  constructor(
    readonly spec: DeviceSpec,
    readonly unit: number,
    board: Board,
    readonly active: ActivityFlag,
    private readonly lines: InterruptLines,
  ) {
    this.name = spec.name;
    this.state = board.state;
    const firstField = board.state.nextField;
    this.device = spec.create(board);
    this.fields = board.state.words.subarray(firstField, board.state.nextField);
    this.actions = Object.keys(spec.actions);
    this.paces = Object.values(spec.actions).map(({ pace = 0 }) => pace);
    const choices = [...this.actions.keys()];
    this.handChoices = choices.filter((choice) => spec.actions[this.actions[choice]!]!.byHand);
    this.ownChoices = choices.filter((choice) => !this.handChoices.includes(choice));
    this.pacedChoices = this.ownChoices.filter((choice) => this.paceOf(choice) > 0);
    this.unpacedChoices = this.ownChoices.filter((choice) => this.paceOf(choice) === 0);
  }

  get isAsAtReset(): boolean {
    return this.fields.every((word) => word === 0);
  }

  peek(offset: number): number {
    return this.device.peek(offset);
  }

  afterLoad(offset: number, access: PortAccess): void {
    this.device.afterLoad?.(offset, access);
    this.update();
  }

  store(offset: number, value: number, access: PortAccess): void {
    this.device.store(offset, value, access);
    this.update();
  }

  listChoices(choices: number[]): void {
    if (this.active.get()) for (const choice of this.ownChoices) if (this.isEnabled(choice)) choices.push(choice);
  }

  listHandChoices(choices: number[]): void {
    for (const choice of this.handChoices) if (this.isEnabled(choice)) choices.push(choice);
  }

  isEnabled(choice: number): boolean {
    return this.device.isEnabled(this.actions[choice]!);
  }

  /** 0 for a step that runs take as soon as its turn comes. */
  paceOf(choice: number): number {
    return this.paces[choice]!;
  }

  apply(choice: number): void {
    const action = this.actions[choice]!;
    this.state.observer?.({ type: 'device', device: this.name, action });
    this.device.perform(action);
    this.update();
  }

  label(choice: number): StepLabel {
    return { action: this.actions[choice], details: [] };
  }

  moveIfOnlyChoice(): 'idle' | 'unsure' {
    return this.active.get() && this.anyEnabled(this.unpacedChoices) ? 'unsure' : 'idle';
  }

  /** Call it whenever the device may have changed. */
  update(): void {
    this.lines.drive(this.spec.line, this.device.irq);
    this.active.set(this.device.watchesOutside === true || this.anyEnabled(this.ownChoices));
  }

  private anyEnabled(choices: readonly number[]): boolean {
    for (const choice of choices) if (this.isEnabled(choice)) return true;
    return false;
  }
}
