// The instruction set: Tables 4.1-4.3 of the thesis, and MIPS32's multiplication, division and conditional moves.
// A row is all that is said of an instruction: the assembler, the core, compiled code and every analysis go by it.
import type { Entry } from './instruction';
import {
  type Action,
  alu,
  branchTarget,
  entries,
  i,
  iindex,
  jump,
  load,
  move,
  r,
  type Row,
  sa,
  set,
  setIf,
  simm,
  store,
  uimm,
} from './rows';
import { field, OPERATION, REGISTER, type Term } from './terms';

const { rs, rt, rd, ra, hi, lo, pc, spr, sr, esr, epc, mode, emode } = REGISTER;
const { add, addOverflows, sub, subOverflows, mul, mulHigh, mulHighU, div, divU, rem, remU } = OPERATION;
const { and, or, xor, nor, shl, shr, sar, eq, ne, lt, ltU, le, inRegion } = OPERATION;

// prettier-ignore
export const userRows = (branch: (taken: Term) => Action, link = 4): Row[] => [
  ['lb',  i(0x20, 'rt address'), load(1, 'signed'),   'Load a byte into rt, extending its sign.'],
  ['lh',  i(0x21, 'rt address'), load(2, 'signed'),   'Load a halfword into rt, extending its sign.'],
  ['lw',  i(0x23, 'rt address'), load(4, 'signed'),   'Load a word into rt.'],
  ['lbu', i(0x24, 'rt address'), load(1, 'unsigned'), 'Load a byte into rt, padded with zeros.'],
  ['lhu', i(0x25, 'rt address'), load(2, 'unsigned'), 'Load a halfword into rt, padded with zeros.'],
  ['sb',  i(0x28, 'rt address'), store(1),            'Store the low byte of rt.'],
  ['sh',  i(0x29, 'rt address'), store(2),            'Store the low halfword of rt.'],
  ['sw',  i(0x2b, 'rt address'), store(4),            'Store the word in rt.'],

  ['addi',  i(0x08, 'rt rs simm'), alu(rt, add(rs, simm), addOverflows(rs, simm)), 'rt = rs + imm, signalling overflow.'],
  ['addiu', i(0x09, 'rt rs simm'), alu(rt, add(rs, simm)),                         'rt = rs + imm, wrapping around.'],
  ['slti',  i(0x0a, 'rt rs simm'), alu(rt, lt(rs, simm)),                          'rt = 1 if rs < imm, else 0.'],
  ['sltiu', i(0x0b, 'rt rs simm'), alu(rt, ltU(rs, simm)),                         'rt = 1 if rs < the sign-extended imm as unsigned numbers, else 0.'],
  ['andi',  i(0x0c, 'rt rs uimm'), alu(rt, and(rs, uimm)),                         'rt = rs AND imm.'],
  ['ori',   i(0x0d, 'rt rs uimm'), alu(rt, or(rs, uimm)),                          'rt = rs OR imm.'],
  ['xori',  i(0x0e, 'rt rs uimm'), alu(rt, xor(rs, uimm)),                         'rt = rs XOR imm.'],
  ['lui',   i(0x0f, 'rt uimm'),    alu(rt, shl(uimm, 16)),                         'rt = imm << 16.'],

  ['sll',  r(0x00, 'rd rt sa'), alu(rd, shl(rt, sa)),                       'rd = rt shifted left by sa.'],
  ['srl',  r(0x02, 'rd rt sa'), alu(rd, shr(rt, sa)),                       'rd = rt shifted right by sa, filling with zeros.'],
  ['sra',  r(0x03, 'rd rt sa'), alu(rd, sar(rt, sa)),                       'rd = rt shifted right by sa, keeping its sign.'],
  ['sllv', r(0x04, 'rd rt rs'), alu(rd, shl(rt, rs)),                       'rd = rt shifted left by rs[4:0].'],
  ['srlv', r(0x06, 'rd rt rs'), alu(rd, shr(rt, rs)),                       'rd = rt shifted right by rs[4:0], filling with zeros.'],
  ['srav', r(0x07, 'rd rt rs'), alu(rd, sar(rt, rs)),                       'rd = rt shifted right by rs[4:0], keeping its sign.'],
  ['add',  r(0x20, 'rd rs rt'), alu(rd, add(rs, rt), addOverflows(rs, rt)), 'rd = rs + rt, signalling overflow.'],
  ['addu', r(0x21, 'rd rs rt'), alu(rd, add(rs, rt)),                       'rd = rs + rt, wrapping around.'],
  ['sub',  r(0x22, 'rd rs rt'), alu(rd, sub(rs, rt), subOverflows(rs, rt)), 'rd = rs - rt, signalling overflow.'],
  ['subu', r(0x23, 'rd rs rt'), alu(rd, sub(rs, rt)),                       'rd = rs - rt, wrapping around.'],
  ['and',  r(0x24, 'rd rs rt'), alu(rd, and(rs, rt)),                       'rd = rs AND rt.'],
  ['or',   r(0x25, 'rd rs rt'), alu(rd, or(rs, rt)),                        'rd = rs OR rt.'],
  ['xor',  r(0x26, 'rd rs rt'), alu(rd, xor(rs, rt)),                       'rd = rs XOR rt.'],
  ['nor',  r(0x27, 'rd rs rt'), alu(rd, nor(rs, rt)),                       'rd = NOT (rs OR rt).'],
  ['slt',  r(0x2a, 'rd rs rt'), alu(rd, lt(rs, rt)),                        'rd = 1 if rs < rt, else 0.'],
  ['sltu', r(0x2b, 'rd rs rt'), alu(rd, ltU(rs, rt)),                       'rd = 1 if rs < rt as unsigned numbers, else 0.'],

  ['bltz', i(0x01, 'rs branch', { rt: 0 }), branch(lt(rs, 0)),  'Branch if rs < 0.'],
  ['bgez', i(0x01, 'rs branch', { rt: 1 }), branch(le(0, rs)),  'Branch if rs >= 0.'],
  ['beq',  i(0x04, 'rs rt branch'),         branch(eq(rs, rt)), 'Branch if rs = rt.'],
  ['bne',  i(0x05, 'rs rt branch'),         branch(ne(rs, rt)), 'Branch if rs differs from rt.'],
  ['blez', i(0x06, 'rs branch', { rt: 0 }), branch(le(rs, 0)),  'Branch if rs <= 0.'],
  ['bgtz', i(0x07, 'rs branch', { rt: 0 }), branch(lt(0, rs)),  'Branch if rs > 0.'],

  ['j',    i(0x02, 'jump'),  jump(inRegion(pc, iindex)),                         'Jump.'],
  ['jal',  i(0x03, 'jump'),  jump(inRegion(pc, iindex), set(ra, add(pc, link))), `Jump, leaving pc + ${link} in $ra.`],
  ['jr',   r(0x08, 'rs'),    jump(rs),                                           'Jump to the address in rs.'],
  ['jalr', r(0x09, 'rd rs'), jump(rs, set(rd, add(pc, link))),                   `Jump to the address in rs, leaving pc + ${link} in rd.`],

  ['rmw',     r(0x3f, 'rd rs rt'), { kind: 'rmw', size: 4, base: rs, offset: field({}), into: rd, value: rt }, 'Compare and swap, atomically: if the word at address rs equals rd, it becomes rt. rd gets the old word. Waits for an empty store buffer.'],
  ['mfence',  r(0x3e, ''),         { kind: 'fence' },                                                          'Wait until the store buffer is empty.'],
  ['syscall', r(0x0c, ''),         { kind: 'syscall' },                                                        'Interrupt into the kernel or, without one, perform the console service numbered in $v0.'],
];

// prettier-ignore
const PRIVILEGED_ROWS: Row[] = [
  ['flush',  r(0x3d, ''),                          { kind: 'flush' },                                                        'Empty the TLB.'],
  ['invlpg', r(0x3c, 'rd rs'),                     { kind: 'invlpg', address: rd, asid: rs },                                'Drop the walks of the page holding address rd with ASID rs, and every incomplete walk.'],
  ['eret',   i(0x10, '', { rs: 0x10, fun: 0x18 }), { kind: 'eret', target: epc, assigns: [set(sr, esr), set(mode, emode)] }, 'Return from an interrupt: pc = epc, sr = esr, mode = emode.'],
  ['movg2s', i(0x10, 'spr rt', { rs: 4 }),         move(set(spr, rt)),                                                       'Copy rt to a special-purpose register.'],
  ['movs2g', i(0x10, 'spr rt', { rs: 0 }),         move(set(rt, spr)),                                                       'Copy a special-purpose register to rt.'],
];

// prettier-ignore
export const EXTENDED_ROWS: Row[] = [
  ['mul',   i(0x1c, 'rd rs rt', { fun: 2 }), alu(rd, mul(rs, rt)),                                           'rd = the low word of rs * rt. Leaves hi and lo alone.'],
  ['mult',  r(0x18, 'rs rt'),                move(set(hi, mulHigh(rs, rt)), set(lo, mul(rs, rt))),           'hi, lo = rs * rt.'],
  ['multu', r(0x19, 'rs rt'),                move(set(hi, mulHighU(rs, rt)), set(lo, mul(rs, rt))),          'hi, lo = rs * rt as unsigned numbers.'],
  ['div',   r(0x1a, 'rs rt'),                move(setIf(rt, hi, rem(rs, rt)), setIf(rt, lo, div(rs, rt))),   'lo = rs / rt, hi = the remainder. Dividing by zero changes neither.'],
  ['divu',  r(0x1b, 'rs rt'),                move(setIf(rt, hi, remU(rs, rt)), setIf(rt, lo, divU(rs, rt))), 'lo = rs / rt, hi = the remainder, as unsigned numbers. Dividing by zero changes neither.'],
  ['mfhi',  r(0x10, 'rd'),                   move(set(rd, hi)),                                              'rd = hi.'],
  ['mthi',  r(0x11, 'rs'),                   move(set(hi, rs)),                                              'hi = rs.'],
  ['mflo',  r(0x12, 'rd'),                   move(set(rd, lo)),                                              'rd = lo.'],
  ['mtlo',  r(0x13, 'rs'),                   move(set(lo, rs)),                                              'lo = rs.'],
  ['movz',  r(0x0a, 'rd rs rt'),             move(setIf(eq(rt, 0), rd, rs)),                                 'rd = rs if rt is 0.'],
  ['movn',  r(0x0b, 'rd rs rt'),             move(setIf(rt, rd, rs)),                                        'rd = rs if rt is not 0.'],
];

/** A branch's offset counts from `branchBase` bytes after the branch. */
export function instructionTable(branchBase: number): Entry[] {
  const target = branchTarget(branchBase);
  return [
    ...entries(userRows((taken) => ({ kind: 'branch', taken, target }))),
    ...entries(PRIVILEGED_ROWS, { privileged: true }),
    ...entries(EXTENDED_ROWS, { extended: true }),
  ];
}
