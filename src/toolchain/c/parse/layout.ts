// Where the members of a struct or union go, as in GCC for little-endian MIPS.
import { errors, FatalError } from '../../diagnostics';
import { quote } from '../../wording';
import { MAX_DEPTH } from '../limits';
import type { Token } from '../preprocess/token';
import { alignmentOf, alignUp, type Bits, type CType, depthOf, type Field, type Layout, sizeOf } from '../types';
import { requireComplete } from './conversions';
import type { Attributes } from './specifiers';

export interface Member extends Attributes {
  readonly name: string;
  readonly type: CType;
  readonly width?: number;
  readonly at: Token;
}

/** The bytes of one of C11's memory locations: an ordinary member, or a run of bit-fields that no zero width breaks. */
interface Location {
  readonly from: number;
  to: number;
}

/** Another core may be using the locations beside a bit-field's own, so no access to it may touch them. */
function piecesOf({ offset: unit, type }: Field, locations: readonly Location[], index: number): Bits['pieces'] {
  const [before, own, after] = [locations[index - 1], locations[index]!, locations[index + 1]];
  const unitEnd = unit + sizeOf(type);
  if ((before?.to ?? 0) <= unit && (after?.from ?? Infinity) >= unitEnd) return undefined;
  const pieces: NonNullable<Bits['pieces']>[number][] = [];
  for (let byte = Math.max(own.from, unit), end = Math.min(own.to, unitEnd); byte < end; byte += pieces.at(-1)!.size)
    pieces.push({ offset: byte - unit, size: byte % 2 === 0 && byte + 2 <= end ? 2 : 1 });
  return pieces;
}

export function layOut(layout: Layout, members: readonly Member[]): void {
  const placed: { field: Field; location: number }[] = [];
  const locations: Location[] = [];
  const names = new Set<string>();
  let [nextBit, endBit, isInRun] = [0, 0, false];
  for (const { name, type, width, at, alignment: asked } of members) {
    if (name && names.has(name)) throw errors.duplicate(at, `There is already a member ${quote(name)}.`);
    if (type.kind === 'array' && at !== members.at(-1)!.at) requireComplete(type, at);
    names.add(name);
    const unit = 8 * alignmentOf(type);
    const from = layout.keyword === 'union' ? 0 : alignUp(nextBit, asked ? 8 * asked : 1);
    // A bit-field never straddles two units of its type.
    const start = width && (from % unit) + width <= unit ? from : alignUp(from, unit);
    nextBit = start + (width ?? 8 * sizeOf(type));
    if (width && isInRun) locations.at(-1)!.to = Math.ceil(nextBit / 8);
    else if (width !== 0) locations.push({ from: Math.floor(start / 8), to: Math.ceil(nextBit / 8) });
    isInRun = !!width;
    if (name || width === undefined) {
      const bits = width ? { shift: start % unit, width } : undefined;
      placed.push({
        field: { name, type, offset: (start - (start % unit)) / 8, bits },
        location: locations.length - 1,
      });
      layout.alignment = Math.max(layout.alignment, alignmentOf(type), asked ?? 1);
    }
    endBit = Math.max(endBit, nextBit);
    layout.depth = Math.max(layout.depth, 1 + depthOf(type));
    if (layout.depth > MAX_DEPTH) throw new FatalError('limit', at, `This type is nested more than ${MAX_DEPTH} deep.`);
  }
  layout.size = alignUp(Math.ceil(endBit / 8), layout.alignment);
  layout.fields = placed.map(({ field, location }) => {
    const pieces = field.bits && layout.keyword === 'struct' ? piecesOf(field, locations, location) : undefined;
    return pieces ? { ...field, bits: { ...field.bits!, pieces } } : field;
  });
}
