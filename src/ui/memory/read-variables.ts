import { type Names, tableFrames } from '../../debugger';
import { fromLanes, laneMask, type Machine, PAGE_BYTES, pageOf, wordAddress } from '../../machine';
import type { Label } from '../../toolchain';

export interface ScalarRow {
  readonly kind: 'scalar';
  readonly name: string;
  readonly address: number;
  readonly size: number;
  /** The coherent value. */
  readonly value: number;
  /** What main memory itself holds, if a cache has something newer. */
  readonly behind?: { readonly value: number; readonly cache: number };
  /** Per core, the value that its own buffered stores make it see, if it has any here. */
  readonly buffered: readonly (number | undefined)[];
}

interface WideRow {
  readonly name: string;
  readonly address: number;
  /** A cache that has some of what is shown, and has not written it back. */
  readonly newerIn?: number;
}

export type VariableRow =
  | ScalarRow
  | (WideRow & {
      readonly kind: 'list';
      readonly size: number;
      readonly values: readonly number[];
      /** With one core: what it sees in place of each value that it has a buffered store to. */
      readonly buffered: readonly (number | undefined)[];
      readonly total: number;
      /** Room from `.space` may hold numbers or a string. This is the string, if it looks like one. */
      readonly asText?: string;
    })
  | (WideRow & { readonly kind: 'text'; readonly text: string });

const MAX_ROWS = 16;
const MAX_SCALARS_PER_LABEL = 4;
const MAX_LISTED = 12;
const MAX_TEXT = 48;
/** Two printable bytes are as likely to be a number. */
const READABLE = /^(?:[^\p{C}\ufffd]|[\t\r\n]){3,}$/u;

const valueAt = (word: number, address: number, size: number): number => fromLanes(word, address, size, size > 1);

/** The cache that has this address's line dirty (state M or O), or -1. */
export const newestCacheOf = ({ memory }: Machine, address: number): number =>
  memory.bus?.caches.findIndex(
    (cache) => cache.find(address) >= 0 && 'MO'.includes(cache.stateOf(cache.find(address))),
  ) ?? -1;

/** The first cache that holds something newer than main memory in a range. */
export function cacheAhead(machine: Machine, start: number, bytes: number): number | undefined {
  const { memory } = machine;
  for (let address = start; address < start + bytes; address++) {
    const word = wordAddress(address);
    if ((memory.peek(word) ^ memory.main.read(word)) & laneMask(address, 1)) return newestCacheOf(machine, word);
  }
  return undefined;
}

function scalarRow(machine: Machine, name: string, address: number, size: number): ScalarRow {
  const { memory, cores } = machine;
  const [value, inMain] = [memory.peek(address), memory.main.read(address)].map((word) =>
    valueAt(word, address, size),
  ) as [number, number];
  const buffered = cores.map((core) =>
    core.buffer.coveredLanes(address) === 0 ? undefined : valueAt(core.view(address), address, size),
  );
  return {
    kind: 'scalar',
    name,
    address,
    size,
    value,
    buffered,
    behind: inMain === value ? undefined : { value: inMain, cache: newestCacheOf(machine, address) },
  };
}

function textAt({ memory }: Machine, address: number, bytes: number): string {
  const byteAt = (at: number): number => valueAt(memory.peek(at), at, 1);
  const codes = Uint8Array.from({ length: Math.min(bytes, MAX_TEXT) }, (_, i) => byteAt(address + i));
  const end = codes.indexOf(0);
  const isCut = end < 0 && bytes > MAX_TEXT;
  // Streaming holds back a character that the cut has split.
  const text = new TextDecoder().decode(end < 0 ? codes : codes.subarray(0, end), { stream: isCut });
  return isCut ? `${text}…` : text;
}

function rowsOf(machine: Machine, names: Names, { name, address, size: bytes, holds }: Label): VariableRow[] {
  const read = (offset: number, size: number): number =>
    valueAt(machine.memory.peek(address + offset), address + offset, size);
  if (holds === 'text') {
    const newerIn = cacheAhead(machine, address, Math.min(bytes, MAX_TEXT));
    return [{ kind: 'text', name, address, newerIn, text: textAt(machine, address, bytes) }];
  }
  const natural = holds === 'bytes' ? 1 : holds === 'halves' ? 2 : 4;
  const size = address % natural === 0 && bytes >= natural ? natural : 1;
  const total = Math.floor(bytes / size);
  if (total <= (size === 4 ? MAX_SCALARS_PER_LABEL : 1)) {
    return Array.from({ length: total }, (_, i) =>
      scalarRow(machine, names.address(address + i * size), address + i * size, size),
    );
  }
  const values = Array.from({ length: Math.min(total, MAX_LISTED) }, (_, i) => read(i * size, size));
  const newerIn = cacheAhead(machine, address, values.length * size);
  const [core, another] = machine.cores;
  const buffered = values.map((_, i) => {
    const at = address + i * size;
    return !another && core!.buffer.coveredLanes(at) & laneMask(at, size)
      ? valueAt(core!.view(at), at, size)
      : undefined;
  });
  const text = holds === 'space' ? textAt(machine, address, bytes) : '';
  return [
    {
      kind: 'list',
      name,
      address,
      size,
      values,
      buffered,
      total,
      newerIn,
      asText: READABLE.test(text) ? text : undefined,
    },
  ];
}

interface Variables {
  readonly rows: readonly VariableRow[];
  readonly more: boolean;
  /** The addresses of the rows that lie in page tables, whose bits mean nothing in decimal. */
  readonly entries: ReadonlySet<number>;
}

function entriesAmong({ cores, memory }: Machine, rows: readonly VariableRow[]): Set<number> {
  const roots = new Set(cores.map(({ pto }) => pto).filter((pto) => pto !== 0));
  const frames = [...roots].flatMap((pto) => tableFrames(memory, pto));
  return new Set(rows.map(({ address }) => address).filter((address) => frames.includes(pageOf(address))));
}

/** The addresses whose buffered stores a row shows. */
function bufferedShownIn(row: VariableRow): number[] {
  if (row.kind !== 'list') return row.kind === 'scalar' ? [row.address] : [];
  return row.buffered.flatMap((value, i) => (value === undefined ? [] : row.address + i * row.size));
}

/** The labelled data, and then any other word that a buffered store is about to change. */
export function readVariables(machine: Machine, names: Names): Variables {
  // A root table is a page of mostly zeros, and the MMU's view shows it better.
  const isRootTable = ({ address, size }: Label): boolean =>
    size === PAGE_BYTES && machine.cores.some(({ pto }) => pto >>> 0 === address);
  const labels = names.program.labels.filter(
    (label) => label.section === 'data' && label.size > 0 && !isRootTable(label),
  );
  // Strings rarely change, so they are the first to be left out.
  const chosen = [
    ...labels.filter(({ holds }) => holds !== 'text'),
    ...labels.filter(({ holds }) => holds === 'text'),
  ].slice(0, MAX_ROWS);
  const all = chosen.flatMap((label) => rowsOf(machine, names, label));
  const rows = all.slice(0, MAX_ROWS);
  const shown = new Set(rows.flatMap(bufferedShownIn).map(wordAddress));
  const pending = new Set(
    machine.cores.flatMap((core) => core.buffer.entries().map(({ address }) => wordAddress(address))),
  );
  const others = [...pending].filter((address) => !shown.has(address) && !names.isPort(address)).slice(0, MAX_ROWS);
  rows.push(...others.map((address) => scalarRow(machine, names.address(address), address, 4)));
  return {
    rows,
    entries: entriesAmong(machine, rows),
    more: all.length > MAX_ROWS || labels.length > MAX_ROWS,
  };
}
