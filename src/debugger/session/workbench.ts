import {
  buildOnDemand,
  type BuildResult,
  checkOverrides,
  type Diagnostic,
  diagnostic,
  fileStart,
  plural,
  type Program,
  type Project,
} from '../../toolchain';
import { storageFullMessage } from '../describe/trouble';
import { lengthOf, parseSchedule, type Schedule, ScheduleError } from '../schedule/schedule';
import { type Automation, automationOf } from './automatic-steps';
import { type Intervention, interventionsIn } from './interventions';
import { startOf, withImageFirst } from './restart';
import { type Leg, legsOf, type Retrace } from './retrace';
import { Session } from './session';
import type { Scenario } from '../sharing/scenario';
import { NO_STOPS, type Stops } from '../stops/stops';
import { StorageFullError } from '../../machine';
import { type Command, controlRun, type RunCommand } from './commands';
import { type Remark, Remarks } from './remarks';

/** The result of assembling. Without a program the Worker keeps the machine that it had, unless it was told to open. */
export interface Build {
  readonly source: string;
  readonly project?: Project;
  readonly diagnostics: readonly Diagnostic[];
  readonly program?: Program;
  readonly platform?: BuildResult['platform'];
}

/** How a source wants to be opened. Only a lesson has wishes. */
export interface Opening {
  readonly isLesson: boolean;
  readonly automation: Partial<Automation>;
  /** The steps that are taken before the user's first. */
  readonly start: string;
}

/** The open program and its session, with what outlasts an edit: the run, the stops and the user's preferences. */
export class Workbench {
  /** Absent while there is no program. Opening and editing replace it. */
  session: Session | undefined;
  /** Of the session's program. While the text has errors, the scenario's is ahead of it. */
  source = '';
  preferences: Partial<Automation> = {};
  private scenario: Scenario = { source: '', machine: [], checks: [], schedule: '', position: 0 };
  private opening: Opening;
  /** The steps that a lesson has prepared. */
  private prepared: Schedule = [];
  /** The run to replay after an edit. Typing passes through programs that it does not fit, and must not lose it. */
  private runBeforeEdits: readonly Leg[] | undefined;
  private retrace: Retrace | undefined;
  private readonly remarks = new Remarks();
  private wentBack = false;
  private stops = NO_STOPS;
  private notice: string | undefined;

  constructor(
    private readonly storage: Int32Array,
    private readonly openingOf: (source: string) => Opening,
  ) {
    this.opening = openingOf('');
  }

  get automation(): Automation {
    return this.automationFor(this.session?.program);
  }

  /** Whether only automatic steps have been taken since the place that `reset` leads to. */
  get isAtStart(): boolean {
    const { session, prepared } = this;
    if (session === undefined) return true;
    const start = startOf(session, prepared);
    return start !== undefined && session.history.position >= start && (session.backTarget ?? -1) < start;
  }

  /** Builds the source of `open` or `edit`. Before `obey`, the caller gives the program its checks, which it may have to load. */
  assemble(command: Command): Build | undefined {
    if (command.type === 'open') return this.adopt(command.scenario);
    if (command.type !== 'edit') return undefined;
    const { source, project, setup, machine, checks } = command;
    return this.adopt({ ...this.scenario, source, project, setup, machine, checks, assembly: undefined });
  }

  /** `built` is what `assemble` made of the command. It is returned, or replaced if the program could not be started. */
  obey(command: Command, built: Build | undefined): Build | undefined {
    if (command.type === 'open' || command.type === 'edit') return this[command.type](built!);
    if (command.type === 'play') this.play(command.schedule, command.position, command.exact);
    else if (command.type === 'reset') this.reset();
    else if (command.type === 'replay-unaided') this.replayUnaided();
    else if (command.type === 'automate') this.automate(command.preferences);
    else if (command.type === 'stops') this.setStops(command.stops);
    else if (command.type !== 'work') this.move(command);
    return undefined;
  }

  /** What has gone wrong since it was last asked, if anything. */
  takeNotice(): string | undefined {
    const { notice } = this;
    this.notice = undefined;
    return notice ?? (this.session && this.takeShortfall(this.session));
  }

  takeRemark(): Remark | undefined {
    return this.session && this.remarks.take(this.session);
  }

  private adopt(scenario: Scenario): Build {
    const { source, project } = scenario;
    this.scenario = scenario;
    this.opening = this.openingOf(source);
    // The lesson's panel reports mistakes in these steps.
    this.prepared = scheduleIn(this.opening.start);
    const problems = checkOverrides(scenario);
    if (problems.length > 0) {
      this.notice = `The link's settings were left out: ${problems.join('; ')}`;
      this.scenario = { ...scenario, machine: [], checks: [] };
    }
    return { source, project, ...buildOnDemand(source, this.scenario) };
  }

  private open(built: Build): Build {
    const { scenario } = this;
    // These two preferences do not outlast a program: each C program opens with their defaults.
    const lasting = { ...this.preferences };
    delete lasting.byStatement;
    delete lasting.drainsAfterStatement;
    // A lesson ignores the preferences, since an automatic step could be the very one that it is about.
    this.preferences = this.opening.isLesson ? {} : lasting;
    this.session = undefined;
    this.forgetRun();
    return this.withProgramOf(built, (program) => {
      if (scenario.fresh && scenario.schedule === '') this.start(program, this.opening.start, Infinity, false);
      else this.start(program, scenario.schedule, scenario.position, !scenario.fresh);
    });
  }

  private edit(built: Build): Build {
    const { session } = this;
    if (session?.busy === 'run') session.stop();
    return this.withProgramOf(built, (program) => {
      if (session && this.runBeforeEdits === undefined) {
        this.remarks.remember(session);
        this.runBeforeEdits = session.backTarget === undefined && !session.busy ? [] : legsOf(session);
      }
      if (this.runBeforeEdits)
        this.retrace = this.startSession(program).retrace(this.runBeforeEdits, this.opening.isLesson);
      else this.start(program, this.scenario.schedule, this.scenario.position, false);
      this.remarks.noteEdit(() => this.ownInterventions);
    });
  }

  /** After the user has moved the run, that run is the one to replay. */
  private move(command: RunCommand): void {
    const { session, wentBack } = this;
    this.forgetRun();
    // Steps that Back has just undone were given up on purpose, so losing them needs no remark.
    if (!wentBack && session?.history.hasFuture) this.remarks.remember(session);
    this.wentBack = command.type === 'back';
    if (session) controlRun(session, command);
  }

  private play(schedule: string, position: number, exact: boolean): void {
    this.forgetRun();
    this.session?.play(this.readSchedule(schedule), position, !exact);
  }

  /** A lesson starts after the steps that it has prepared, and any run with the disk image that was loaded last. */
  private reset(): void {
    const { session, prepared } = this;
    this.forgetRun();
    if (session === undefined) return;
    const start = startOf(session, prepared);
    const reordered = withImageFirst(session, prepared);
    if (reordered) {
      this.remarks.remember(session);
      this.remarks.noteMovedImage();
      session.play(reordered, lengthOf(prepared) + 1, true);
    } else if (start === undefined) session.play(prepared, Infinity, true);
    else session.reset(start);
  }

  private replayUnaided(): void {
    const { session } = this;
    const omitted = this.ownInterventions.map(({ move }) => move);
    this.forgetRun();
    this.retrace = session?.retrace(legsOf(session, omitted), this.openingOf(this.source).isLesson);
  }

  private automate(preferences: Partial<Automation>): void {
    const { session } = this;
    this.preferences = { ...this.preferences, ...preferences };
    if (session === undefined) return;
    session.automation = this.automation;
    if (!session.busy) session.seek(session.history.position, true);
  }

  private setStops(stops: Stops): void {
    this.stops = stops;
    this.session?.setStops(stops);
  }

  /** Those on the way to the position that a lesson has not prepared. */
  private get ownInterventions(): Intervention[] {
    const { session, prepared } = this;
    if (session === undefined) return [];
    const from = startOf(session, prepared) === undefined ? 0 : lengthOf(prepared);
    return interventionsIn(session).filter(({ step }) => step > from && step <= session.destination);
  }

  private forgetRun(): void {
    this.runBeforeEdits = this.retrace = undefined;
    this.wentBack = false;
    this.remarks.remember(undefined);
  }

  private takeShortfall(session: Session): string | undefined {
    const { problem, history } = session;
    session.problem = undefined;
    if (problem?.kind === 'schedule')
      return `Only the first ${plural(history.position, 'step')} could be taken: ${problem.message}.`;
    if (problem || session.busy) return problem?.message;
    const shortfall = this.retrace?.shortfall;
    this.retrace = undefined;
    return shortfall;
  }

  /** A browser that is short of memory may have left too little for the program's data. */
  private withProgramOf(built: Build, start: (program: Program) => void): Build {
    try {
      if (built.program) start(built.program);
      return built;
    } catch (error) {
      if (!(error instanceof StorageFullError)) throw error;
      this.session = undefined;
      const message = storageFullMessage(error);
      const at = fileStart(built.program?.mainFile);
      return { ...built, program: undefined, diagnostics: [diagnostic('error', 'limit', at, message)] };
    }
  }

  private readSchedule(text: string): Schedule {
    return scheduleIn(text, ({ message }) => {
      this.notice = `The steps could not be read, so the program starts afresh: ${message}.`;
    });
  }

  private start(program: Program, text: string, position: number, exact: boolean): void {
    this.startSession(program, this.readSchedule(text)).seek(position, !exact);
  }

  private startSession(program: Program, schedule?: Schedule): Session {
    this.source = this.scenario.source;
    this.session = new Session(program, this.automationFor(program), schedule, this.storage);
    this.session.setStops(this.stops);
    return this.session;
  }

  private automationFor(program: Program | undefined): Automation {
    return automationOf(program, { ...this.opening.automation, ...this.preferences });
  }
}

/** Steps that cannot be read count as none. */
function scheduleIn(text: string, onError?: (error: ScheduleError) => void): Schedule {
  try {
    return parseSchedule(text);
  } catch (error) {
    if (!(error instanceof ScheduleError)) throw error;
    onError?.(error);
    return [];
  }
}
