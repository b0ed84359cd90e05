import { hexWord } from '../toolchain';
import type { Names, Report } from '../debugger';

export const lineOf = (names: Names, instruction: number): number | undefined => names.spanAt(instruction)?.line;

/** `on line 7`, or the address of an instruction that is not in the source. */
export function placeOf(names: Names, instruction: number): string {
  const line = lineOf(names, instruction);
  return line === undefined ? `at ${hexWord(instruction)}` : `on line ${line}`;
}

/** The part of a finding that says where it is. */
export const sourceLineOf = (names: Names, instruction: number): Pick<Report, 'line'> => ({
  line: lineOf(names, instruction),
});
