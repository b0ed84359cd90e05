// Reads the bitmap display's memory.
import { type Machine, PAGE_WORDS } from '../../machine';
import type { Program } from '../../toolchain';
import { columnsOf, geometryAt, type Guess, rowsOf, statedGeometry } from './geometry';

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

/** Where nothing says that there is a display, so many stored words must look like colours. */
const EVIDENCE = { ifMentioned: 3, otherwise: 32 };

/** Makes the test of whether a program has drawn. It gives the display's base if so. */
export function drawingTest(program: Program, guess: Guess): (machine: Machine) => number | undefined {
  const stated = statedGeometry(program.image.config, guess);
  const base = stated['display-base'];
  const isStated = base !== undefined || stated['unit-width'] !== undefined;
  const needed = guess.mentionsDisplay ? EVIDENCE.ifMentioned : EVIDENCE.otherwise;
  const candidates = (base === undefined ? guess.bases : [base]).map((each) => {
    const geometry = geometryAt(each, stated);
    const before = wordsAtStart(program, geometry['display-base'], columnsOf(geometry) * rowsOf(geometry));
    return { geometry, before, now: new Int32Array(before.length) };
  });
  return (machine) =>
    candidates.find(({ geometry, before, now }) => {
      readWords(machine, geometry['display-base'], now);
      let found = 0;
      for (let i = 0; i < now.length; i++) {
        if (now[i] === before[i]) continue;
        if (base !== undefined || (looksLikeColour(now[i]!) && (isStated || ++found >= needed))) return true;
      }
      return false;
    })?.geometry['display-base'];
}
