// Assignments, updates and initialisers.
import type { Expression, ExpressionOf, Initial } from '../syntax-tree';
import { alignmentOf, isBool, isScalar, isSigned, sizeOf } from '../types';
import type { Builder } from './builder';
import { type Value } from './il';
import { lowerAtomicUpdate } from './lower-atomics';
import { lowerCall, lowerIntrinsic } from './lower-calls';
import { copyBytes, fetch, pinned, type Lvalue, put } from './lvalues';
import { extract, plus, word } from './values';

/** What the initialiser leaves out is zero. */
export function initialise(out: Builder, lvalue: Lvalue, entries: readonly Initial[]): void {
  const { address, type } = lvalue;
  if (!address || isScalar(type)) return entries[0] ? store(out, lvalue, entries[0].value) : put(out, lvalue, word(0));
  const clear = (from: number, to: number): void => {
    const first = Math.min(to, (from + 3) & ~3);
    const last = Math.max(first, to & ~3);
    for (const [start, end, size] of [
      [from, first, 1],
      [first, last, 4],
      [last, to, 1],
    ] as const)
      if (start < end) copyBytes(out, plus(address, start), undefined, end - start, size);
  };
  let covered = 0;
  for (const { offset, value } of entries.filter(({ bits }) => !bits).sort((a, b) => a.offset - b.offset)) {
    clear(covered, offset);
    covered = Math.max(covered, offset + sizeOf(value.type));
  }
  clear(covered, sizeOf(type));
  for (const { offset, bits, value } of entries)
    store(out, { type: value.type, address: plus(address, offset), bits }, value);
}

/** Its value cannot depend on a store. */
function isPlain(out: Builder, value: Expression): boolean {
  if (value.kind === 'convert') return isPlain(out, value.operand);
  if (value.kind !== 'variable' || value.variable.kind !== 'local') return value.kind === 'constant';
  return isScalar(value.type) && out.variableOf(value.variable).bytes === undefined;
}

/** An assignment whose value is not needed. A narrow store drops the upper bits by itself. */
function store(out: Builder, lvalue: Lvalue, value: Expression): void {
  const isWordAligned = lvalue.address && alignmentOf(lvalue.type) >= 4 && !lvalue.type.isVolatile;
  if (isWordAligned && value.kind === 'literal' && value.initialiser.every((entry) => isPlain(out, entry.value)))
    return initialise(out, { ...lvalue, address: out.settle(lvalue.address) }, value.initialiser);
  const bare =
    value.kind === 'convert' && !isBool(value.type) && (lvalue.address || sizeOf(value.type) === 4)
      ? value.operand
      : value;
  if (lvalue.address) return put(out, lvalue, out.lower(bare));
  if (bare.kind === 'call') lowerCall(out, bare, lvalue.variable);
  else if (bare.kind === 'intrinsic') lowerIntrinsic(out, bare, lvalue.variable);
  else put(out, lvalue, out.lower(bare));
}

export function lowerAssignment(out: Builder, expression: ExpressionOf<'assign' | 'update'>, isUsed: boolean): Value {
  if (expression.kind === 'update' && expression.target.type.isAtomic)
    return lowerAtomicUpdate(out, expression, isUsed);
  let lvalue = out.lvalueOf(expression.target);
  let before: Value | undefined;
  if (expression.kind === 'update') {
    lvalue = pinned(out, lvalue);
    const amount = out.lower(expression.amount);
    if (isUsed && expression.isPostfix) before = out.copy(fetch(lvalue));
    out.updating = { current: before ?? fetch(lvalue), amount };
  }
  if (!isUsed || before || !lvalue.address) {
    store(out, lvalue, expression.value);
    return before ?? fetch(lvalue);
  }
  const value = out.settle(out.lower(expression.value));
  put(out, lvalue, value);
  return lvalue.bits ? extract(value, 0, lvalue.bits.width, isSigned(lvalue.type)) : value;
}
