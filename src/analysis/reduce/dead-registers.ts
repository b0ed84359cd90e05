// A register is dead if every way on overwrites it before reading it, and no condition can see it meanwhile.
// Zeroing it merges states that differ in nothing else. The premises are those of ControlFlow.
import {
  type Core,
  FIRST_SPR,
  GPR,
  HI,
  type Instruction,
  LO,
  type RegisterId,
  registerIn,
  type Role,
} from '../../machine';
import { type Location, locationsAtEnd, locationsIn, type Program } from '../../toolchain';
import { type CodeMap, UNKNOWN } from './code-map';
import type { ControlFlow } from './control-flow';
import type { Premises } from './premises';

// A set of registers is a word with a bit per GPR. $zero needs none, so its bit stands for hi and lo together.
const HI_LO = 1;
const EVERY_REGISTER = -1;

function bitOf(id: RegisterId): number {
  if (id === HI || id === LO) return HI_LO;
  return id > 0 && id < FIRST_SPR ? 1 << id : 0;
}

const setOf = (ids: readonly RegisterId[]): number => ids.reduce((set, id) => set | bitOf(id), 0);

function setIn(roles: readonly Role[], word: number): number {
  let set = 0;
  for (const role of roles) set |= bitOf(registerIn(role, word));
  return set;
}

const writesHiAndLo = ({ writes }: Instruction): boolean => writes.includes('hi') && writes.includes('lo');

/** By core: those of its registers that are among the locations. */
function namedIn(locations: readonly Location[], cores: number): Int32Array {
  const sets = new Int32Array(cores);
  for (const at of locations) if (at.kind === 'register') sets[at.core]! |= bitOf(at.register);
  return sets;
}

/** By node: the registers that may still hold what they hold now at an instruction that needs them. */
function liveSets(flow: ControlFlow, needed: readonly number[], overwritten: readonly number[]): Int32Array {
  const live = new Int32Array(flow.successors.length);
  live.set(needed);
  live[flow.anywhere] = EVERY_REGISTER;
  flow.untilStable((node) => {
    const before = live[node]!;
    const handler = flow.handlers[node]!;
    let after = 0;
    for (const next of flow.successors[node]!) after |= live[next]!;
    if (node < flow.anywhere) after &= ~overwritten[node]!;
    live[node] = before | after | (handler === UNKNOWN ? 0 : live[handler]!);
    return live[node] !== before;
  });
  return live;
}

export class DeadRegisters {
  /** By node: what may be read before it is overwritten. */
  private readonly read: Int32Array;
  /** By node: what may last until the core halts. */
  private readonly lasting: Int32Array;
  /** By core. */
  private readonly inOutcome: Int32Array;
  private readonly inNever: Int32Array;
  /** A register that nothing writes tells no states apart. */
  private readonly written: number;

  constructor(
    program: Program,
    private readonly code: CodeMap,
    flow: ControlFlow,
    private readonly premises: Premises,
  ) {
    const cores = program.image.cores.length;
    const inNevers = program.nevers.flatMap(({ condition }) => locationsIn(condition));
    this.inOutcome = namedIn(locationsAtEnd(program), cores);
    this.inNever = namedIn(inNevers, cores);

    const services = [...code.machine.platform.services.values()];
    const serviceReads = setOf([GPR.v0, ...services.flatMap(({ reads }) => reads)]);
    const reads: number[] = [];
    const ends: number[] = [];
    const overwritten: number[] = [];
    let written = setOf(services.flatMap(({ writes }) => writes));
    for (let at = 0; at < flow.anywhere; at++) {
      const instruction = code.instructions[at];
      const word = code.words[at]!;
      const writes = instruction ? setIn(instruction.writes, word) : 0;
      const keepsHiOrLo = (writes & HI_LO) !== 0 && !writesHiAndLo(instruction!);
      written |= writes;
      overwritten.push(keepsHiOrLo ? writes & ~HI_LO : writes);
      ends.push(flow.mayEnd[at] ? EVERY_REGISTER : 0);
      if (instruction === undefined || code.isAnnotated(at)) reads.push(EVERY_REGISTER);
      else if (instruction.kind === 'syscall') reads.push(serviceReads);
      // A jump to itself is a halt only if it writes nothing new, so it depends on the registers that it overwrites.
      else reads.push(setIn(instruction.reads, word) | (ends[at]! & overwritten[at]!));
    }
    this.written = written;
    this.read = liveSets(flow, reads, overwritten);
    this.lasting = liveSets(flow, ends, overwritten);
  }

  zero(core: Core): void {
    const { registers } = core;
    let dead = this.written & ~this.liveIn(core);
    if (dead & HI_LO) {
      registers.set(HI, 0);
      registers.set(LO, 0);
    }
    for (dead &= ~HI_LO; dead !== 0; dead &= dead - 1) {
      const id = 31 - Math.clz32(dead & -dead);
      if (registers.get(id) !== 0) registers.set(id, 0);
    }
  }

  isDead(core: Core, id: RegisterId): boolean {
    return (bitOf(id) & ~this.liveIn(core)) !== 0;
  }

  isWritten(id: RegisterId): boolean {
    return (bitOf(id) & this.written) !== 0;
  }

  /** Equal for two states of a core that differ only in dead registers. */
  digest(core: Core): number {
    const { registers } = core;
    let live = this.liveIn(core);
    let digest = live & HI_LO ? scramble(scramble(core.pc, registers.get(HI)), registers.get(LO)) : core.pc;
    for (live &= ~HI_LO; live !== 0; live &= live - 1) {
      digest = scramble(digest, registers.get(31 - Math.clz32(live & -live)));
    }
    return digest;
  }

  private liveIn(core: Core): number {
    const { unit } = core;
    const at = this.code.nextOf(core);
    if (at !== UNKNOWN) return this.read[at]! | (this.lasting[at]! & this.inOutcome[unit]!) | this.inNever[unit]!;
    const isOver = core.hasExited && !this.premises.disturbed.has(unit);
    return isOver ? this.inOutcome[unit]! | this.inNever[unit]! : EVERY_REGISTER;
  }
}

function scramble(digest: number, value: number): number {
  const product = Math.imul(digest ^ (digest >>> 15), 0x2c1b3c6d);
  return ((product ^ (product >>> 12)) + value) | 0;
}
