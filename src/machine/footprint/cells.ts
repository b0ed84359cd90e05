// A cell is a part of the machine's state that a step can read or write. It is one number, so that cells can be compared,
// kept in sets and posted to another thread as they are.
import { MAX_CORES } from '../config';
import { PORT_LAYOUTS } from '../io/port-names';
import type { RegisterId } from '../isa/registers';
import { wordAddress } from '../lanes';
import type { Walk } from '../mmu/page-table';

// prettier-ignore
const KINDS = [
  'console', 'register', 'memory', 'buffered', 'line', 'walk', 'device', 'apic', 'sector', 'irq', 'redirect', 'irr', 'isr',
  'entry', 'oldest', 'emptiness', 'last-slot', 'set', 'tlb', 'any-memory', 'host', 'clock',
] as const;
export type CellKind = (typeof KINDS)[number];

/** From the low end: a 32-bit index, a 12-bit tag, a core and a kind. A double holds these 53 bits exactly. */
export type Cell = number & { readonly brand: 'cell' };

const TAG_UNIT = 2 ** 32;
/** The largest prime in 12 bits, so that round numbers get different tags. */
const TAGS = 4093;
const CORE_UNIT = 2 ** 44;
const KIND_UNIT = CORE_UNIT * MAX_CORES;

const cellOf = (kind: CellKind, core = 0, index = 0, tag = 0): Cell =>
  (KINDS.indexOf(kind) * KIND_UNIT + core * CORE_UNIT + (tag % TAGS) * TAG_UNIT + (index >>> 0)) as Cell;

export const kindOfCell = (cell: Cell): CellKind => KINDS[Math.floor(cell / KIND_UNIT)]!;
export const coreOfCell = (cell: Cell): number => Math.floor(cell / CORE_UNIT) % MAX_CORES;
/** Which of its kind it is: an address, or the number of a register, set, sector or interrupt line. */
export const indexOfCell = (cell: Cell): number => cell | 0;
export const deviceOfCell = (cell: Cell): string => PORT_LAYOUTS[indexOfCell(cell)]!.name;

export const CELL = {
  register: (core: number, id: RegisterId) => cellOf('register', core, id),
  memory: (address: number) => cellOf('memory', 0, wordAddress(address)),
  /** A core's buffered stores to one word. */
  buffered: (core: number, address: number) => cellOf('buffered', core, wordAddress(address)),
  line: (core: number, lineAddress: number) => cellOf('line', core, lineAddress),
  /** A whole walk does not fit, so two that differ only by a multiple of TAGS in their base share a cell. */
  walk: (core: number, { page, asid, level, rights, uncached, base }: Walk) =>
    cellOf('walk', core, (page << 12) | (asid << 6) | (level << 4) | (rights >> 7) | Number(uncached), base),
  console: cellOf('console'),
  /** All the registers of a device or of the I/O APIC, by its name in schedules. */
  device(name: string) {
    const index = PORT_LAYOUTS.findIndex((layout) => layout.name === name);
    return cellOf('device', 0, index);
  },
  /** The registers of a local APIC, apart from IRR and ISR. */
  apic: (core: number) => cellOf('apic', core),
  irr: (core: number) => cellOf('irr', core),
  isr: (core: number) => cellOf('isr', core),
  sector: (lba: number) => cellOf('sector', 0, lba),
  /** A device's interrupt line, and its entry in the I/O APIC. */
  irq: (line: number) => cellOf('irq', 0, line),
  redirect: (line: number) => cellOf('redirect', 0, line),

  // No data flows through the rest. They only decide whether two steps are independent.
  /** One buffered store. `serial` counts its core's stores from some point of the run. */
  entry: (core: number, serial: number, address: number) => cellOf('entry', core, address, serial),
  /** Which store is a buffer's oldest, whether it has none, and whether it has room for one more. */
  oldest: (core: number) => cellOf('oldest', core),
  emptiness: (core: number) => cellOf('emptiness', core),
  lastSlot: (core: number) => cellOf('last-slot', core),
  /** The order of use in one set of a cache. */
  set: (core: number, index: number) => cellOf('set', core, index),
  tlb: (core: number) => cellOf('tlb', core),
  /** Read or written, it stands for every word. */
  anyMemory: cellOf('any-memory'),
  /** The heap and the random generators. */
  host: cellOf('host'),
  clock: cellOf('clock'),
} as const;
