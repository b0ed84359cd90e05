// What an entry of an instruction table says, and what follows from that for every word of the instruction.
import type { FloatOperand } from '../fpu/operands';
import { type Field, type Register, type Role, rolesIn, type Term } from './terms';

/** How an operand is written. `address` is `imm(rs)`; `spr` sits in the rd field. */
export type Operand =
  'rd' | 'rs' | 'rt' | 'sa' | 'simm' | 'uimm' | 'address' | 'branch' | 'jump' | 'spr' | Mips32Operand | FloatOperand;

/**
 * `numbered` is a register that is written by its number, as `$12`, and sits in rd. `hint` is a number in rt, and `code` one
 * in bits 6 to 25. `indexed` is `rt(rs)`. A bit field starts at `sa`: `width` is its length, with one less in rd, and `span` too, with its last bit in rd.
 */
type Mips32Operand = 'numbered' | 'hint' | 'code' | 'width' | 'span' | 'indexed';

/** The fields that tell an instruction from all others. */
export interface Encoding {
  readonly opcode: number;
  readonly fun?: number;
  readonly rs?: number;
  readonly rt?: number;
  /** Any other bits that are fixed, and their values. */
  readonly mask?: number;
  readonly bits?: number;
}

export interface Assignment {
  readonly to: Register;
  readonly value: Term;
}

export type AccessSize = 1 | 2 | 4 | 8;

/** Its address is `base + offset`. */
export interface Access {
  readonly size: AccessSize;
  readonly base: Register;
  readonly offset: Field | Register;
  /**
   * `left` reaches the bytes of a word up to the address, and `right` those from it on. `linked` only reads, and reserves
   * the word. `conditional` writes if it is still reserved. `double` is two accesses in one step, each of a word.
   */
  readonly variant?: 'left' | 'right' | 'linked' | 'conditional' | 'double';
  /** Of a double: the register for its second word, and what its address must be a multiple of. */
  readonly high?: Register;
  readonly alignment?: number;
}

export type Effect =
  /** `overflows` says when it signals overflow, if it can. A trap `raises` another exception then. */
  | { readonly kind: 'alu'; readonly overflows?: Term; readonly raises?: number }
  /** Any other instruction that touches only registers: copies, but also multiplication and division. */
  | { readonly kind: 'move' }
  | { readonly kind: 'branch'; readonly taken: Term; readonly target: Term }
  | { readonly kind: 'jump' | 'eret'; readonly target: Term }
  | (Access & { readonly kind: 'load'; readonly into: Register; readonly signed: boolean })
  | (Access & { readonly kind: 'store'; readonly value: Term })
  /** `into` has the value to compare with, and gets the one that was found. */
  | (Access & { readonly kind: 'rmw'; readonly into: Register; readonly value: Term })
  | { readonly kind: 'invlpg'; readonly address: Term; readonly asid: Term }
  | { readonly kind: 'fence' }
  | { readonly kind: 'syscall' }
  | { readonly kind: 'flush' };

export type Kind = Effect['kind'];

export type Entry = Effect & {
  readonly name: string;
  readonly encoding: Encoding;
  readonly operands: readonly Operand[];
  /** They are made at once, after all else has been worked out. */
  readonly assigns?: readonly Assignment[];
  /** What it does, for the editor and the manual. */
  readonly help: string;
  /** The next instruction runs before this one takes effect: `always`, or only `if-taken`. */
  readonly slot?: 'always' | 'if-taken';
  /** Illegal in user mode. */
  readonly privileged?: boolean;
  /** Not in the thesis, so illegal under `isa=strict`. */
  readonly extended?: boolean;
};

export type Instruction = Entry & {
  readonly assigns: readonly Assignment[];
  /** What is known of its steps' footprints before one is taken: the registers, and how far it reaches beyond them. */
  readonly reads: readonly Role[];
  readonly writes: readonly Role[];
  readonly reach: (typeof REACH)[Kind];
  /** It touches only registers that hold data, and the pc, so nothing outside its core can tell when it ran. */
  readonly isLocal: boolean;
};

export type InstructionOf<Of extends Kind> = Instruction & { readonly kind: Of };

/** What each kind of instruction can reach, beyond its core's registers. */
const REACH = {
  alu: 'nothing',
  move: 'nothing',
  branch: 'nothing',
  jump: 'nothing',
  load: 'memory',
  store: 'memory',
  rmw: 'memory',
  fence: 'buffer',
  syscall: 'kernel',
  eret: 'context',
  flush: 'context',
  invlpg: 'context',
} as const satisfies Record<Kind, string>;

export const isAccess = (instruction: Instruction | undefined): instruction is Instruction & Access =>
  instruction?.reach === 'memory';

export const mayStore = ({ kind }: Instruction): boolean => kind === 'store' || kind === 'rmw';

/** The terms that an effect evaluates, apart from its assignments. */
function inputsOf(effect: Effect): (Term | undefined)[] {
  switch (effect.kind) {
    case 'alu':
      return [effect.overflows];
    case 'branch':
      return [effect.taken, effect.target];
    case 'jump':
    case 'eret':
      return [effect.target];
    case 'load':
      return [effect.base, effect.offset, effect.high ? undefined : effect.variant && effect.into];
    case 'store':
      return [effect.value, effect.high, effect.base, effect.offset];
    case 'rmw':
      return [effect.variant ? undefined : effect.into, effect.base, effect.value];
    case 'invlpg':
      return [effect.address, effect.asid];
    case 'move':
    case 'fence':
    case 'syscall':
    case 'flush':
      return [];
  }
}

/** Every instruction gets the same properties in the same order, so that V8 reads them all by one fast path. */
export function instructionOf(entry: Entry): Instruction {
  const { name, kind, encoding, operands, help, assigns = [] } = entry;
  const reads = rolesIn(...inputsOf(entry), ...assigns.map(({ value }) => value));
  const loaded = 'into' in entry ? [entry.into, entry.high ?? []].flat() : [];
  const writes = [...loaded, ...assigns.map(({ to }) => to)].map(({ role }) => role);
  const reach = REACH[kind];
  const isLocal = reach === 'nothing' && !writes.includes('spr') && !writes.includes('cp0');
  // All in one literal: V8 turns an object into a slow dictionary once more than twelve properties are added to it.
  // prettier-ignore
  const blank = {
    name, kind, encoding, operands, help, assigns, reads, writes, reach, isLocal,
    privileged: false, extended: false, signed: false, size: 0, alignment: undefined, variant: undefined,
    overflows: undefined, raises: undefined, taken: undefined, target: undefined, slot: undefined, base: undefined,
    offset: undefined, into: undefined, high: undefined, value: undefined, address: undefined, asid: undefined,
  };
  return Object.assign(blank as Pick<Instruction, 'assigns' | 'reads' | 'writes' | 'reach' | 'isLocal'>, entry);
}
