// Runs the student's program on one case.
import type { Task, Workspace } from '../../analysis';
import {
  bootProgram,
  findingsMet,
  formatSchedule,
  Names,
  Player,
  standstillViolations,
  storageFullMessage,
  type Violation,
  violationsIn,
  WarningLog,
  watchForViolations,
} from '../../debugger';
import { GPR, type Machine, platformOf, StorageFullError } from '../../machine';
import {
  lineName,
  type Located,
  located,
  plural,
  type Program,
  readCaseStatements,
  setUpCase,
  SourceError,
} from '../../toolchain';
import { type Case, setupOf } from '../format/cases';
import { compare, type Comparison, type Ending } from './expectations';

export interface CaseResult extends Located {
  readonly title: string;
  readonly isSecret: boolean;
  readonly passed: boolean;
  /** What it gives the program, as `Overrides.setup`. */
  readonly given: string;
  readonly steps: number;
  /** With a problem, their actual values are those at which the run stopped. */
  readonly comparisons: readonly Comparison[];
  /** Why the run did not end as it should. */
  readonly problem?: string;
  /** The steps to the problem, unless that is a limit. */
  readonly schedule?: string;
  /** They fail no case. */
  readonly warnings: readonly string[];
}

type Problem = Pick<CaseResult, 'problem' | 'line' | 'file' | 'schedule'>;

/** Short, since one step can take a tenth of a second. */
const SLICE = 100;
/** A case's steps take far less, unless they are services that move megabytes. */
const TIME = { baseMs: 5000, msPerStep: 0.02 };
/** Beyond the length of the expected text. */
const SPARE_OUTPUT_BYTES = 64 * 1024;
const MAX_WARNINGS = 3;

/** Ends a run from within a step, since one slice of steps could print gigabytes. */
class FloodError extends Error {}

/** It depends on the computer, so it neither passes nor fails a case. */
export class OvertimeError extends Error {}

const problemOf = ({ message, line, file }: Violation): Problem => ({ problem: message, line, file });

function problemAtRest(machine: Machine, names: Names): Problem | undefined {
  // A check vouches for nothing once a premise is broken.
  const [violation] = [...violationsIn(machine, names), ...standstillViolations(machine), ...findingsMet(machine)];
  if (violation) return problemOf(violation);
  const { called, image } = names.program;
  const core = machine.cores[0]!;
  const [, link = 0] = image.cores[0]!.registers.findLast(([id]) => id === GPR.ra)!;
  if (!machine.isFinal() || called === undefined || (core.pc === (link | 0) && !core.hasExited)) return undefined;
  const span = names.spanAt(core.hasExited ? core.pc - 4 : core.pc);
  const how = core.hasExited
    ? 'It ends the whole program'
    : span
      ? 'It jumps to itself for ever'
      : 'It runs past the end of the code';
  const problem = `The function ${called} does not return. ${how}${span ? ` on ${lineName(span)}` : ''}.`;
  return { problem, ...located(span) };
}

function* problemOfRun(machine: Machine, names: Names, player: Player, limit: number): Task<Problem | undefined> {
  const watch = watchForViolations(machine, names, () => true);
  let msLeft = TIME.baseMs + limit * TIME.msPerStep;
  try {
    while (player.position < limit) {
      if (msLeft < 0) throw new OvertimeError();
      const started = Date.now();
      const end = player.run('fair1', 0, Math.min(SLICE, limit - player.position), watch);
      msLeft -= Date.now() - started;
      if (end === 'rest' && !machine.isFinal() && !machine.input.isClosed) player.supply({ kind: 'eof', count: 1 });
      else if (end !== 'limit') break;
      if (yield { phase: 'replay', states: 0, outcomes: 0, violations: 0 }) break;
    }
  } catch (error) {
    if (error instanceof FloodError) return { problem: 'It prints far more than is expected, so it was stopped.' };
    if (error instanceof StorageFullError) return { problem: storageFullMessage(error) };
    throw error;
  }
  const problem = problemAtRest(machine, names);
  if (problem) return { ...problem, schedule: formatSchedule(player.schedule) };
  if (machine.isFinal()) return undefined;
  const span = names.spanAt(machine.cores[0]!.pc);
  const place = span ? ` It is on ${lineName(span)} by then.` : '';
  const steps = plural(player.position, 'step');
  return { problem: `It has not ended after ${steps}.${place}`, ...located(span) };
}

export function* runCase(built: Program, each: Case, workspace: Workspace): Task<CaseResult> {
  const { title, isSecret, limit } = each;
  const result = { title, isSecret, passed: false, given: setupOf(each), steps: 0, comparisons: [], warnings: [] };
  try {
    const program = setUpCase(built, readCaseStatements(each.given));
    const machine = bootProgram(program, { storage: workspace.replay });
    const names = new Names(program);
    const player = new Player(machine);
    const log = new WarningLog(machine, names, player);
    const printed: number[] = [];
    let room = each.expected.reduce((sum, { text }) => sum + 4 * text.length, SPARE_OUTPUT_BYTES);
    machine.output.sink = (bytes, isError) => {
      room -= bytes.length;
      if (room < 0) throw new FloodError();
      if (!isError) for (const byte of bytes) printed.push(byte);
    };
    const problem = yield* problemOfRun(machine, names, player, limit);
    const files = machine.host?.equipment?.files;
    const fileNamed: Ending['fileNamed'] = (name) =>
      files?.written().some((file) => file.name === name) ? files.bytesOf(name) : undefined;
    const ending = { core: machine.cores[0]!, names, output: Uint8Array.from(printed), fileNamed };
    const comparisons = readCaseStatements(each.expected).map((statement) => compare(statement, ending));
    const passed = problem === undefined && comparisons.every((comparison) => comparison.passed);
    const warnings = log.upTo(Infinity).map(({ message }) => message);
    return {
      ...result,
      ...problem,
      passed,
      steps: player.position,
      comparisons,
      warnings: warnings.slice(0, MAX_WARNINGS),
    };
  } catch (error) {
    if (!(error instanceof SourceError)) throw error;
    return { ...result, problem: error.message };
  }
}

const blankCore = ({ image }: Program): Ending['core'] => ({
  registers: { count: platformOf(image.config).registerCount, get: () => 0 },
  view: () => 0,
  exitCode: 0,
});

/** Throws a SourceError, at its place in the lesson, if the case cannot be run on this program. */
export function checkCase(built: Program, { given, expected }: Case): void {
  const program = setUpCase(built, readCaseStatements(given));
  const ending = { core: blankCore(program), names: new Names(program), output: new Uint8Array() };
  for (const statement of readCaseStatements(expected)) compare(statement, ending);
}
