// Instructions for C-IL expressions. The operand that needs more registers goes first, so a few always suffice.
import { isPort, portName } from '../../../machine';
import type { Access, Value } from '../il/il';
import { needOf, not } from '../il/values';
import { type Operator, OPPOSITES } from '../operators';
import type { Emitter } from './emitter';
import { numeral } from './lines';
import { SCRATCH } from './registers';

type Binary = Value & { readonly kind: 'binary' };

/** With a register, and with an immediate that fits. The assembler takes any other constant through `$at`. */
// prettier-ignore
const INSTRUCTIONS: Readonly<Partial<Record<Operator, readonly [string, string?]>>> = {
  add: ['addu', 'addiu'], sub: ['subu'], and: ['and', 'andi'], or: ['or', 'ori'], xor: ['xor', 'xori'],
  sll: ['sllv', 'sll'], srl: ['srlv', 'srl'], sra: ['srav', 'sra'], lt: ['slt', 'slti'], ltu: ['sltu', 'sltiu'],
};
const SUFFIXES = { 1: 'b', 2: 'h', 4: 'w' };

const isShift = (operator: Operator): boolean => /^s(ll|rl|ra)$/.test(operator);

function fits(operator: Operator, value: number): boolean {
  return /and|or/.test(operator) ? value >>> 16 === 0 : isShift(operator) || (value << 16) >> 16 === value;
}

/** The first scratch register that is still free while `register` is needed. */
export const above = (register: string, depth: number): number => depth + +(register === SCRATCH[depth]);

function operandsOf(out: Emitter, { operator, left, right }: Binary, depth: number): [string, string] {
  if (right.kind === 'constant')
    return [compute(out, left, depth), numeral(isShift(operator) ? right.value & 31 : right.value)];
  if (needOf(right) > needOf(left)) {
    const second = compute(out, right, depth);
    return [compute(out, left, above(second, depth)), second];
  }
  const first = compute(out, left, depth);
  return [first, compute(out, right, above(first, depth))];
}

function addressOperand(out: Emitter, address: Value, depth: number, use: 'load' | 'store'): string {
  if (address.kind === 'constant')
    return (isPort(address.value) && portName(address.value, use)) || numeral(address.value);
  if (address.kind === 'address') return out.addressOf(address);
  if (address.kind === 'frame') return `${out.offsetOf(address.variable) + address.offset}($sp)`;
  if (address.kind === 'binary' && address.operator === 'add') {
    const { left, right } = address;
    if (right.kind === 'constant') return `${numeral(right.value)}(${compute(out, left, depth)})`;
    if (right.kind === 'address') return `${out.addressOf(right)}(${compute(out, left, depth)})`;
    if (right.kind === 'frame') {
      out.emit('addu', SCRATCH[depth]!, compute(out, left, depth), '$sp');
      return `${out.offsetOf(right.variable) + right.offset}(${SCRATCH[depth]})`;
    }
  }
  return `0(${compute(out, address, depth)})`;
}

function computeBinary(out: Emitter, value: Binary, depth: number, into: string): void {
  const { operator, left, right } = value;
  const constant = right.kind === 'constant' ? right.value : undefined;
  if (operator === 'xor' && constant === -1) return out.emit('not', into, compute(out, left, depth));
  if (operator === 'sub' && left.kind === 'constant' && left.value === 0)
    return out.emit('negu', into, compute(out, right, depth));
  const [plain, immediate] = INSTRUCTIONS[operator] ?? [OPPOSITES[operator] ? `s${operator}` : operator];
  const name = immediate && constant !== undefined && fits(operator, constant) ? immediate : plain;
  out.emit(name, into, ...operandsOf(out, value, depth));
}

/**
 * Gives the register that holds the value: `wanted` if there is one. That is written last, so it may be an operand.
 * Scratch registers below `depth` are left alone.
 */
export function compute(out: Emitter, value: Value, depth = 0, wanted?: string): string {
  const held =
    value.kind === 'variable'
      ? out.registerOf(value.variable)
      : value.kind === 'constant' && !value.value && !wanted
        ? '$zero'
        : undefined;
  const into = wanted ?? held ?? SCRATCH[depth]!;
  if (held) out.move(into, held);
  else if (value.kind === 'constant') out.emit('li', into, numeral(value.value));
  else if (value.kind === 'address') out.emit('la', into, out.addressOf(value));
  else if (value.kind === 'frame') out.emit('addiu', into, '$sp', out.offsetOf(value.variable) + value.offset);
  else if (value.kind === 'variable') out.emit('lw', into, `${out.offsetOf(value.variable)}($sp)`);
  else if (value.kind === 'binary') computeBinary(out, value, depth, into);
  else {
    const name = `l${SUFFIXES[value.size]}${value.signed || value.size === 4 ? '' : 'u'}`;
    out.access(name, [into, addressOperand(out, value.address, depth, 'load')], value);
  }
  return into;
}

export function store(out: Emitter, { address, size, isVolatile }: Access, value: Value): void {
  const register = compute(out, value);
  out.access(`s${SUFFIXES[size]}`, [register, addressOperand(out, address, above(register, 0), 'store')], {
    isVolatile,
  });
}

export function branchUnless(out: Emitter, condition: Value, label: string): void {
  const opposite = not(condition);
  if (opposite.kind !== 'binary') {
    if (opposite.kind === 'constant' && opposite.value) out.emit('j', label);
    return;
  }
  const { operator } = opposite;
  const [first, second] = operandsOf(out, opposite, 0);
  if (second === '0' && !operator.endsWith('u')) out.emit(`b${operator}z`, first, label);
  else out.emit(`b${operator}`, first, second, label);
}
