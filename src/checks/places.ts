import { hexWord, lineName } from '../toolchain';
import type { Names } from '../debugger';

/** `on line 7`, or the address of an instruction that is not in the source. */
export function placeOf(names: Names, instruction: number): string {
  const span = names.spanAt(instruction);
  return span ? `on ${lineName(span)}` : `at ${hexWord(instruction)}`;
}
