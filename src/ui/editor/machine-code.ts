// What each line of the source has become.
import { type CodeSpan, type MachineWord, machineWordsOf, type Program } from '../../toolchain';

/** A macro can make thousands of words of one line. */
const MOST_WORDS = 40;

export interface LineCode {
  readonly words: readonly MachineWord[];
  /** How many more the line has. */
  readonly omitted: number;
}

type CodeByLine = (file: string, line: number) => LineCode | undefined;

const known = new WeakMap<Program, CodeByLine>();

function index(program: Program): CodeByLine {
  const spansByLine = new Map<string, CodeSpan[]>();
  for (const span of program.code) {
    const place = `${span.line} ${span.file}`;
    if (!spansByLine.has(place)) spansByLine.set(place, []);
    spansByLine.get(place)!.push(span);
  }
  const wordsOf = machineWordsOf(program);
  return (file, line) => {
    const spans = spansByLine.get(`${line} ${file}`);
    if (spans === undefined) return undefined;
    const words = spans.slice(0, MOST_WORDS).flatMap(wordsOf).slice(0, MOST_WORDS);
    return { words, omitted: spans.reduce((sum, span) => sum + span.words, 0) - words.length };
  };
}

export function codeOfLine(program: Program, key: string, line: number): LineCode | undefined {
  if (!known.has(program)) known.set(program, index(program));
  return known.get(program)!(key || (program.mainFile ?? ''), line);
}
