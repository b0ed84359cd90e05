export const PAGE_BYTES = 4096;
export const PAGE_WORDS = PAGE_BYTES / 4;

export const pageOf = (address: number): number => address >>> 12;
export const offsetOf = (address: number): number => address & (PAGE_BYTES - 1);

/** Addresses that a program may use. They are unsigned, and `end` is past the last byte. */
export interface Region {
  readonly start: number;
  readonly end: number;
  readonly readable: boolean;
  readonly writable: boolean;
  readonly executable: boolean;
}

/** Where things are in memory. Each platform has a map. */
export interface MemoryMap {
  /** Where every interrupt goes, and where core 0 starts after reset. */
  readonly handler: number;
  /** Where each section starts, unless the program says otherwise. */
  readonly sections: Readonly<Record<'ktext' | 'kdata' | 'text' | 'extern' | 'data', number>>;
  /** A `halt` is put here, for `main` to return to. */
  readonly returnAddress: number;
  /** Where the assembler builds page tables: below the data, so that they do not move the heap, and far from the code. */
  readonly pageTables: number;
  readonly globalPointer: number;
  /** It starts later if the program's data reaches that far. */
  readonly heap: { readonly start: number; readonly end: number };
  /** Core 0 starts with `pointer` in `$sp`, and each further core `spacing` bytes lower. */
  readonly stacks: { readonly pointer: number; readonly spacing: number; readonly end: number };
  /** The physical addresses that are ports. Their number is a power of two. */
  readonly ports: { readonly start: number; readonly bytes: number };
  /** An access outside these is an address error. Without them, every address may be used. */
  readonly regions?: readonly Region[];
}

export const FIRST_PORT = 0xffff8000;

export const MIPS86_MAP: MemoryMap = {
  handler: 0,
  sections: { ktext: 0, kdata: 0, text: 0x00400000, extern: 0x10000000, data: 0x10010000 },
  returnAddress: 0x003ffffc,
  pageTables: 0x0f800000,
  globalPointer: 0x10008000,
  heap: { start: 0x10040000, end: 0x7e000000 },
  stacks: { pointer: 0x7fffeffc, spacing: 0x100000, end: 0x80000000 },
  ports: { start: FIRST_PORT, bytes: 0x8000 },
};

/** The top 32 KiB are ports, a page for each device. The addresses are signed, like the offset of a load from `$zero`. */
export const PORT_BASE = {
  disk: 0xffff8000 | 0,
  uart: 0xffff9000 | 0,
  timer: 0xffffa000 | 0,
  dma0: 0xffffb000 | 0,
  dma1: 0xffffc000 | 0,
  ioapic: 0xffffe000 | 0,
  apic: 0xfffff000 | 0,
} as const;

export const isPortIn = ({ ports }: MemoryMap, address: number): boolean => (address - ports.start) >>> 0 < ports.bytes;

/** For the parts that only MIPS-86 has. Others ask `memory.isPort`. */
export const isPort = (address: number): boolean => address >> 15 === FIRST_PORT >> 15;
