// A core's C call stack, unwound from its registers and from the stack as it sees it.
import { type Core, GPR } from '../../machine';
import type { DebugFunction, DebugLocal, Home, Program } from '../../toolchain';
import { type CodePlace, codePlaceAt, functionAt } from './places';
import type { CValue } from './values';
import { physicalFor, usedBy, type View } from './views';

export const MAX_FRAMES = 200;

export interface CFrame extends CodePlace {
  /** Absent for assembly. Nothing is known of what called that. */
  readonly function?: DebugFunction;
  /** Physical: of the next instruction or, in a caller, of the call. */
  readonly address: number;
  /** `$sp` as it is in the function's body. */
  readonly base: number;
  /** The variables in scope, without shadowed ones. Read them with `usedBy(core)`. */
  readonly locals: readonly CValue[];
}

export interface CCallStack {
  /** The innermost first. */
  readonly frames: readonly CFrame[];
  /** There are more than were asked for. */
  readonly isCut: boolean;
}

type Registers = readonly number[];

function localsOf(called: DebugFunction, address: number, registers: Registers, base: number, view: View): CValue[] {
  const homeOf = ({ from, to, home, arrival }: DebugLocal): Home | undefined => {
    if (address < from) return arrival;
    return address < to ? home : undefined;
  };
  const visible = new Map<string, CValue>();
  for (const local of called.locals) {
    const { name, type, indirect } = local;
    const home = homeOf(local);
    if (!home) continue;
    visible.delete(name);
    if (home.kind === 'register') {
      const word = registers[home.register]!;
      visible.set(name, indirect ? { name, type, address: word >>> 0 } : { name, type, register: home.register, word });
    } else {
      const at = home.kind === 'static' ? home.address : base + home.offset;
      visible.set(name, { name, type, address: (indirect ? (view(at) ?? 0) : at) >>> 0 });
    }
  }
  return [...visible.values()];
}

/** The innermost first. Each is unwound only when it is asked for. */
export function* framesOf(program: Program, core: Core): Generator<CFrame, void, void> {
  const view = usedBy(core);
  const registers = Array.from({ length: 32 }, (_, id) => core.registers.get(id));
  for (let pc = core.pc, isInnermost = true; program.c; isInnermost = false) {
    const address = (physicalFor(core, pc) ?? -1) >>> 0;
    const place = codePlaceAt(program, address);
    if (!place) return;
    const called = functionAt(program.c, address);
    if (!called) return yield { ...place, address, base: registers[GPR.sp]! >>> 0, locals: [] };

    const isAllocated = called.allocatedFrom <= address && address < called.allocatedTo;
    const base = (registers[GPR.sp]! - (isAllocated ? 0 : called.frameSize)) >>> 0;
    yield { ...place, function: called, address, base, locals: localsOf(called, address, registers, base, view) };
    if (called.isOutermost) return;
    // Only the innermost function can have its return address nowhere but in $ra.
    const hasSaved = called.savedFrom <= address && address < called.allocatedTo;
    if (!isInnermost && !(hasSaved && called.saved.some(({ register }) => register === GPR.ra))) return;
    if (hasSaved) for (const { register, offset } of called.saved) registers[register] = view(base + offset) ?? 0;
    registers[GPR.sp] = (base + called.frameSize) | 0;
    pc = (registers[GPR.ra]! - 4) | 0;
  }
}

export function callStackOf(program: Program, core: Core, maxFrames = MAX_FRAMES): CCallStack {
  const frames: CFrame[] = [];
  for (const frame of framesOf(program, core)) {
    if (frames.length === maxFrames) return { frames, isCut: true };
    frames.push(frame);
  }
  return { frames, isCut: false };
}
