// The clock behind services 30, 32 and 33. It is made of the program's own steps, so a run replays alike.
import type { MachineConfig } from '../../config';
import type { ActivityFlag } from '../../io/activity';
import type { Field, Flag } from '../../state/fields';
import type { State } from '../../state/state';
import type { Clock } from '../host';

/** Where the clock starts: the first moment of 2025. Programs seed their own generators with it, and 0 is a bad seed. */
export const EPOCH_MS = 1_735_689_600_000;
/** How long an instruction takes. MARS manages about a million a second while its tools are connected. */
export const INSTRUCTION_MS = { fast: 1e-5, mars: 1e-3 } as const;
/** Without this cost, a loop that waits for the clock would take a hundred million steps a second. */
const READING_MS = 0.05;
/** So many looks at the clock or the keyboard may belong to one frame. More of them in a row are how the program waits. */
const LOOKS_PER_FRAME = 8;
/** A longer stretch between two polls is work, and no delay loop. */
const LONGEST_DELAY_MS = 2000;

export class Timekeeper {
  /** Counts the moments at which the program waited. A picture is whole at those. It is no state: no step reads it. */
  beats = 0;
  /** Service 30 has been used, so the program can tell how long it has waited. */
  private readonly wasRead: Flag;
  /** The time that has passed besides that of the instructions. */
  private readonly seconds: Field;
  private readonly microseconds: Field;
  /** How many more readings, and polls of the keyboard, still count as part of a frame. */
  private readonly readingsLeft: Field;
  private readonly pollsLeft: Field;
  /** The low word of the instruction count at the last poll. */
  private readonly lastPoll: Field;

  /** Without a `clock`, as in a search, no time passes. */
  constructor(
    state: State,
    private readonly clock: Clock | undefined,
    readonly speed: MachineConfig['speed'],
    private readonly active: ActivityFlag,
  ) {
    this.wasRead = state.flag();
    this.seconds = state.field();
    this.microseconds = state.field();
    this.readingsLeft = state.field();
    this.pollsLeft = state.field();
    this.lastPoll = state.field();
  }

  /** The words that change as time passes, as long as the program has no way to notice that. */
  get unnoticed(): readonly number[] {
    return this.wasRead.get() ? [] : [this.seconds.index, this.microseconds.index, this.lastPoll.index];
  }

  get instructions(): number {
    const { clock } = this;
    return clock ? clock.high.get() * 2 ** 32 + (clock.low.get() >>> 0) : 0;
  }

  get waitedMs(): number {
    return 1000 * this.seconds.get() + this.microseconds.get() / 1000;
  }

  get instructionMs(): number {
    return this.speed === 'mars' ? INSTRUCTION_MS.mars : INSTRUCTION_MS.fast;
  }

  /** Since the program started. */
  get elapsedMs(): number {
    return this.waitedMs + this.instructions * this.instructionMs;
  }

  /** It has not slept or read the clock lately, so nothing but the machine's speed holds it back. */
  get isUntimed(): boolean {
    return this.pollsLeft.get() === 0;
  }

  /** Milliseconds since 1970. */
  read(): number {
    const now = EPOCH_MS + Math.floor(this.elapsedMs);
    if (this.clock === undefined) return now;
    this.wasRead.set(true);
    this.pollsLeft.set(LOOKS_PER_FRAME);
    this.pass(READING_MS, !countDown(this.readingsLeft));
    return now;
  }

  sleep(ms: number): void {
    if (this.clock === undefined) return;
    this.readingsLeft.set(LOOKS_PER_FRAME);
    this.pollsLeft.set(LOOKS_PER_FRAME);
    this.pass(ms, true);
  }

  /** A program that polls the keyboard and keeps no time was tuned by its delay loops, so those take as long as in MARS. */
  notePoll(): void {
    if (this.clock === undefined) return;
    const [last, now] = [this.lastPoll.get(), this.clock.low.get()];
    this.lastPoll.set(now);
    if (countDown(this.pollsLeft)) return;
    const delay = ((now - last) >>> 0) * (INSTRUCTION_MS.mars - this.instructionMs);
    this.pass(last === 0 || delay > LONGEST_DELAY_MS || this.speed === 'fast' ? 0 : delay, true);
  }

  /** From now on, schedulers ask their watch between any two waits or polls. */
  goLive(): void {
    if (this.clock) this.active.set(true);
  }

  private pass(ms: number, isBeat: boolean): void {
    const microseconds = this.microseconds.get() + Math.round(1000 * ms);
    if (microseconds >= 1e6) this.seconds.set(this.seconds.get() + Math.floor(microseconds / 1e6));
    this.microseconds.set(microseconds % 1e6);
    this.goLive();
    if (isBeat) this.beats++;
  }
}

/** Gives false if it was at 0 already. */
function countDown(field: Field): boolean {
  const left = field.get();
  if (left > 0) field.set(left - 1);
  return left > 0;
}
