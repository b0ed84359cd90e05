// Reads and writes what an lvalue names: a variable, memory, a bit-field or a whole struct.
import { alignmentOf, type Bits, type CType, isMarked, isScalar, isSigned, sizeOf, type Width } from '../types';
import type { Builder } from './builder';
import { type Access, someIn, type Value, type Variable } from './il';
import { combine, extract, load, plus, read, word } from './values';

/** Longer copies are loops. */
const MAX_UNROLLED = 8;

export type Lvalue = { readonly type: CType } & (
  | { readonly variable: Variable; readonly address?: undefined; readonly bits?: undefined }
  | { readonly address: Value; readonly bits?: Bits }
);

export const accessTo = (address: Value, type: CType): Access => ({
  address,
  size: sizeOf(type) as Width,
  isVolatile: isMarked(type),
});

/** The same lvalue, with an address that reads no memory. */
export function pinned(out: Builder, lvalue: Lvalue): Lvalue {
  return lvalue.address && someIn(lvalue.address, ({ kind }) => kind === 'load')
    ? { ...lvalue, address: out.copy(lvalue.address) }
    : lvalue;
}

/** The parts of memory that an access to a bit-field takes, each with the field's lowest bit counted from its own. */
function partsOf(address: Value, type: CType, { shift, pieces }: Bits): { access: Access; shift: number }[] {
  return (pieces ?? [{ offset: 0, size: sizeOf(type) as Width }]).map(({ offset, size }) => ({
    access: { ...accessTo(plus(address, offset), type), size },
    shift: shift - 8 * offset,
  }));
}

function fetchBits(address: Value, type: CType, bits: Bits): Value {
  const parts = partsOf(address, type, bits).filter(
    ({ access, shift }) => shift < 8 * access.size && shift + bits.width > 0,
  );
  const [low, high] = [parts[0]!, parts[1]];
  const lower = load(low.access, isSigned(type) && !high);
  const whole = high
    ? combine('or', lower, combine('sll', load(high.access, false), word(8 * low.access.size)))
    : lower;
  return extract(whole, low.shift, bits.width, isSigned(type));
}

/** Every piece is written, as the bit-fields of a run are one location and it is a race to share it. */
function putBits(out: Builder, lvalue: Lvalue, bits: Bits, value: Value): void {
  const parts = partsOf(pinned(out, lvalue).address!, lvalue.type, bits);
  const field = extract(parts.length > 1 ? out.settle(value) : value, 0, bits.width, false);
  for (const { access, shift } of parts) {
    const moved = (part: Value): Value => combine(shift < 0 ? 'srl' : 'sll', part, word(Math.abs(shift)));
    const mask = shift < 0 ? (2 ** bits.width - 1) >>> -shift : (2 ** bits.width - 1) << shift;
    const others = combine('and', load(access, false), word(~mask));
    const isFilled = bits.pieces && shift <= 0 && shift + bits.width >= 8 * access.size;
    out.emit({ kind: 'store', ...access, value: isFilled ? moved(field) : out.binary('or', others, moved(field)) });
  }
}

/** A struct's value is its address. */
export function fetch(lvalue: Lvalue): Value {
  const { type, address, bits } = lvalue;
  if (!address) return read(lvalue.variable);
  if (!isScalar(type)) return address;
  return bits ? fetchBits(address, type, bits) : load(accessTo(address, type), isSigned(type));
}

/** Without a source, writes zeros. */
export function copyBytes(
  out: Builder,
  target: Value,
  source: Value | undefined,
  bytes: number,
  size: Width,
  isVolatile = false,
): void {
  const move = (to: Value, from: Value | undefined): void => {
    const value = from ? load({ address: from, size, isVolatile }, false) : word(0);
    out.emit({ kind: 'store', address: to, size, isVolatile, value });
  };
  if (bytes <= MAX_UNROLLED * size) {
    const [to, from] = [out.settle(target), source && out.settle(source)];
    for (let offset = 0; offset < bytes; offset += size) move(plus(to, offset), from && plus(from, offset));
    return;
  }
  const [to, from] = [out.copy(target), source && out.copy(source)];
  const end = out.copy(plus(to, bytes));
  const loop = out.place({ name: source ? 'copy' : 'clear' });
  move(to, from);
  for (const pointer of [from, to])
    if (pointer?.kind === 'variable')
      out.emit({ kind: 'assign', result: pointer.variable, value: plus(pointer, size) });
  out.emit({ kind: 'ifnot', condition: combine('eq', to, end), label: loop });
}

export function put(out: Builder, lvalue: Lvalue, value: Value): void {
  const { type, address, bits } = lvalue;
  if (!address) return out.emit({ kind: 'assign', result: lvalue.variable, value });
  if (!isScalar(type))
    return copyBytes(out, address, value, sizeOf(type), Math.min(alignmentOf(type), 4) as Width, type.isVolatile);
  if (bits) putBits(out, lvalue, bits, value);
  else out.emit({ kind: 'store', ...accessTo(address, type), value });
}
