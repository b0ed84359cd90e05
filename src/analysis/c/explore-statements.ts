// Every interleaving of a C program's C-IL statements: what it would do if statements were atomic and nothing were buffered.
// This file loads the compiler, so import it with `import()`.
import { compileAndAssemble } from '../../toolchain/c/build-c';
import { holds, locationsIn } from '../../toolchain/conditions/evaluate';
import type { Location, Overrides, Program } from '../../toolchain/program';
import { splitLines } from '../../toolchain/syntax/lexer';
import type { Answer, Outcome } from '../results';
import type { Task } from '../task';
import { Interpreter } from '../../toolchain/c/interpreter/interpreter';
import type { StatementExploration, StatementViolation } from './statement-results';
import { cloneWorld, Fault, keyOf, Unsupported, type World } from '../../toolchain/c/interpreter/world';

const DEFAULT_STATEMENT_STATES = 200_000;
/** Steps taken and characters of states kept. It bounds time and memory where states are large. */
const MAX_WORK = 60_000_000;
const WORK_PER_SLICE = 100_000;
/** The most steps between two states that are kept. */
const STRIDE = 10_000;

const readerOf =
  ({ memory }: World) =>
  (location: Location): number => {
    return location.kind === 'memory' ? memory.load(location.address | 0, 4, true) : 0;
  };

class Search {
  readonly seen = new Set<string>();
  readonly pending: World[] = [];
  readonly outcomes = new Map<string, Pick<Outcome, 'values' | 'satisfies'>>();
  readonly violations = new Map<string, StatementViolation>();
  work = 0;

  constructor(
    private readonly program: Program,
    private readonly interpreter: Interpreter,
  ) {
    const start = interpreter.start();
    this.checkNevers(start);
    this.reach(start);
  }

  expand(world: World): void {
    const running = world.stacks.flatMap((stack, core) => (stack.length > 0 ? core : []));
    if (running.length === 0) this.record(world);
    for (const core of running) {
      const next = core === running.at(-1) ? world : cloneWorld(world);
      try {
        this.move(next, core, running.length === 1);
      } catch (problem) {
        if (!(problem instanceof Fault)) throw problem;
        const line = this.interpreter.lineOf(next, core);
        this.report({ kind: 'fault', line, message: `Core ${core} cannot go on: ${problem.message}.` });
        continue;
      }
      this.reach(next);
    }
  }

  /** One statement that other cores can notice, and those after it that they cannot. */
  private move(world: World, core: number, isAlone: boolean): void {
    const { interpreter } = this;
    for (let steps = 0; steps < STRIDE && world.stacks[core]!.length > 0; steps++) {
      const isVisible = interpreter.isNextVisible(world, core);
      if (isVisible && steps > 0 && !isAlone) return;
      interpreter.step(world, core);
      if (isVisible) this.checkNevers(world);
      this.work++;
    }
  }

  private reach(world: World): void {
    if (!this.program.observesOutput) world.output = '';
    const key = keyOf(world);
    this.work += key.length;
    if (this.seen.has(key)) return;
    this.seen.add(key);
    this.pending.push(world);
  }

  private checkNevers(world: World): void {
    for (const { condition, text, line } of this.program.nevers)
      if (holds(condition, readerOf(world))) this.report({ kind: 'never', line, message: `A state has ${text}.` });
  }

  private report(violation: StatementViolation): void {
    this.violations.set(`${violation.line} ${violation.message}`, violation);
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

function verdictOf({ question }: Program, { outcomes }: Search, complete: boolean): Answer | undefined {
  if (!question) return undefined;
  const isExists = question.quantifier === 'exists';
  if ([...outcomes.values()].some(({ satisfies }) => satisfies === isExists)) return isExists ? 'yes' : 'no';
  return !complete ? 'unknown' : isExists ? 'no' : 'yes';
}

/** The source must be C. */
export function* exploreStatements(
  source: string,
  overrides: Overrides = {},
  { maxStates = DEFAULT_STATEMENT_STATES }: { readonly maxStates?: number } = {},
): Task<StatementExploration> {
  const { program, compilation, labels } = compileAndAssemble(splitLines(source), overrides);
  try {
    if (!program || !compilation) throw new Unsupported('it does not compile');
    const locations = [...program.observed, ...program.nevers.flatMap(({ condition }) => locationsIn(condition))];
    if (locations.some(({ kind }) => kind === 'register')) throw new Unsupported('its conditions name a register');
    const search = new Search(program, new Interpreter(program, compilation, labels));
    const { seen, pending, outcomes, violations } = search;
    for (let paused = 0; pending.length > 0 && seen.size <= maxStates && search.work < MAX_WORK;) {
      search.expand(pending.pop()!);
      if (search.work - paused < WORK_PER_SLICE) continue;
      paused = search.work;
      if (yield { phase: 'search', states: seen.size, outcomes: outcomes.size, violations: violations.size }) break;
    }
    const complete = pending.length === 0;
    return {
      status: 'searched',
      complete,
      states: seen.size,
      outcomes: [...outcomes].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, outcome]) => outcome),
      violations: [...violations.values()],
      verdict: verdictOf(program, search, complete),
    };
  } catch (problem) {
    if (problem instanceof Unsupported) return { status: 'unsupported', reason: problem.message };
    throw problem;
  }
}
