import {
  type InstructionSet,
  isPortIn,
  type Machine,
  type MemoryMap,
  platformOf,
  portName,
  type Segment,
} from '../../machine';
import { type CodeSpan, hexWord, type Label, lineName, located, type Located, type Program } from '../../toolchain';
import { cPlaceName, cPointerName } from '../c/names';

/** Small numbers are counts and flags; large ones are mostly addresses and masks. */
export const formatValue = (value: number): string =>
  Math.abs(value | 0) < 0x100000 ? String(value | 0) : hexWord(value);

export const hexByte = (value: number): string => `0x${value.toString(16).padStart(2, '0')}`;

/** Only from 0x100 on: a smaller value is as likely to be a count that happens to equal the literal. */
const HEX_LITERAL = /\b0x0*[1-9a-f][0-9a-f]{2,}\b/gi;

const hexLiteralsIn = ({ code }: Program): Set<number> =>
  new Set(code.flatMap(({ text }) => text.match(HEX_LITERAL) ?? []).map(Number));

export const capitalised = (text: string): string => text.charAt(0).toUpperCase() + text.slice(1);

export function listed(items: readonly string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

/** "core 1", "cores 0 and 2", "cores 1 to 15". The units are in order. */
export function unitsNamed(noun: string, units: readonly number[]): string {
  const runs: number[][] = [];
  for (const unit of units) {
    if (runs.at(-1)?.at(-1) === unit - 1) runs.at(-1)!.push(unit);
    else runs.push([unit]);
  }
  const parts = runs.flatMap((run) => (run.length > 3 ? `${run[0]} to ${run.at(-1)}` : run.map(String)));
  return `${noun}${units.length > 1 ? 's' : ''} ${listed(parts)}`;
}

function lastAtOrBelow<T extends { readonly address: number }>(sorted: readonly T[], address: number): T | undefined {
  let low = 0;
  let high = sorted.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.address <= address >>> 0) low = middle + 1;
    else high = middle;
  }
  return sorted[low - 1];
}

/** Turns physical addresses back into the program's own names and lines. */
export class Names {
  readonly isa: InstructionSet;
  readonly map: MemoryMap;
  private readonly labels: readonly Label[];
  private readonly segments: readonly Segment[];
  private hexLiterals?: ReadonlySet<number>;

  constructor(readonly program: Program) {
    ({ isa: this.isa, map: this.map } = platformOf(program.image.config));
    // Of several labels at one address, the one that covers the most comes last, and so is found.
    this.labels = program.labels.toSorted((a, b) => a.address - b.address || a.size - b.size);
    this.segments = program.image.segments.toSorted((a, b) => a.address - b.address);
  }

  /** As `formatValue`, but in hexadecimal if an instruction writes it so, or if it is what `lui` makes. */
  value(value: number): string {
    const text = formatValue(value);
    if (value < 0 || text.startsWith('0x') || this.program.c) return text;
    this.hexLiterals ??= hexLiteralsIn(this.program);
    return this.hexLiterals.has(value) || (value > 0 && value % 0x10000 === 0) ? `0x${value.toString(16)}` : text;
  }

  /** As `value`, but a large number that is an address in the program is `&x`, `&table+8` or `&line 12`. */
  pointer(value: number): string {
    if (formatValue(value) !== hexWord(value)) return this.value(value);
    if (this.spanAt(value)) return `&${this.codePlace(value)}`;
    return this.labelAround(value) ? `&${this.address(value)}` : hexWord(value);
  }

  isPort(address: number): boolean {
    return isPortIn(this.map, address);
  }

  labelAround(address: number): Label | undefined {
    const label = lastAtOrBelow(this.labels, address);
    return label && (address >>> 0) - label.address < Math.max(label.size, 1) ? label : undefined;
  }

  labelAt(address: number): string | undefined {
    const label = this.labelAround(address);
    return label?.address === address >>> 0 ? label.name : undefined;
  }

  /** `x`, `table+8` or in C `table[2]`, `UART.LSR`, or else the number. `use` picks between the two names of one port. */
  address(address: number, use?: 'load' | 'store'): string {
    if (this.isPort(address)) return portName(address, use) ?? hexWord(address);
    const inC = cPlaceName(this.program, address);
    if (inC) return inC;
    const label = this.labelAround(address);
    if (label === undefined) return hexWord(address);
    const offset = (address >>> 0) - label.address;
    return offset === 0 ? label.name : `${label.name}+${offset}`;
  }

  /** As `address`. In C, the machine's present state also names what is on a stack or in the heap. */
  place(address: number, machine: Machine, use?: 'load' | 'store'): string {
    return cPlaceName(this.program, address, machine) ?? this.address(address, use);
  }

  /** As `value`, but where C keeps a pointer it is `NULL` or `&x`. */
  valueAt(address: number, value: number, machine?: Machine): string {
    return cPointerName(this.program, address, value, machine) ?? this.value(value);
  }

  spanAt(address: number): CodeSpan | undefined {
    const span = lastAtOrBelow(this.program.code, address);
    return span && address >>> 0 < span.address + 4 * span.words ? span : undefined;
  }

  lineAt(address: number | undefined): Located {
    return located(address === undefined ? address : this.spanAt(address));
  }

  /** The word that the source file put at an address, if any. */
  placedWord(address: number): number | undefined {
    const segment = lastAtOrBelow(this.segments, address);
    const offset = (address >>> 0) - (segment?.address ?? 0);
    if (segment === undefined || offset + 4 > segment.bytes.length) return undefined;
    return new DataView(segment.bytes.buffer, segment.bytes.byteOffset).getInt32(offset, true);
  }

  /** A place in the code: its label, else its line, else the number. */
  codePlace(address: number): string {
    const span = this.spanAt(address);
    return this.labelAt(address) ?? (span ? lineName(span) : hexWord(address));
  }
}
