// Atomic operations. The machine's only locked instruction compares and swaps a word, so the others are loops around it.
import { SEQ_CST } from '../memory-orders';
import type { Expression, ExpressionOf } from '../syntax-tree';
import { alignmentOf, type CType, isScalar, isSigned, sizeOf, type Width } from '../types';
import type { Builder } from './builder';
import type { Label, Value } from './il';
import { accessTo, fetch, pinned, type Lvalue, put } from './lvalues';
import { combine, extract, load, not, plus, read, word } from './values';

/** A value as one number. That of a struct is gathered from its address. */
function packed(out: Builder, type: CType, value: Value): Value {
  if (isScalar(type)) return value;
  const [address, size] = [out.settle(value), alignmentOf(type) as Width];
  let whole = word(0);
  for (let offset = 0; offset < sizeOf(type); offset += size) {
    const part = load({ address: plus(address, offset), size, isVolatile: false }, false);
    whole = out.binary('or', whole, combine('sll', part, word(8 * offset)));
  }
  return whole;
}

function unpacked(out: Builder, type: CType, value: Value): Value {
  if (isScalar(type)) return value;
  const address = out.scratch(sizeOf(type));
  out.emit({ kind: 'store', address, size: sizeOf(type) as Width, isVolatile: false, value });
  return address;
}

const operandOf = (out: Builder, expression: Expression): Value =>
  out.settle(packed(out, expression.type, out.lower(expression)));

const fence = (out: Builder): void => out.emit({ kind: 'intrinsic', name: 'mfence', values: [] });

function swap(out: Builder, address: Value, expected: Value, desired: Value): Value {
  const result = out.temporary();
  out.emit({ kind: 'intrinsic', name: 'rmw', values: [address, expected, desired], result });
  return read(result);
}

/** The word that holds an object, and the number of bits below the object. */
function wordAround(out: Builder, { address, type }: Lvalue): { address: Value; shift: Value } {
  const at = out.settle(address!);
  if (sizeOf(type) === 4) return { address: at, shift: word(0) };
  if (at.kind === 'frame' || (at.kind === 'address' && at.global.isDefined && !at.global.bytes))
    return { address: { ...at, offset: at.offset & ~3 }, shift: word(8 * (at.offset & 3)) };
  const shift = combine('sll', combine('and', at, word(3)), word(3));
  return { address: out.settle(combine('and', at, word(~3))), shift: out.settle(shift) };
}

interface Change {
  /** What the object is expected to hold at first. Without one, it is loaded. */
  readonly guess?: Value;
  /** The values that `next` and `isNeedless` read. */
  readonly operands: readonly Value[];
  readonly next: (current: Value) => Value;
  /** Whether an `rmw` that has failed, having found this, ends the operation. */
  readonly isNeedless?: (found: Value) => Value;
}

/** Repeats an `rmw` until it finds what it expects. Gives what the object held. */
function change(out: Builder, lvalue: Lvalue, { guess, operands, next, isNeedless }: Change): Value {
  const bits = 8 * sizeOf(lvalue.type);
  const { address, shift } = wordAround(out, lvalue);
  const partOf = (whole: Value): Value => extract(combine('srl', whole, shift), 0, bits, isSigned(lvalue.type));
  const inPlace = (part: Value): Value => out.binary('sll', extract(part, 0, bits, false), shift);
  // The checks must see no more than a locked instruction would show them: no load that passes a store, and none of a neighbour.
  const loadsFirst = !guess && bits === 32;
  if (loadsFirst) fence(out);
  const [expected, found] = [out.temporary(), out.temporary()];
  const first = loadsFirst
    ? load({ address, size: 4, isVolatile: true, isGuess: true }, true)
    : inPlace(guess ?? word(0));
  out.emit({ kind: 'assign', result: found, value: first });

  const [retry, done]: [Label, Label] = [out.place({ name: 'retry' }), { name: 'done' }];
  out.emit({ kind: 'assign', result: expected, value: read(found) });
  let desired = next(partOf(read(expected)));
  if (bits < 32) {
    const others = combine('and', read(expected), combine('xor', inPlace(word(-1)), word(-1)));
    desired = out.binary('or', out.settle(inPlace(desired)), others);
  }
  out.emit({ kind: 'intrinsic', name: 'rmw', values: [address, read(expected), desired], result: found });
  if (isNeedless) out.emit({ kind: 'ifnot', condition: not(isNeedless(partOf(read(found)))), label: done });
  out.emit({ kind: 'ifnot', condition: combine('eq', read(found), read(expected)), label: retry });
  out.keepBetween(retry, out.place(done), [address, shift, ...operands]);
  return partOf(read(found));
}

/** Reads an object that is a struct, in one access. */
export function loadAtomicStruct(out: Builder, { address, type }: Lvalue): Value {
  return unpacked(out, type, load(accessTo(address!, type), false));
}

function lowerStore(
  out: Builder,
  { target, value, order, type }: ExpressionOf<'atomic-store'>,
  isUsed: boolean,
): Value {
  const { address } = out.lvalueOf(target);
  const isWeak = out.settle(combine('ne', out.lower(order), word(SEQ_CST)));
  const stored = operandOf(out, value);
  out.emit({ kind: 'store', ...accessTo(address!, target.type), value: stored });
  out.unless(isWeak, () => fence(out));
  return isUsed ? unpacked(out, type, stored) : stored;
}

function lowerExchange(out: Builder, { target, value }: ExpressionOf<'exchange'>): Value {
  const lvalue = out.lvalueOf(target);
  const desired = operandOf(out, value);
  // A lock that is taken is left alone, so an `acquire` pragma applies only to the attempt that gets it.
  const isNeedless = (found: Value): Value => combine('eq', found, desired);
  return unpacked(
    out,
    target.type,
    change(out, lvalue, { guess: word(0), operands: [desired], next: () => desired, isNeedless }),
  );
}

function lowerComparison(out: Builder, { target, expected, value, gives }: ExpressionOf<'compare-exchange'>): Value {
  const { type } = target;
  const lvalue = out.lvalueOf(target);
  const holder = gives === 'both' ? pinned(out, out.lvalueOf(expected)) : undefined;
  const given = holder ? undefined : out.copy(packed(out, expected.type, out.lower(expected)));
  const desired = operandOf(out, value);
  const guess =
    given ?? out.copy(extract(packed(out, expected.type, fetch(holder!)), 0, 8 * sizeOf(type), isSigned(type)));
  const isNeedless = (found: Value): Value => combine('ne', found, guess);
  const found =
    sizeOf(type) === 4
      ? swap(out, out.settle(lvalue.address!), guess, desired)
      : out.settle(change(out, lvalue, { guess, operands: [guess, desired], next: () => desired, isNeedless }));
  if (gives === 'found') return unpacked(out, type, found);
  const succeeds = combine('eq', found, guess);
  // `expected` is written only on failure: after a success it may belong to another core, like a pushed node's `next`.
  if (holder)
    out.unless(holder.address ? succeeds : word(0), () =>
      put(out, holder, unpacked(out, type, extract(found, 0, 8 * sizeOf(type), isSigned(holder.type)))),
    );
  return succeeds;
}

/** `+=`, `++` and their like. */
export function lowerAtomicUpdate(out: Builder, update: ExpressionOf<'update'>, isUsed: boolean): Value {
  const lvalue = out.lvalueOf(update.target);
  const amount = out.settle(out.lower(update.amount));
  const next = (current: Value): Value => {
    out.updating = { current, amount };
    return out.lower(update.value);
  };
  const old = change(out, lvalue, { operands: [amount], next });
  return isUsed && !update.isPostfix ? next(old) : old;
}

export function lowerAtomic(
  out: Builder,
  expression: ExpressionOf<'atomic-store' | 'exchange' | 'compare-exchange'>,
  isUsed: boolean,
): Value {
  if (expression.kind === 'atomic-store') return lowerStore(out, expression, isUsed);
  return expression.kind === 'exchange' ? lowerExchange(out, expression) : lowerComparison(out, expression);
}
