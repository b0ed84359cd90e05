// Just enough of WebAssembly's binary format to write code as nested calls. Values have 32 bits unless named wide or float.

/** Names a block or a loop, so that a branch need not count how many it leaves. */
export type Label = string | number;
type Mark = { readonly opens: Label | undefined } | { readonly closes: true } | { readonly depthOf: Label };
/** A number is a byte. */
export type Code = number | Mark | readonly Code[];
/** A number is a constant. */
export type Value = number | readonly Code[];

const I32 = 0x7f;
const F64 = 0x7c;
const NO_RESULT = 0x40;

function unsigned(value: number): number[] {
  return value < 0x80 ? [value] : [(value & 0x7f) | 0x80, ...unsigned(value >>> 7)];
}

/** Of a 64-bit number in two halves. */
function signed(low: number, high = low >> 31): number[] {
  const isLast = high === low >> 31 && low >= -0x40 && low < 0x40;
  return isLast ? [low & 0x7f] : [(low & 0x7f) | 0x80, ...signed((low >>> 7) | (high << 25), high >> 7)];
}

const push = (value: Value): Code => (typeof value === 'number' ? [0x41, signed(value | 0)] : value);

type Operator = (...operands: Value[]) => Code[];
const operator =
  (...opcode: number[]): Operator =>
  (...operands) => [operands.map(push), opcode];

// prettier-ignore
export const op = {
  isZero: operator(0x45), eq: operator(0x46), ne: operator(0x47),
  lt: operator(0x48), ltU: operator(0x49), gt: operator(0x4a), gtU: operator(0x4b), le: operator(0x4c), ge: operator(0x4e),
  add: operator(0x6a), sub: operator(0x6b), mul: operator(0x6c), and: operator(0x71), or: operator(0x72), xor: operator(0x73),
  shl: operator(0x74), sar: operator(0x75), shr: operator(0x76), clz: operator(0x67),
  /** (a, b, condition) gives a if the condition is not 0, else b. */
  select: operator(0x1b),
  widen: operator(0xac), widenU: operator(0xad), narrow: operator(0xa7),
  wideNe: operator(0x52), wideMul: operator(0x7e), wideDiv: operator(0x7f), wideRem: operator(0x81), wideShr: operator(0x88),
  wideOr: operator(0x84), wideShl: operator(0x86),
  /** (to, from, bytes) */
  copy: operator(0xfc, 10, 0, 0),
  give: operator(0x0f), drop: operator(0x1a),
};

/** On doubles. `ofWord`, `demote`, `promote` and `word` give or take a single. */
// prettier-ignore
export const float = {
  eq: operator(0x61), lt: operator(0x63), le: operator(0x65),
  neg: operator(0x9a), ceil: operator(0x9b), floor: operator(0x9c), trunc: operator(0x9d), nearest: operator(0x9e),
  sqrt: operator(0x9f), add: operator(0xa0), sub: operator(0xa1), mul: operator(0xa2), div: operator(0xa3),
  demote: operator(0xb6), promote: operator(0xbb), ofInteger: operator(0xb7), toInteger: operator(0xfc, 2),
  word: operator(0xbc), bits: operator(0xbd), ofWord: operator(0xbe), ofBits: operator(0xbf),
};

export const wide = (low: number, high = 0): Code[] => [0x42, signed(low | 0, high | 0)];

const LOADS = { word: 0x28, wide: 0x29, float: 0x2b, byte: 0x2c, byteU: 0x2d, half: 0x2e, halfU: 0x2f };
const STORES = { word: 0x36, wide: 0x37, byte: 0x3a, half: 0x3b };

/** Addresses and offsets count bytes. */
export function load(address: Value, offset = 0, kind: keyof typeof LOADS = 'word'): Code[] {
  return [push(address), LOADS[kind], 0, unsigned(offset)];
}

export function store(address: Value, offset: number, value: Value, kind: keyof typeof STORES = 'word'): Code[] {
  return [push(address), push(value), STORES[kind], 0, unsigned(offset)];
}

/** Stores words after all their values have been worked out. Those wait on the stack meanwhile. */
export function storeAtOnce(words: readonly (readonly [address: number, value: Value])[]): Code[] {
  return [words.map((pair) => pair.map(push)), words.map(() => [STORES.word, 0, 0])];
}

export interface Local {
  readonly get: Code[];
  readonly set: (value: Value) => Code[];
}

/** A function's parameters come first. */
export const local = (index: number): Local => ({
  get: [0x20, unsigned(index)],
  set: (value) => [push(value), 0x21, unsigned(index)],
});

/** Imported functions come first. */
export const call = (index: number, ...operands: Value[]): Code[] => [operands.map(push), 0x10, index];

export const END: Code = { closes: true };
export const openBlock = (label: Label): Code => [0x02, NO_RESULT, { opens: label }];
export const block = (label: Label, ...body: Code[]): Code => [openBlock(label), body, END];
export const loop = (label: Label, ...body: Code[]): Code => [0x03, NO_RESULT, { opens: label }, body, END];
export const when = (test: Value, ...body: Code[]): Code => [
  push(test),
  0x04,
  NO_RESULT,
  { opens: undefined },
  body,
  END,
];
/** To the end of a block, or the start of a loop. */
export const goTo = (label: Label): Code => [0x0c, { depthOf: label }];
export const goToIf = (test: Value, label: Label): Code => [push(test), 0x0d, { depthOf: label }];

function bytesOf(code: Code): number[] {
  const bytes: number[] = [];
  const open: (Label | undefined)[] = [];
  const emit = (part: Code): void => {
    if (typeof part === 'number') bytes.push(part);
    else if ('length' in part) part.forEach(emit);
    else if ('opens' in part) open.push(part.opens);
    else if ('depthOf' in part) emit(unsigned(open.length - 1 - open.lastIndexOf(part.depthOf)));
    else {
      open.pop();
      bytes.push(0x0b);
    }
  };
  emit(code);
  return bytes;
}

/** Each returns one value. */
export interface Routine {
  readonly parameters: number;
  /** How many words it uses in all, parameters included. One double follows them. */
  readonly locals: number;
  readonly body: Code;
}

export type Callable = (...operands: number[]) => number;

const MAX_PARAMETERS = 5;
const list = (items: readonly Code[]): Code => [unsigned(items.length), items];
const name = (text: string): Code => list([...new TextEncoder().encode(text)]);

function sized(code: Code): Code {
  const bytes = bytesOf(code);
  return [unsigned(bytes.length), bytes];
}

/** Compiles routines that work on `memory` and may call the imports and each other. Returns the last of them. */
export function instantiate(
  memory: WebAssembly.Memory,
  imports: readonly Callable[],
  routines: readonly Routine[],
): Callable {
  // A function's type is numbered by how many parameters it has.
  const types = Array.from({ length: MAX_PARAMETERS + 1 }, (_, count) => [
    0x60,
    list(Array(count).fill(I32)),
    list([I32]),
  ]);
  const limits = memory.buffer instanceof ArrayBuffer ? [0, 0] : [3, 0, unsigned(0x10000)];
  const importOf = (key: string, what: Code): Code => [name('host'), name(key), what];
  // prettier-ignore
  const sections: [id: number, items: Code[]][] = [
    [1, types],
    [2, [importOf('memory', [2, limits]), ...imports.map(({ length }, index) => importOf(String(index), [0, length]))]],
    [3, routines.map(({ parameters }) => parameters)],
    [7, [[name('last'), 0, imports.length + routines.length - 1]]],
    [10, routines.map(({ parameters, locals, body }) => sized([list([[unsigned(locals - parameters), I32], [1, F64]]), body, END]))],
  ];
  const bytes = bytesOf([0, 0x61, 0x73, 0x6d, 1, 0, 0, 0, sections.map(([id, items]) => [id, sized(list(items))])]);
  const host = { memory, ...Object.fromEntries(imports.entries()) };
  return new WebAssembly.Instance(new WebAssembly.Module(Uint8Array.from(bytes)), { host }).exports.last as Callable;
}
