// Follows one core's calls and returns, and compares the registers at each return with those at its call.
import type { CheckContext } from '../../debugger';
import { type Core, GPR, type Instruction, isRegisterJump, registerIn, type RegisterId } from '../../machine';
import type { Authors } from './authors';
import { type Frame, Frames, MAX_CALLS, RegisterNotes, WRITER } from './notes';
import { type Roles, rolesOn, startsDouble } from './registers';
import type { Sentences } from './sentences';

/** How many frames one return can skip, as it does when `jal` has been used for a plain jump. */
const MAX_SKIPPED = 1024;

/** A branch or a jump, once its delay slot has run too. */
export interface Transfer {
  readonly instruction: Instruction;
  readonly word: number;
  /** Physical. */
  readonly address: number;
  /** The pc at which the code would go on if it were not taken. */
  readonly onward: number;
}

export class Calls {
  readonly roles: Roles;
  readonly notes: RegisterNotes;
  readonly frames: Frames;

  constructor(
    private readonly context: CheckContext,
    private readonly core: Core,
    private readonly authors: Authors,
    private readonly sentences: Sentences,
  ) {
    this.roles = rolesOn(core);
    this.notes = new RegisterNotes(core.state, this.roles);
    this.frames = new Frames(core.state, this.roles);
  }

  start(): void {
    const { core, notes } = this;
    const given = this.context.program.image.cores[core.unit]?.registers.map(([id]) => id) ?? [];
    for (const id of this.roles.followed)
      if (given.includes(id) || core.registers.get(id) !== 0) notes.write(id, WRITER.given, 0);
    const kind = notes.writer(GPR.ra) === WRITER.given ? 'start' : 'unknown';
    this.open(0, { kind, link: core.registers.get(GPR.ra), site: 0, entry: core.pc });
  }

  transfer({ instruction, word, address, onward }: Transfer): void {
    const { pc, registers } = this.core;
    const link = instruction.writes[0];
    if (isRegisterJump(instruction) && this.leave(registerIn(instruction.reads[0]!, word), address)) return;
    // A jump with $ra set by hand is a call too. One to the next instruction only fetches the pc.
    const isCall = link ? registerIn(link, word) !== GPR.zero : registers.get(GPR.ra) === onward;
    if (isCall && pc !== onward) this.push({ kind: 'call', link: onward, site: address, entry: pc });
  }

  /** The `jr $ra` at this address leads to no caller. */
  misreturn(at: number): void {
    const frame = this.frames.at(this.frames.top);
    if (frame.kind === 'interrupt' || frame.kind === 'unknown') return;
    this.context.report(this.sentences.wrongReturn(frame, at, this.core.pc, this.notes.lastWrite(GPR.ra)));
    this.changeThread();
  }

  /** A handler saves and restores whatever the registers hold, so from here on they all count as fit to read. */
  interrupt(resume: number, site: number): void {
    this.excuseRegisters();
    this.push({ kind: 'interrupt', link: resume, site, entry: this.addressSpace });
  }

  /** A handler may skip the instruction that it was called for. If it goes anywhere else, it has changed threads. */
  resume(): void {
    const { frames, core } = this;
    let level = frames.top;
    while (level > 0 && frames.at(level).kind !== 'interrupt') level--;
    const { kind, link, entry } = frames.at(level);
    const isBack = kind === 'interrupt' && (core.pc === link || core.pc === ((link + 4) | 0));
    if (!isBack || entry !== this.addressSpace || this.differs(level, GPR.sp)) return this.changeThread();
    this.excuseRegisters();
    this.close(level);
  }

  /** The calls so far are another thread's, and those of the new one are not known. */
  changeThread(): void {
    this.excuseRegisters();
    // The call that a case of homework makes is never forgotten.
    this.open(this.context.program.called === undefined ? 0 : 1, { kind: 'unknown', link: 0, site: 0, entry: 0 });
  }

  /** A function that a case has called is judged however it gets back. `main` need keep nothing, since nothing follows it. */
  judgeArrival(at: number): void {
    if (this.context.program.called === undefined) return;
    const frame = this.frames.at(0);
    if (this.core.pc === frame.link) this.compare(0, frame, at);
  }

  private get addressSpace(): number {
    return this.core.pto ^ this.core.asid;
  }

  private excuseRegisters(): void {
    const { notes } = this;
    for (const id of this.roles.followed) {
      if (notes.writer(id) === WRITER.nobody) notes.write(id, WRITER.given, 0);
      notes.uncross(id);
    }
  }

  private open(level: number, frame: Frame): void {
    this.frames.open(level, frame, this.core.registers, this.notes);
    if (this.context.program.c) this.frames.bodySp = this.core.registers.get(GPR.sp);
  }

  private push(frame: Frame): void {
    if (this.frames.top < MAX_CALLS) return this.open(this.frames.top + 1, frame);
    const message = `More than ${MAX_CALLS} calls have not returned. Their returns will not be checked.`;
    this.context.report({ rule: 'LIMIT', premise: true, message, key: 'LIMIT' });
    this.changeThread();
  }

  private differs(level: number, id: RegisterId): boolean {
    return this.frames.value(level, id) !== this.core.registers.get(id);
  }

  /** Whether a jump through this register was a return, right or wrong. */
  private leave(source: RegisterId, at: number): boolean {
    const level = this.levelReturnedFrom(source);
    if (level !== undefined) this.finish(level, at);
    else if (source === GPR.ra) this.misreturn(at);
    return level !== undefined || source === GPR.ra;
  }

  /** Another register than `$ra` may as well lead into a table of cases, so it must fit in every way. */
  private levelReturnedFrom(source: RegisterId): number | undefined {
    const { frames } = this;
    const { top } = frames;
    const isRa = source === GPR.ra;
    let nearest: number | undefined;
    for (let level = top; level >= Math.max(isRa ? top - MAX_SKIPPED : top, 0); level--) {
      const { kind, link } = frames.at(level);
      if (kind === 'interrupt' || kind === 'unknown') break;
      if (link !== this.core.pc) continue;
      if (!this.differs(level, GPR.sp) || (isRa && level === top)) return level;
      nearest ??= level;
    }
    return isRa ? nearest : undefined;
  }

  private finish(level: number, at: number): void {
    const { frames, notes } = this;
    const frame = frames.at(level);
    if (level === 0) return this.changeThread();
    this.compare(level, frame, at);
    const isByHand = this.authors.isByHand(frame.site);
    for (const id of this.roles.temporaries) {
      if (isByHand) notes.cross(id, level, frame, frames.value(level, id));
      else notes.uncross(id);
    }
    this.close(level);
  }

  private compare(level: number, frame: Frame, at: number): void {
    const { frames, notes, core } = this;
    for (const id of this.roles.preserved) {
      const write = notes.lastWrite(id);
      if ((write.by & 3) === WRITER.blamed) continue;
      const isDouble = startsDouble(id) && notes.writer(id + 1) === write.by;
      const ids = isDouble ? [id, id + 1] : [id];
      if (!ids.some((each) => this.differs(level, each))) continue;
      const was = ids.map((each) => frames.value(level, each));
      const is = ids.map((each) => core.registers.get(each));
      this.context.report(this.sentences.notRestored(frame, at, { id, was, is, write }));
      // The callers will return with the same wrong value, through no fault of their own.
      if (write.by & WRITER.instruction)
        for (const each of ids) notes.write(each, write.by | WRITER.blamed, write.step);
    }
  }

  /** To the caller, a register that has been saved and restored was not written at all. */
  private close(level: number): void {
    const { frames, notes } = this;
    for (const id of this.roles.preserved) {
      const { by, step } = frames.lastWrite(level, id);
      if (!this.differs(level, id)) notes.write(id, by, step);
    }
    frames.cutTo(level - 1);
  }
}
