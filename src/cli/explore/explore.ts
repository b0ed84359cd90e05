import { type Command, Option } from 'commander';
import {
  DEFAULT_MAX_STATES,
  DEFAULT_SAMPLE_STEPS,
  type Exploration,
  explore,
  type Findings,
  fix,
  follow,
  MAX_WORKERS,
  sample,
  type StatementExploration,
  statementLines,
  type Task,
  Workspace,
} from '../../analysis';
import {
  type LoggedWarning,
  MAX_SEED,
  Names,
  parseSchedule,
  Player,
  storageFullMessage,
  WarningLog,
} from '../../debugger';
import { Machine, StorageFullError } from '../../machine';
import { herdBlock, plural, type Program } from '../../toolchain';
import { warningLine } from '../check-text';
import { EXIT, type ExitStatus, InputError, print, report } from '../exit';
import { load, type Loaded, requireWork } from '../load';
import { isLinkArgument } from '../open';
import { type OverrideOptions, type ProjectOptions, wholeNumber, withProjectOptions } from '../options';
import { drained, StreamError } from '../streams';
import { Foreground } from './progress';
import { explorationJson, findingsJson } from './result';
import { caveats, explorationLines, fixLines, samplingLines, violationLines } from './text';
import { poolOf } from './worker-pool';

interface ExploreOptions extends OverrideOptions, ProjectOptions {
  readonly json?: boolean;
  readonly maxStates?: number;
  readonly workers?: number;
  readonly first?: boolean;
  readonly reduce: boolean;
  readonly sample?: number;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly fix?: boolean;
}

interface Session {
  readonly options: ExploreOptions;
  readonly workspace: Workspace;
  readonly foreground: Foreground;
}

const printLines = (lines: readonly string[]): void => print(`${lines.join('\n')}\n`);

function statusOf({ question, litmus }: Program, { violations, verdict }: Findings, isCutShort: boolean): ExitStatus {
  const forallFails = question?.quantifier === 'forall' && verdict === 'no' && !litmus;
  if (violations.length > 0 || forallFails) return EXIT.violation;
  return isCutShort ? EXIT.limit : EXIT.done;
}

function printLitmus(loaded: Loaded, exploration: Exploration): void {
  const { name, program } = loaded;
  // herd7's block cannot say that it is incomplete: its `No` and `Never` would be read as proof.
  if (!exploration.complete) return printLines(explorationLines(loaded, program, exploration));
  printLines([herdBlock(program, exploration.outcomes)]);
  for (const line of violationLines(loaded, exploration)) report(line);
  for (const text of caveats(program, exploration)) report(`${name}: ${text}`);
}

/** With one core there is no interleaving to compare. */
async function searchStatements(
  { program, scenario }: Loaded,
  { maxStates, first }: ExploreOptions,
  foreground: Foreground,
): Promise<StatementExploration | undefined> {
  if (!program.c || program.image.config.cores === 1 || first || foreground.isInterrupted) return undefined;
  const { exploreStatements } = await import('../../analysis/c/explore-statements');
  return foreground.run(exploreStatements(scenario.source, scenario, { maxStates }));
}

/** A search collects no warnings, so the run to the first finding is replayed to learn of bad numbers in `.input`. */
function* inputWarnings(program: Program, findings: Findings, workspace: Workspace): Task<LoggedWarning[]> {
  const schedule = (findings.violations[0] ?? findings.outcomes[0])?.schedule;
  if (program.image.input.length === 0 || schedule === undefined) return [];
  const machine = Machine.boot(program.image, { storage: workspace.replay });
  const player = new Player(machine, parseSchedule(schedule));
  const log = new WarningLog(machine, new Names(program), player);
  yield* follow(player);
  return log.upTo(player.position).filter(({ rule }) => rule === 'READ-INTEGER');
}

async function warnOfInput(loaded: Loaded, findings: Findings, session: Session): Promise<void> {
  const warnings = await session.foreground.run(inputWarnings(loaded.program, findings, session.workspace));
  for (const warning of warnings) report(warningLine(loaded, warning));
}

async function searchFile(loaded: Loaded, session: Session): Promise<ExitStatus> {
  const { options, workspace, foreground } = session;
  const { name, program, scenario } = loaded;
  const search = { maxStates: options.maxStates, reduce: options.reduce, workspace, pool: poolOf(options.workers) };
  const witnesses = options.json === true || !program.litmus || ((finding: object) => 'kind' in finding);
  const exploration = await foreground.run(explore(program, { ...search, first: options.first, witnesses }));
  if (!options.json && program.litmus) printLitmus(loaded, exploration);
  else if (!options.json) printLines(explorationLines(loaded, program, exploration));
  await warnOfInput(loaded, exploration, session);

  const statements = await searchStatements(loaded, options, foreground);
  if (statements && !options.json) printLines(statementLines(program, exploration, statements));

  const input = { source: scenario.source, overrides: scenario, program, exploration };
  const fixed = options.fix ? await foreground.run(fix(input, search)) : undefined;
  if (options.json) {
    printLines([JSON.stringify({ file: name, ...explorationJson(program, exploration), statements, fix: fixed })]);
  } else if (fixed) printLines(fixLines(fixed));
  // The search itself says so if it was interrupted, but what follows it can be too.
  if (foreground.isInterrupted && exploration.complete)
    report(`${name}: interrupted after the search, so parts of its report are missing`);
  const isCutShort = !exploration.complete || fixed?.status === 'incomplete' || foreground.isInterrupted;
  return statusOf(program, exploration, isCutShort);
}

async function sampleFile(loaded: Loaded, runs: number, session: Session): Promise<ExitStatus> {
  const { name, program } = loaded;
  const { options, workspace, foreground } = session;
  const { seed, maxSteps, first } = options;
  const sampling = await foreground.run(sample(program, { runs, seed, maxSteps, first, workspace }));
  const { unfinished, filtered } = sampling;
  const tally = { runs: sampling.runs, unfinished, filtered };
  const json = { file: name, complete: false, states: 0, ...findingsJson(program, sampling), ...tally };
  printLines(options.json ? [JSON.stringify(json)] : samplingLines(loaded, program, sampling));
  await warnOfInput(loaded, sampling, session);
  return statusOf(program, sampling, sampling.runs < runs || unfinished > 0 || foreground.isInterrupted);
}

async function exploreFile(file: string, session: Session): Promise<ExitStatus> {
  const { options } = session;
  try {
    const loaded = await load(file, options);
    requireWork(loaded);
    if (loaded.scenario.schedule.trim() !== '')
      report(
        `${loaded.name}: note: its steps, typed input and edits are left out; the search begins at the program's start`,
      );
    return await (options.sample === undefined
      ? searchFile(loaded, session)
      : sampleFile(loaded, options.sample, session));
  } catch (error) {
    if (error instanceof StorageFullError) {
      report(`${file}: ${storageFullMessage(error)}`);
      return EXIT.limit;
    }
    if (!(error instanceof InputError)) throw error;
    report(error.message);
    return EXIT.badInput;
  }
}

function notExplored(files: readonly string[], done: number): string {
  const next = files[done]!;
  const from = isLinkArgument(next) ? 'a link' : next;
  return `${files.length - done} of ${plural(files.length, 'file')} not explored, from ${from} on`;
}

/** The status is kept up to date, since a closed output can end the work at any point. */
async function exploreFiles(files: readonly string[], options: ExploreOptions): Promise<void> {
  if (options.sample === undefined && (options.seed ?? options.maxSteps) !== undefined) {
    throw new InputError('mips86: --seed and --max-steps belong to --sample; a full search needs neither');
  }
  const foreground = new Foreground();
  const session = { options, workspace: new Workspace(), foreground };
  let done = 0;
  try {
    for (; done < files.length && !foreground.isInterrupted; done++) {
      const status = await exploreFile(files[done]!, session);
      process.exitCode ||= status;
      await drained(foreground.signal);
      await foreground.pause();
    }
  } catch (error) {
    if (error instanceof StreamError && files.length > 1) error.message += `, with ${notExplored(files, done)}`;
    throw error;
  } finally {
    foreground.release();
  }
  if (done === files.length) return;
  report(`mips86: interrupted, with ${notExplored(files, done)}`);
  process.exitCode ||= EXIT.limit;
}

export function addExploreCommand(program: Command): void {
  withProjectOptions(program.command('explore'), 'source files, folders or links, each searched by itself')
    .description('find every outcome and violation of each file, over all interleavings')
    .option('--max-states <number>', `stop after this many states (default: ${DEFAULT_MAX_STATES})`, wholeNumber(1))
    .option(
      '--workers <number>',
      'share a large search between this many threads (default: 1)',
      wholeNumber(1, MAX_WORKERS),
    )
    .option('--first', 'stop at the first violation')
    .option('--no-reduce', 'search every state of the machine, one step at a time')
    .option('--fix', 'find the fewest mfence instructions that remove what only TSO allows')
    .addOption(
      new Option('--sample <runs>', 'make this many random runs instead, and count their outcomes')
        .argParser(wholeNumber(1))
        .conflicts(['fix', 'maxStates', 'reduce', 'workers']),
    )
    .option('--seed <number>', 'the seed of --sample (default: 0)', wholeNumber(0, MAX_SEED))
    .option(
      '--max-steps <number>',
      `the limit on each run of --sample (default: ${DEFAULT_SAMPLE_STEPS})`,
      wholeNumber(1),
    )
    .option('--json', 'print one line of JSON for each file')
    .action(exploreFiles);
}
