// Reads an initialiser into a flat list of offsets and values, following designators and left-out braces.
import { errors } from '../../diagnostics';
import { quote } from '../../wording';
import { requireNumber } from '../constants';
import type { Expression, Initial } from '../syntax-tree';
import { areCompatible, type Bits, type CType, pathTo, sizeOf } from '../types';
import { assigned, checkSize, constant, convert, requireComplete, shown } from './conversions';
import type { Parser } from './parser';

interface Part {
  readonly type: CType;
  readonly offset: number;
  readonly bits?: Bits;
}

/** What an object has been given: one value for the whole, or values for its parts, by their index. */
class Given {
  whole?: Initial;
  readonly parts = new Map<number, Given>();

  clear(): void {
    this.whole = undefined;
    this.parts.clear();
  }

  *values(): Generator<Initial> {
    if (this.whole) yield this.whole;
    for (const part of this.parts.values()) yield* part.values();
  }
}

interface Slot extends Part {
  readonly given: Given;
}

/** An array or struct that is being filled, and which of its parts is next. */
interface Level extends Slot {
  index: number;
}

const isUnion = (type: CType): boolean => type.kind === 'record' && type.layout.keyword === 'union';
const isAggregate = ({ kind }: CType): boolean => kind === 'array' || kind === 'record';

function partOf({ type, offset, bits, index }: Level): Part | undefined {
  if (type.kind === 'array')
    return index < (type.length ?? Infinity)
      ? { type: type.element, offset: offset + index * sizeOf(type.element) }
      : undefined;
  if (type.kind !== 'record') return index === 0 ? { type, offset, bits } : undefined;
  const field = type.layout.fields![index];
  return field && { ...field, offset: offset + field.offset };
}

/** As in GCC, giving a value to a part drops one that the whole had, and that of any other member of a union. */
function enter(level: Level): Slot {
  const { given, index, type } = level;
  if (given.whole || (isUnion(type) && !given.parts.has(index))) given.clear();
  if (!given.parts.has(index)) given.parts.set(index, new Given());
  return { ...partOf(level)!, given: given.parts.get(index)! };
}

function advance(level: Level): void {
  level.index = isUnion(level.type) ? Infinity : level.index + 1;
}

function stringFor({ type }: Part, value: Expression): readonly number[] | undefined {
  const holdsText = type.kind === 'array' && type.element.kind === 'integer' && type.element.size === 1;
  return holdsText && value.kind === 'variable' && value.variable.kind === 'global' ? value.variable.bytes : undefined;
}

class InitialiserReader {
  /** In the order of the source, with those that later ones have replaced. */
  readonly entries: Initial[] = [];
  /** Of the outermost array, for one that has left it open. */
  length = 0;

  constructor(private readonly parser: Parser) {}

  read(whole: Slot): void {
    const { parser } = this;
    if (parser.sees('{')) return this.readList(whole, true);
    const value = parser.readAssignment();
    if (whole.type.kind === 'array' && !stringFor(whole, value))
      throw errors.syntax(value.at, 'The values of an array go between braces: {1, 2, 3}.');
    this.length = this.place(whole, value);
  }

  /** A later value replaces an earlier one. Gives the length of a string. */
  private place(slot: Slot, value: Expression): number {
    const { type, offset, bits, given } = slot;
    const bytes = stringFor(slot, value);
    given.clear();
    if (!bytes || type.kind !== 'array') {
      this.entries.push((given.whole = { offset, bits, value: assigned(value, type, this.parser.diagnostics) }));
      return 1;
    }
    if (bytes.length > (type.length ?? Infinity))
      throw errors.range(value.at, `This string has ${bytes.length} bytes, too many for ${shown(type)}.`);
    for (const [index, byte] of bytes.entries())
      this.entries.push(
        (enter({ ...slot, index }).given.whole = {
          offset: offset + index,
          value: convert(constant(byte, value.at), type.element),
        }),
      );
    return bytes.length + 1;
  }

  private readList(whole: Slot, isOutermost: boolean): void {
    const { parser } = this;
    const levels: Level[] = [{ ...whole, index: 0 }];
    whole.given.clear();
    parser.expect('{');
    parser.list('}', () => {
      const at = parser.peek();
      const next = (): Slot => {
        const part = partOf(levels.at(-1)!);
        if (!part) throw errors.range(at, `There are too many values for ${shown(whole.type)}.`);
        if (part.type.kind === 'array') requireComplete(part.type, at);
        return enter(levels.at(-1)!);
      };
      const isDesignated = this.readDesignators(levels);
      while (levels.length > 1 && !partOf(levels.at(-1)!)) advance((levels.pop(), levels.at(-1)!));
      if (isOutermost) this.length = Math.max(this.length, levels[0]!.index + 1);
      if (parser.sees('{')) parser.nested(() => this.readList(next(), false));
      else {
        const value = parser.nested(() => parser.readAssignment());
        if (!isDesignated && levels[0]!.index === 0 && stringFor(whole, value)) {
          const length = this.place(whole, value);
          if (isOutermost) this.length = length;
          return void (levels[0]!.index = Infinity);
        }
        const takes = (part: Part): boolean =>
          part.type.kind === 'array'
            ? !!stringFor(part, value)
            : !isAggregate(part.type) || areCompatible(part.type, value.type);
        while (!takes(next())) levels.push({ ...next(), index: 0 });
        this.place(next(), value);
      }
      advance(levels.at(-1)!);
    });
  }

  private readDesignators(levels: Level[]): boolean {
    const { parser } = this;
    if (!parser.sees('[') && !parser.sees('.')) return false;
    levels.length = 1;
    const descend = (): number => levels.push({ ...enter(levels.at(-1)!), index: 0 });
    for (let isFirst = true; parser.sees('[') || parser.sees('.'); isFirst = false) {
      if (!isFirst) descend();
      const level = levels.at(-1)!;
      const { type } = level;
      const at = parser.next();
      if (at.text === '[') {
        level.index = requireNumber(
          parser.nested(() => parser.readConditional()),
          'An index in an initialiser',
        );
        if (parser.sees('...')) throw errors.unsupported(parser.peek(), 'Ranges are not supported. Write each index.');
        parser.expect(']');
        if (type.kind !== 'array' || level.index < 0 || !partOf(level))
          throw errors.range(at, `${shown(type)} has no element ${level.index}.`);
        continue;
      }
      const name = parser.expectName();
      const path = type.kind === 'record' ? pathTo(type.layout, name.text) : undefined;
      if (!path) throw errors.undefined(name, `${shown(type)} has no member ${quote(name.text)}.`);
      for (const field of path) {
        if (field !== path[0]) descend();
        const inner = levels.at(-1)!;
        if (inner.type.kind === 'record') inner.index = inner.type.layout.fields!.indexOf(field);
      }
    }
    parser.expect('=');
    return true;
  }
}

/** The type is given back with its length, if it was an array without one. */
export function readInitialiser(parser: Parser, written: CType): { type: CType; initialiser: Initial[] } {
  const at = parser.peek();
  if (written.kind !== 'array') requireComplete(written, at);
  const reader = new InitialiserReader(parser);
  const given = new Given();
  reader.read({ type: written, offset: 0, given });
  const kept = new Set(given.values());
  const isOpen = written.kind === 'array' && written.length === undefined;
  const type = isOpen ? checkSize({ ...written, length: reader.length, alias: undefined }, at) : written;
  return { type, initialiser: reader.entries.filter((entry) => kept.has(entry)) };
}
