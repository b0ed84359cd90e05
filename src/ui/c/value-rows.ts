// Typed values as the rows of a tree, as far as it has been opened.
import { type CValue, type Locator, numberIn, partsOf, textOf, type View } from '../../debugger';
import type { CInfo } from '../../toolchain';

export interface ValueRow {
  /** The C expression for it, which is also what tells it from other rows. */
  readonly path: string;
  readonly depth: number;
  readonly value: CValue;
  readonly typeName: string;
  readonly size: number;
  readonly text: string;
  /** Of a scalar that can be read. */
  readonly number?: number;
  /** It is written as a bare number, so the page's radix applies. */
  readonly isInteger: boolean;
  /** Undefined if it has no parts. */
  readonly isOpen?: boolean;
  /** On the last element shown of an array that has more. */
  readonly more?: { readonly path: string; readonly shown: number; readonly total: number };
}

/** By path, how many parts show. 0 is closed. */
export type Openings = ReadonlyMap<string, number>;

export const PARTS_AT_ONCE = 16;
/** An array or struct of this many scalars starts open, since cores often see different values in its parts. */
const MAX_OPEN_PARTS = 2;

/** A pointer to a struct opens straight into the members. */
function childrenOf(info: CInfo, value: CValue, path: string, view: View, most: number): [string, CValue][] {
  const { kind } = info.types[value.type]!;
  const parts = partsOf(info, value, view, 0, most);
  const base = path.startsWith('*') ? `(${path})` : path;
  if (kind !== 'pointer') return parts.map((part) => [`${base}${kind === 'array' ? '' : '.'}${part.name}`, part]);
  const [target] = parts;
  if (target === undefined) return [];
  if (!('fields' in info.types[target.type]!)) return [[`*${path}`, target]];
  return partsOf(info, target, view).map((member) => [`${base}->${member.name}`, member]);
}

function startsOpen(info: CInfo, value: CValue, view: View): boolean {
  const isScalar = ({ type }: CValue): boolean => 'signed' in info.types[type]! || info.types[type]!.kind === 'pointer';
  const parts = isScalar(value) ? [] : partsOf(info, value, view, 0, MAX_OPEN_PARTS + 1);
  return parts.length <= MAX_OPEN_PARTS && parts.every(isScalar) && !isScalar(value);
}

export function valueRows(
  info: CInfo,
  roots: readonly CValue[],
  view: View,
  openings: Openings,
  locate?: Locator,
): ValueRow[] {
  const rows: ValueRow[] = [];
  const add = (path: string, value: CValue, depth: number): void => {
    const type = info.types[value.type]!;
    const shown = openings.get(path) ?? (depth === 0 && startsOpen(info, value, view) ? PARTS_AT_ONCE : 0);
    const children = childrenOf(info, value, path, view, shown || 1);
    const isScalar = 'signed' in type || type.kind === 'pointer';
    rows.push({
      path,
      depth,
      value,
      typeName: type.name,
      size: type.size,
      text: textOf(info, value, view, locate),
      number: isScalar ? numberIn(info, value, view) : undefined,
      isInteger: type.kind === 'integer',
      isOpen: children.length > 0 ? shown > 0 : undefined,
    });
    if (shown === 0) return;
    for (const [childPath, child] of children) add(childPath, child, depth + 1);
    if (type.kind === 'array' && shown < type.length)
      rows.push({ ...rows.pop()!, more: { path, shown, total: type.length } });
  };
  for (const root of roots) add(root.name, root, 0);
  return rows;
}
