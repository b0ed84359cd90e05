// The language in which the instruction table says what an instruction computes. A term is data, so that it can be
// evaluated by a core, compiled to WebAssembly, and asked which registers it reads.
import type { FloatOperator, FloatRole } from '../fpu/terms';
import { CP0, FIRST_SPR, GPR, HI, LO, PC, type RegisterId, SPR } from './registers';

/** A double holds 53 bits, so the high word is built from two products of at most 48 bits. */
function highWord(a: number, b: number): number {
  return Math.floor((a * Math.floor(b / 0x10000) + Math.floor((a * (b & 0xffff)) / 0x10000)) / 0x10000) | 0;
}

/** On signed words, unless the name ends in U. A test gives 1 or 0. Shifts use five bits, and a divisor of 0 counts as 1. */
// prettier-ignore
const OPERATORS = {
  add: (a, b) => (a + b) | 0,         addOverflows: (a, b) => (a + b === ((a + b) | 0) ? 0 : 1),
  sub: (a, b) => (a - b) | 0,         subOverflows: (a, b) => (a - b === ((a - b) | 0) ? 0 : 1),
  mul: (a, b) => Math.imul(a, b),     mulHigh: highWord,  mulHighU: (a, b) => highWord(a >>> 0, b >>> 0),
  div: (a, b) => (a / (b || 1)) | 0,  divU: (a, b) => ((a >>> 0) / (b >>> 0 || 1)) | 0,
  rem: (a, b) => (a % (b || 1)) | 0,  remU: (a, b) => ((a >>> 0) % (b >>> 0 || 1)) | 0,
  and: (a, b) => a & b,               or: (a, b) => a | b,
  xor: (a, b) => a ^ b,               nor: (a, b) => ~(a | b),
  shl: (a, b) => a << b,              sar: (a, b) => a >> b,  shr: (a, b) => (a >>> b) | 0,
  eq: (a, b) => (a === b ? 1 : 0),    ne: (a, b) => (a === b ? 0 : 1),
  lt: (a, b) => (a < b ? 1 : 0),      ltU: (a, b) => (a >>> 0 < b >>> 0 ? 1 : 0),
  le: (a, b) => (a <= b ? 1 : 0),     /** The leading zeros of `a ^ b`. */ clz: (a, b) => Math.clz32(a ^ b),
  /** The offset `b` within the 256 MiB that hold the instruction after the one at `a`. */
  inRegion: (a, b) => ((a + 4) & 0xf0000000) | b,
} satisfies Record<string, (a: number, b: number) => number>;
export type Operator = keyof typeof OPERATORS | FloatOperator;

/** Part of the instruction word: `(((word << up) >> down) & mask) + base`. With an empty mask it is a constant. */
export interface Bits {
  readonly up: number;
  readonly down: number;
  readonly mask: number;
  readonly base: number;
}

/** A register by the name that the table has for it. The bits give its number. */
export type Register = Bits & { readonly kind: 'register'; readonly role: Role };
export type Field = Bits & { readonly kind: 'field' };

export type Term =
  | Register
  | Field
  | {
      readonly kind: 'operation';
      readonly operator: Operator;
      readonly apply: (a: number, b: number) => number;
      readonly a: Term;
      readonly b: Term;
    }
  /** `a` unless `test` is 0, and then `b`. */
  | { readonly kind: 'choice'; readonly a: Term; readonly test: Term; readonly b: Term };

/** Every term gets the same properties in the same order, so that V8 reads them all by one fast path. */
function term<const Made extends Term>(made: Made): Made {
  const blank = {
    kind: '',
    up: 0,
    down: 0,
    mask: 0,
    base: 0,
    role: '',
    operator: '',
    apply: null,
    a: null,
    b: null,
    test: null,
  };
  return Object.assign(blank, made);
}

const fixed = (base: number): Bits => ({ up: 0, down: 0, mask: 0, base });
const fiveBitsAt = (down: number, base = 0): Bits => ({ up: 0, down, mask: 31, base });

// prettier-ignore
const ROLES = {
  rs: fiveBitsAt(21), rt: fiveBitsAt(16), rd: fiveBitsAt(11), spr: fiveBitsAt(11, FIRST_SPR),
  ra: fixed(GPR.ra), hi: fixed(HI), lo: fixed(LO), pc: fixed(PC),
  sr: fixed(FIRST_SPR + SPR.sr), esr: fixed(FIRST_SPR + SPR.esr), epc: fixed(FIRST_SPR + SPR.epc),
  mode: fixed(FIRST_SPR + SPR.mode), emode: fixed(FIRST_SPR + SPR.emode),
  cp0: { ...fiveBitsAt(11, CP0.BadVAddr), mask: 7 }, status: fixed(CP0.Status), EPC: fixed(CP0.EPC),
};
export type Role = keyof typeof ROLES | FloatRole;

function tableOf<Key extends string, Value>(keys: Record<Key, unknown>, make: (key: Key) => Value): Record<Key, Value> {
  return Object.fromEntries((Object.keys(keys) as Key[]).map((key) => [key, make(key)])) as Record<Key, Value>;
}

/** A coprocessor adds its roles when its code loads. */
const roleBits = {} as Record<Role, Bits>;

export function defineRegisters<Name extends Role>(roles: Record<Name, Bits>): Record<Name, Register> {
  Object.assign(roleBits, roles);
  return tableOf(roles, (role): Register => term({ kind: 'register', role, ...roleBits[role] }));
}

export const REGISTER = defineRegisters(ROLES);
export const field = (bits: Partial<Bits>): Field => term({ kind: 'field', ...fixed(0), ...bits });

const termOf = (operand: Term | number): Term => (typeof operand === 'number' ? field({ base: operand }) : operand);

type Operation = (a: Term | number, b?: Term | number) => Term;

export const operationsOf = <Name extends Operator>(
  operators: Record<Name, (a: number, b: number) => number>,
): Record<Name, Operation> =>
  tableOf(
    operators,
    (operator): Operation =>
      (a, b = 0) =>
        term({ kind: 'operation', operator, apply: operators[operator], a: termOf(a), b: termOf(b) }),
  );

export const OPERATION = operationsOf(OPERATORS);

export const either = (a: Term, test: Term, b: Term): Term => term({ kind: 'choice', a, test, b });

export const bitsOf = ({ up, down, mask, base }: Bits, word: number): number =>
  ((((word << up) >> down) & mask) + base) | 0;

export const registerIn = (role: Role, word: number): RegisterId => bitsOf(roleBits[role], word);

/** The registers behind an instruction's `reads` or `writes`, without `$zero` and without repeats. */
export function registersIn(roles: readonly Role[], word: number): RegisterId[] {
  return roles.map((role) => registerIn(role, word)).filter((id, at, ids) => id !== GPR.zero && ids.indexOf(id) === at);
}

export interface RegisterValues {
  get(id: RegisterId): number;
}

export interface RegisterFile extends RegisterValues {
  set(id: RegisterId, value: number): void;
}

function operand(term: Term, word: number, registers: RegisterValues): number {
  if (term.kind === 'register') return registers.get(((word >> term.down) & term.mask) + term.base);
  return term.kind === 'field' ? bitsOf(term, word) : evaluateNested(term, word, registers);
}

/** Most terms are one operation on registers and fields. Those need no recursion, which V8 would not inline. */
export function evaluate(term: Term, word: number, registers: RegisterValues): number {
  if (term.kind !== 'operation') return operand(term, word, registers);
  const a = operand(term.a, word, registers);
  const b = operand(term.b, word, registers);
  // Additions are the most common, and a call through `apply` cannot be inlined.
  return term.operator === 'add' ? (a + b) | 0 : term.apply(a, b);
}

function evaluateNested(term: Exclude<Term, Bits>, word: number, registers: RegisterValues): number {
  if (term.kind === 'operation') return evaluate(term, word, registers);
  return evaluate(evaluate(term.test, word, registers) === 0 ? term.b : term.a, word, registers);
}

const COMPARISONS: readonly Operator[] = ['eq', 'ne', 'lt', 'ltU', 'le'];

/** The value, if it follows from the registers that are known. `$zero` always is. */
export function knownValue(
  term: Term,
  word: number,
  known: (id: RegisterId) => number | undefined,
): number | undefined {
  if (term.kind === 'field') return bitsOf(term, word);
  if (term.kind === 'register') return bitsOf(term, word) === GPR.zero ? 0 : known(bitsOf(term, word));
  if (term.kind === 'choice') {
    const test = knownValue(term.test, word, known);
    return test === undefined ? undefined : knownValue(test === 0 ? term.b : term.a, word, known);
  }
  const { operator, apply, a, b } = term;
  const isReflexive = a.kind === 'register' && b.kind === 'register' && bitsOf(a, word) === bitsOf(b, word);
  if (isReflexive && COMPARISONS.includes(operator)) return apply(0, 0);
  const [left, right] = [knownValue(a, word, known), knownValue(b, word, known)];
  return left === undefined || right === undefined ? undefined : apply(left, right);
}

/** The registers that the terms read, from left to right. Every instruction depends on the pc, so that is left out. */
export function rolesIn(...terms: (Term | undefined)[]): Role[] {
  const roles = terms.flatMap((term) => {
    if (term === undefined || term.kind === 'field') return [];
    if (term.kind === 'register') return term.role === 'pc' ? [] : [term.role];
    return rolesIn(term.a, term.kind === 'choice' ? term.test : undefined, term.b);
  });
  return [...new Set(roles)];
}
