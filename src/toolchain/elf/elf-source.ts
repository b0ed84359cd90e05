// Turns an ELF program into assembly that places the same bytes at the same addresses. From then on it is a source
// like any other: it has lines to stop at, it can be edited, and links and saved work carry it.
import { DEFAULT_CONFIG, FCSR_IN_FORCE, mips32Platform, targetOf } from '../../machine';
import type { DecodedText } from '../decode-text';
import { disassemble } from '../disassembler/disassemble';
import { MAX_ITEMS, MAX_SOURCE_CHARACTERS } from '../limits';
import { hexDigits, hexWord } from '../wording';
import { dataLines } from './data-lines';
import { ElfError, type ElfSegment, type Executable, type Extent, readElf } from './read-elf';

const { isa } = mips32Platform({ ...DEFAULT_CONFIG, platform: 'mars', 'delay-slots': 'on' });

/** A section, or what lies between two. `bytes` may stop short of its size, and then zeros follow. */
interface Piece extends Extent {
  readonly name: string;
  readonly isCode: boolean;
  readonly bytes: Uint8Array;
}

const INDENT = ' '.repeat(8);
const COMMENT_COLUMN = 32;
/** The linker's marks for where sections begin and end. They would hide the names of what is there. */
const LINKER_MARKS = /^(_f(text|data|bss)|_e(text|data|nd)|__bss_start|_gp|__gnu_local_gp|_GLOBAL_OFFSET_TABLE_)$/;

const endOf = ({ address, size }: Extent): number => address + size;
const holds = (extent: Extent, address: number): boolean => address >= extent.address && address < endOf(extent);
const plainName = (name: string): string => name.replace(/[^\w.]/g, '_');

function piecesOf(segment: ElfSegment, { sections, entry }: Executable): Piece[] {
  const pieces: Piece[] = [];
  let next = segment.address;
  const addUpTo = (end: number, name: string, isCode: boolean): void => {
    const bytes = segment.bytes.subarray(next - segment.address, end - segment.address);
    if (end > next) pieces.push({ address: next, size: end - next, name, isCode, bytes });
    next = Math.max(next, end);
  };
  const inside = sections.filter(({ address }) => holds(segment, address)).sort((a, b) => a.address - b.address);
  // A file need not say which of its sections are code.
  const isUndivided = !inside.some(({ isCode }) => isCode) && holds(segment, entry);
  const whole = { address: segment.address, size: segment.bytes.length, name: '', isCode: true };
  for (const section of isUndivided ? [whole] : inside) {
    const end = Math.min(endOf(section), endOf(segment));
    addUpTo(section.address, '', false);
    if (section.isCode && next % 4 === 0) {
      const stored = Math.min(end, segment.address + segment.bytes.length);
      addUpTo(stored - (stored % 4), section.name, true);
    }
    addUpTo(end, section.name, false);
  }
  addUpTo(endOf(segment), '', false);
  return pieces;
}

function* wordsOf({ address, bytes }: Piece): Generator<[address: number, word: number]> {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let offset = 0; offset < bytes.length; offset += 4) yield [address + offset, view.getInt32(offset, true)];
}

function targetIn(word: number, address: number): number | undefined {
  const instruction = isa.decode(word);
  const target = instruction && targetOf(instruction, word, address);
  return target === undefined ? undefined : target >>> 0;
}

/** By address: the file's symbols, and a name for each other place that is jumped to. */
function labelsOf({ symbols, entry }: Executable, pieces: readonly Piece[]): Map<number, string[]> {
  const labels = new Map<number, string[]>();
  const uses = new Map<string, number>();
  const add = (address: number, wanted: string): void => {
    let name = wanted;
    while (uses.has(name)) name = `${wanted}.${uses.set(wanted, uses.get(wanted)! + 1).get(wanted)}`;
    uses.set(name, 1);
    labels.set(address, [...(labels.get(address) ?? []), name]);
  };
  const pieceAt = (address: number): Piece | undefined => pieces.find((piece) => holds(piece, address));
  // Of several static names that are alike, none takes a global's place.
  for (const { name, address } of symbols.toSorted((a, b) => Number(b.isGlobal) - Number(a.isGlobal))) {
    const piece = pieceAt(address);
    if (piece && !(piece.isCode && address % 4 !== 0) && !LINKER_MARKS.test(name))
      add(address, plainName(name).replace(/^[\d.]/, '_$&'));
  }
  if (!labels.has(entry)) add(entry, 'entry');
  for (const piece of pieces.filter(({ isCode }) => isCode)) {
    for (const [address, word] of wordsOf(piece)) {
      const target = targetIn(word, address);
      if (target !== undefined && !labels.has(target) && pieceAt(target)?.isCode)
        add(target, `L${target.toString(16)}`);
    }
  }
  return labels;
}

const commented = (text: string, comment: string): string => `${text.padEnd(COMMENT_COLUMN)}  # ${comment}`;

const TRAP_CODE = 0x0000ffc0;
/** Bits that GNU's assembler may fill and an instruction ignores: a trap's code, `clz`'s second copy of rd, and hints. */
const IGNORED_FIELDS = [0, TRAP_CODE, 0x001f0000, 0x000007c0];

/** What assembles to the word and, if that is a `.word`, the instruction that it is. */
function instructionText(
  word: number,
  address: number,
  labels: ReadonlyMap<number, readonly string[]>,
): [string, string] {
  const instruction = isa.decode(word);
  const without = (bits: number): string => disassemble(word & ~bits, address, (at) => labels.get(at)?.[0], isa);
  const ignored = IGNORED_FIELDS.find(
    (bits) => isa.decode(word & ~bits) === instruction && !without(bits).startsWith('.word'),
  );
  const text = ignored === undefined ? '' : without(ignored);
  const target = targetIn(word, address);
  if (ignored === 0 && (target === undefined || labels.has(target))) return [text, ''];
  if (ignored === TRAP_CODE && instruction?.kind === 'alu' && instruction.raises)
    return [`${text}, ${(word & TRAP_CODE) >> 6}`, ''];
  return [`.word ${hexWord(word)}`, text];
}

function* codeLines(piece: Piece, labels: ReadonlyMap<number, readonly string[]>): Generator<string> {
  for (const [address, word] of wordsOf(piece)) {
    for (const name of labels.get(address) ?? []) yield* /^L[\da-f]+$/.test(name) ? [`${name}:`] : ['', `${name}:`];
    const [text, meaning] = instructionText(word, address, labels);
    yield INDENT + commented(text, `${hexDigits(address)} ${meaning}`.trimEnd());
  }
}

function* linesOf(executable: Executable, name: string): Generator<string> {
  const { segments, entry, globalPointer } = executable;
  const pieces = segments.flatMap((segment) => piecesOf(segment, executable));
  const labels = labelsOf(executable, pieces);
  const start = labels.get(entry)![0]!;
  yield `# ${name.replace(/[^\p{L}\p{N} ._-]/gu, '_') || 'An ELF program'}, disassembled`;
  yield '# This text assembles to the bytes of the ELF file. A comment gives the address of each instruction.';
  yield '.machine platform=mars delay-slots=on';
  for (const { address, size, isWritable, isExecutable } of segments)
    yield `.segment ${hexWord(address)}, ${size}, r${isWritable ? 'w' : ''}${isExecutable ? 'x' : ''}`;
  // Position-independent code finds its globals through $t9.
  yield `.init 0:pc = ${start}, 0:$t9 = ${start}${globalPointer ? `, 0:$gp = ${hexWord(globalPointer)}` : ''}`;
  yield commented(`.init 0:fcsr = ${hexWord(FCSR_IN_FORCE)}`, 'cvt.w rounds to the nearest');
  yield* ['.set noreorder', '.set noat'];
  const addresses = [...labels.keys()].sort((a, b) => a - b);
  // Code first, and last the headers and padding that belong to no section.
  const rank = ({ isCode, name }: Piece): number => (isCode ? 0 : /^$|^\.(MIPS|reginfo|note)/.test(name) ? 2 : 1);
  for (const piece of pieces.toSorted((a, b) => rank(a) - rank(b))) {
    const heading = `${piece.isCode ? '.text' : '.data'} ${hexWord(piece.address)}`;
    const cuts = addresses.filter((address) => holds(piece, address));
    if (piece.name === '' && cuts.length === 0 && piece.bytes.every((byte) => byte === 0)) continue;
    yield* ['', commented(heading, piece.name ? `the section ${plainName(piece.name)}` : 'in no section')];
    if (piece.isCode) yield* codeLines(piece, labels);
    else {
      const starts = [...new Set([piece.address, ...cuts])];
      for (const [index, address] of starts.entries()) {
        const end = starts[index + 1] ?? endOf(piece);
        const bytes = piece.bytes.subarray(address - piece.address, end - piece.address);
        for (const name of labels.get(address) ?? []) yield `${name}:`;
        for (const line of dataLines(bytes, address, end - address)) yield INDENT + line;
      }
    }
  }
}

/** The file must start as ELF files do. Its name becomes the program's title. */
export function elfSource(file: Uint8Array, name = ''): DecodedText {
  const lines: string[] = [];
  let length = 0;
  try {
    for (const line of linesOf(readElf(file), name)) {
      length += line.length + 1;
      if (lines.push(line) > MAX_ITEMS || length > MAX_SOURCE_CHARACTERS) {
        const limit = MAX_SOURCE_CHARACTERS.toLocaleString('en');
        return { error: `This ELF file is too large: its disassembly may have ${limit} characters at most.` };
      }
    }
  } catch (error) {
    if (error instanceof ElfError) return { error: error.message };
    throw error;
  }
  return { text: `${lines.join('\n')}\n` };
}
