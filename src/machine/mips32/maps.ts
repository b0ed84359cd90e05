// The memory maps of MARS, which `spim` uses too.
import type { MachineConfig } from '../config';
import type { Core } from '../core/core';
import type { MemoryMap, Region } from '../memory-map';

/** The keyboard's and the display's four words are at this physical address under every map. */
export const PORTS = { start: 0xffff0000, bytes: 16 } as const;

export interface Mips32Map extends MemoryMap {
  readonly regions: readonly Region[];
  /** Where a program finds the ports. The rest of that region is plain memory. */
  readonly mmio: number;
}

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

function defaultMap(config: MachineConfig): Mips32Map {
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
    mmio: PORTS.start,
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
function compactMap(config: MachineConfig): Mips32Map {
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

export const mapFor = (config: MachineConfig): Mips32Map =>
  config.map === 'default' ? defaultMap(config) : compactMap(config);

function findRegion(regions: readonly Region[], address: number): Region | undefined {
  for (let index = 0; index < regions.length; index++) {
    const region = regions[index]!;
    if (address >>> 0 >= region.start && address >>> 0 < region.end) return region;
  }
  return undefined;
}

/** Undefined where the address is outside the map. */
export function regionAt({ host, platform }: Core, address: number): Region | undefined {
  const added = host?.hosting.regions;
  return (added && findRegion(added, address)) ?? findRegion(platform.map.regions!, address);
}

export const isInCode = (core: Core, pc: number): boolean => (pc & 3) === 0 && regionAt(core, pc)?.executable === true;

/** Whether a pc outside the code ends the run all the same, as at the `halt` that `main` returns to. */
export const isEnd = (core: Core, pc: number): boolean =>
  (pc & 3) === 0 &&
  (core.host!.isTextEnd(pc) || (core.view(pc) === core.isa.haltWord && regionAt(core, pc) === undefined));

export function mayAccess(core: Core, address: number, writes: boolean): boolean {
  const region = regionAt(core, address);
  return region !== undefined && (writes ? region.writable : region.readable);
}

export function physicalOf({ platform }: Core, virtual: number): number {
  const offset = (virtual - (platform.map as Mips32Map).mmio) >>> 0;
  return offset < PORTS.bytes ? (PORTS.start + offset) | 0 : virtual;
}
