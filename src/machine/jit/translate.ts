// Turns the blocks of one page into one WebAssembly function.
import { linkAndSource } from '../call-stack';
import type { Socket } from '../devices/socket';
import type { InstructionOf } from '../isa/instruction';
import { GPR, HIDDEN, PC } from '../isa/registers';
import { bitsOf, type Term } from '../isa/terms';
import { offsetOf, PAGE_BYTES } from '../memory-map';
import { accessCode, type AccessInstruction } from './accesses';
import type { Block, Decoded } from './blocks';
import { trackJump } from './call-tracking';
import {
  address,
  delayed,
  frame,
  limit,
  LOCALS,
  type PageContext,
  pc,
  place,
  REACH_DEVICE,
  READ_PORT,
  type RegisterCode,
  scratch,
  tally,
  TRACK,
  WRITE_PORT,
} from './frame';
import { mayStray, regionRoutine } from './regions';
import { NO_SIDE_EXITS } from './side-exits';
import { ACCESS, dataPortRoutine } from './device-access';
import { accessRoutine, placeIn, REFUSED } from './memory-routines';
import { compileAssignments, compileTerm } from './terms';
import * as wasm from './wasm';
import { call, type Code, goTo, load, op, store, type Value, when } from './wasm';

/**
 * Runs from the core's pc for at most `limit` steps, and returns a tally. `frame` is where the page lies in storage. It
 * stops before a store to the `guarded` physical bytes from `guardStart` on, and before anything else that is unusual.
 */
export type CompiledPage = (limit: number, frame: number, guardStart: number, guarded: number) => number;

/** A tally packs two flags and two counts into a word. `drains` and `steps` are shifts; a drain counts in both. */
export const TALLY = { endsWithDrain: 1, isOutdated: 2, drains: 2, steps: 16, maxSteps: 1 << 14 } as const;

/** What the WebAssembly module is given. */
export interface Imports {
  readonly memory: WebAssembly.Memory;
  readonly sockets: readonly Socket[];
  /** Gives the physical address, or -1 if the interpreter must make the access. */
  readonly translate: (virtual: number, writes: number) => number;
  /** Gives an ACCESS. `steps` have been taken since the compiled code was entered. */
  readonly reachDevice: (pc: number, data: number, address: number, writes: number, steps: number) => number;
}

export function compilePage(
  blocks: readonly Block[],
  context: PageContext,
  { memory, sockets, translate, reachDevice }: Imports,
): CompiledPage {
  const { core, calls } = context;
  const run = { parameters: 4, locals: LOCALS, body: new Translator(blocks, context).body() };
  const track = (link: number, source: number, resume: number, site: number, target: number): number => {
    calls?.jump(link, source, resume, site, target, core.registers.get(GPR.sp));
    return 0;
  };
  return wasm.instantiate(
    memory,
    [translate, reachDevice, track],
    [
      accessRoutine(core, false),
      accessRoutine(core, true),
      dataPortRoutine(sockets, false),
      dataPortRoutine(sockets, true),
      regionRoutine(core, false),
      regionRoutine(core, true),
      run,
    ],
  );
}

const startOf = (block: Block): number => block[0]!.pc;

class Translator {
  private readonly starts: Set<number>;
  private readonly registers: RegisterCode;
  /** The block being compiled, and how many of its instructions are done at the point being written. */
  private block: Block = [];
  private done = 0;
  private isInSlot = false;

  constructor(
    private readonly blocks: readonly Block[],
    private readonly context: PageContext,
  ) {
    const { start } = context.core.registers;
    this.starts = new Set(blocks.map(startOf));
    // The registers stay in storage. WebAssembly locals would be no faster, as the real processor has too few registers.
    this.registers = {
      get: (id) => (id === 0 ? 0 : load(4 * (start + id))),
      placeOf: (id) => 4 * (start + id),
      set: (id, value) => (id === 0 ? [] : store(4 * (start + id), 0, value)),
    };
  }

  /** Each block's code follows the end of a WebAssembly block that is labelled with its address. */
  body(): Code {
    const { blocks, registers } = this;
    const starts = blocks.map(startOf);
    return [
      pc.set(registers.get(PC)),
      frame.set(op.shl(frame.get, 2)),
      limit.set(op.shl(op.add(limit.get, 1), TALLY.steps)),
      wasm.block(
        'exit',
        wasm.loop(
          'dispatch',
          starts.toReversed().map(wasm.openBlock),
          dispatch(starts),
          blocks.map((block) => [wasm.END, this.codeOf(block)]),
        ),
      ),
      registers.set(PC, pc.get),
      tally.get,
    ];
  }

  private codeOf(block: Block): Code {
    this.block = block;
    const start = startOf(block);
    const whole = this.tallyOf(block.length) & -(1 << TALLY.steps);
    const exit = [pc.set(start), goTo('exit')];
    const last = block.at(-1)!;
    const instructions = block.map((decoded, index) => {
      this.done = index;
      return block[index - 1]?.slot ? [] : this.instruction(decoded);
    });
    this.done = block.length;
    return [
      when(this.hasChanged(), tally.set(op.or(tally.get, TALLY.isOutdated)), exit),
      wasm.loop(
        'again',
        when(op.ge(op.add(tally.get, whole), limit.get), exit),
        instructions,
        last.instruction.kind === 'jump' ? [] : this.transfer((last.pc + 4) | 0),
      ),
    ];
  }

  /** Going back in time or a store can change the code, so each block first looks whether it is still there. */
  private hasChanged(): Value {
    const { block } = this;
    const { core, physicalPage } = this.context;
    const { written } = core.memory.main;
    const tests = block.flatMap(({ pc, word }, index): Value[] => {
      if (index % 2 === 1) return [];
      const next = block[index + 1];
      if (next === undefined) return [op.ne(load(frame.get, offsetOf(pc)), word)];
      return [op.wideNe(load(frame.get, offsetOf(pc), 'wide'), wasm.wide(word, next.word))];
    });
    for (const { pc, word } of block) {
      // A zero that was never written is a fault, not a `nop`.
      const index = (physicalPage * PAGE_BYTES + offsetOf(pc)) / 4;
      if (word === 0 && written) tests.push(op.isZero(op.and(load(placeIn(written, index >>> 5)), 1 << index)));
    }
    return tests.reduce((any, test) => op.or(any, test));
  }

  private registersAt({ pc }: Decoded): RegisterCode {
    return { ...this.registers, get: (id) => (id === PC ? pc : this.registers.get(id)) };
  }

  private value(decoded: Decoded, term: Term): Value {
    return compileTerm(term, decoded.word, this.registersAt(decoded));
  }

  private instruction(decoded: Decoded): Code {
    const { word, instruction } = decoded;
    const assignments = compileAssignments(instruction.assigns, word, this.registersAt(decoded));
    switch (instruction.kind) {
      case 'alu':
        return [instruction.overflows ? this.stopIf(this.value(decoded, instruction.overflows)) : [], assignments];
      case 'load':
      case 'store':
      case 'rmw':
        return this.access(decoded, instruction);
      case 'branch':
      case 'jump':
        if (decoded.slot) return this.delayedTransfer(decoded, instruction, assignments);
        return instruction.kind === 'branch'
          ? this.branch(decoded, instruction, assignments)
          : this.jump(decoded, instruction, assignments);
      // Compiled code runs with an empty store buffer, so a fence has nothing to wait for.
      default:
        return assignments;
    }
  }

  private branch(decoded: Decoded, { taken }: InstructionOf<'branch'>, links: Code): Code {
    const { target, pc: here } = decoded;
    this.done++;
    if (target === undefined) return links;
    const track = target === ((here + 4) | 0) ? [] : this.track(decoded);
    const leave = [track, this.transfer(target)];
    if (decoded.instruction.assigns.length === 0) return when(this.value(decoded, taken), leave);
    return [scratch.set(this.value(decoded, taken)), links, when(scratch.get, leave)];
  }

  private jump(decoded: Decoded, instruction: InstructionOf<'jump' | 'eret'>, links: Code): Code {
    const findTarget = this.findTarget(decoded, instruction.target);
    this.done++;
    return [findTarget, this.track(decoded), links, this.leave(decoded)];
  }

  /** Compiles the delay slot too. A jump that leads just past its slot is no jump at all. */
  private delayedTransfer(decoded: Decoded, instruction: InstructionOf<'branch' | 'jump' | 'eret'>, links: Code): Code {
    const after = (decoded.pc + 8) | 0;
    const taken = instruction.kind === 'branch' ? this.value(decoded, instruction.taken) : 1;
    const findTarget = instruction.kind === 'branch' ? [] : this.findTarget(decoded, instruction.target);
    const distance = op.sub(decoded.target ?? pc.get, after);
    this.done++;
    const skip = instruction.slot === 'if-taken' ? when(op.isZero(taken), links, this.transfer(after)) : [];
    this.isInSlot = true;
    const slot = this.instruction(decoded.slot!);
    this.isInSlot = false;
    this.done++;
    const leave = when(delayed.get, this.track(decoded), this.leave(decoded));
    return [skip, findTarget, delayed.set(op.select(distance, 0, taken)), links, slot, leave];
  }

  /** Puts a target that is not in the word into `pc`. A jump to itself may be a halt. */
  private findTarget(decoded: Decoded, target: Term): Code {
    if (decoded.target !== undefined) return [];
    return [
      pc.set(this.value(decoded, target)),
      this.stopIf(op.or(op.eq(pc.get, decoded.pc), mayStray(this.context.core, decoded.pc, pc.get))),
    ];
  }

  private leave({ target }: Decoded): Code {
    return target === undefined ? [this.count(), goTo('dispatch')] : this.transfer(target);
  }

  private track(decoded: Decoded): Code {
    const { calls, physicalPage } = this.context;
    const { instruction, word, returnSite: resume = 0 } = decoded;
    const [link, source] = linkAndSource(instruction, word);
    if (calls === undefined || (link === 0 && (source === 0 || instruction.kind === 'branch'))) return [];
    const site = (physicalPage << 12) | offsetOf(decoded.pc);
    const target = decoded.target ?? pc.get;
    const jump = { isCall: link !== 0, resume, site, target, sp: this.registers.get(GPR.sp) };
    return trackJump(calls, jump, [address, scratch, place], op.drop(call(TRACK, link, source, resume, site, target)));
  }

  private access(decoded: Decoded, instruction: AccessInstruction): Code {
    const { context, registers } = this;
    const { word } = decoded;
    const value = (term: Term): Value => this.value(decoded, term);
    const writes = instruction.kind === 'store';
    // The code for a device access is long, so it is left out where the base is `$sp`, and where a map keeps ports out.
    const mayReachDevice =
      instruction.size === 4 &&
      !context.inUserMode &&
      context.sideExits === NO_SIDE_EXITS &&
      context.core.platform.map.regions === undefined &&
      bitsOf(instruction.base, word) !== GPR.sp;
    const atDevice = mayReachDevice
      ? this.deviceAccess(decoded, writes ? value(instruction.value) : bitsOf(instruction.into, word), writes)
      : undefined;
    const atBarred = this.mayPoll(decoded, instruction)
      ? this.poll(decoded, bitsOf(instruction.into, word))
      : undefined;
    const attempt = accessCode(context, { word, instruction, registers, value, atDevice, atBarred });
    return wasm.block('accessed', wasm.block('refused', attempt, goTo('accessed')), this.stop());
  }

  /** Under a map, the one access to a port that is compiled is a `lw` of the first: a poll of the keyboard. */
  private mayPoll({ word }: Decoded, instruction: AccessInstruction): instruction is InstructionOf<'load'> {
    const { core, sideExits } = this.context;
    const { platform, model } = core;
    return (
      instruction.kind === 'load' &&
      instruction.size === 4 &&
      instruction.variant === undefined &&
      bitsOf(instruction.base, word) !== GPR.sp &&
      !this.isInSlot &&
      !model.buffersStores &&
      sideExits === NO_SIDE_EXITS &&
      platform.mayAccess?.(core, platform.map.ports.start, false) === true
    );
  }

  private poll(decoded: Decoded, into: number): Code {
    const port = this.context.core.platform.map.ports.start | 0;
    return when(op.eq(address.get, port), this.reachDevice(decoded, into, false));
  }

  /** Finds the word's place at a data port, or else has the device make the whole access. */
  private deviceAccess(decoded: Decoded, data: Value, writes: boolean): Code {
    return [
      place.set(call(writes ? WRITE_PORT : READ_PORT, address.get)),
      when(op.eq(place.get, REFUSED), this.reachDevice(decoded, data, writes)),
    ];
  }

  private reachDevice({ pc: here }: Decoded, data: Value, writes: boolean): Code {
    const steps = op.shr(op.add(tally.get, this.tallyOf(this.done + 1) & -(1 << TALLY.steps)), TALLY.steps);
    return [
      scratch.set(call(REACH_DEVICE, here, data, address.get, Number(writes), op.sub(steps, 1))),
      wasm.goToIf(op.eq(scratch.get, ACCESS.made), 'accessed'),
      wasm.goToIf(op.eq(scratch.get, ACCESS.refused), 'refused'),
      this.stop(this.done + 1),
    ];
  }

  /** Leaves the current instruction to the interpreter. */
  private stopIf(test: Value): Code {
    return when(test, this.stop());
  }

  private stop(done = this.done): Code {
    const pending = this.isInSlot ? this.registers.set(HIDDEN.delayed, delayed.get) : [];
    return [pending, this.count(done), pc.set(startOf(this.block) + 4 * done), goTo('exit')];
  }

  private transfer(target: number): Code {
    const start = startOf(this.block);
    if (target === start) return [this.count(), goTo('again')];
    if (target > start && this.starts.has(target)) return [this.count(), goTo(target)];
    return [this.count(), pc.set(target), goTo('dispatch')];
  }

  private count(done = this.done): Code {
    return done === 0 ? [] : tally.set(op.add(op.and(tally.get, ~TALLY.endsWithDrain), this.tallyOf(done)));
  }

  private tallyOf(instructions: number): number {
    const { buffersStores } = this.context.core.model;
    const drained = this.block
      .slice(0, instructions)
      .map(({ instruction }) => buffersStores && instruction.kind === 'store');
    const drains = drained.filter(Boolean).length;
    return ((instructions + drains) << TALLY.steps) | (drains << TALLY.drains) | Number(drained.at(-1));
  }
}

/** A binary search, since a jump through a table is slow on processors that guard against Spectre. */
function dispatch(starts: readonly number[]): Code {
  if (starts.length <= 1) return [starts.map((start) => wasm.goToIf(op.eq(pc.get, start), start)), goTo('exit')];
  const half = starts.length >> 1;
  return [when(op.lt(pc.get, starts[half]!), dispatch(starts.slice(0, half))), dispatch(starts.slice(half))];
}
