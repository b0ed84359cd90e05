import { openingOf } from '../lessons';
import {
  type Build,
  type Pacer,
  type Pause,
  PollingWatch,
  type Session,
  situationOf,
  sourceLevelOf,
  Workbench,
} from '../debugger';
import { allocateStorage, type Snapshot, storageIn, takeSnapshot, updateSince } from '../machine';
import { type Command, CONTROL, type Frame, type SharedMemory } from './machine-protocol';
import { ScheduleText } from './machine-schedule-text';

/** Long work is cut into slices of this length, so that the page shows progress and other commands get a turn. */
const SLICE_MS = 50;
/** Each frame is drawn, at the cost of the run. With shared memory a command ends a slice, so later ones can be longer. */
const LATER_SLICE_MS = 100;
/** A run that prints nothing is drawn less often, since nobody can read its registers at that speed. */
const SILENT_SLICE_MS = 250;

/** Carries out the page's commands, and answers each with a frame. */
export class MachineServer {
  private readonly storage: Int32Array;
  private readonly control: Int32Array;
  private readonly polling = new PollingWatch();
  private readonly scheduleText = new ScheduleText();
  readonly workbench: Workbench;
  /** Loaded with the first run of a program that has a clock of its own. */
  pacer: Pacer | undefined;
  private posted: Snapshot | undefined;

  constructor(
    private readonly shared: SharedMemory | undefined,
    capacityBytes?: number,
  ) {
    this.storage = shared?.memory
      ? storageIn(shared.memory, shared.storage.length)
      : (shared?.storage ?? allocateStorage({ capacityBytes }));
    this.control = shared?.control ?? new Int32Array(CONTROL.length);
    this.workbench = new Workbench(this.storage, openingOf);
  }

  /** The Worker builds first, to see whether the program needs the checks loaded. */
  send(command: Command, assembled = this.workbench.assemble(command)): Frame {
    const sequence = Atomics.add(this.control, CONTROL.sequence, 1) + 2;
    try {
      if (command.type !== 'work' && command.type !== 'stops') this.polling.forget(command.type === 'run');
      const built = this.workbench.obey(command, assembled);
      const { session } = this.workbench;
      const pause = session && this.work(session, command);
      return { ...this.frame(sequence, command, built, pause?.isGlimpse), ...pause, update: this.update() };
    } finally {
      Atomics.store(this.control, CONTROL.sequence, sequence);
    }
  }

  private work(session: Session, command: Command): Pause | undefined {
    const ends = this.sliceEnd(session, command);
    if (this.pacer && session.machine.host?.equipment) return this.pacer.work(session, command, ends);
    this.polling.work(session, ends);
    return undefined;
  }

  private update(): Frame['update'] {
    if (this.shared || this.workbench.session === undefined) return undefined;
    const previous = this.posted;
    this.posted = takeSnapshot(this.storage, previous);
    return updateSince(previous, this.posted);
  }

  /** Starts a slice, and returns the test of whether it is over. */
  private sliceEnd(session: Session, { type }: Command): () => boolean {
    const { output } = session.machine;
    const printed = output.end;
    const usual = type === 'work' && this.shared ? LATER_SLICE_MS : SLICE_MS;
    const mayBeSilent = this.shared && session.busy === 'run' && (type === 'run' || type === 'work');
    let deadline = performance.now() + (mayBeSilent ? SILENT_SLICE_MS : usual);
    return () => {
      const now = performance.now();
      if (output.end !== printed) deadline = Math.min(deadline, now + usual);
      return Atomics.load(this.control, CONTROL.interrupt) !== 0 || now > deadline;
    };
  }

  private frame(sequence: number, command: Command, built: Build | undefined, isGlimpse = false): Frame {
    const { session, source, automation, preferences, isAtStart } = this.workbench;
    if (isGlimpse) return { sequence, automation, preferences };
    const frame = { sequence, build: built, automation, preferences, notice: this.workbench.takeNotice() };
    if (session === undefined) return frame;
    const plain = {
      ...situationOf(session, isAtStart),
      ...(this.polling.waitsForKey(session) && { awaitsUartInput: true }),
    };
    const situation = sourceLevelOf(session.program)?.retell(session, source, plain) ?? plain;
    const halt = session.busy ? undefined : session.halt;
    if (halt) session.halt = undefined;
    return {
      ...frame,
      situation,
      ...this.scheduleText.tell(session, command.type !== 'work'),
      halt,
      remark: this.workbench.takeRemark(),
      notice: frame.notice ?? halt?.sentence,
    };
  }
}
