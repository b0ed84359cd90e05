// Makes C-IL expressions, folding constants and gathering them where an instruction's offset can take them.
import { isDivision, type Operator, OPERATORS, OPPOSITES } from '../operators';
import type { Access, Value, Variable } from './il';

// prettier-ignore
const MIRRORS: Readonly<Partial<Record<Operator, Operator>>> = {
  add: 'add', mul: 'mul', and: 'and', or: 'or', xor: 'xor', eq: 'eq', ne: 'ne',
  lt: 'gt', gt: 'lt', le: 'ge', ge: 'le', ltu: 'gtu', gtu: 'ltu', leu: 'geu', geu: 'leu',
};
// prettier-ignore
const IDENTITIES: Readonly<Partial<Record<Operator, number>>> = {
  add: 0, or: 0, xor: 0, sll: 0, srl: 0, sra: 0, mul: 1, div: 1, divu: 1, and: -1,
};

export const word = (value: number): Value => ({ kind: 'constant', value: value | 0 });
export const read = (variable: Variable): Value => ({ kind: 'variable', variable });
export const needOf = (value: Value): number => ('need' in value ? value.need : 1);
export const load = (access: Access, signed: boolean): Value => ({
  kind: 'load',
  ...access,
  signed,
  need: needOf(access.address),
});

const isAddress = (value: Value): value is Value & { kind: 'address' | 'frame' } =>
  value.kind === 'address' || value.kind === 'frame';
/** The operand of higher rank is moved to the right, so that constants end up where an immediate can take them. */
const rankOf = (value: Value): number => (value.kind === 'constant' ? 2 : isAddress(value) ? 1 : 0);

function withConstant(operator: Operator, left: Value, value: number): Value | undefined {
  const shift = value > 0 && (value & (value - 1)) === 0 ? Math.log2(value) : undefined;
  if (left.kind === 'constant' && !(isDivision(operator) && value === 0))
    return word(OPERATORS[operator](left.value, value));
  if (value === IDENTITIES[operator]) return left;
  if (operator === 'sub') return combine('add', left, word(-value));
  if (operator === 'add' && isAddress(left)) return { ...left, offset: (left.offset + value) | 0 };
  if (left.kind === 'binary' && operator === 'add' && left.operator === 'add' && rankOf(left.right) > 0)
    return combine('add', left.left, combine('add', left.right, word(value)));
  if (left.kind === 'binary' && OPPOSITES[left.operator] && value === 0 && (operator === 'eq' || operator === 'ne'))
    return operator === 'ne' ? left : { ...left, operator: OPPOSITES[left.operator]! };
  if (shift === undefined) return undefined;
  if (operator === 'mul' || operator === 'divu') return combine(operator === 'mul' ? 'sll' : 'srl', left, word(shift));
  return operator === 'remu' ? combine('and', left, word(value - 1)) : undefined;
}

export function combine(operator: Operator, left: Value, right: Value): Value {
  const mirror = MIRRORS[operator];
  if (mirror && rankOf(left) > rankOf(right)) return combine(mirror, right, left);
  const simpler = right.kind === 'constant' ? withConstant(operator, left, right.value) : undefined;
  if (simpler) return simpler;
  const [a, b] = [needOf(left), right.kind === 'constant' ? 0 : needOf(right)];
  return { kind: 'binary', operator, left, right, need: a === b ? a + 1 : Math.max(a, b) };
}

export const plus = (address: Value, offset: number): Value => combine('add', address, word(offset));
export const not = (condition: Value): Value => combine('eq', condition, word(0));

/** `width` bits from `shift` up, extended to a word. */
export function extract(value: Value, shift: number, width: number, signed: boolean): Value {
  if (signed) return combine('sra', combine('sll', value, word(32 - shift - width)), word(32 - width));
  return combine('and', combine('srl', value, word(shift)), word(2 ** width - 1));
}
