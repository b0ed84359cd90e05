import { splitSchedule } from '../debugger/history/schedule-parts';
import { openingOf } from '../debugger/lessons/opening';
import { isLesson } from '../debugger/lessons/tags';
import { beginsWith } from '../debugger/schedule/prefix';
import { formatSchedule, lengthOf, parseSchedule, type Schedule, ScheduleError } from '../debugger/schedule/schedule';
import { type Automation, automationOf } from '../debugger/session/automatic-steps';
import { Session } from '../debugger/session/session';
import type { Scenario } from '../debugger/sharing/scenario';
import { NO_STOPS, type Stops } from '../debugger/stops/stops';
import { build, checkOverrides } from '../toolchain/build-on-demand';
import type { Program } from '../toolchain/program';
import { plural } from '../toolchain/wording';
import type { Build, Edit } from './machine-protocol';

/** The open program and its session, with what outlasts an edit: the run, the stops and the user's preferences. */
export class Workbench {
  /** Absent while there is no program. Opening and editing replace it. */
  session: Session | undefined;
  /** Of the session's program. While the text has errors, the scenario's is ahead of it. */
  source = '';
  preferences: Partial<Automation> = {};
  private scenario: Scenario = { source: '', machine: [], checks: [], schedule: '', position: 0 };
  private opening = openingOf('');
  /** The steps that a lesson has prepared. */
  private prepared: Schedule = [];
  /** The steps to replay after an edit. Typing passes through programs that they do not fit, and must not lose them. */
  private stepsBeforeEdits: string | undefined;
  private stops = NO_STOPS;
  private notice: string | undefined;

  constructor(private readonly storage: Int32Array) {}

  get automation(): Automation {
    return this.automationFor(this.session?.program);
  }

  /** Whether only automatic steps have been taken since the place that `reset` leads to. */
  get isAtStart(): boolean {
    const { session, prepared } = this;
    if (session === undefined) return true;
    const { position, player } = session.history;
    const start = lengthOf(prepared);
    const isNear = position >= start && (session.backTarget ?? -1) < start;
    return isNear && (start === 0 || beginsWith(player.schedule, prepared));
  }

  open(scenario: Scenario): Build {
    this.scenario = scenario;
    // Each C program opens with its statements whole and its stores waiting.
    const lasting = { ...this.preferences };
    delete lasting.byStatement;
    delete lasting.drainsAfterStatement;
    // A step taken for the student could be the one that the lesson turns on.
    this.preferences = isLesson(scenario.source) ? {} : lasting;
    this.session = undefined;
    this.stepsBeforeEdits = undefined;
    const built = this.assemble();
    const { program } = built;
    if (program && scenario.fresh && scenario.schedule === '') this.start(program, this.opening.start, Infinity, false);
    else if (program) this.start(program, scenario.schedule, scenario.position, !scenario.fresh);
    return built;
  }

  edit({ source, machine, checks }: Edit): Build {
    const { session } = this;
    this.scenario = { ...this.scenario, source, machine, checks, assembly: undefined };
    const built = this.assemble();
    if (built.program === undefined) {
      if (session?.busy) session.stop();
    } else if (session === undefined) this.start(built.program, this.scenario.schedule, this.scenario.position, false);
    else {
      const { head } = splitSchedule(session.history.player.schedule, session.destination);
      this.stepsBeforeEdits ??= session.backTarget === undefined && !session.busy ? '' : formatSchedule(head);
      this.start(built.program, this.stepsBeforeEdits, Infinity, false);
    }
    return built;
  }

  /** For a move by the user, after which the run is the one to replay. */
  sessionToMove(): Session | undefined {
    this.stepsBeforeEdits = undefined;
    return this.session;
  }

  play(schedule: string, position: number, exact: boolean): void {
    this.sessionToMove()?.play(this.readSchedule(schedule), position, !exact);
  }

  /** A lesson starts after the steps that it has prepared. */
  reset(): void {
    const session = this.sessionToMove();
    if (session === undefined) return;
    const { prepared } = this;
    const { schedule } = session.history.player;
    if (prepared.length === 0) session.reset();
    else session.play(beginsWith(schedule, prepared) ? schedule : prepared, lengthOf(prepared), true);
  }

  automate(preferences: Partial<Automation>): void {
    const { session } = this;
    this.preferences = { ...this.preferences, ...preferences };
    if (session === undefined) return;
    session.automation = this.automation;
    if (!session.busy) session.seek(session.history.position, true);
  }

  setStops(stops: Stops): void {
    this.stops = stops;
    this.session?.setStops(stops);
  }

  /** What has gone wrong since it was last asked, if anything. */
  takeNotice(): string | undefined {
    const { notice } = this;
    this.notice = undefined;
    return notice ?? (this.session && this.takeShortfall(this.session));
  }

  private takeShortfall(session: Session): string | undefined {
    const { problem, history } = session;
    session.problem = undefined;
    if (problem?.kind !== 'schedule') return problem?.message;
    const kept = plural(history.position, 'step');
    return this.stepsBeforeEdits === undefined
      ? `Only the first ${kept} could be taken: ${problem.message}.`
      : `After this edit, only the first ${kept} of your run could be replayed.`;
  }

  private assemble(): Build {
    const { source } = this.scenario;
    this.opening = openingOf(source);
    // The lesson's panel reports mistakes in these steps.
    this.prepared = scheduleIn(this.opening.start);
    const problems = checkOverrides(this.scenario);
    if (problems.length > 0) {
      this.notice = `The link's settings were left out: ${problems.join('; ')}`;
      this.scenario = { ...this.scenario, machine: [], checks: [] };
    }
    return { source, ...build(source, this.scenario) };
  }

  private readSchedule(text: string): Schedule {
    return scheduleIn(text, ({ message }) => {
      this.notice = `The steps could not be read, so the program starts afresh: ${message}.`;
    });
  }

  private start(program: Program, text: string, position: number, exact: boolean): void {
    this.source = this.scenario.source;
    this.session = new Session(program, this.automationFor(program), this.readSchedule(text), this.storage);
    this.session.setStops(this.stops);
    this.session.seek(position, !exact);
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
