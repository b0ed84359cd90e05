// Reads the bitmap display's memory.
import { type Machine, PAGE_WORDS } from '../../machine';
import type { Program } from '../../toolchain';
import { columnsOf, type Geometry, geometryAt, type Guess, rowsOf, statedGeometry } from './geometry';

/** The words from an address on, as the cores would find them. */
export function readWords({ memory, state }: Machine, base: number, words: Int32Array): Int32Array {
  for (let done = 0; done < words.length;) {
    const address = (base + 4 * done) | 0;
    const count = Math.min(PAGE_WORDS - ((address >>> 2) % PAGE_WORDS), words.length - done);
    const start = memory.main.indexOf(address);
    if (memory.bus) for (let i = 0; i < count; i++) words[done + i] = memory.peek(address + 4 * i);
    else words.set(state.words.subarray(start, start + count), done);
    for (let i = 0; i < count && memory.isPort(address + 4 * i); i++)
      words[done + i] = memory.ports.peek(0, address + 4 * i);
    done += count;
  }
  return words;
}

/** Turns words of the form 0x00RRGGBB into a canvas's pixels, whose bytes are R, G, B and alpha. */
export function toPixels(words: Int32Array): void {
  for (let i = 0; i < words.length; i++) {
    const word = words[i]!;
    words[i] = 0xff000000 | ((word & 0xff) << 16) | (word & 0xff00) | ((word >> 16) & 0xff);
  }
}

function wordsAtStart({ image }: Program, base: number, length: number): Int32Array {
  const bytes = new Uint8Array(4 * length);
  for (const segment of image.segments) {
    const offset = (segment.address >>> 0) - base;
    const part = segment.bytes.subarray(Math.max(-offset, 0), Math.max(bytes.length - offset, 0));
    if (part.length > 0) bytes.set(part, Math.max(offset, 0));
  }
  return new Int32Array(bytes.buffer);
}

/** Small numbers, addresses and text are no colours, although a dark blue is missed that way. */
const looksLikeColour = (word: number): boolean =>
  word === 0xff || ((word >> 24 === 0 || word >> 24 === -1) && Math.abs(word) >= 0x8000);

/** So many words must have been given a colour, by how sure it is that there is a display. */
const EVIDENCE = { ifSized: 1, ifMentioned: 3, otherwise: 32 };

/** The words of a display, as they were at the start and as they are. */
class Area {
  private readonly before: Int32Array;
  private readonly now: Int32Array;

  constructor(
    program: Program,
    private readonly base: number,
    length: number,
  ) {
    this.before = wordsAtStart(program, base, length);
    this.now = new Int32Array(length);
  }

  /** Whether at least `least` words pass the test. */
  has(machine: Machine, least: number, test: (now: number, before: number) => boolean): boolean {
    const { before, now } = this;
    readWords(machine, this.base, now);
    for (let i = 0, found = 0; i < now.length; i++) if (test(now[i]!, before[i]!) && ++found >= least) return true;
    return false;
  }
}

const isChanged = (now: number, before: number): boolean => now !== before;
const isPainted = (now: number, before: number): boolean => now !== before && looksLikeColour(now);
const lengthOf = (geometry: Geometry): number => columnsOf(geometry) * rowsOf(geometry);

/** Makes the test of whether a program has drawn. It gives the display's base if so. */
export function drawingTest(program: Program, guess: Guess): (machine: Machine) => number | undefined {
  const stated = statedGeometry(program.image.config, guess);
  const statedBase = stated['display-base'];
  const hasBase = statedBase !== undefined;
  const isSized = stated['unit-width'] !== undefined;
  const least = hasBase || isSized ? EVIDENCE.ifSized : EVIDENCE[guess.mentionsDisplay ? 'ifMentioned' : 'otherwise'];
  const candidates = (hasBase ? [statedBase] : guess.bases).map((each) => {
    const geometry = geometryAt(each, stated);
    const base = geometry['display-base'];
    return { base, area: new Area(program, base, lengthOf(geometry)) };
  });
  // A program may store its picture over the very data that it takes it from, and change nothing.
  const endsWithPicture = (machine: Machine, area: Area): boolean =>
    isSized && machine.isFinal() && area.has(machine, EVIDENCE.otherwise, looksLikeColour);
  return (machine) =>
    candidates.find(
      ({ area }) => area.has(machine, least, hasBase ? isChanged : isPainted) || endsWithPicture(machine, area),
    )?.base;
}

/** Makes the test of whether a program draws in as many rows again below a display. */
export function overflowTest(program: Program, geometry: Geometry): (machine: Machine) => boolean {
  const length = lengthOf(geometry);
  const below = new Area(program, geometry['display-base'] + 4 * length, length);
  return (machine) => below.has(machine, EVIDENCE.otherwise, isPainted);
}
