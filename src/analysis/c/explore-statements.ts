// Every interleaving of a C program's C-IL statements: what it would do if statements were atomic and nothing were buffered.
// This file loads the compiler, so import it with `import()`.
import { cloneWorld, compileAndAssemble, Fault, Interpreter, keyOf, Unsupported, type World } from '../../toolchain/c';
import {
  holds,
  lineName,
  located,
  type Location,
  locationsIn,
  type Overrides,
  type Program,
  splitLines,
  withSources,
} from '../../toolchain';
import type { Outcome } from '../results';
import { DepthFirstSearch, type TransitionSystem } from '../search/depth-first';
import { verdictOf } from '../search/findings';
import type { Task } from '../task';
import type { StatementExploration, StatementViolation } from './statement-results';

const DEFAULT_STATEMENT_STATES = 200_000;
/** Steps taken and characters of states kept. It bounds time and memory where states are large. */
const MAX_WORK = 60_000_000;
const WORK_PER_SLICE = 100_000;
/** The most steps between two states that are kept. */
const MAX_TRANSITION_STEPS = 10_000;

const readerOf =
  ({ memory }: World) =>
  (location: Location): number => {
    return location.kind === 'memory' ? memory.load(location.address | 0, 4, true) : 0;
  };

const runningIn = ({ stacks }: World): number[] => stacks.flatMap((stack, core) => (stack.length > 0 ? core : []));

/** A step is the number of the core that moves. */
class StatementSpace implements TransitionSystem {
  readonly outcomes = new Map<string, Pick<Outcome, 'values' | 'satisfies'>>();
  readonly violations = new Map<string, StatementViolation>();
  readonly length = 1;
  /** States are numbered as they are met, and a state's number serves as its hash. */
  low = 0;
  readonly high = 0;
  work = 0;
  private readonly numbers = new Map<string, number>();
  private readonly saved: World[] = [];
  private world: World;

  constructor(
    private readonly program: Program,
    private readonly interpreter: Interpreter,
  ) {
    this.world = interpreter.start();
    this.checkNevers(this.world);
    this.identify(this.world);
  }

  take(core: number): boolean {
    const running = runningIn(this.world);
    // After a state's last step nothing needs it again, so that step may change it in place.
    const world = (this.world = core === running[0] ? this.world : cloneWorld(this.world));
    try {
      this.move(world, core, running.length === 1);
    } catch (problem) {
      if (!(problem instanceof Fault)) throw problem;
      const at = located(this.interpreter.lineOf(world, core));
      this.report({ kind: 'fault', ...at, message: `Core ${core} cannot go on: ${problem.message}.` });
      return false;
    }
    this.identify(world);
    return true;
  }

  save(): number {
    return this.saved.push(this.world);
  }

  restore(mark: number): void {
    this.saved.length = mark;
    this.world = this.saved.at(-1)!;
  }

  expand(steps: number[]): boolean {
    const running = runningIn(this.world);
    if (running.length === 0) this.record(this.world);
    steps.push(...running.reverse());
    return running.length === 0;
  }

  /** One statement that other cores can notice, and those after it that they cannot. */
  private move(world: World, core: number, isAlone: boolean): void {
    const { interpreter } = this;
    for (let steps = 0; steps < MAX_TRANSITION_STEPS && world.stacks[core]!.length > 0; steps++) {
      const isVisible = interpreter.isNextVisible(world, core);
      if (isVisible && steps > 0 && !isAlone) return;
      interpreter.step(world, core);
      if (isVisible) this.checkNevers(world);
      this.work++;
    }
  }

  private identify(world: World): void {
    if (!this.program.observesOutput) world.output = '';
    const key = keyOf(world);
    this.work += key.length;
    if (!this.numbers.has(key)) this.numbers.set(key, this.numbers.size);
    this.low = this.numbers.get(key)!;
  }

  private checkNevers(world: World): void {
    for (const { condition, text, ...at } of this.program.nevers)
      if (holds(condition, readerOf(world)))
        this.report({ kind: 'never', ...located(at), message: `A state has ${text}.` });
  }

  private report(violation: StatementViolation): void {
    this.violations.set(`${lineName(violation)} ${violation.message}`, violation);
  }

  private record(world: World): void {
    const { observed, observesOutput, question } = this.program;
    const read = readerOf(world);
    const words = observed.map((location) => [location.name, read(location) >>> 0] as const);
    const output = new TextDecoder().decode(Uint8Array.from(world.output, (character) => character.charCodeAt(0)));
    const values = { ...Object.fromEntries(words), ...(observesOutput && { output }) };
    const order = words.map(([, word]) => String((word | 0) + 2 ** 31).padStart(10, '0')).join() + output;
    this.outcomes.set(order, { values, satisfies: question && holds(question.condition, read) });
  }
}

/** The source must be C. */
export function* exploreStatements(
  source: string,
  overrides: Overrides = {},
  { maxStates = DEFAULT_STATEMENT_STATES }: { readonly maxStates?: number } = {},
): Task<StatementExploration> {
  const { program, compilation, labels } = compileAndAssemble(splitLines(source), withSources(source, overrides));
  try {
    if (!program || !compilation) throw new Unsupported('it does not compile');
    const locations = [...program.observed, ...program.nevers.flatMap(({ condition }) => locationsIn(condition))];
    if (locations.some(({ kind }) => kind === 'register')) throw new Unsupported('its conditions name a register');
    const space = new StatementSpace(program, new Interpreter(program, compilation, labels));
    const { outcomes, violations } = space;
    const driver = new DepthFirstSearch(space, { maxStates });
    driver.start();
    yield* driver.run(
      WORK_PER_SLICE,
      () => ({ phase: 'search', states: driver.states, outcomes: outcomes.size, violations: violations.size }),
      () => space.work >= MAX_WORK && driver.stop('memory'),
    );
    const complete = driver.limit === undefined;
    const sorted = [...outcomes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, outcome]) => outcome);
    return {
      status: 'searched',
      complete,
      states: driver.states,
      outcomes: sorted,
      violations: [...violations.values()],
      verdict: verdictOf(program, sorted, complete),
    };
  } catch (problem) {
    if (problem instanceof Unsupported) return { status: 'unsupported', reason: problem.message };
    throw problem;
  }
}
