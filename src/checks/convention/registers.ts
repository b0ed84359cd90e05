// What the calling convention says of each register, and which registers an instruction really uses.
import {
  type Core,
  FIRST_FPR,
  fpr,
  GPR,
  HI,
  type Instruction,
  knownValue,
  LO,
  registerIn,
  type RegisterId,
  registersIn,
  type Term,
} from '../../machine';

const range = (first: number, last: number): number[] => Array.from({ length: last - first + 1 }, (_, i) => first + i);

export const FP: RegisterId = 30;

/** A double lies in such a register and the next. */
export const startsDouble = (id: RegisterId): boolean => id >= FIRST_FPR && (id - FIRST_FPR) % 2 === 0;

export interface Roles {
  /** A function leaves them as it found them. */
  readonly preserved: readonly RegisterId[];
  /** A call may change them, and they hold no result. */
  readonly temporaries: readonly RegisterId[];
  /** Those, the results and `$ra`. The assembler's and the kernel's registers are nobody's business. */
  readonly followed: readonly RegisterId[];
}

export function rolesOn({ registers }: Core): Roles {
  const floats = (first: number, last: number): RegisterId[] =>
    registers.count > FIRST_FPR ? range(first, last).map(fpr) : [];
  // $f31 is the high word of the double in $f30.
  const preserved = [...range(16, 23), GPR.sp, FP, ...floats(20, 31)];
  const temporaries = [...range(4, 15), 24, 25, HI, LO, ...floats(4, 19)];
  return { preserved, temporaries, followed: [...preserved, ...temporaries, 2, 3, ...floats(0, 3), GPR.ra] };
}

/** As in `xor $t0, $t0, $t0` and `and $t0, $t0, $zero`, the usual ways to clear a register whatever it holds. */
function isConstant(term: Term, word: number): boolean {
  if (term.kind !== 'operation') return false;
  const { operator, a, b } = term;
  if (operator === 'and' || operator === 'mul')
    return [a, b].some((each) => knownValue(each, word, () => undefined) === 0);
  const isSame =
    a.kind === 'register' && b.kind === 'register' && registerIn(a.role, word) === registerIn(b.role, word);
  return isSame && (operator === 'xor' || operator === 'sub' || operator === 'eq');
}

export interface Uses {
  /** Their values decide what it does. */
  readonly used: readonly RegisterId[];
  /** It only copies them to memory. */
  readonly stored: readonly RegisterId[];
  readonly written: readonly RegisterId[];
}

export function usesOf(instruction: Instruction, word: number): Uses {
  const { reads, writes, assigns } = instruction;
  const written = registersIn(writes, word);
  const term = instruction.kind === 'branch' ? instruction.taken : assigns.length === 1 ? assigns[0]!.value : undefined;
  if (term && isConstant(term, word)) return { used: [], stored: [], written };
  // `movz` and `lwl` read their destination only to keep some or all of it.
  const sources = reads.filter((role) => !writes.includes(role));
  if (instruction.kind !== 'store') return { used: registersIn(sources, word), stored: [], written };
  const { role } = instruction.base;
  const values = sources.filter((each) => each !== role);
  return { used: registersIn([role], word), stored: registersIn(values, word), written };
}
