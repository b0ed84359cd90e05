import {
  isSpinning,
  type Names,
  Player,
  reportMove,
  type Schedule,
  type SchedulerName,
  standstillViolations,
  type StretchEnd,
  type Violation,
  violationsIn,
  wakesOnInput,
  type Watch,
  watchForViolations,
  whyInterrupted,
} from '../../debugger';
import { GPR, type Machine, MAX_INPUT_BYTES, UART } from '../../machine';
import { InputError, report } from '../exit';
import type { StandardInput } from './standard-input';

export interface RunSettings {
  readonly scheduler: SchedulerName;
  readonly seed: number;
  readonly maxSteps: number;
  readonly trace: boolean;
  readonly input: Pick<StandardInput, 'isSilent' | 'readLine' | 'readBlock' | 'waitForBytes' | 'take'>;
  /** Called between slices, to write out what has been printed. */
  readonly flush: () => Promise<void>;
  /** Ends the run between two slices, with its reason as the error. */
  readonly signal?: AbortSignal;
  /** Nobody will ask for the schedule, which takes two words for each line of input. */
  readonly forgets?: boolean;
}

export type Stop = 'final' | 'limit' | 'violation';

export interface MetViolation extends Violation {
  /** How many steps had been taken. */
  readonly step: number;
}

/** Slices are sized by time and not by steps, since one step can print megabytes. */
const SLICE = { mostSteps: 200_000, ms: 50 };
const MAX_LINES_KEPT = 1_000_000;
/** A program that only polls for input takes a few steps and then sleeps, unless input ends the sleep first. */
const NAP = { steps: 1000, ms: 250 };

/** Follows a schedule through any violations, and then lets a scheduler go on until the first one. */
export class Runner {
  readonly player: Player;
  /** Why the run ended with `limit`, if the limit on steps was not the reason. */
  standstill: string | undefined;
  readonly violations = new Map<string, MetViolation>();
  private linesKept = 0;
  private sliceSteps = 1;

  constructor(
    private readonly machine: Machine,
    private readonly names: Names,
    schedule: Schedule,
    private readonly settings: RunSettings,
  ) {
    this.player = new Player(machine, schedule);
  }

  async run(): Promise<Stop> {
    await this.followSchedule();
    const { machine, player, settings } = this;
    const alert = watchForViolations(machine, this.names, () => true);
    const awaitsInput = (core: number): boolean =>
      machine.host !== undefined && machine.cores[core]!.status() === 'awaits-input';
    const { input } = settings;
    const keyboard = machine.host?.equipment?.keyboard;
    const receiver = keyboard ?? machine.findDevice(UART);
    const canBeFed = (): boolean => receiver?.lacksInput === true && !input.isSilent;
    const watch: Watch = {
      ...alert,
      stopsAtCore: (core) => alert.stopsAtCore(core) || awaitsInput(core),
      stopsAtDevices: canBeFed,
    };
    for (let end: StretchEnd = 'watch'; ;) {
      // Slices end at different steps with and without a trace, so their ends must decide nothing.
      if (end !== 'limit' || this.stepsLeft === 0) {
        if (this.note([...violationsIn(machine, this.names), ...standstillViolations(machine)])) return 'violation';
        const needsInput = machine.cores.some(({ unit }) => awaitsInput(unit));
        const isAtRest = !needsInput && machine.enabled().length === 0;
        if (isAtRest && !wakesOnInput(machine)) return machine.isFinal() ? 'final' : this.endless();
        if (this.stepsLeft === 0) return 'limit';
        if (needsInput) await this.supply(await (this.readsBlocks ? input.readBlock() : input.readLine()));
        else if ((isAtRest || canBeFed()) && (await input.waitForBytes(isAtRest ? Infinity : undefined)))
          await this.supply(input.take());
      }
      if (end === 'limit' && keyboard?.isInUse && machine.input.isClosed && this.onlyPolls()) return this.keyless();
      const naps: boolean = end === 'limit' && receiver?.lacksInput === true && input.isSilent && this.onlyPolls();
      if (naps) await input.waitForBytes(NAP.ms);
      const most: number = naps ? NAP.steps : Infinity;
      end = await this.slice((steps) => player.run(settings.scheduler, settings.seed, Math.min(steps, most), watch));
    }
  }

  /** With `ends=no` an interrupt loop is no violation. Nor is it final: only a limit could end the run. */
  private endless(): Stop {
    const core = this.machine.cores.find((core) => core.status() === 'interrupt-loop')!;
    this.standstill = `The run cannot end: core ${core.unit} takes the same interrupt for ever: ${whyInterrupted(core)}.`;
    return 'limit';
  }

  private keyless(): Stop {
    this.standstill = 'The run cannot end: the program waits for a key, and the input has ended.';
    return 'limit';
  }

  private get readsBlocks(): boolean {
    const { cores, platform } = this.machine;
    const reader = cores.find((core) => core.status() === 'awaits-input')!;
    return platform.services.get(reader.registers.get(GPR.v0))?.readsBlocks === true;
  }

  private get stepsLeft(): number {
    return this.settings.maxSteps - this.player.position;
  }

  private async followSchedule(): Promise<void> {
    const { machine, player, names } = this;
    const watch = watchForViolations(machine, names, (violation) => !this.note([violation]));
    this.note(violationsIn(machine, names));
    while (player.position < player.length && this.stepsLeft > 0)
      await this.slice((steps) => player.follow(steps, watch));
    player.cut();
  }

  /** A run with a step limit or a trace never sleeps, since its polling steps are wanted too. */
  private onlyPolls(): boolean {
    return this.settings.maxSteps === Infinity && !this.settings.trace && isSpinning(this.machine);
  }

  private async supply(bytes: Uint8Array | undefined): Promise<void> {
    if (bytes && !this.machine.input.accepts(bytes.length)) {
      const limit = `${MAX_INPUT_BYTES / 2 ** 20} MiB`;
      const what = bytes.length > MAX_INPUT_BYTES ? `a line of more than ${limit}` : `more than ${limit}`;
      throw new InputError(`mips86: the input has ${what}, which is the most that a run can read`);
    }
    if (this.settings.forgets) this.forgetEarlierMoves();
    else if (bytes && ++this.linesKept > MAX_LINES_KEPT)
      throw new InputError(
        `mips86: the input has more than ${MAX_LINES_KEPT} lines, which is the most that a run's schedule can hold`,
      );
    await this.slice(() => this.player.supply(bytes ? { kind: 'input', bytes, count: 1 } : { kind: 'eof', count: 1 }));
  }

  private forgetEarlierMoves(): void {
    const { player } = this;
    player.replace(player.schedule.slice(player.cursor.index));
    player.moveTo({ ...player.cursor, index: 0 });
    player.cut();
  }

  private async slice<Result>(advance: (steps: number) => Result): Promise<Result> {
    const { machine, player, names, settings } = this;
    settings.signal?.throwIfAborted();
    const [started, from] = [performance.now(), player.position];
    let result!: Result;
    const act = (): void => void (result = advance(Math.min(settings.trace ? 1 : this.sliceSteps, this.stepsLeft)));
    const step = settings.trace ? reportMove(machine, names, player, act) : act();
    if (performance.now() - started > SLICE.ms) this.sliceSteps = Math.ceil(this.sliceSteps / 2);
    else if (player.position - from === this.sliceSteps)
      this.sliceSteps = Math.min(2 * this.sliceSteps, SLICE.mostSteps);
    if (step) report(`${String(player.position).padStart(6)}  ${step.title}. ${step.detail}`);
    await settings.flush();
    return result;
  }

  /** Returns whether there were any. */
  private note(violations: readonly Violation[]): boolean {
    for (const violation of violations) {
      if (!this.violations.has(violation.key))
        this.violations.set(violation.key, { ...violation, step: this.player.position });
    }
    return violations.length > 0;
  }
}
