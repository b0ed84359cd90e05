// Addresses and pointers as C would write them.
import type { Machine } from '../../machine';
import type { CInfo, DebugField, DebugType, Program } from '../../toolchain';
import { type CObject, type Locator, objectsOf } from './objects';

const isMeantBy = (type: DebugType, target?: DebugType): boolean =>
  target?.kind === 'void' || (type.kind === target?.kind && type.size === target.size);

/** Only a pointer's target tells which member of a union is meant. */
function memberAt({ types }: CInfo, type: DebugType, offset: number, target?: DebugType): DebugField | undefined {
  if (type.kind !== 'struct' && !(type.kind === 'union' && target)) return undefined;
  const around = type.fields.filter(
    (field) => !field.bits && field.offset <= offset && offset < field.offset + types[field.type]!.size,
  );
  return around.find((field) => isMeantBy(types[field.type]!, target)) ?? around[0];
}

/** The part of an object that holds a byte: the outermost that a pointer to `target` could mean, or else the innermost. */
function partAt(info: CInfo, object: CObject, address: number, target?: DebugType): CObject {
  let { name, type } = object;
  let offset = address - object.address;
  while (type && !(offset === 0 && isMeantBy(type, target))) {
    const member = memberAt(info, type, offset, target);
    if (member) {
      name += member.name && `.${member.name}`;
      offset -= member.offset;
      type = info.types[member.type];
    } else if (type.kind === 'array') {
      type = info.types[type.element]!;
      name += `[${Math.floor(offset / type.size)}]`;
      offset %= type.size;
    } else break;
  }
  return offset === 0 ? { name, type, address } : { name: `${name}+${offset}`, address };
}

/** `NULL`, `&x`, `&a[2]`, `&heap[4].next` or a function's name. The address is unsigned. */
export function pointerName(info: CInfo, address: number, target: DebugType, locate: Locator): string | undefined {
  if (address === 0) return 'NULL';
  if (target.kind === 'function') return info.functions.find((each) => each.address === address)?.name;
  const object = locate(address);
  return object && `&${partAt(info, object, address, target).name}`;
}

function partOfProgram(program: Program, address: number, machine?: Machine): CObject | undefined {
  const object = program.c && objectsOf(program, machine)(address >>> 0);
  return object && partAt(program.c, object, address >>> 0);
}

/** `jobs[2].next`, `heap[4].value` or `0:worker.result`. Undefined unless the program is C and has something there. */
export const cPlaceName = (program: Program, address: number, machine?: Machine): string | undefined =>
  partOfProgram(program, address, machine)?.name;

/** Names a word as the pointer that C keeps at an address. Undefined if there is none, or its target has no name. */
export function cPointerName(program: Program, address: number, word: number, machine?: Machine): string | undefined {
  const type = partOfProgram(program, address, machine)?.type;
  if (type?.kind !== 'pointer') return undefined;
  return pointerName(program.c!, word >>> 0, program.c!.types[type.target]!, objectsOf(program, machine));
}

const observedByName = new WeakMap<Program, ReadonlyMap<string, Program['observed'][number]>>();

/** The same for the value of a location that the program observes. */
export function observedPointerName(program: Program, name: string, word: number | string): string | undefined {
  if (!observedByName.has(program)) observedByName.set(program, new Map(program.observed.map((at) => [at.name, at])));
  const location = observedByName.get(program)!.get(name);
  return location?.kind === 'memory' && typeof word === 'number'
    ? cPointerName(program, location.address, word)
    : undefined;
}
