import { platformOf, type Segment } from '../../machine';
import type { CodeSpan, Program } from '../program';
import { hexDigits } from '../wording';
import { disassemble } from './disassemble';

const DISASSEMBLY_WIDTH = 30;

function wordIn({ address: start, bytes }: Segment, address: number): number {
  const [b0 = 0, b1 = 0, b2 = 0, b3 = 0] = [0, 1, 2, 3].map((i) => bytes[address - start + i]);
  return (b0 | (b1 << 8) | (b2 << 16) | (b3 << 24)) >>> 0;
}

const endOf = ({ address, bytes }: Segment): number => address + bytes.length;

/** The words of `.text`, unsigned, in address order. Gaps left by `.org` are skipped. */
export function textWords(program: Program): number[] {
  const words: number[] = [];
  for (const segment of program.text) {
    const first = segment.address - (segment.address % 4);
    for (let address = first; address < endOf(segment); address += 4) words.push(wordIn(segment, address));
  }
  return words;
}

export interface MachineWord {
  readonly address: number;
  readonly word: number;
  /** Disassembled. */
  readonly text: string;
}

/** Gives a function from a source instruction to the words that it became. */
export function machineWordsOf({ image, labels }: Program): (span: CodeSpan) => MachineWord[] {
  const names = new Map(labels.toReversed().map((label) => [label.address, label.name]));
  const segments = image.segments.filter(({ bytes }) => bytes.length > 0).sort((a, b) => a.address - b.address);
  const { isa } = platformOf(image.config);
  // Callers mostly go up through the addresses, so the search starts where the last one ended.
  let segment = 0;
  const at = (address: number): MachineWord => {
    while (segments[segment]!.address > address) segment--;
    while (endOf(segments[segment]!) <= address) segment++;
    const word = wordIn(segments[segment]!, address);
    return { address, word, text: disassemble(word, address, (target) => names.get(target), isa) };
  };
  return (span) => Array.from({ length: span.words }, (_, index) => at(span.address + 4 * index));
}

/** Each instruction word beside its source, then the labels. A line at a time, since one `.word` can give millions. */
export function* listingLines(program: Program): Generator<string> {
  yield `Address   Word      ${'Instruction'.padEnd(DISASSEMBLY_WIDTH)}  Line  Source`;
  const wordsOf = machineWordsOf(program);
  let file = '';
  for (const span of program.code) {
    if (span.file !== file) yield `${(file = span.file)}:`;
    for (let index = 0; index < span.words; index++) {
      const { address, word, text } = wordsOf({ ...span, address: span.address + 4 * index, words: 1 })[0]!;
      const source = index === 0 ? `${String(span.line).padStart(5)}  ${span.text}` : '';
      yield `${hexDigits(address)}  ${hexDigits(word)}  ${text.padEnd(DISASSEMBLY_WIDTH)} ${source}`.trimEnd();
    }
  }
  if (program.labels.length > 0) yield* ['', 'Address   Section   Label'];
  for (const { address, section, name, file } of program.labels)
    yield `${hexDigits(address)}  ${section}      ${name}${file && `  (${file})`}`;
}
