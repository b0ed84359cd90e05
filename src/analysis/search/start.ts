import { bootProgram, Player, type Schedule } from '../../debugger';
import { isPort, type Machine, type MachineEvent, makeStep, StorageFullError, TIME_SERVICE } from '../../machine';
import type { Program } from '../../toolchain';
import { PremiseBroken, Premises, type Reduction } from '../reduce/premises';
import type { Task } from '../task';
import { dependsOnInput } from '../witness/input-use';
import type { Workspace } from '../workspace';
import { StateSpace } from './state-space';

const REPLAY_SLICE = 50_000;
const WARM_UP_STEPS = 1000;

/** Follows the schedule for so many steps. Returns false if it was cancelled first. */
export function* follow(player: Player, steps = Infinity, afterSlice?: () => void): Task<boolean> {
  const end = Math.min(player.length, player.position + steps);
  for (;;) {
    player.follow(Math.min(REPLAY_SLICE, end - player.position));
    afterSlice?.();
    if (player.position === end) return true;
    if (yield { phase: 'replay', states: 0, outcomes: 0, violations: 0 }) return false;
  }
}

/** Gives each component a step in turn, until none can move or about so many steps are taken. */
function runInTurns({ machine, watcher }: StateSpace, steps: number): void {
  const choices: number[] = [];
  for (let before = Infinity; steps > 0 && steps < before;) {
    before = steps;
    for (const id of machine.candidates) {
      machine.components[id]!.listChoices(choices);
      if (choices.length === 0) continue;
      watcher.apply(makeStep(id, choices[0]!));
      while (choices.length > 0) choices.pop();
      steps--;
    }
  }
}

/** Where a search starts: the state after a schedule, on the file's machine and on the one that is searched. */
export class Start {
  readonly premises: Premises;
  /** The schedule has done something that makes the end of input matter. */
  usedInput = false;
  private real: Machine | undefined;
  private space: StateSpace | undefined;
  private isWarmedUp = false;

  constructor(
    readonly program: Program,
    readonly from: Schedule,
    private readonly workspace: Workspace,
    reduction: Reduction,
  ) {
    this.premises = new Premises(program, reduction);
  }

  /** The machine exactly as the file has it. Input is as the schedule left it. Ask only once `search` has begun. */
  get realMachine(): Machine {
    return (this.real ??= bootProgram(this.program, { storage: this.workspace.replay }));
  }

  /** Runs `search` again and again, until it ends with no premise broken. Undefined if cancelled before it began. */
  *search<Result>(search: (space: StateSpace) => Task<Result>): Task<Result | undefined> {
    if (this.from.length > 0 && !(yield* this.learnFrom(this.from))) return undefined;
    for (;;) {
      const space = yield* this.openSpace();
      if (space === undefined) return undefined;
      try {
        space.watcher.checkStart();
        this.warmUp(space);
        return yield* search(space);
      } catch (error) {
        if (!(error instanceof PremiseBroken)) throw error;
      }
    }
  }

  /** The graph under the premises as they are now. Undefined if cancelled on the way to its start. */
  *openSpace(): Task<StateSpace | undefined> {
    const machine = this.reusableMachine() ?? (yield* this.boot());
    if (machine === undefined) return undefined;
    this.space = new StateSpace(this.program, machine, this.premises);
    this.premises.sharing?.begin(this.space.symmetry);
    return this.space;
  }

  /** Plays a schedule on the real machine, and drops the premises that it breaks. */
  *learnFrom(schedule: Schedule): Task<boolean> {
    const { realMachine: machine, premises } = this;
    machine.state.observer = (event: MachineEvent) => {
      this.usedInput ||= dependsOnInput(event);
      if (event.type === 'service' && event.service === TIME_SERVICE && !premises.keepsTime) premises.timeRead();
      const isUncached = 'uncached' in event && event.uncached && !isPort(event.address);
      if (isUncached && machine.memory.bus && !premises.keepsCaches) premises.uncachedAccess();
    };
    try {
      return yield* follow(new Player(machine, schedule));
    } finally {
      machine.state.observer = undefined;
    }
  }

  /** The schedule as the searched machine can follow it: an eviction changes no value if caches do not matter. */
  adapted(schedule: Schedule): Schedule {
    if (this.premises.keepsCaches) return schedule;
    return schedule.filter((move) => move.kind !== 'step' || !/^cache\d/.test(move.name));
  }

  private reusableMachine(): Machine | undefined {
    const { space, premises } = this;
    if (space === undefined) return undefined;
    const { memory, host } = space.machine;
    if (premises.keepsCaches !== (memory.bus !== undefined)) return undefined;
    if (premises.keepsTime !== (host?.clock !== undefined)) return undefined;
    space.rewind();
    return space.machine;
  }

  private *boot(): Task<Machine | undefined> {
    const { program, workspace, from } = this;
    const { keepsCaches, keepsTime } = this.premises;
    const { config } = program.image;
    const image = keepsCaches ? program.image : { ...program.image, config: { ...config, caches: 'off' as const } };
    const options = { keepsTime, keepsOutput: program.observesOutput, keepsOrigins: false };
    // A schedule is followed on the fast path, whose compiled code belongs to one program.
    const machine =
      program.checks.length === 0 && from.length === 0
        ? workspace.bootForSearch(image, options)
        : bootProgram({ ...program, image }, { ...options, storage: workspace.search });
    if (from.length > 0 && !(yield* follow(new Player(machine, this.adapted(from))))) return undefined;
    machine.input.close();
    return machine;
  }

  /** One plain run finds most of the shared words. Each that the search found itself would make it start again. */
  private warmUp(space: StateSpace): void {
    if (this.isWarmedUp || this.premises.sharing === undefined || space.machine.cores.length === 1) return;
    try {
      runInTurns(space, WARM_UP_STEPS);
    } catch (error) {
      // The search will meet that too, and report it.
      if (!(error instanceof StorageFullError)) throw error;
    }
    this.isWarmedUp = true;
    space.rewind();
  }
}
