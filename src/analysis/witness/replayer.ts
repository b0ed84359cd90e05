import {
  checkFindings,
  findingsIn,
  formatSchedule,
  type Move,
  type Names,
  nameStep,
  Player,
  type Violation,
  violationsIn,
  watchForViolations,
} from '../../debugger';
import {
  choiceOf,
  type Component,
  isAccess,
  type Machine,
  type Observer,
  restoreSnapshot,
  type Snapshot,
  type Step,
  takeSnapshot,
} from '../../machine';
import { isAt, outcomeOf } from '../search/findings';
import type { Progress, Task } from '../task';
import { dependsOnInput, lacksInput } from './input-use';
import { isEnabled } from './run-steps';

const FAIR_SLICE = 100_000;

/** Ask just after the component has listed its choices, which leaves a core's plan filled. */
function staysInMemory({ cores, memory }: Machine, { kind, unit }: Component, choice: number): boolean {
  if (kind === 'sb') return !memory.isPort(cores[unit]!.buffer.addressAt(choice));
  if (kind !== 'core') return false;
  const { plan, inUserMode } = cores[unit]!;
  return (
    !inUserMode &&
    plan.causes === 0 &&
    plan.instruction?.kind !== 'syscall' &&
    !memory.isPort(isAccess(plan.instruction) ? plan.physical : plan.virtual)
  );
}

/** Runs steps from the start of a search, on the machine exactly as the file has it. */
export class Replayer {
  private readonly start: Snapshot;
  private readonly wasClosed: boolean;
  private usesInput = false;
  private readonly noteInput: Observer = (event) => void (this.usesInput ||= dependsOnInput(event));

  /** The machine is at the start. `usedInput` says whether getting there made the end of input matter. */
  constructor(
    readonly machine: Machine,
    private readonly names: Names,
    private readonly usedInput: boolean,
  ) {
    this.wasClosed = machine.input.isClosed;
    machine.input.close();
    this.start = takeSnapshot(machine.state.words);
  }

  rewind(): Machine {
    this.machine.state.observer = undefined;
    restoreSnapshot(this.machine.state.words, this.start);
    return this.machine;
  }

  /** False if one of the steps is not enabled. */
  play(steps: readonly Step[]): boolean {
    const machine = this.rewind();
    return steps.every((step) => isEnabled(machine, step) && (machine.apply(step), true));
  }

  /** The steps up to the first state that has this violation. A check's lasts for one state only. */
  upTo(steps: readonly Step[], key: string): Step[] | undefined {
    const machine = this.rewind();
    if (machine.monitor === undefined) return this.play(steps) && this.violation(key) ? [...steps] : undefined;
    for (const [taken, step] of steps.entries()) {
      if (checkFindings(machine).some((finding) => finding.key === key)) return steps.slice(0, taken);
      if (!isEnabled(machine, step)) return undefined;
      machine.apply(step);
    }
    return this.violation(key) && [...steps];
  }

  /** The schedule of these steps; undefined if one is not enabled. */
  name(steps: readonly Step[]): string | undefined {
    const machine = this.begin();
    const moves: { kind: 'step'; name: string; count: number }[] = [];
    for (const step of steps) {
      const component = machine.componentOf(step);
      const choices: number[] = [];
      component.listChoices(choices);
      if (!choices.includes(choiceOf(step))) return undefined;
      // Most steps are a core's or a buffer's only one, and reach no further than memory.
      const isPlain = choices.length === 1 && staysInMemory(machine, component, choiceOf(step));
      const name = isPlain ? component.name : nameStep(machine, step);
      const last = moves.at(-1);
      if (last?.name === name) last.count++;
      else moves.push({ kind: 'step', name, count: 1 });
      machine.state.observer = isPlain ? undefined : this.noteInput;
      machine.apply(step);
    }
    return this.text(moves);
  }

  /** The violation with this key, if the machine is now in a state that has it. */
  violation(key: string): Violation | undefined {
    return findingsIn(this.machine, this.names).find((violation) => violation.key === key);
  }

  isAt(key: string): boolean {
    return isAt(this.machine, this.names, key);
  }

  /** Schedules of the form `fair1*N`, by the key of each finding that the fair scheduler meets. */
  *fairSchedules(maxSteps: number, progress: Progress): Task<Map<string, string>> {
    const machine = this.begin();
    const player = new Player(machine);
    machine.state.observer = this.noteInput;
    const schedules = new Map<string, string>();
    const watch = watchForViolations(machine, this.names, ({ key }) => !schedules.has(key));
    const note = (key: string): void => void (schedules.has(key) || schedules.set(key, this.text(player.schedule)));
    for (let end = 'watch'; end !== 'rest' && player.position < maxSteps;) {
      end = player.run('fair1', 0, FAIR_SLICE, watch);
      for (const { key } of violationsIn(machine, this.names)) note(key);
      if (yield progress) break;
    }
    const outcome = machine.isFinal() ? outcomeOf(machine, this.names.program) : undefined;
    if (outcome) note(outcome.key);
    return schedules;
  }

  private begin(): Machine {
    const machine = this.rewind();
    this.usesInput = this.usedInput;
    return machine;
  }

  private text(moves: readonly Move[]): string {
    const endsInput = !this.wasClosed && (this.usesInput || lacksInput(this.machine));
    return formatSchedule(endsInput ? [{ kind: 'eof', count: 1 }, ...moves] : moves);
  }
}
