// Test generation after Brucker, Feliachi, Nemouchi and Wolff: cases, operands for each, and the model as the oracle.
import type { Instruction } from '../../machine';
import { disassemble } from '../../toolchain';
import { caseOf } from './cases';
import { Dice } from './dice';
import { type Draft, memoryOf, slotAddress, wordOf } from './draft';
import { drawDraft } from './drafter';
import { type Feature, FEATURES, isAvailable, type Purpose, PURPOSE_NAMES, PURPOSES } from './purposes';
import { TestBench } from './test-bench';
import { type GeneratedTest, TEST_FORMAT, testState } from './test-format';

export interface Plan {
  readonly purposes: readonly Purpose[];
  /** The longest sequence. 1 gives only unit tests. */
  readonly length: number;
  /** Tests for each case, and for each sequence of instructions. */
  readonly samples: number;
  /** Where a purpose has more sequences of one length than this, so many are drawn. */
  readonly sequences: number;
  readonly seed: number;
  readonly without: readonly Feature[];
}

export const DEFAULT_PLAN: Plan = {
  purposes: PURPOSE_NAMES,
  length: 3,
  samples: 2,
  sequences: 512,
  seed: 1,
  without: [],
};

/** The drafts that are sorted into an instruction's cases: enough to meet the rare ones, and more for each sample. */
const drawsFor = (samples: number): number => 1200 + 300 * samples;

export interface Sketch {
  readonly name: string;
  readonly purpose: Purpose;
  readonly case?: string;
  readonly draft: Draft;
}

function* unitSketches(
  purpose: Purpose,
  instruction: Instruction,
  { seed, samples, without }: Plan,
): Generator<Sketch> {
  const dice = new Dice(seed, instruction.name);
  const byCase = new Map<string, Draft[]>();
  for (let drawn = 0; drawn < drawsFor(samples); drawn++) {
    const draft = drawDraft([instruction], dice, without);
    const name = caseOf(draft);
    const drafts = byCase.get(name) ?? [];
    if (drafts.length < samples) byCase.set(name, [...drafts, draft]);
  }
  let count = 0;
  for (const name of [...byCase.keys()].sort()) {
    for (const draft of byCase.get(name)!) yield { name: `${instruction.name}-${++count}`, purpose, case: name, draft };
  }
}

/** All lists of so many instructions or, if there are more than `limit`, that many different ones. */
function listsOf(among: readonly Instruction[], length: number, limit: number, dice: Dice): Instruction[][] {
  const total = among.length ** length;
  const digit = (index: number, place: number): number => Math.floor(index / among.length ** place) % among.length;
  if (total <= limit) {
    return Array.from({ length: total }, (_, index) =>
      Array.from({ length }, (_, slot) => among[digit(index, length - 1 - slot)]!),
    );
  }
  const lists = new Map<string, Instruction[]>();
  while (lists.size < limit) {
    const list = Array.from({ length }, () => dice.pick(among));
    lists.set(list.map(({ name }) => name).join(), list);
  }
  return [...lists.values()];
}

/** The tests of a plan, before any has been run. For each purpose the short ones come first. */
export function* sketches(plan: Plan): Generator<Sketch> {
  const { seed, without } = plan;
  for (const purpose of new Set(plan.purposes)) {
    const among = PURPOSES[purpose].filter((instruction) => isAvailable(instruction, without));
    if (purpose !== 'mixed') for (const instruction of among) yield* unitSketches(purpose, instruction, plan);
    for (let length = 2; length <= plan.length; length++) {
      for (const list of listsOf(among, length, plan.sequences, new Dice(seed, `${purpose} ${length}`))) {
        const stem = `${purpose === 'mixed' ? 'mixed.' : ''}${list.map(({ name }) => name).join('.')}`;
        for (let sample = 1; sample <= plan.samples; sample++) {
          const name = `${stem}-${sample}`;
          yield { name, purpose, draft: drawDraft(list, new Dice(seed, name), without) };
        }
      }
    }
  }
}

/** Asks the oracle how a sketch ends. */
export function complete({ draft, ...heading }: Sketch, oracle: TestBench): GeneratedTest {
  const start = testState(draft.registers, memoryOf(draft));
  const { end, coreSteps, interrupted } = oracle.run(start);
  const lacks = (feature: Feature): boolean =>
    draft.operations.some(({ instruction }) => !isAvailable(instruction, [feature]));
  const uses = { interrupts: interrupted, paging: draft.kernelWords !== undefined, extended: false };
  return {
    ...TEST_FORMAT,
    ...heading,
    needs: FEATURES.filter((feature) => uses[feature] || lacks(feature)),
    assembly: draft.operations.map((operation, slot) => disassemble(wordOf(operation, slot), slotAddress(slot))),
    steps: coreSteps,
    start,
    expected: end,
  };
}

export function* generate(plan: Plan): Generator<GeneratedTest> {
  const oracle = new TestBench();
  for (const sketch of sketches(plan)) yield complete(sketch, oracle);
}

/** Deletes one instruction at a time, for as long as the test still fails. */
export function shrink(sketch: Sketch, fails: (test: GeneratedTest) => boolean, oracle: TestBench): Sketch {
  const { draft } = sketch;
  const smaller = draft.operations
    .map((_, slot) => ({ ...sketch, draft: { ...draft, operations: draft.operations.toSpliced(slot, 1) } }))
    .find((candidate) => candidate.draft.operations.length > 0 && fails(complete(candidate, oracle)));
  return smaller ? shrink(smaller, fails, oracle) : sketch;
}
