// The memory maps of MARS, which `spim` uses too.
import type { MachineConfig } from '../config';
import type { Core } from '../core/core';
import { type MemoryMap, PAGE_BYTES, pageOf, type Region } from '../memory-map';

/** The keyboard's and the display's four words are at this physical address under every map. */
export const PORTS = { start: 0xffff0000, bytes: 16 } as const;

export interface Mips32Map extends MemoryMap {
  readonly regions: readonly Region[];
  /** Where a program finds the ports. The rest of that region is plain memory. */
  readonly mmio: number;
  readonly pageRights: Uint8Array;
}

type Layout = Omit<Mips32Map, 'pageRights'>;

/** MARS has so much room for each of the code, the data with the heap, and the stack. */
const SEGMENT = 0x400000;
const STACK_SPACING = 0x100000;
/** SPIM's start-up code comes first, and calls `main`. */
const SPIM = { returnAddress: 0x00400018, text: 0x00400024, heap: 0x10020000 } as const;

const data = (start: number, end: number): Region => ({
  start,
  end,
  readable: true,
  writable: true,
  executable: false,
});

/** MARS keeps instructions apart from data, and SPIM lets a program read and change them. */
function codeOn({ platform }: MachineConfig): (start: number, end: number) => Region {
  const isOpen = platform === 'spim';
  return (start, end) => ({ start, end, readable: isOpen, writable: isOpen, executable: true });
}

function defaultMap(config: MachineConfig): Layout {
  const code = codeOn(config);
  const isSpim = config.platform === 'spim';
  const dataEnd = 0x10000000 + SEGMENT;
  return {
    handler: 0x80000180,
    sections: {
      ktext: 0x80000000,
      kdata: 0x90000000,
      text: isSpim ? SPIM.text : 0x00400000,
      extern: 0x10000000,
      data: 0x10010000,
    },
    returnAddress: isSpim ? SPIM.returnAddress : 0x003ffffc,
    pageTables: 0,
    globalPointer: 0x10008000,
    heap: { start: isSpim ? SPIM.heap : 0x10040000, end: dataEnd },
    stacks: { pointer: 0x7fffeffc, spacing: STACK_SPACING, end: 0x80000000 },
    ports: PORTS,
    mmio: PORTS.start | 0,
    regions: [
      data(0x10000000, dataEnd),
      data(0x80000000 - SEGMENT - (config.cores - 1) * STACK_SPACING, 0x80000000),
      code(0x00400000, 0x00400000 + SEGMENT),
      data(0x90000000, 0x90000000 + SEGMENT),
      code(0x80000000, 0x80000000 + SEGMENT),
      data(PORTS.start, 2 ** 32),
    ],
  };
}

/** Every address fits the offset of a load or a store. The heap and the stacks share 4 KiB. */
function compactMap(config: MachineConfig): Layout {
  const code = codeOn(config);
  const [text, first, statics] = config.map === 'compact-data' ? [0x3000, 0, 0] : [0, 0x1000, 0x2000];
  const end = first + 0x3000;
  return {
    handler: 0x4180,
    sections: { ktext: 0x4000, kdata: 0x5000, text, extern: 0x1000, data: statics },
    returnAddress: 0x003ffffc,
    pageTables: 0,
    globalPointer: 0x1800,
    heap: { start: end - 0x1000, end },
    stacks: { pointer: end - 4, spacing: 0x100, end },
    ports: PORTS,
    mmio: 0x7f00,
    regions: [data(first, end), code(text, text + 0x1000), data(0x5000, 0x8000), code(0x4000, 0x5000)],
  };
}

const RIGHT = { exists: 1, read: 2, write: 4, execute: 8 } as const;

const rightsIn = ({ readable, writable, executable }: Region): number =>
  RIGHT.exists | (readable ? RIGHT.read : 0) | (writable ? RIGHT.write : 0) | (executable ? RIGHT.execute : 0);

/** The regions start and end at pages, and every step asks about them, so they are looked up by page. */
export function mapFor(config: MachineConfig): Mips32Map {
  const map = config.map === 'default' ? defaultMap(config) : compactMap(config);
  const pageRights = new Uint8Array(2 ** 32 / PAGE_BYTES);
  for (const region of map.regions)
    pageRights.fill(rightsIn(region), region.start / PAGE_BYTES, region.end / PAGE_BYTES);
  return { ...map, pageRights };
}

function addedRights(regions: readonly Region[], address: number): number {
  for (let index = 0; index < regions.length; index++) {
    const region = regions[index]!;
    if (address >>> 0 >= region.start && address >>> 0 < region.end) return rightsIn(region);
  }
  return 0;
}

function rightsAt({ host, platform }: Core, address: number): number {
  const added = host!.hosting.regions;
  return (
    (added !== undefined && addedRights(added, address)) || (platform.map as Mips32Map).pageRights[pageOf(address)]!
  );
}

export const isInCode = (core: Core, pc: number): boolean =>
  (pc & 3) === 0 && (rightsAt(core, pc) & RIGHT.execute) !== 0;

/** Whether a pc outside the code ends the run all the same, as at the `halt` that `main` returns to. */
export const isEnd = (core: Core, pc: number): boolean =>
  (pc & 3) === 0 && (core.host!.isTextEnd(pc) || (core.view(pc) === core.isa.haltWord && rightsAt(core, pc) === 0));

export const mayAccess = (core: Core, address: number, writes: boolean): boolean =>
  (rightsAt(core, address) & (writes ? RIGHT.write : RIGHT.read)) !== 0;

export function physicalOf({ platform }: Core, virtual: number): number {
  const offset = (virtual - (platform.map as Mips32Map).mmio) >>> 0;
  return offset < PORTS.bytes ? PORTS.start | offset : virtual;
}
