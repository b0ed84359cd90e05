// Holds a run to the time of the program's own clock, so that a sleep takes its time and a game plays at its speed.
// It only decides when a run pauses, and so has no bearing on the steps.
import { type Equipment, INSTRUCTION_MS } from '../../machine';
import { isSpinning } from '../schedule/spinning';
import type { Command } from '../session/commands';
import type { Session } from '../session/session';
import { Rewind } from './rewind';

/** What the page is to do after a slice. */
export interface Pause {
  /** How long to wait before asking for more work. A command ends the wait. */
  readonly waitMs?: number;
  /** Only the display need be drawn again. */
  readonly isGlimpse?: boolean;
}

/** Pictures are shown no more often than this. A faster program runs several of its frames for each. */
const PICTURE_MS = 16;
/** How far a run may get ahead of real time: usually, and to let the program take a key before the next replaces it. */
const LEAD_MS = { usual: 2, forKey: 20 };
/** A run that has fallen further behind than this does not make up for it. */
const MAX_LAG_MS = 200;
/** Between two waits, instructions count for no more than this. So a long computation goes at full speed. */
const MAX_WORK_MS = 20;
/** A slice that should end goes on for this long to finish the picture. */
const FINISHING_MS = 30;
/** How often more than the display is drawn: while the program prints, and otherwise. */
const FULL_FRAME_MS = { printing: 50, silent: 500 };
/** The wait of a program that only a key can move on. */
const REST_MS = 60_000;

/** A program that takes its keys by interrupt and keeps no time can only have been tuned to MARS's speed. */
const runsAsInMars = ({ time, keyboard }: Equipment): boolean =>
  time.speed === 'mars' || (time.speed !== 'fast' && keyboard.interrupts && time.waitedMs === 0);

/** A game that has nothing to run back to is played backwards too. */
function isRewind(command: Command, session: Session): boolean {
  if (command.type !== 'run-back') return false;
  return command.isPaced ?? (session.machine.host!.equipment!.keyboard.isInUse && !session.probe(command.to).isArmed);
}

/** The commands that a run goes on through. */
const INTERJECTIONS: readonly Command['type'][] = ['supply', 'stops', 'automate'];

export class Pacer {
  /** The real time at which the machine's present state is due. */
  private due = 0;
  /** What has been counted into that. */
  private waitedMs = 0;
  private instructions = 0;
  private rests = false;
  private fullFrameAt = 0;
  private printed = 0;

  constructor(private readonly now: () => number) {}

  /** Does a slice of the work that follows a command. `ends` says when a slice is usually over. */
  work(session: Session, command: Command, ends: () => boolean): Pause {
    const equipment = session.machine.host!.equipment!;
    const start = this.now();
    const isKey = command.type === 'supply' && command.move.kind === 'key';
    if (isRewind(command, session)) {
      const instructionMs = runsAsInMars(equipment) ? INSTRUCTION_MS.mars : INSTRUCTION_MS.fast;
      session.startRun(() => new Rewind(session, instructionMs, this.now));
    }
    if (command.type !== 'work' && (this.rests || !INTERJECTIONS.includes(command.type))) this.restart(equipment);

    let waitMs: number | undefined;
    if (session.busy === 'run') waitMs = this.play(session, equipment, ends, isKey);
    else {
      session.work(ends);
      if (session.task instanceof Rewind) waitMs = 0;
    }
    if (waitMs === undefined || !session.busy) return {};
    waitMs = Math.min(Math.max(waitMs, start + PICTURE_MS - this.now(), 0), REST_MS);
    const mayGlimpse = (command.type === 'work' || isKey) && waitMs < FULL_FRAME_MS.silent / 2;
    return { waitMs, isGlimpse: !this.takesFullFrame(session, mayGlimpse) };
  }

  private restart({ time }: Equipment): void {
    this.due = this.now();
    this.waitedMs = time.waitedMs;
    this.instructions = time.instructions;
    this.rests = false;
  }

  /** Counts what the machine has done since the last call, and says how far ahead of real time it is. */
  private lead(equipment: Equipment): number {
    const { waitedMs, instructions } = equipment.time;
    const now = this.now();
    const [waited, executed] = [waitedMs - this.waitedMs, instructions - this.instructions];
    const worked = runsAsInMars(equipment)
      ? executed * INSTRUCTION_MS.mars
      : Math.min(executed * INSTRUCTION_MS.fast, MAX_WORK_MS);
    // A pause that is long enough to be seen is never cut short to catch up.
    this.due = Math.max(this.due, waited > MAX_LAG_MS ? now : now - MAX_LAG_MS) + waited + worked;
    this.waitedMs = waitedMs;
    this.instructions = instructions;
    return this.due - now;
  }

  /** Gives how long to wait; undefined if the slice ended for another reason than time. */
  private play(session: Session, equipment: Equipment, ends: () => boolean, isKey: boolean): number | undefined {
    const { time, keyboard } = equipment;
    const start = this.now();
    const isAhead = (): boolean => this.lead(equipment) > (isKey && keyboard.hasKey ? LEAD_MS.forKey : LEAD_MS.usual);
    if (this.rests) return REST_MS;
    if (isAhead()) return this.lead(equipment);

    const firstBeat = time.beats;
    let beat = firstBeat;
    let isHeld = false;
    const holds = (): boolean => {
      if (isHeld || time.beats === beat) return isHeld;
      beat = time.beats;
      return (isHeld = isAhead() || this.now() > start + PICTURE_MS);
    };
    const isLive = time.waitedMs > 0 || keyboard.isInUse;
    const pauses = (): boolean =>
      (isHeld ||= runsAsInMars(equipment) && isAhead()) || (ends() && (!isLive || this.now() > start + FINISHING_MS));
    session.history.holds = holds;
    try {
      session.work(pauses);
    } finally {
      session.history.holds = undefined;
    }

    if (!isHeld) {
      // It has been computing, and a sleep that comes after that is to be whole.
      if (time.beats === firstBeat) this.restart(equipment);
      return undefined;
    }
    const onlyPolls = keyboard.isInUse && time.isUntimed && session.busy === 'run';
    this.rests = onlyPolls && isSpinning(session.machine);
    return this.rests ? REST_MS : this.lead(equipment);
  }

  private takesFullFrame({ machine: { output } }: Session, mayGlimpse: boolean): boolean {
    const now = this.now();
    const interval = output.end === this.printed ? FULL_FRAME_MS.silent : FULL_FRAME_MS.printing;
    if (mayGlimpse && now < this.fullFrameAt + interval) return false;
    this.fullFrameAt = now;
    this.printed = output.end;
    return true;
  }
}
