// The data as rows of equal height, of which only those in view are read. So an array may be as large as memory.
import type { Names } from '../../debugger';
import type { Core, Machine } from '../../machine';
import type { Label, SourceLine } from '../../toolchain';
import { escaped, type Format, type Reading, readMemory, textOf, type ValueType } from './formats';

export const DATA_TYPES = {
  words: { size: 4 },
  halves: { size: 2 },
  bytes: { size: 1 },
  text: { size: 1 },
  floats: { size: 4, precision: 'single' },
  doubles: { size: 8, precision: 'double' },
} as const satisfies Record<string, ValueType>;
export type DataType = keyof typeof DATA_TYPES;

/** A label's bytes, the heap, or an address that was asked for. */
export interface Region {
  readonly key: string;
  readonly name: string;
  readonly address: number;
  readonly bytes: number;
  /** Absent if the source does not say. */
  readonly declared?: DataType;
  readonly place?: SourceLine;
}

/** What the user has chosen for a region. */
export interface Choice {
  readonly type?: DataType;
  readonly isOpen?: boolean;
}

export interface Block {
  readonly region: Region;
  readonly type: DataType;
  /** The number of values or, for text, of bytes before the final zeros. */
  readonly count: number;
  readonly perRow: number;
  /** Of the widest value that was looked at, in characters. */
  readonly width: number;
  /** It has more than is shown unless it is opened. */
  readonly canOpen: boolean;
  readonly isOpen: boolean;
  /** Its heading's place among all rows. A single value, or a closed string, stands in the heading. */
  readonly start: number;
  /** The rows after the heading: how many, and which of the region's rows is the first. */
  readonly rows: number;
  readonly skipped: number;
}

export interface DataOptions {
  readonly format: Format;
  /** How many characters fit across. */
  readonly columns: number;
  readonly choices: ReadonlyMap<string, Choice>;
  /** A closed array shows the rows around this address, if it has it. */
  readonly followed?: number;
}

const ROWS_WHILE_CLOSED = 4;
/** An array with up to this many rows is always shown whole. */
const MOST_ROWS_UNFOLDED = 8;
const ROW_LENGTHS = [16, 10, 8, 5, 4, 2, 1];
/** In characters: the least for the index at the start of a row, the space between values, and a heading's name and type. */
const [INDEX_COLUMNS, GAP_COLUMNS, HEADING_COLUMNS] = [7, 1.7, 22];
/** For the width of the columns, this many values are looked at in all. */
const SAMPLES = 4000;
const MOST_TEXT_BYTES = 4096;

const labelled = new WeakMap<Names, Region[]>();

export const declaredType = ({ holds }: Label): DataType | undefined =>
  holds in DATA_TYPES ? (holds as DataType) : undefined;

function regionOf(label: Label): Region {
  const { name, address, size, file, line } = label;
  return { key: `${file} ${name}`, name, address, bytes: size, declared: declaredType(label), place: { file, line } };
}

/** Strings rarely change, so they come last. */
export function regionsOf({ host }: Machine, names: Names): Region[] {
  if (!labelled.has(names))
    labelled.set(
      names,
      names.program.labels.filter(({ size, holds }) => size > 0 && holds !== 'instructions').map(regionOf),
    );
  const regions = names.program.c ? [] : labelled.get(names)!;
  const heapBytes = host?.heapBytes ?? 0;
  return [
    ...regions.filter(({ declared }) => declared !== 'text'),
    ...(heapBytes > 0 ? [{ key: 'heap', name: 'heap', address: host!.hosting.heapStart >>> 0, bytes: heapBytes }] : []),
    ...regions.filter(({ declared }) => declared === 'text'),
  ];
}

const byteAt = (core: Core, address: number): number => (core.view(address | 0) >>> (8 * (address & 3))) & 0xff;

/** A string ends at its first zero. Several under one label are shown with the zeros between them. */
function textLength(core: Core, { address, bytes, declared }: Region): number {
  let length = 0;
  if (declared === 'text')
    for (length = bytes; length > 0 && bytes - length < 8 && byteAt(core, address + length - 1) === 0;) length--;
  else while (length < Math.min(bytes, MOST_TEXT_BYTES) && byteAt(core, address + length) !== 0) length++;
  return length;
}

/** A line that was read, or at least three printable bytes. Two are as likely to be a number. */
function looksLikeText(core: Core, region: Region): boolean {
  const head = Array.from({ length: textLength(core, { ...region, bytes: Math.min(region.bytes, 32) }) }, (_, i) =>
    byteAt(core, region.address + i),
  );
  const isPrintable = head.every((byte) => (byte >= 32 && byte < 127) || byte === 9 || byte === 10 || byte === 13);
  return isPrintable && (head.length > 2 || (head.length === 2 && head[1] === 10));
}

/** The types whose values are aligned in the region, and fit in it. */
export const typesFor = ({ address, bytes }: Region): DataType[] =>
  (Object.keys(DATA_TYPES) as DataType[]).filter(
    (type) => address % Math.min(DATA_TYPES[type].size, 4) === 0 && bytes >= DATA_TYPES[type].size,
  );

function typeOf(core: Core, region: Region, chosen: DataType | undefined): DataType {
  const wanted = chosen ?? region.declared ?? (looksLikeText(core, region) ? 'text' : 'words');
  return typesFor(region).includes(wanted) ? wanted : 'bytes';
}

/** The first values, which are seen first, some from all over, and those up to the one that is followed. */
function sampled(count: number, samples: number, followed: number): number[] {
  const indices: number[] = [];
  for (let index = 0; index < count; index += index < samples / 2 ? 1 : Math.ceil((2 * count) / samples))
    indices.push(index);
  for (let index = Math.max(followed - ROW_LENGTHS[0]!, 0); index <= followed && followed < count; index++)
    indices.push(index);
  return indices;
}

export function blocksOf(
  core: Core,
  names: Names,
  regions: readonly Region[],
  { format, columns, choices, followed = -1 }: DataOptions,
): Block[] {
  const samples = Math.max(Math.min(SAMPLES / regions.length, 128), 2);
  let next = 0;
  return regions.map((region) => {
    const choice = choices.get(region.key);
    const type = typeOf(core, region, choice?.type);
    const { size } = DATA_TYPES[type];
    const isText = type === 'text';
    const count = isText ? textLength(core, region) : Math.floor(region.bytes / size);
    const followedIndex = Math.floor((followed - region.address) / size);
    const widthAt = (index: number): number =>
      textOf(readMemory(core, undefined, region.address + index * size, size), DATA_TYPES[type], format, names).length;
    const width = isText || count === 1 ? 0 : Math.max(3, ...sampled(count, samples, followedIndex).map(widthAt));
    const room = Math.max(columns - Math.max(INDEX_COLUMNS, `[${count}] `.length), 8);
    const perRow = isText
      ? Math.floor(0.85 * room)
      : ([Math.min(count, ROW_LENGTHS[0]!), ...ROW_LENGTHS].find((length) => length * (width + GAP_COLUMNS) <= room) ??
        1);
    const all = Math.ceil(count / perRow);
    const canOpen = isText ? count + 2 > columns - HEADING_COLUMNS : all > MOST_ROWS_UNFOLDED;
    const isOpen = canOpen && choice?.isOpen === true;
    const rows = isOpen ? all : isText || count === 1 ? 0 : canOpen ? ROWS_WHILE_CLOSED : all;
    const followedRow = Math.floor(followedIndex / perRow);
    const skipped = followedRow >= rows && followedRow < all && rows > 0 ? Math.min(followedRow - 1, all - rows) : 0;
    const start = next;
    next += 1 + rows;
    return { region, type, count, perRow, width, canOpen, isOpen, start, rows, skipped };
  });
}

/** The place among all rows of the one that shows an address. */
export function rowShowing(blocks: readonly Block[], address: number): number | undefined {
  const block = blocks.find(({ region }) => address >= region.address && address < region.address + region.bytes);
  if (block === undefined) return undefined;
  const { region, type, perRow, start, rows, skipped } = block;
  return start + Math.min(1 + Math.floor((address - region.address) / DATA_TYPES[type].size / perRow) - skipped, rows);
}

/** A stretch of a string, all of which differs from the stop before, or none. */
export interface TextRun {
  readonly text: string;
  readonly hasMoved: boolean;
}

export interface DataRow {
  readonly block: Block;
  /** Its place among all rows. */
  readonly number: number;
  /** That of its first value. */
  readonly index: number;
  readonly values: readonly Reading[];
  readonly runs?: readonly TextRun[];
}

/** Bytes that are no UTF-8 come from a file in Latin-1. */
function decoded(bytes: readonly number[]): string {
  const text = new TextDecoder().decode(Uint8Array.from(bytes));
  return escaped(text.includes('\ufffd') ? String.fromCharCode(...bytes) : text);
}

function runsOf(core: Core, earlier: Core | undefined, { region, count }: Block, from: number, to: number): TextRun[] {
  // A character of several bytes goes with the row in which it begins.
  const boundary = (index: number): number => {
    let at = Math.min(index, count);
    while (at > 0 && at < Math.min(count, index + 3) && byteAt(core, region.address + at) >> 6 === 2) at++;
    return region.address + at;
  };
  const runs: { bytes: number[]; hasMoved: boolean }[] = [];
  for (let address = boundary(from), end = boundary(to); address < end; address++) {
    const byte = byteAt(core, address);
    const hasMoved = earlier !== undefined && byteAt(earlier, address) !== byte;
    if (runs.length === 0 || (runs.at(-1)!.hasMoved !== hasMoved && byte >> 6 !== 2))
      runs.push({ bytes: [], hasMoved });
    runs.at(-1)!.bytes.push(byte);
  }
  return runs.map(({ bytes, hasMoved }) => ({ text: decoded(bytes), hasMoved }));
}

/** A closed string is cut off by the row's edge, and its tooltip has this much. */
const HEADING_TEXT_BYTES = 240;

function rowOf(core: Core, earlier: Core | undefined, block: Block, number: number): DataRow {
  const { region, type, count, perRow, start, rows, skipped } = block;
  const isHeading = number === start;
  const index = isHeading ? 0 : (number - start - 1 + skipped) * perRow;
  if (isHeading && rows > 0) return { block, number, index, values: [] };
  if (type === 'text')
    return {
      block,
      number,
      index,
      values: [],
      runs: runsOf(core, earlier, block, index, isHeading ? HEADING_TEXT_BYTES : index + perRow),
    };
  const { size } = DATA_TYPES[type];
  const values = Array.from({ length: Math.min(perRow, count - index) }, (_, i) =>
    readMemory(core, earlier, region.address + (index + i) * size, size),
  );
  return { block, number, index, values };
}

/** The rows from `first` up to, but without, `end`. */
export function rowsBetween(
  core: Core,
  earlier: Core | undefined,
  blocks: readonly Block[],
  first: number,
  end: number,
): DataRow[] {
  return blocks.flatMap((block) => {
    const from = Math.max(first, block.start);
    const length = Math.max(Math.min(end, block.start + 1 + block.rows) - from, 0);
    return Array.from({ length }, (_, i) => rowOf(core, earlier, block, from + i));
  });
}
