// C's types, laid out as on 32-bit little-endian MIPS.

interface Qualified {
  readonly isConst?: boolean;
  readonly isVolatile?: boolean;
  readonly isAtomic?: boolean;
  /** The typedef that it was written as, after `_Atomic` if that was added to it. */
  readonly alias?: string;
}

export type Width = 1 | 2 | 4;

export interface IntegerType extends Qualified {
  readonly kind: 'integer';
  readonly name: string;
  readonly size: Width;
  readonly signed: boolean;
  /** An enum's. */
  readonly constants?: readonly (readonly [string, number])[];
}

export interface Bits {
  readonly shift: number;
  readonly width: number;
  /** The accesses that reach it, counted from its unit, if one of the whole unit would touch another memory location. */
  readonly pieces?: readonly { readonly offset: number; readonly size: Width }[];
}

export interface Field {
  /** Empty for an anonymous struct or union. */
  readonly name: string;
  readonly type: CType;
  readonly offset: number;
  readonly bits?: Bits;
}

/** A struct or union. It has no fields until its definition has been read. */
export interface Layout {
  readonly keyword: 'struct' | 'union';
  readonly tag?: string;
  fields?: readonly Field[];
  size: number;
  alignment: number;
  depth: number;
}

export interface FunctionType extends Qualified {
  readonly kind: 'function';
  readonly returns: CType;
  /** Absent for `f()`, which says nothing about them. */
  readonly parameters?: readonly CType[];
  readonly isVariadic: boolean;
}

export type CType =
  | IntegerType
  | FunctionType
  | (Qualified & { readonly kind: 'void' })
  | (Qualified & { readonly kind: 'pointer'; readonly target: CType })
  | (Qualified & { readonly kind: 'array'; readonly element: CType; readonly length?: number })
  | (Qualified & { readonly kind: 'record'; readonly layout: Layout });

export const integer = (name: string, size: Width, signed: boolean): IntegerType => ({
  kind: 'integer',
  name,
  size,
  signed,
});

export const VOID: CType = { kind: 'void' };
export const BOOL = integer('_Bool', 1, false);
export const CHAR = integer('char', 1, true);
export const INT = integer('int', 4, true);
export const UNSIGNED = integer('unsigned', 4, false);
export const LONG = integer('long', 4, true);
export const UNSIGNED_LONG = integer('unsigned long', 4, false);

export const pointerTo = (target: CType): CType => ({ kind: 'pointer', target });
export const alignUp = (value: number, alignment: number): number => Math.ceil(value / alignment) * alignment;
export const isScalar = ({ kind }: CType): boolean => kind === 'integer' || kind === 'pointer';
export const isBool = (type: CType): boolean => type.kind === 'integer' && type.name === BOOL.name;
export const isSigned = (type: CType): boolean => type.kind === 'integer' && type.signed;

/** As in GCC, `void` and functions take one byte, so that pointers to them can be added to. */
export function sizeOf(type: CType): number {
  if (type.kind === 'array') return (type.length ?? 0) * sizeOf(type.element);
  if (type.kind === 'record') return type.layout.size;
  return type.kind === 'integer' ? type.size : type.kind === 'pointer' ? 4 : 1;
}

export function alignmentOf(type: CType): number {
  if (type.kind === 'array') return alignmentOf(type.element);
  return type.kind === 'record' && !type.isAtomic ? type.layout.alignment : sizeOf(type);
}

/** How far a walk over the type, or over a value of it, goes. A walk visits every parameter, so those add up. */
export function depthOf(type: CType): number {
  if (type.kind === 'pointer') return type.target.kind === 'record' ? 1 : 1 + depthOf(type.target);
  if (type.kind === 'array') return 1 + depthOf(type.element);
  if (type.kind === 'function')
    return [type.returns, ...(type.parameters ?? [])].reduce((sum, each) => sum + depthOf(each), 1);
  return type.kind === 'record' ? type.layout.depth : 0;
}

export function isComplete(type: CType): boolean {
  if (type.kind === 'array') return type.length !== undefined;
  return type.kind === 'record' ? type.layout.fields !== undefined : isScalar(type);
}

/** An array's qualifiers belong to its elements. */
export function qualified(type: CType, { isConst, isVolatile, isAtomic }: Qualified): CType {
  if (isAtomic && !type.isAtomic) type = { ...type, isAtomic, alias: type.alias && `_Atomic ${type.alias}` };
  if (!isConst && !isVolatile) return type;
  if (type.kind === 'array') return { ...type, element: qualified(type.element, { isConst, isVolatile }) };
  return { ...type, isConst: type.isConst || isConst, isVolatile: type.isVolatile || isVolatile };
}

export function unqualified(type: CType): CType {
  if (type.isAtomic) type = { ...type, isAtomic: false, alias: /^_Atomic (.*)/.exec(type.alias ?? '')?.[1] };
  return type.isConst || type.isVolatile ? { ...type, isConst: false, isVolatile: false } : type;
}

/** Whether it stays in memory, where each access to it is marked for the checks. */
export const isMarked = ({ isVolatile, isAtomic }: CType): boolean => isVolatile === true || isAtomic === true;

/** Qualifiers are not compared, and integers only by size and sign. */
export function areCompatible(a: CType, b: CType): boolean {
  if (a === b) return true;
  if (a.kind === 'integer' && b.kind === 'integer') return a.size === b.size && a.signed === b.signed;
  if (a.kind === 'pointer' && b.kind === 'pointer') return areCompatible(a.target, b.target);
  if (a.kind === 'record' && b.kind === 'record') return a.layout === b.layout;
  if (a.kind === 'array' && b.kind === 'array')
    return (a.length ?? b.length) === (b.length ?? a.length) && areCompatible(a.element, b.element);
  if (a.kind !== 'function' || b.kind !== 'function') return a.kind === 'void' && b.kind === 'void';
  const [first, second] = [a.parameters, b.parameters];
  if (!areCompatible(a.returns, b.returns)) return false;
  if (!first || !second || first === second) return true;
  const haveOneShape = first.length === second.length && a.isVariadic === b.isVariadic;
  return haveOneShape && first.every((parameter, index) => areCompatible(parameter, second[index]!));
}

/** C's own compatibility, which `_Generic` goes by: qualifiers count, and so does the name of an integer type. */
export function areStrictlyCompatible(a: CType, b: CType): boolean {
  const qualifiers = ['isConst', 'isVolatile', 'isAtomic'] as const;
  if (!areCompatible(a, b) || qualifiers.some((each) => !a[each] !== !b[each])) return false;
  if (a.kind === 'integer' && b.kind === 'integer') {
    const nameOf = ({ constants, signed, name }: IntegerType): string =>
      constants ? (signed ? INT : UNSIGNED).name : name;
    return a.constants && b.constants ? a.constants === b.constants : nameOf(a) === nameOf(b);
  }
  const partsOf = (type: CType): readonly CType[] => {
    if (type.kind === 'function') return [type.returns, ...(type.parameters ?? [])];
    return type.kind === 'pointer' ? [type.target] : type.kind === 'array' ? [type.element] : [];
  };
  const others = partsOf(b);
  return partsOf(a).every((part, index) => !others[index] || areStrictlyCompatible(part, others[index]));
}

/** The fields that lead to a member, through anonymous structs and unions. */
export function pathTo(layout: Layout, name: string): Field[] | undefined {
  for (const field of layout.fields ?? []) {
    if (field.name === name) return [field];
    const rest = field.name === '' && field.type.kind === 'record' ? pathTo(field.type.layout, name) : undefined;
    if (rest) return [field, ...rest];
  }
  return undefined;
}

/** The type as C writes it, around a name if one is given. */
export function spellType(type: CType, inner = ''): string {
  const atomic = type.isAtomic && !type.alias ? '_Atomic ' : '';
  const qualifiers = `${type.isConst ? 'const ' : ''}${type.isVolatile ? 'volatile ' : ''}${atomic}`;
  const named = (name: string): string => `${qualifiers}${name}${inner === '' || inner[0] === '[' ? '' : ' '}${inner}`;
  if (type.alias) return named(type.alias);
  const tight = inner[0] === '*' ? `(${inner})` : inner;
  switch (type.kind) {
    case 'void':
      return named('void');
    case 'integer':
      return named(isBool(type) ? 'bool' : type.name);
    case 'record':
      return named(`${type.layout.keyword} ${type.layout.tag ?? '{...}'}`);
    case 'pointer':
      return spellType(type.target, `*${qualifiers}${inner}`.trimEnd());
    case 'array':
      return spellType(type.element, `${tight}[${type.length ?? ''}]`);
    case 'function': {
      const parameters = type.parameters?.map((each) => spellType(each)).join(', ');
      return spellType(
        type.returns,
        `${tight}(${parameters === '' ? 'void' : (parameters ?? '')}${type.isVariadic ? ', ...' : ''})`,
      );
    }
  }
}
