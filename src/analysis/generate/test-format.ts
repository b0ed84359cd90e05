// Version 1 of the format of generated tests. docs/generate.md describes it; students' harnesses depend on it.
import { FIRST_SPR, HI, LO, PC, REGISTER_COUNT, registerName } from '../../machine';
import { hexWord } from '../../toolchain';
import type { Feature, Purpose } from './purposes';

export const TEST_FORMAT = { format: 'mips86-test', version: 1 } as const;

/** All numbers are unsigned words. */
export interface TestState {
  readonly pc: number;
  readonly gpr: readonly number[];
  readonly hi: number;
  readonly lo: number;
  readonly spr: readonly number[];
  /** Addresses, ascending, and their words. All other memory is zero. */
  readonly memory: readonly (readonly [address: number, word: number])[];
}

export interface GeneratedTest extends Readonly<typeof TEST_FORMAT> {
  readonly name: string;
  readonly purpose: Purpose;
  /** For a test of one instruction. */
  readonly case?: string;
  readonly needs: readonly Feature[];
  readonly assembly: readonly string[];
  /** The instructions completed or interrupted before the core comes to a `halt`. */
  readonly steps: number;
  readonly start: TestState;
  readonly expected: TestState;
}

export function testState(registers: readonly number[], memory: readonly (readonly [number, number])[]): TestState {
  const words = registers.map((word) => word >>> 0);
  return {
    pc: words[PC]!,
    gpr: words.slice(0, FIRST_SPR),
    hi: words[HI]!,
    lo: words[LO]!,
    spr: words.slice(FIRST_SPR, HI),
    memory: memory.map(([address, word]) => [address >>> 0, word >>> 0]),
  };
}

/** By RegisterId. */
export const registersOf = ({ gpr, spr, hi, lo, pc }: TestState): number[] => [...gpr, ...spr, hi, lo, pc];

/** How a processor's last state departs from the expected one. What it leaves out of `actual` is not compared. */
export function departures(expected: TestState, actual: Partial<TestState>): string[] {
  const found: string[] = [];
  const compare = (name: string, wanted: number, got: number | undefined): void => {
    if (got !== undefined && got >>> 0 !== wanted)
      found.push(`${name} is ${hexWord(got)}, expected ${hexWord(wanted)}`);
  };
  const wanted = registersOf(expected);
  for (let id = 0; id < REGISTER_COUNT; id++) {
    const named = { [HI]: actual.hi, [LO]: actual.lo, [PC]: actual.pc }[id];
    compare(
      registerName(id),
      wanted[id]!,
      id < FIRST_SPR ? actual.gpr?.[id] : id < HI ? actual.spr?.[id - FIRST_SPR] : named,
    );
  }
  if (actual.memory === undefined) return found;
  const [wantedWords, gotWords] = [new Map(expected.memory), new Map(actual.memory)];
  for (const address of new Set([...wantedWords.keys(), ...gotWords.keys()])) {
    compare(`[${hexWord(address)}]`, wantedWords.get(address) ?? 0, gotWords.get(address) ?? 0);
  }
  return found;
}
