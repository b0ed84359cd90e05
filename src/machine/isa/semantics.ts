// What a word does, as its entry says: on a core's registers, and as far as can be told without them.
import type { Access, Assignment, Instruction, InstructionOf } from './instruction';
import { FIRST_SPR, PC, SPR } from './registers';
import { bitsOf, evaluate, knownValue, type RegisterFile, registerIn, type RegisterValues } from './terms';

export const addressOf = ({ base, offset }: Access, word: number, registers: RegisterValues): number =>
  (registers.get(bitsOf(base, word)) +
    (offset.kind === 'field' ? bitsOf(offset, word) : registers.get(bitsOf(offset, word)))) |
  0;

export const overflows = ({ overflows }: InstructionOf<'alu'>, word: number, registers: RegisterValues): boolean =>
  overflows !== undefined && evaluate(overflows, word, registers) !== 0;

export function isTaken(instruction: Instruction, word: number, registers: RegisterValues): boolean {
  const { kind } = instruction;
  return kind === 'branch' ? evaluate(instruction.taken, word, registers) !== 0 : kind === 'jump' || kind === 'eret';
}

export function nextPcOf(instruction: Instruction, word: number, registers: RegisterValues): number {
  return isTaken(instruction, word, registers)
    ? evaluate((instruction as InstructionOf<'jump'>).target, word, registers)
    : (registers.get(PC) + 4) | 0;
}

/** All that an instruction can reach beyond the registers. The address of an access is known to it already. */
export interface Surroundings {
  load(size: number, signed: boolean): number;
  store(size: number, value: number): void;
  /** Gives the word that was there. */
  compareAndSwap(expected: number, value: number): number;
  syscall(): void;
  flush(): void;
  invalidate(address: number, asid: number): void;
}

/** Carries out an instruction that completes, but for moving the pc on. */
export function execute(instruction: Instruction, word: number, registers: RegisterFile, around: Surroundings): void {
  switch (instruction.kind) {
    case 'alu':
    case 'move':
    case 'branch':
    case 'jump':
    case 'eret':
    case 'fence':
      break;
    case 'load':
      return registers.set(bitsOf(instruction.into, word), around.load(instruction.size, instruction.signed));
    case 'store':
      return around.store(instruction.size, evaluate(instruction.value, word, registers));
    case 'rmw':
    case 'syscall':
    case 'flush':
    case 'invlpg':
      return executeRare(instruction, word, registers, around);
  }
  const { assigns } = instruction;
  if (assigns.length === 1) registers.set(bitsOf(assigns[0]!.to, word), evaluate(assigns[0]!.value, word, registers));
  else if (assigns.length > 1) assignAtOnce(assigns, assigns.length - 1, word, registers);
}

/** Every value up to the `last` is worked out before any register changes. */
function assignAtOnce(assigns: readonly Assignment[], last: number, word: number, registers: RegisterFile): void {
  const { to, value } = assigns[last]!;
  const result = evaluate(value, word, registers);
  if (last > 0) assignAtOnce(assigns, last - 1, word, registers);
  registers.set(bitsOf(to, word), result);
}

/** They stand apart so that the common kinds fit into V8's budget for inlining. */
function executeRare(
  instruction: InstructionOf<'rmw' | 'syscall' | 'flush' | 'invlpg'>,
  word: number,
  registers: RegisterFile,
  around: Surroundings,
): void {
  switch (instruction.kind) {
    case 'rmw': {
      const into = bitsOf(instruction.into, word);
      return registers.set(
        into,
        around.compareAndSwap(registers.get(into), evaluate(instruction.value, word, registers)),
      );
    }
    case 'syscall':
      return around.syscall();
    case 'flush':
      return around.flush();
    case 'invlpg':
      return around.invalidate(
        evaluate(instruction.address, word, registers),
        evaluate(instruction.asid, word, registers),
      );
  }
}

/** Whether its assignments would leave every register as it is. With a jump to itself, that is a halt. */
export function assignsNothingNew({ assigns }: Instruction, word: number, registers: RegisterValues): boolean {
  for (let index = 0; index < assigns.length; index++) {
    const { to, value } = assigns[index]!;
    const id = bitsOf(to, word);
    if (id !== 0 && registers.get(id) !== evaluate(value, word, registers)) return false;
  }
  return true;
}

/** Where control can go from an instruction, whatever the registers hold. Interrupts are left out, and so is its delay slot. */
export interface Successors {
  /** The next instruction, unless it cannot follow at once. */
  readonly next: number | undefined;
  /** Where it may branch or jump to, if the word says so. */
  readonly target: number | undefined;
  /** It jumps to an address in a register. */
  readonly isIndirect: boolean;
  /** Where a call comes back to. */
  readonly returnSite: number | undefined;
}

/** Where a branch or a jump leads when it is taken, if the word says so. */
export function targetOf(instruction: Instruction, word: number, pc: number): number | undefined {
  const target = 'target' in instruction ? instruction.target : undefined;
  return target?.kind === 'operation' ? knownValue(target, word, (id) => (id === PC ? pc | 0 : undefined)) : undefined;
}

export function successorsOf(instruction: Instruction, word: number, pc: number): Successors {
  const after = (pc + (instruction.slot ? 8 : 4)) | 0;
  const jumps = instruction.kind === 'jump' || instruction.kind === 'eret';
  const taken = instruction.kind === 'branch' ? knownValue(instruction.taken, word, () => undefined) : Number(jumps);
  const target = taken === 0 ? undefined : targetOf(instruction, word, pc);
  const returnSite = isCall(instruction) ? after : undefined;
  return { next: taken ? undefined : after, target, isIndirect: jumps && target === undefined, returnSite };
}

export const isCall = ({ kind, writes }: Instruction): boolean =>
  (kind === 'jump' || kind === 'branch') && writes.length > 0;

/** It jumps to the address in a register and leaves no link, as a return does. */
export const isRegisterJump = (instruction: Instruction): boolean =>
  instruction.kind === 'jump' && instruction.target.kind === 'register' && !isCall(instruction);

/** The addresses among the successors, for an analysis that follows calls and takes them to return. */
export function addressesAfter(instruction: Instruction, word: number, pc: number): number[] {
  const { target, next, returnSite } = successorsOf(instruction, word, pc);
  return [target, next, returnSite].filter((address) => address !== undefined);
}

/** Whether it writes one of these special-purpose registers. */
export const writesSpr = ({ writes }: Instruction, word: number, ...sprs: number[]): boolean =>
  writes.some((role) => sprs.includes(registerIn(role, word) - FIRST_SPR));

/** It may unmask interrupts, or switch translation on. */
export const changesStatus = (instruction: Instruction, word: number): boolean =>
  writesSpr(instruction, word, SPR.sr, SPR.mode) || instruction.writes.includes('cp0');

/** It changes how later addresses are translated. `drain=on` empties the store buffer first, as Chen's machine does. */
export const switchesContext = (instruction: Instruction, word: number): boolean =>
  instruction.reach === 'context' || writesSpr(instruction, word, SPR.mode, SPR.pto);

/** It may cause an interrupt in system mode. */
export function mayTrap(instruction: Instruction): boolean {
  const { reach } = instruction;
  return (
    reach === 'memory' || reach === 'kernel' || (instruction.kind === 'alu' && instruction.overflows !== undefined)
  );
}
