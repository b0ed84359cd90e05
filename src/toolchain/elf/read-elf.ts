// Reads a static, freestanding, little-endian MIPS32 executable, and says what any other ELF file is.
import { MAX_PLACED_BYTES } from '../limits';
import { hexWord } from '../wording';

export interface Extent {
  readonly address: number;
  readonly size: number;
}

export interface ElfSegment extends Extent {
  /** What the file has of it. The rest is zeros. */
  readonly bytes: Uint8Array;
  readonly isWritable: boolean;
  readonly isExecutable: boolean;
}

export interface ElfSection extends Extent {
  readonly name: string;
  readonly isCode: boolean;
}

export interface ElfSymbol extends Extent {
  readonly name: string;
  readonly isGlobal: boolean;
}

export interface Executable {
  readonly entry: number;
  readonly globalPointer: number | undefined;
  /** By address. */
  readonly segments: readonly ElfSegment[];
  /** Those that are in memory. A stripped file may have none, and no symbols. */
  readonly sections: readonly ElfSection[];
  readonly symbols: readonly ElfSymbol[];
}

/** Its message is a whole sentence for the user. */
export class ElfError extends Error {}

// The names are those of the System V ABI and its MIPS supplement.
const SIZE = { header: 52, segment: 32, section: 40, symbol: 16 };
const EM_MIPS = 8;
const ET_EXEC = 2;
const PT = { load: 1, dynamic: 2, interp: 3, note: 4, tls: 7, reginfo: 0x70000000 };
const PF = { execute: 1, write: 2 };
const SHT_SYMTAB = 2;
const SHF = { alloc: 2, code: 4 };
const STT_FUNC = 2;
const SHN_LORESERVE = 0xff00;
const NT_GNU_ABI_TAG = 1;
const MAX_NAME = 200;

// prettier-ignore
const MACHINES: Readonly<Record<number, string>> = {
  2: 'SPARC', 3: 'x86', 20: 'PowerPC', 21: 'PowerPC', 22: 'IBM Z', 40: 'ARM', 43: 'SPARC', 62: 'x86-64', 83: 'AVR',
  94: 'Xtensa', 183: 'ARM64', 243: 'RISC-V', 258: 'LoongArch',
};

const STATIC = 'Link it with -static -nostdlib.';
const OTHER_TYPES: Readonly<Record<number, readonly [what: string, advice?: string]>> = {
  1: ['an object file, which is not linked yet', STATIC],
  3: ['a shared library or a position-independent program', STATIC],
  4: ['a core dump'],
};

const RELEASE_2 = 'Compile it with -march=mips32r2 -mabi=32.';
const UNSUPPORTED_FLAGS: readonly (readonly [test: (flags: number) => boolean, what: string, advice: string])[] = [
  [(flags) => flags >>> 28 >= 9, 'release 6 of MIPS, which has other encodings', RELEASE_2],
  [(flags) => (flags & 0x20) !== 0 || (flags & 0xf000) > 0x1000, 'an ABI other than o32', RELEASE_2],
  [(flags) => (flags & 0x02000000) !== 0, 'microMIPS', 'Compile it without -mmicromips.'],
  [(flags) => (flags & 0x04000000) !== 0, 'MIPS16', 'Compile it without -mips16.'],
  [(flags) => (flags & 0x200) !== 0, 'floating-point registers of 64 bits', 'Compile it with -mfp32 or -mfpxx.'],
];

const RUNS = 'Only static, freestanding, little-endian MIPS32 programs run here.';
const refusal = (what: string, advice = RUNS): ElfError => new ElfError(`This ELF file is ${what}. ${advice}`);
const offsetText = (offset: number): string => `offset ${offset} (0x${offset.toString(16)})`;
const damage = (offset: number, what: string): ElfError =>
  new ElfError(`This ELF file is damaged at ${offsetText(offset)}: ${what}.`);

/** A stretch of the file, all of which is there. */
class Part {
  readonly bytes: Uint8Array;
  private readonly view: DataView;

  constructor(
    file: Uint8Array,
    readonly offset: number,
    size: number,
    name: string,
  ) {
    if (size > 0 && offset + size > file.length) {
      const needed = `${name} should reach to ${offsetText(offset + size)}`;
      throw new ElfError(`This ELF file is truncated: it ends at ${offsetText(file.length)}, but ${needed}.`);
    }
    this.bytes = file.subarray(offset, offset + size);
    this.view = new DataView(file.buffer, this.bytes.byteOffset, this.bytes.length);
  }

  half(at: number, isLittleEndian = true): number {
    return this.view.getUint16(at, isLittleEndian);
  }

  word(at: number): number {
    return this.view.getUint32(at, true);
  }

  string(at: number): string {
    return String.fromCharCode(...this.bytes.subarray(at, at + MAX_NAME)).split('\0')[0]!;
  }
}

function tableIn(file: Uint8Array, offset: number, count: number, size: number, name: string): Part[] {
  const whole = new Part(file, offset, count * size, name);
  return Array.from({ length: count }, (_, index) => new Part(file, whole.offset + index * size, size, name));
}

function readHeader(file: Uint8Array): Part {
  const start = new Part(file, 0, file.length < 20 ? SIZE.header : 20, 'its header');
  const [, , , , width, order] = start.bytes;
  if (width !== 1 && width !== 2) throw damage(4, 'it is neither a 32-bit nor a 64-bit file');
  if (order !== 1 && order !== 2) throw damage(5, 'it is neither little-endian nor big-endian');
  const machine = start.half(18, order === 1);
  if (machine !== EM_MIPS)
    throw refusal(`for ${MACHINES[machine] ?? `the processor numbered ${machine}`}, not for MIPS`);
  if (width === 2) throw refusal('for 64-bit MIPS', RELEASE_2);
  if (order === 2) throw refusal('for big-endian MIPS', 'Compile it with -EL, or with a mipsel compiler.');

  const header = new Part(file, 0, SIZE.header, 'its header');
  for (const [test, what, advice] of UNSUPPORTED_FLAGS) if (test(header.word(36))) throw refusal(`for ${what}`, advice);
  if (header.half(44) > 0 && header.half(42) !== SIZE.segment) throw damage(42, 'a program header has the wrong size');
  if (header.half(48) > 0 && header.half(46) !== SIZE.section) throw damage(46, 'a section header has the wrong size');
  return header;
}

function readSegments(file: Uint8Array, headers: readonly Part[]): ElfSegment[] {
  const loaded = headers.filter((header) => header.word(0) === PT.load && header.word(20) > 0);
  let end = 0;
  let total = 0;
  return loaded
    .sort((a, b) => a.word(8) - b.word(8))
    .map((header) => {
      const [address, stored, size, flags] = [header.word(8), header.word(16), header.word(20), header.word(24)];
      const name = `the segment at ${hexWord(address)}`;
      if (stored > size) throw damage(header.offset, `${name} is larger in the file than in memory`);
      if (address < end) throw damage(header.offset, `${name} overlaps another`);
      end = address + size;
      if (end > 2 ** 32) throw damage(header.offset, `${name} goes past the end of memory`);
      total += size;
      if (total > MAX_PLACED_BYTES)
        throw refusal('too large', `Its segments may take ${MAX_PLACED_BYTES / 2 ** 20} MiB in all.`);
      const { bytes } = new Part(file, header.word(4), stored, name);
      return { address, size, bytes, isWritable: (flags & PF.write) !== 0, isExecutable: (flags & PF.execute) !== 0 };
    });
}

const contentsOf = (file: Uint8Array, section: Part | undefined, name: string): Part =>
  new Part(file, section?.word(16) ?? 0, section?.word(20) ?? 0, name);

function readSymbols(file: Uint8Array, sections: readonly Part[]): ElfSymbol[] {
  const table = sections.find((section) => section.word(4) === SHT_SYMTAB);
  if (table === undefined) return [];
  const names = contentsOf(file, sections[table.word(24)], 'the names of its symbols');
  return tableIn(file, table.word(16), Math.floor(table.word(20) / SIZE.symbol), SIZE.symbol, 'its symbols').flatMap(
    (symbol) => {
      const [name, info, section] = [names.string(symbol.word(0)), symbol.bytes[12]!, symbol.half(14)];
      const type = info & 15;
      if (name === '' || type > STT_FUNC || section === 0 || section >= SHN_LORESERVE) return [];
      return { name, address: symbol.word(4), size: symbol.word(8), isGlobal: info >> 4 !== 0 };
    },
  );
}

/** The start-up code of glibc leaves a note of which kernel it needs. */
function hasLinuxTag(notes: Part): boolean {
  const padded = (size: number): number => 4 * Math.ceil(size / 4);
  for (let at = 0; at + 16 <= notes.bytes.length; at += 12 + padded(notes.word(at)) + padded(notes.word(at + 4)))
    if (notes.word(at + 8) === NT_GNU_ABI_TAG && notes.string(at + 12) === 'GNU') return true;
  return false;
}

export function readElf(file: Uint8Array): Executable {
  const header = readHeader(file);
  const headers = tableIn(file, header.word(28), header.half(44), SIZE.segment, 'its program headers');
  const ofType = (type: number): Part[] => headers.filter((each) => each.word(0) === type);
  const contents = (type: number): Part[] =>
    ofType(type).map((each) => new Part(file, each.word(4), each.word(16), `the segment at ${hexWord(each.word(8))}`));
  const type = header.half(16);
  if (ofType(PT.interp).length > 0) throw refusal('linked dynamically, and needs the libraries of Linux', STATIC);
  if (type !== ET_EXEC) throw refusal(...(OTHER_TYPES[type] ?? ['no program']));
  if (ofType(PT.dynamic).length > 0) throw refusal('linked dynamically', STATIC);

  const segments = readSegments(file, headers);
  const sectionHeaders = tableIn(file, header.word(32), header.half(48), SIZE.section, 'its section headers');
  const symbols = readSymbols(file, sectionHeaders);
  if (
    contents(PT.note).some(hasLinuxTag) ||
    symbols.some(({ name }) => name === '__libc_start_main' || name === '__uClibc_main')
  )
    throw refusal("linked against Linux's C library, whose system calls do not exist here", STATIC);
  if (ofType(PT.tls).length > 0) throw refusal('a program with thread-local variables, which need an operating system');

  const entry = header.word(24);
  if (
    entry % 4 !== 0 ||
    !segments.some((each) => each.isExecutable && entry >= each.address && entry < each.address + each.bytes.length)
  )
    throw damage(24, `its entry point, ${hexWord(entry)}, is at none of its instructions`);
  const names = contentsOf(file, sectionHeaders[header.half(50)], 'the names of its sections');
  const sections = sectionHeaders
    .filter((section) => section.word(8) & SHF.alloc && section.word(20) > 0)
    .map((section) => ({
      name: names.string(section.word(0)),
      address: section.word(12),
      size: section.word(20),
      isCode: (section.word(8) & SHF.code) !== 0,
    }));
  return {
    entry,
    globalPointer: contents(PT.reginfo)
      .find(({ bytes }) => bytes.length >= 24)
      ?.word(20),
    segments,
    sections,
    symbols,
  };
}
