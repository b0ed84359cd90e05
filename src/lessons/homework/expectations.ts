// Compares how a case has ended with what it expects, and puts both into words.
import type { Names } from '../../debugger';
import { FIRST_FPR, javaText, type Core, type Registers } from '../../machine';
import {
  bytesIn,
  caseRegister,
  type CaseStatement,
  type Data,
  errors,
  hexWord,
  ITEM_BYTES,
  labelIn,
  type Lookup,
  numberIn,
  spell,
} from '../../toolchain';

export interface Comparison {
  /** A register, a label, or `output`. */
  readonly what: string;
  readonly expected: string;
  readonly actual: string;
  readonly passed: boolean;
}

export interface Ending {
  readonly core: Pick<Core, 'view' | 'exitCode'> & { readonly registers: Pick<Registers, 'get' | 'count'> };
  readonly names: Names;
  readonly output: Uint8Array;
  /** Undefined unless the program has written it. */
  readonly fileNamed?: (name: string) => Uint8Array | undefined;
}

/** Sums in another order round differently, so without `within` a result may be off by this part of itself. */
const TOLERANCE = { '.float': 1e-5, '.double': 1e-12 } as const;
const MAX_ITEMS_SHOWN = 24;
const MAX_TEXT_SHOWN = 2000;

const decoded = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** A long text is shown from a little before `focus`. */
function excerpt(text: string, focus = 0): string {
  const start = text.length > MAX_TEXT_SHOWN ? Math.max(focus - MAX_TEXT_SHOWN / 10, 0) : 0;
  const end = start + MAX_TEXT_SHOWN;
  return `${start > 0 ? '…' : ''}${JSON.stringify(text.slice(start, end))}${end < text.length ? '…' : ''}`;
}

function compareTexts(what: string, expected: string, actual: string, passed: boolean): Comparison {
  let focus = 0;
  while (focus < expected.length && expected[focus] === actual[focus]) focus++;
  return { what, expected: excerpt(expected, focus), actual: excerpt(actual, focus), passed };
}

/** Nobody can see white space at the end of a line, or of the whole. */
const visible = (text: string): string =>
  text
    .split('\n')
    .map((line) => line.trimEnd())
    .join('\n')
    .trimEnd();

function itemsIn({ type }: Data, bytes: Uint8Array): number[] {
  const arrays = { '.word': Int32Array, '.half': Int16Array, '.float': Float32Array, '.double': Float64Array };
  return [...new (type in arrays ? arrays[type as keyof typeof arrays] : Int8Array)(bytes.slice().buffer)];
}

/** In the way that the case has written its own values. */
function formatOf({ type, items }: Data, names: Names): (item: number) => string {
  if (type === '.float' || type === '.double') return (item) => javaText(item, type === '.float' ? 'single' : 'double');
  const tokens = items.flat();
  const text = spell(tokens);
  const unsigned = (item: number): number => (item >>> 0) % 2 ** (8 * ITEM_BYTES[type]);
  if (tokens.some(({ kind }) => kind === 'name'))
    return (item) => (names.labelAround(item) ? names.address(item) : names.value(item));
  if (/0x/i.test(text)) return (item) => `0x${unsigned(item).toString(16)}`;
  if (text.includes("'")) return (item) => (item >= 32 && item < 127 ? `'${String.fromCharCode(item)}'` : `${item}`);
  const isUnsigned = type === '.word' ? tokens.some(({ value }) => value > 2 ** 31) : !text.includes('-');
  return (item) => String(isUnsigned ? unsigned(item) : item);
}

type Value = Extract<CaseStatement, { kind: 'value' }>;

function compareItems({ place, data, within }: Value, wanted: Uint8Array, found: Uint8Array, names: Names): Comparison {
  const [expected, actual] = [itemsIn(data, wanted), itemsIn(data, found)];
  const tolerance = TOLERANCE[data.type as keyof typeof TOLERANCE] ?? 0;
  const isNear = (a: number, b: number): boolean =>
    Object.is(a, b) || (Number.isFinite(a) && Math.abs(a - b) <= (within ?? tolerance * Math.abs(a)));
  const wrong = expected.findIndex((item, index) => !isNear(item, actual[index]!));
  const start = wrong < MAX_ITEMS_SHOWN ? 0 : wrong - 2;
  const end = Math.min(start + MAX_ITEMS_SHOWN, expected.length);
  const listed = (items: number[]): string =>
    items.slice(start, end).map(formatOf(data, names)).join(', ') + (end < items.length ? ', …' : '');
  return {
    what: start > 0 ? `${place.text}, from item ${start}` : place.text,
    expected: listed(expected) + (within === undefined ? '' : ` ± ${within}`),
    actual: listed(actual),
    passed: wrong < 0,
  };
}

function compareValue(value: Value, { core, names }: Ending, lookup: Lookup): Comparison {
  const { place, data, at } = value;
  const wanted = bytesIn(data, lookup);
  if (place.kind === 'register' && place.id >= core.registers.count)
    throw errors.location(at, `This platform has no ${place.text}.`);
  if (place.kind === 'register' && (data.isPlain || place.id >= FIRST_FPR)) {
    const words = Int32Array.from({ length: wanted.length / 4 }, (_, index) => core.registers.get(place.id + index));
    return compareItems(value, wanted, new Uint8Array(words.buffer), names);
  }
  const address = place.kind === 'register' ? core.registers.get(place.id) : numberIn(place.address, lookup);
  const read = (length: number): Uint8Array =>
    Uint8Array.from({ length }, (_, index) => core.view((address + index) | 0) >>> (8 * ((address + index) & 3)));
  const text = place.kind === 'register' ? `at ${place.text} (${hexWord(address)})` : place.text;
  const found = read(wanted.length);
  if (data.type !== '.asciiz' && data.type !== '.ascii')
    return compareItems({ ...value, place: { ...place, text } }, wanted, found, names);
  const passed = wanted.every((byte, index) => byte === found[index]);
  if (data.type === '.ascii') return compareTexts(text, decoded(wanted), decoded(found), passed);
  // The string that is there may be shorter or longer than the one expected.
  const longer = read(wanted.length + MAX_ITEMS_SHOWN);
  const end = longer.indexOf(0, wanted.subarray(0, -1).lastIndexOf(0) + 1);
  return compareTexts(
    text,
    decoded(wanted.subarray(0, -1)),
    decoded(longer.subarray(0, end < 0 ? undefined : end)),
    passed,
  );
}

/** Throws a SourceError if the statement does not fit the program. */
export function compare(statement: CaseStatement, ending: Ending): Comparison {
  const { core, names, output } = ending;
  const lookup: Lookup = (name) => {
    const id = caseRegister(name);
    return id === undefined ? labelIn(names.program.labels, name).address : core.registers.get(id) >>> 0;
  };
  switch (statement.kind) {
    case 'value':
      return compareValue(statement, ending, lookup);
    case 'output':
    case 'output has': {
      const [expected, actual] = [decoded(statement.bytes), decoded(output)];
      const passed = statement.kind === 'output' ? visible(actual) === visible(expected) : actual.includes(expected);
      return compareTexts(statement.kind, expected, actual, passed);
    }
    case 'file': {
      const [wanted, found] = [bytesIn(statement.data, lookup), ending.fileNamed?.(statement.name)];
      const passed = found?.length === wanted.length && wanted.every((byte, index) => byte === found[index]);
      const comparison = compareTexts(statement.name, decoded(wanted), decoded(found ?? new Uint8Array()), passed);
      return found ? comparison : { ...comparison, actual: 'not written' };
    }
    case 'exit': {
      const expected = numberIn(statement.data.items[0]!, lookup) | 0;
      return {
        what: 'exit code',
        expected: `${expected}`,
        actual: `${core.exitCode}`,
        passed: expected === core.exitCode,
      };
    }
    case 'data':
      throw errors.misplaced(statement.at, "To expect data at a label, write '=' after it, and not ':'.");
    default:
      throw errors.misplaced(statement.at, 'This gives the program something, so it belongs after @given.');
  }
}
