// What each line of the source has become.
import { type CodeSpan, type MachineWord, machineWordsOf, type Program } from '../../toolchain';

/** A macro can make thousands of words of one line. */
const MOST_WORDS = 40;

export interface LineCode {
  readonly words: readonly MachineWord[];
  /** How many more the line has. */
  readonly omitted: number;
}

type CodeByLine = (line: number) => LineCode | undefined;

const known = new WeakMap<Program, CodeByLine>();

function index(program: Program): CodeByLine {
  const spansByLine = new Map<number, CodeSpan[]>();
  for (const span of program.code) {
    if (!spansByLine.has(span.line)) spansByLine.set(span.line, []);
    spansByLine.get(span.line)!.push(span);
  }
  const wordsOf = machineWordsOf(program);
  return (line) => {
    const spans = spansByLine.get(line);
    if (spans === undefined) return undefined;
    const words = spans.slice(0, MOST_WORDS).flatMap(wordsOf).slice(0, MOST_WORDS);
    return { words, omitted: spans.reduce((sum, span) => sum + span.words, 0) - words.length };
  };
}

export function codeOfLine(program: Program, line: number): LineCode | undefined {
  if (!known.has(program)) known.set(program, index(program));
  return known.get(program)!(line);
}
