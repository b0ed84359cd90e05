// The calling convention: what a function must keep, and what its caller may not rely on. See docs/checks.md.
import type { Check, CheckContext } from '../../debugger';
import {
  type Core,
  type Field,
  GPR,
  type Instruction,
  isRegisterJump,
  keepingPlan,
  type MachineEvent,
  MAX_CORES,
  type Monitor,
  type RegisterId,
  registerName,
  type Step,
} from '../../machine';
import { Authors } from './authors';
import { Calls } from './calls';
import { InlineRules } from './inline';
import { WRITER } from './notes';
import { FP, startsDouble, type Uses, usesOf } from './registers';
import { Sentences } from './sentences';

type Executed = Extract<MachineEvent, { type: 'execute' }>;
type Access = Extract<MachineEvent, { type: 'load' | 'store' | 'rmw' }>;

/** Code that has not moved `$sp` yet may still use this many bytes below it. */
const BELOW_SP = 256;

/** What all cores have in common. */
class Shared {
  readonly authors: Authors;
  readonly sentences: Sentences;
  readonly switches: ReadonlySet<number>;
  private readonly stacks: { readonly start: number; readonly end: number };
  private readonly uses = new Map<number, Uses>();

  constructor({ machine, program, names }: CheckContext) {
    this.authors = new Authors(program);
    this.sentences = new Sentences(names);
    this.switches = new Set(program.checkData.switches);
    const { end, spacing } = machine.platform.map.stacks;
    this.stacks = { start: Math.max(end - MAX_CORES * spacing, 0), end };
  }

  usesOf(instruction: Instruction, word: number): Uses {
    return this.uses.get(word) ?? this.uses.set(word, usesOf(instruction, word)).get(word)!;
  }

  isInStacks(address: number): boolean {
    return address >>> 0 >= this.stacks.start && address >>> 0 < this.stacks.end;
  }
}

class CoreWatch {
  readonly calls: Calls;
  private readonly inline: InlineRules;
  /** The branch whose delay slot is next: its address with bit 0 set, and its word. */
  private readonly branch: { readonly address: Field; readonly word: Field };

  constructor(
    private readonly context: CheckContext,
    private readonly core: Core,
    private readonly shared: Shared,
  ) {
    this.calls = new Calls(context, core, shared.authors, shared.sentences);
    this.inline = new InlineRules(context, core, this.calls.frames, shared.sentences);
    this.branch = { address: core.state.field(), word: core.state.field() };
  }

  /** Reads are judged before the step, which may overwrite what it reads. */
  judgeReads(): void {
    const { core, shared } = this;
    const { instruction, word, fetchAddress: at, physical } = core.plan;
    if (instruction === undefined || !shared.authors.isByHand(at)) return;
    const { used, stored } = shared.usesOf(instruction, word);
    this.judgeUses(used, at);
    const isPush = used[0] === GPR.sp || used[0] === FP || shared.isInStacks(physical);
    // A function may keep its caller's registers wherever it likes.
    const isSaved = (id: RegisterId): boolean => this.calls.frames.top > 0 && this.calls.roles.preserved.includes(id);
    if (stored.length > 0 && !isPush && !stored.some(isSaved)) this.judgeUses(stored, at);
    const service =
      instruction.kind === 'syscall' && core.host && core.platform.services.get(core.registers.get(GPR.v0));
    if (service) this.judgeUses([GPR.v0, ...service.reads], at);
  }

  follow(events: readonly MachineEvent[]): void {
    const { core, calls, shared } = this;
    let executed: Executed | undefined;
    for (const event of events) {
      if (event.type === 'execute') executed = event;
      else if (event.type === 'load' || event.type === 'store' || event.type === 'rmw') this.access(event);
      else if (event.type === 'service') this.write(core.platform.services.get(event.service)?.writes ?? []);
    }
    const instruction = executed && core.isa.decode(executed.word)!;
    if (instruction) this.write(shared.usesOf(instruction, executed!.word).written);
    const interrupt = events.find((event) => event.type === 'interrupt');
    if (interrupt) {
      this.holdBranch(0, 0);
      calls.interrupt(interrupt.epc, core.plan.fetchAddress);
    } else if (instruction) this.move(instruction, executed!);
    keepingPlan(core, () => this.judgeStandstill());
  }

  /** Two kinds of instruction take no step: one that faults, and a return to itself. */
  private judgeStandstill(): void {
    const { core, calls, shared } = this;
    const status = core.status();
    const { instruction: next, word, fetchAddress } = core.plan;
    if (status === 'fault') this.judgeReads();
    const standsStill = status === 'halted' || status === 'fault';
    if (standsStill && next && isRegisterJump(next) && shared.usesOf(next, word).used[0] === GPR.ra)
      calls.misreturn(fetchAddress);
  }

  private move(instruction: Instruction, { address, pc, word }: Executed): void {
    const { core, calls, shared, branch } = this;
    const isSwitch = shared.switches.has(address >>> 0);
    if (isSwitch) calls.changeThread();
    const isBranch = instruction.kind === 'branch' || instruction.kind === 'jump';
    if (instruction.slot && core.pc === ((pc + 4) | 0)) return this.holdBranch(address | 1, word);

    const isSlot = branch.address.get() !== 0;
    const last = isSlot ? { address: branch.address.get() & ~1, word: branch.word.get() } : { address, word };
    const leader = isSlot ? core.isa.decode(last.word)! : instruction;
    this.holdBranch(0, 0);
    if (this.context.program.c) this.inline.follow(shared.authors.blockAt(address), leader, address, pc);
    if (leader.kind === 'eret') calls.resume();
    else if (isSlot || isBranch) calls.transfer({ instruction: leader, ...last, onward: (pc + 4) | 0 });
    calls.judgeArrival(last.address);
  }

  private holdBranch(address: number, word: number): void {
    if (this.branch.address.get() === address) return;
    this.branch.address.set(address);
    this.branch.word.set(word);
  }

  private write(ids: readonly RegisterId[]): void {
    const { notes } = this.calls;
    const by = this.core.plan.fetchAddress | WRITER.instruction;
    for (const id of ids) if (notes.follows(id)) notes.write(id, by, this.context.stepNumber());
  }

  private judgeUses(ids: readonly RegisterId[], at: number): void {
    for (let index = 0; index < ids.length; index++) {
      const id = ids[index]!;
      if (this.calls.notes.follows(id)) this.judgeUse(id, at, startsDouble(id) && ids[index + 1] === id + 1);
    }
  }

  /** A double that is unfit in both its words is one mistake. */
  private judgeUse(id: RegisterId, at: number, isDouble: boolean): void {
    const { context, shared, core } = this;
    const { notes } = this.calls;
    const isUnwritten = (each: RegisterId): boolean => notes.writer(each) === WRITER.nobody;
    const crossing = notes.crossing(id);
    if (isUnwritten(id)) {
      // Any other value was put there by hand.
      if (core.registers.get(id) === 0) context.warn(shared.sentences.unwritten(at, registerName(id)));
      notes.write(id, WRITER.given, 0);
      if (isDouble && isUnwritten(id + 1)) notes.write(id + 1, WRITER.given, 0);
    } else if (crossing) {
      const ids = isDouble && notes.crossing(id + 1) ? [id, id + 1] : [id];
      const [was, is] = [ids.map((each) => notes.crossing(each)!.was), ids.map((each) => core.registers.get(each))];
      context.report(shared.sentences.reliedOn(at, crossing, { id, was, is, write: notes.lastWrite(id) }));
      for (const each of ids) notes.uncross(each);
    }
  }

  private access(event: Access): void {
    const { core, shared, context } = this;
    const { address, virtual } = event;
    const at = core.plan.fetchAddress;
    if (event.type !== 'load') {
      const block = shared.authors.blockAt(at);
      return block && this.inline.store(block, at, virtual);
    }
    const isOnStack = shared.isInStacks(address) && ((virtual - core.registers.get(GPR.sp)) | 0) >= -BELOW_SP;
    if (isOnStack && event.forwarded === 0 && !core.memory.main.wasWritten(address) && shared.authors.isByHand(at))
      context.warn(shared.sentences.unwritten(at, 'a word of the stack'));
  }
}

export const CONVENTION: Check = {
  name: 'convention',
  // Zeroing a dead register would look like clobbering it.
  needs: () => ({ reduction: 'none', caches: false }),
  monitor(context): Monitor {
    const { machine } = context;
    const shared = new Shared(context);
    const watches = machine.cores.map((core) => new CoreWatch(context, core, shared));
    const watchOf = (step: Step): CoreWatch | undefined => {
      const { kind, unit } = machine.componentOf(step);
      return kind === 'core' ? watches[unit] : undefined;
    };
    return {
      start: () => watches.forEach(({ calls }) => calls.start()),
      before: (step) => watchOf(step)?.judgeReads(),
      after: (step, events) => watchOf(step)?.follow(events),
    };
  },
};
