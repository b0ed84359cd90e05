// Which types can be atomic: those that one load, store or `rmw` covers.
import { errors, type Span } from '../../../diagnostics';
import { quote } from '../../../wording';
import { type CType, isComplete, pointerTo, qualified, sizeOf, spellType } from '../../types';
import { shown } from '../conversions';

const NO_DOUBLE_WORD = 'There is no double-word compare and swap: pack an index and a tag into 32 bits.';

export function checkCanBeAtomic(type: CType, at: Span): void {
  const size = sizeOf(type);
  if (type.kind === 'array') throw errors.type(at, 'An array cannot be atomic, but its elements can.');
  if (!isComplete(type)) throw errors.type(at, `${shown(type)} cannot be atomic, since its size is not known here.`);
  if (size === 1 || size === 2 || size === 4) return;
  const advice = size === 8 ? ` ${NO_DOUBLE_WORD}` : '';
  throw errors.type(at, `An atomic object has 1, 2 or 4 bytes, but ${shown(type)} has ${size}.${advice}`);
}

/** `_Atomic struct node *p` points to an atomic struct, which is seldom what is meant. */
export function atomicOf(type: CType, at: Span, isPointedTo = false): CType {
  if (isPointedTo && (!isComplete(type) || sizeOf(type) > 4)) {
    const meant = quote(`_Atomic(${spellType(pointerTo(type))})`);
    throw errors.type(at, `${shown(type)} cannot be atomic. For an atomic pointer to it, write ${meant}.`);
  }
  checkCanBeAtomic(type, at);
  return qualified(type, { isAtomic: true });
}
