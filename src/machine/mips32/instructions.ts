// MIPS32's integer instructions: those that MIPS-86 has too, the rest of MARS's, and the user instructions of release 2.
import type { MachineConfig } from '../config';
import type { Entry } from '../isa/instruction';
import { EXTENDED_ROWS, userRows } from '../isa/instructions';
import { type Action, alu, branchTarget, entries, i, move, r, type Row, sa, set, setIf, simm } from '../isa/rows';
import { either, field, OPERATION, REGISTER, type Term } from '../isa/terms';
import { EXCEPTION, STATUS } from './exceptions';

const { rs, rt, rd, ra, hi, lo, pc, cp0, status, EPC } = REGISTER;
const { add, sub, mul, mulHigh, mulHighU, and, or, nor, shl, shr, sar, eq, ne, lt, ltU, le, clz } = OPERATION;

/** A branch's offset counts from the next instruction. */
export const BRANCH_BASE = 4;
/** `beq $0, $0, -1` */
export const HALT = 0x1000ffff;

/** The number in the rd field. */
const number = field({ down: 11, mask: 31 });
const ALWAYS = field({ base: 1 });
const NOTHING = move();

export const branch = (taken: Term): Action => ({ kind: 'branch', taken, target: branchTarget(BRANCH_BASE) });
/** A branch that skips its delay slot unless it is taken. Without delay slots it is like any other. */
export const likely = (action: Action): Action => ({ ...action, slot: 'if-taken' });

const trap = (test: Term): Action => ({ kind: 'alu', overflows: test, raises: EXCEPTION.trap });
const rotate = (amount: Term): Term => or(shr(rt, amount), shl(rt, sub(0, amount)));
const extendSign = (bits: number): Term => sar(shl(rt, 32 - bits), 32 - bits);
/** The bits from 0 up to the one that the rd field names. */
const upToRd = shr(-1, sub(31, number));
const inserted = and(upToRd, shl(-1, sa));
const withSa = (value: number): { mask: number; bits: number } => ({ mask: 31 << 6, bits: value << 6 });

const product = mul(rs, rt);
const accumulate = (high: Term): Action =>
  move(set(hi, add(add(hi, high), ltU(add(lo, product), lo))), set(lo, add(lo, product)));
const deduct = (high: Term): Action => move(set(hi, sub(sub(hi, high), ltU(lo, product))), set(lo, sub(lo, product)));

const word = { size: 4, base: rs, offset: simm } as const;
const loadPart = (variant: 'left' | 'right'): Action => ({ kind: 'load', ...word, variant, into: rt, signed: false });
const storePart = (variant: 'left' | 'right'): Action => ({ kind: 'store', ...word, variant, value: rt });

/** Coprocessor 0 has the registers 8, 9 and 11 to 14. The others read 0 and ignore writes. */
const exists = and(shr(0b0111_1011_0000_0000, number), 1);

// These come before the rows of MIPS-86, since they take the place of one or share its `fun`.
// prettier-ignore
const FIRST_ROWS: Row[] = [
  ['rotr',  i(0, 'rd rt sa', { fun: 0x02, rs: 1 }),        alu(rd, rotate(sa)), 'rd = rt rotated right by sa.'],
  ['rotrv', i(0, 'rd rt rs', { fun: 0x06, ...withSa(1) }), alu(rd, rotate(rs)), 'rd = rt rotated right by rs[4:0].'],
  ['mul',   i(0x1c, 'rd rs rt', { fun: 2 }), move(set(hi, mulHigh(rs, rt)), set(lo, product), set(rd, product)), 'rd = the low word of rs * rt. hi and lo get the whole product.'],
  ['syscall', r(0x0c, ''), { kind: 'syscall' }, 'Perform the service numbered in $v0.'],
];

// prettier-ignore
const ROWS: Row[] = [
  ['lwl',  i(0x22, 'rt address'),   loadPart('left'),   'Load the bytes of a word up to the address into the upper end of rt.'],
  ['lwr',  i(0x26, 'rt address'),   loadPart('right'),  'Load the bytes of a word from the address on into the lower end of rt.'],
  ['swl',  i(0x2a, 'rt address'),   storePart('left'),  'Store the upper end of rt into the bytes of a word up to the address.'],
  ['swr',  i(0x2e, 'rt address'),   storePart('right'), 'Store the lower end of rt into the bytes of a word from the address on.'],
  ['ll',   i(0x30, 'rt address'),   { kind: 'rmw', ...word, variant: 'linked', into: rt, value: field({}) }, 'Load a word into rt, and reserve it for sc. Waits for an empty store buffer.'],
  ['sc',   i(0x38, 'rt address'),   { kind: 'rmw', ...word, variant: 'conditional', into: rt, value: rt },   'Store rt if the word is still reserved. rt becomes 1 if it was, else 0. Waits for an empty store buffer.'],
  ['sync', r(0x0f, ''),             { kind: 'fence' },  'Wait until the store buffer is empty.'],
  ['pref', i(0x33, 'hint address'), NOTHING,            'Hint that the address will be used. It has no effect here.'],
  ['synci', i(0x01, 'address', { rt: 0x1f }), NOTHING,  'Make changed code visible. It has no effect here.'],

  ['madd',  i(0x1c, 'rs rt', { fun: 0 }), accumulate(mulHigh(rs, rt)),  'Add rs * rt to hi, lo.'],
  ['maddu', i(0x1c, 'rs rt', { fun: 1 }), accumulate(mulHighU(rs, rt)), 'Add rs * rt to hi, lo, as unsigned numbers.'],
  ['msub',  i(0x1c, 'rs rt', { fun: 4 }), deduct(mulHigh(rs, rt)),      'Subtract rs * rt from hi, lo.'],
  ['msubu', i(0x1c, 'rs rt', { fun: 5 }), deduct(mulHighU(rs, rt)),     'Subtract rs * rt from hi, lo, as unsigned numbers.'],

  ['clz',  i(0x1c, 'rd rs', { fun: 0x20 }),                  alu(rd, clz(rs, 0)),      'rd = the number of leading zeros in rs.'],
  ['clo',  i(0x1c, 'rd rs', { fun: 0x21 }),                  alu(rd, clz(rs, -1)),     'rd = the number of leading ones in rs.'],
  ['seb',  i(0x1f, 'rd rt', { fun: 0x20, ...withSa(0x10) }), alu(rd, extendSign(8)),   'rd = the low byte of rt, with its sign extended.'],
  ['seh',  i(0x1f, 'rd rt', { fun: 0x20, ...withSa(0x18) }), alu(rd, extendSign(16)),  'rd = the low halfword of rt, with its sign extended.'],
  ['wsbh', i(0x1f, 'rd rt', { fun: 0x20, ...withSa(0x02) }), alu(rd, or(shl(and(rt, 0xff00ff), 8), and(shr(rt, 8), 0xff00ff))), 'rd = rt with the two bytes of each halfword swapped.'],
  ['ext',  i(0x1f, 'rt rs sa width', { fun: 0 }),            alu(rt, and(shr(rs, sa), upToRd)),                                 'rt = a field of rs, given by its lowest bit and its length.'],
  ['ins',  i(0x1f, 'rt rs sa span', { fun: 4 }),             alu(rt, or(and(rt, nor(inserted, 0)), and(shl(rs, sa), inserted))), 'Put the low bits of rs into a field of rt, given by its lowest bit and its length.'],

  ['beql',  i(0x14, 'rs rt branch'),         likely(branch(eq(rs, rt))), 'Like beq, but the delay slot runs only if it branches.'],
  ['bnel',  i(0x15, 'rs rt branch'),         likely(branch(ne(rs, rt))), 'Like bne, but the delay slot runs only if it branches.'],
  ['blezl', i(0x16, 'rs branch', { rt: 0 }), likely(branch(le(rs, 0))),  'Like blez, but the delay slot runs only if it branches.'],
  ['bgtzl', i(0x17, 'rs branch', { rt: 0 }), likely(branch(lt(0, rs))),  'Like bgtz, but the delay slot runs only if it branches.'],
  ['bltzl', i(0x01, 'rs branch', { rt: 2 }), likely(branch(lt(rs, 0))),  'Like bltz, but the delay slot runs only if it branches.'],
  ['bgezl', i(0x01, 'rs branch', { rt: 3 }), likely(branch(le(0, rs))),  'Like bgez, but the delay slot runs only if it branches.'],

  ['teq',   r(0x34, 'rs rt'),                 trap(eq(rs, rt)),           'Trap if rs = rt.'],
  ['tne',   r(0x36, 'rs rt'),                 trap(ne(rs, rt)),           'Trap if rs differs from rt.'],
  ['tge',   r(0x30, 'rs rt'),                 trap(le(rt, rs)),           'Trap if rs >= rt.'],
  ['tgeu',  r(0x31, 'rs rt'),                 trap(eq(ltU(rs, rt), 0)),   'Trap if rs >= rt as unsigned numbers.'],
  ['tlt',   r(0x32, 'rs rt'),                 trap(lt(rs, rt)),           'Trap if rs < rt.'],
  ['tltu',  r(0x33, 'rs rt'),                 trap(ltU(rs, rt)),          'Trap if rs < rt as unsigned numbers.'],
  ['teqi',  i(0x01, 'rs simm', { rt: 0x0c }), trap(eq(rs, simm)),         'Trap if rs = imm.'],
  ['tnei',  i(0x01, 'rs simm', { rt: 0x0e }), trap(ne(rs, simm)),         'Trap if rs differs from imm.'],
  ['tgei',  i(0x01, 'rs simm', { rt: 0x08 }), trap(le(simm, rs)),         'Trap if rs >= imm.'],
  ['tgeiu', i(0x01, 'rs simm', { rt: 0x09 }), trap(eq(ltU(rs, simm), 0)), 'Trap if rs >= the sign-extended imm as unsigned numbers.'],
  ['tlti',  i(0x01, 'rs simm', { rt: 0x0a }), trap(lt(rs, simm)),         'Trap if rs < imm.'],
  ['tltiu', i(0x01, 'rs simm', { rt: 0x0b }), trap(ltU(rs, simm)),        'Trap if rs < the sign-extended imm as unsigned numbers.'],
  ['break', r(0x0d, 'code'), { kind: 'alu', overflows: ALWAYS, raises: EXCEPTION.break }, 'Raise a breakpoint exception.'],

  ['mfc0',  i(0x10, 'rt numbered', { rs: 0 }),     move(set(rt, either(cp0, exists, field({})))), 'Copy a register of coprocessor 0 to rt.'],
  ['mtc0',  i(0x10, 'rt numbered', { rs: 4 }),     move(setIf(exists, cp0, rt)),                  'Copy rt to a register of coprocessor 0.'],
  ['eret',  i(0x10, '', { rs: 0x10, fun: 0x18 }),  { kind: 'eret', target: EPC, assigns: [set(status, and(status, ~STATUS.inHandler))] }, 'Return from the handler to the address in EPC.'],
  ['rdhwr', i(0x1f, 'rt numbered', { fun: 0x3b }), alu(rt, eq(number, 3)),                        'Read a hardware register. Number 3, the resolution of the cycle counter, is 1, and the others are 0.'],
  // These words are decoded as the shifts into $zero that they are.
  ['ssnop', i(0, '', { fun: 0, ...withSa(1) }), NOTHING, 'Do nothing.'],
  ['ehb',   i(0, '', { fun: 0, ...withSa(3) }), NOTHING, 'Wait for earlier changes to coprocessor 0. It has no effect here.'],
  ['pause', i(0, '', { fun: 0, ...withSa(5) }), NOTHING, 'Hint that the core is spinning. It has no effect here.'],
];

function linkingRows(link: number, always: boolean): Row[] {
  const linking = (taken: Term): Action => ({
    ...branch(taken),
    assigns: [always ? set(ra, add(pc, link)) : setIf(taken, ra, add(pc, link))],
  });
  // prettier-ignore
  return [
    ['bltzal',  i(0x01, 'rs branch', { rt: 0x10 }), linking(lt(rs, 0)),         `If rs < 0, branch and leave pc + ${link} in $ra.`],
    ['bgezal',  i(0x01, 'rs branch', { rt: 0x11 }), linking(le(0, rs)),         `If rs >= 0, branch and leave pc + ${link} in $ra.`],
    ['bltzall', i(0x01, 'rs branch', { rt: 0x12 }), likely(linking(lt(rs, 0))), 'Like bltzal, but the delay slot runs only if it branches.'],
    ['bgezall', i(0x01, 'rs branch', { rt: 0x13 }), likely(linking(le(0, rs))), 'Like bgezal, but the delay slot runs only if it branches.'],
  ];
}

/** `coprocessorRows` are put after the integer instructions. Every branch and jump among them gets its delay slot here. */
export function mips32Table(config: MachineConfig, coprocessorRows: readonly Row[]): Entry[] {
  const hasDelaySlots = config['delay-slots'] === 'on';
  const link = hasDelaySlots ? 8 : 4;
  // In MARS a branch links only if it is taken. SPIM and compilers expect that it always does.
  const linking = linkingRows(link, hasDelaySlots || config.platform === 'spim');
  const shared = [...userRows(branch, link), ...EXTENDED_ROWS].filter(
    ([name]) => !FIRST_ROWS.some(([own]) => own === name),
  );
  return entries([...FIRST_ROWS, ...shared, ...linking, ...ROWS, ...coprocessorRows]).map((entry) => {
    const jumps = entry.kind === 'branch' || entry.kind === 'jump';
    return { ...entry, slot: hasDelaySlots && jumps ? (entry.slot ?? 'always') : undefined };
  });
}
