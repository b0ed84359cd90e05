import { type Machine, recordedCalls, type Step } from '../../machine';
import type { Program } from '../../toolchain';
import { bootProgram } from '../monitors/checks';
import { Names } from '../describe/names';
import type { StepReport } from '../describe/report';
import { History, RECENT_STEPS } from '../history/history';
import type { Schedule, SuppliedMove } from '../schedule/schedule';
import { CHOOSERS, type SchedulerName } from '../schedule/schedulers';
import { stepsNamed } from '../schedule/step-names';
import { ArmedStops } from '../stops/armed-stops';
import type { StatementSteps } from '../stops/c/statement-steps';
import { CoreRun } from '../stops/core-run';
import { haltInOpening } from '../stops/opening';
import type { Probe } from '../stops/probe';
import { haltAmong, type RunTask, type RunContext } from '../stops/run-task';
import { RedoForwards, RunBackwards, RunForwards } from '../stops/runs';
import { sourceLevelOf } from '../stops/source-level';
import type { RunTarget, Stops, StepMode } from '../stops/stops';
import { goalOf } from '../stops/stepping';
import { WarningLog } from '../warning-log';
import { Agenda, type Ending } from './agenda';
import { type Automation, isAutomatic, stepOfWalk, takeAutomaticSteps } from './automatic-steps';
import { type Leg, type Rest, restOf, Retrace, scheduleOf } from './retrace';

/** One program being debugged: what each of the page's controls means. */
export class Session implements Ending, RunContext {
  readonly machine: Machine;
  readonly names: Names;
  readonly history: History;
  readonly warnings: WarningLog;
  /** Present for C. */
  readonly statements: StatementSteps | undefined;
  /** Why the run stood at each position at which something was supplied. */
  readonly rests = new Map<number, Rest | undefined>();
  problem: Ending['problem'];
  halt: Ending['halt'];
  private readonly agenda: Agenda;
  private readonly stops: ArmedStops;
  /** Nothing has been done since the start, so a breakpoint on a first line has yet to stop a run. */
  private isUntouched = true;

  constructor(
    readonly program: Program,
    public automation: Automation,
    schedule: Schedule = [],
    storage?: Int32Array,
  ) {
    this.machine = bootProgram(program, { storage, keepsCalls: true });
    this.names = new Names(program);
    this.history = new History(this.machine, this.names, schedule);
    this.warnings = new WarningLog(this.machine, this.names, this.history.player);
    this.stops = new ArmedStops(program, this.machine, this.history.player);
    this.agenda = new Agenda(this.history, this, () => this.statements?.forgetAfter(this.history.position));
    this.history.player.onSupply = () => this.rests.set(this.history.position, restOf(this.machine, this.names));
    const c = sourceLevelOf(program);
    this.statements = c && new c.StatementSteps(program, this.machine, this.history);
  }

  /** What `work` has left to do. */
  get busy(): 'run' | 'seek' | undefined {
    return this.agenda.busy;
  }

  /** The run that `work` goes on with. */
  get task(): RunTask | undefined {
    return this.agenda.run;
  }

  /** The position, or the one that a seek is on its way to. */
  get destination(): number {
    return this.agenda.destination;
  }

  /** Whether the run under way can end at a stop or a goal. */
  get hasGoalOrStops(): boolean {
    const { run } = this.agenda;
    return run !== undefined && (run.hasGoal || this.probe().isArmed);
  }

  /** Where Back leads: to before the last step that was not automatic or, in C, the last statement. */
  get backTarget(): number | undefined {
    const statement = this.statements?.lastSpan ?? this.byStatement?.lastPiece;
    if (statement) return statement.from;
    const { recent, position } = this.history;
    const chosen = recent.findLastIndex((report) => !this.isAutomatic(report));
    if (chosen >= 0) return position - recent.length + chosen;
    return position > recent.length ? position - recent.length : undefined;
  }

  isAutomatic(report: StepReport): boolean {
    return !this.stops.covers(report) && isAutomatic(report, this.program, this.automation);
  }

  /** They also hold for a run that is under way. */
  setStops(stops: Stops): void {
    this.stops.set(stops);
  }

  probe(until?: RunTarget): Probe {
    return this.stops.probe(until);
  }

  /** Does nothing if the name means no step now, as happens when a click crosses a change of state. */
  take(name: string): void {
    this.agenda.settle();
    const [step, rival] = stepsNamed(this.machine, name);
    if (step === undefined || rival !== undefined || this.runsStatement(step)) return;
    this.act(() => this.choose(step));
  }

  /** Redoes the next step or, at the end of the schedule, lets a scheduler choose one. A slow run is made of these. */
  step(scheduler: SchedulerName, seed: number, inRun = false): void {
    const { history, machine } = this;
    if (inRun && this.stopsInOpening()) return;
    this.agenda.settle();
    if (history.hasFuture) return this.redo();
    const lastChosen = history.recent.findLast((report) => !this.isAutomatic(report));
    const lastStep = machine.components.findIndex(
      ({ kind, unit }) => kind === lastChosen?.kind && unit === lastChosen.unit,
    );
    const step = CHOOSERS[scheduler](machine, seed, { taken: history.position, lastStep });
    if (step === undefined || !this.runsStatement(step)) this.actInRun(() => step !== undefined && history.take(step));
  }

  /** Takes the MMU's steps for one page until it has none. */
  finishWalk(core: number, page: number): void {
    this.act(() => {
      for (let step; (step = stepOfWalk(this.machine, core, page)) !== undefined;) this.choose(step);
    });
  }

  supply(move: SuppliedMove): void {
    const action = (): void => {
      this.statements?.forgetAfter(this.history.position);
      this.history.supply(move);
    };
    // No automatic steps follow an edit: they could overwrite it, and the user may have more to edit.
    this.agenda.interject(() => (move.kind === 'set' ? this.act(action, false) : this.actInRun(action)));
  }

  back(): void {
    this.agenda.settle();
    this.seek(this.backTarget ?? this.history.position);
  }

  /** Keeps the schedule, so that Step can redo it. */
  reset(start = 0): void {
    this.seek(start, true);
  }

  /** Replaces the schedule. Only what differs has to be replayed. */
  play(schedule: Schedule, target: number, thenAutomatic = false): void {
    this.forgetAfter(this.history.replace(schedule));
    this.seek(target, thenAutomatic);
  }

  /** Starts again, and takes the steps of a run of another version of the program as far as they still make sense. */
  retrace(legs: readonly Leg[], isLesson: boolean): Retrace {
    const retrace = new Retrace(this, legs, isLesson);
    this.forgetAfter(this.history.replace([]));
    this.history.replace(scheduleOf(legs));
    this.agenda.seek(Infinity, () => takeAutomaticSteps(this), retrace.advance);
    return retrace;
  }

  seek(target: number, thenAutomatic = false): void {
    this.isUntouched ||= target === 0;
    this.agenda.seek(target, thenAutomatic ? () => takeAutomaticSteps(this) : undefined);
  }

  /** Runs until nothing can move, or until a stop, the target, or a violation that is not already there. */
  run(scheduler: SchedulerName, seed: number, until?: RunTarget): void {
    if (!this.stopsInOpening(until)) this.startRun(() => new RunForwards(this, scheduler, seed, until));
  }

  /** Goes back to the latest stop or target, or else to the start. */
  runBack(until?: RunTarget): void {
    this.startRun(() => new RunBackwards(this, until));
  }

  /** Takes the undone steps again, as far as the next stop. */
  redoToStop(): void {
    if (!this.stopsInOpening()) this.startRun(() => new RedoForwards(this));
  }

  /** Runs one core, and no other, until its goal or a stop. */
  stepCore(unit: number, mode: StepMode): void {
    const { program, names, automation } = this;
    const core = this.machine.cores[unit];
    if (core === undefined) return;
    this.agenda.settle();
    if (mode === 'out' && recordedCalls(core).depth === 0) {
      this.halt = { sentence: `Core ${unit} is in no call or handler, so there is nothing to step out of.` };
      return;
    }
    const c = sourceLevelOf(program);
    const goal = c ? c.statementGoal(mode, core, program) : goalOf(mode, core, names);
    const endsDrained = this.byStatement !== undefined && automation.drainsAfterStatement === true;
    this.startRun(
      () => new CoreRun(this, core, (step) => this.choose(step), goal, endsDrained),
      this.statements?.begin(unit, mode),
    );
  }

  stop(): void {
    this.agenda.stop();
  }

  /** Works on the pending task until it is done or `pauses` says so. */
  work(pauses: () => boolean = () => false): void {
    this.agenda.work(pauses);
  }

  private get byStatement(): StatementSteps | undefined {
    return this.automation.byStatement ? this.statements : undefined;
  }

  /** Starts the whole statement, if that is what choosing the step means. */
  private runsStatement(step: Step): boolean {
    const { kind, unit } = this.machine.componentOf(step);
    const { byStatement, agenda, history } = this;
    if (kind !== 'core' || !byStatement) return false;
    if (!agenda.guard(() => byStatement.standsForStatement(history.preview(step)))) return false;
    this.stepCore(unit, 'into');
    return true;
  }

  /** Takes again what Back would undo. */
  private redo(): void {
    const { history, byStatement } = this;
    const statement = this.statements?.undoneSpan;
    if (statement && statement.to - statement.from > RECENT_STEPS) return this.seek(statement.to);
    this.actInRun(() => {
      if (statement) history.seek(statement.to);
      else if (byStatement) byStatement.redoPiece();
      else history.redo();
    }, statement === undefined);
  }

  private forgetAfter(position: number): void {
    this.warnings.forgetAfter(position);
    this.statements?.forgetAfter(position);
  }

  private stopsInOpening(until?: RunTarget): boolean {
    if (!this.isUntouched) return false;
    const isUninteresting = (report: StepReport): boolean => isAutomatic(report, this.program, this.automation);
    this.act(() => (this.halt = haltInOpening(this, isUninteresting, until)), false);
    return this.halt !== undefined;
  }

  startRun(make: () => RunTask, onEnd?: () => void): void {
    this.isUntouched = false;
    this.agenda.settle();
    const run = make();
    if (run.isLive) this.forgetAfter(this.history.position);
    this.agenda.start(run, onEnd);
  }

  private act(action: () => void, thenAutomatic = true): void {
    this.isUntouched = false;
    this.agenda.act(() => {
      action();
      if (thenAutomatic) takeAutomaticSteps(this);
    });
  }

  /** For the actions that a slow run, or one that waits for input, is made of. They report the stop that they meet. */
  private actInRun(action: () => void, thenAutomatic = true): void {
    this.act(() => {
      this.halt = haltAmong(this, action);
      // After a stop there are no automatic steps, which would change the registers and calls that it is about.
      if (thenAutomatic) this.halt ??= haltAmong(this, () => takeAutomaticSteps(this));
    }, false);
  }

  /** Choosing what the schedule does next anyway keeps the rest of it. */
  private choose(step: Step): void {
    const { history } = this;
    if (history.redo()) {
      if (history.player.lastStep === step) return;
      history.undo();
    }
    this.forgetAfter(history.position);
    history.take(step);
  }
}
