// Where an address of the code is in the C text.
import type { CInfo, DebugFunction, DebugStatement, Program, SourceLine } from '../../toolchain';

export interface CodePlace extends SourceLine {
  readonly assemblyLine: number;
  /** Library code has none. */
  readonly statement?: DebugStatement;
  /** The address is that of the statement's first instruction. */
  readonly isBoundary: boolean;
}

/** The position of the last element at or below an address; -1 if there is none. */
function search(sorted: readonly { readonly address: number }[], address: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle]!.address <= address >>> 0) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function functionAt({ functions }: CInfo, address: number): DebugFunction | undefined {
  const found = functions[search(functions, address)];
  return found && address >>> 0 < found.end ? found : undefined;
}

/** The address is physical. */
export function codePlaceAt({ code, c }: Program, address: number): CodePlace | undefined {
  const index = search(code, address);
  const [span, instruction] = [code[index], c?.instructions[index]];
  if (!span || !instruction || address >>> 0 >= span.address + 4 * span.words) return undefined;
  const statement = c!.statements[instruction.statement ?? -1];
  return {
    file: span.file,
    line: span.line,
    assemblyLine: instruction.assemblyLine,
    statement,
    isBoundary: statement?.address === address >>> 0,
  };
}

/** What a `break` at this address means in C's terms, if the compiler wrote it. */
export const failureAt = ({ code, c }: Program, address: number): string | undefined =>
  c?.instructions[search(code, address)]?.failure;
