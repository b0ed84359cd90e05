import type { Command } from 'commander';
import { finish } from '../../analysis';
import { MAX_TIDIED_STEPS, tidy } from '../../checks';
import {
  bootProgram,
  compareProtocols,
  COUNTER_NAMES,
  COUNTER_TITLES,
  diskImage,
  diskImageMove,
  MAX_SEED,
  Names,
  parseSchedule,
  PROTOCOL_NAMES,
  type ProtocolComparison,
  type Schedule,
  ScheduleError,
  WarningLog,
  whyRefused,
} from '../../debugger';
import { allocateStorage, type BootImage, type Machine, projectFolder } from '../../machine';
import { plural } from '../../toolchain';
import type { Origin } from '../check-text';
import { EXIT, InputError, print, report } from '../exit';
import { checkOutputFile, readBytes, saveFile } from '../files';
import { load, requireWork } from '../load';
import { type OverrideOptions, type ProjectOptions, wholeNumber, withProjectOptions } from '../options';
import { drained } from '../streams';
import { HostFolder, unsavedFiles } from './host-folder';
import { Interruption } from './interruption';
import { PrintedOutput } from './printed-output';
import { failsForall, runJson, runMessages, type RunResult, runToEnd } from './result';
import { Runner } from './runner';
import { StandardInput } from './standard-input';

interface RunOptions extends OverrideOptions, ProjectOptions {
  readonly schedule?: string;
  readonly seed?: number;
  readonly maxSteps?: number;
  readonly disk?: string;
  readonly saveDisk?: string;
  readonly files?: string;
  readonly cacheCounters?: boolean;
  readonly tidy?: boolean;
  readonly trace?: boolean;
  readonly json?: boolean;
}

function countCaches(image: BootImage, schedule: Schedule): ProtocolComparison {
  const work = compareProtocols(image, schedule);
  for (;;) {
    const { done, value } = work.next();
    if (done) return value;
  }
}

const uncounted = (comparison: ProtocolComparison): string[] =>
  PROTOCOL_NAMES.filter((protocol) => comparison[protocol] === null).map(
    (protocol) => `Nothing is counted for ${protocol}, under which the run's steps cannot be taken.`,
  );

function counterTable(comparison: ProtocolComparison): string {
  const row = (title: string, cells: readonly (string | number)[]): string =>
    `${title.padEnd(28)}${cells.map((cell) => String(cell).padStart(14)).join('')}\n`;
  const rows = COUNTER_NAMES.map((name) =>
    row(
      COUNTER_TITLES[name],
      PROTOCOL_NAMES.map((protocol) => comparison[protocol]?.[name] ?? '-'),
    ),
  );
  return row('', PROTOCOL_NAMES) + rows.join('');
}

/** The step that puts a file on the disk; none without a file. */
function diskMoves(machine: Machine, path: string | undefined): Schedule {
  if (path === undefined) return [];
  const move = diskImageMove(readBytes(path));
  if (typeof move === 'string') throw new InputError(`${path}: ${move}`);
  const problem = whyRefused(machine, move);
  if (problem !== undefined) throw new InputError(`${path}: ${problem}`);
  return [move];
}

function printText(origin: Origin, result: RunResult, output: PrintedOutput, notes: readonly string[]): void {
  const { caches } = result;
  if (caches) print(`${output.endsMidLine ? '\n' : ''}${counterTable(caches)}`);
  const messages = [...runMessages(origin, result), ...notes];
  if (messages.length > 0 && output.endsMidLine && !caches) report('');
  messages.forEach(report);
}

async function run(paths: string[], options: RunOptions): Promise<void> {
  const { json = false, saveDisk: imagePath } = options;
  const loaded = await load(paths, options);
  if (imagePath !== undefined) checkOutputFile(imagePath, loaded.inputs);
  const { scenario } = loaded;
  const { image } = loaded.program;
  const folder =
    options.files === undefined ? undefined : new HostFolder(options.files, projectFolder(image.files ?? []));
  const program = { ...loaded.program, image: { ...image, folder } };
  // V8 takes a large unshared buffer for a reason to collect garbage, which costs more than a short run.
  const machine = bootProgram(program, { storage: allocateStorage({ shared: true }) });
  const moves = [...diskMoves(machine, options.disk), ...parseSchedule(options.schedule ?? scenario.schedule)];
  if (moves.length === 0) requireWork(loaded);
  const names = new Names(program);
  const input = new StandardInput();
  const output = new PrintedOutput(json);
  machine.output.sink = (bytes, isError) => (isError ? output.addError(bytes) : output.add(bytes));
  // With nothing to save, Ctrl-C is left to end the process at once.
  const interruption = imagePath === undefined && !folder ? undefined : new Interruption();
  const signal = interruption?.signal;
  signal?.addEventListener('abort', () => input.release());
  const runner = new Runner(machine, names, moves, {
    scheduler: options.seed === undefined ? 'fair1' : 'random1',
    seed: options.seed ?? 0,
    maxSteps: options.maxSteps ?? Infinity,
    trace: options.trace === true,
    input,
    flush: () => output.flush().then(() => drained(signal)),
    signal,
    forgets: !json && !options.cacheCounters && !options.tidy,
  });
  const { player } = runner;
  const warningLog = new WarningLog(machine, names, player);
  const windUp = (saves: boolean): void => {
    input.release();
    try {
      if (saves && imagePath !== undefined) saveFile(imagePath, diskImage(machine));
      if (saves) folder?.save(machine);
    } finally {
      interruption?.release();
    }
  };
  const { stop, limit } = await runToEnd(runner)
    .finally(() => output.flush())
    .catch((error: unknown) => {
      // A schedule that does not apply is no run, and its disk must not replace an image.
      windUp(!(error instanceof ScheduleError));
      throw error;
    });
  windUp(true);

  player.cut();
  const replays = !signal?.aborted;
  const result = {
    program,
    machine,
    player,
    stop,
    violations: [...runner.violations.values()],
    warnings: warningLog.upTo(player.position),
    caches: options.cacheCounters && replays ? countCaches(program.image, player.schedule) : undefined,
    tidied: options.tidy && replays ? finish(tidy(program, player.schedule)) : undefined,
  };
  const isCutShort = stop === 'limit' || (options.tidy === true && player.position > MAX_TIDIED_STEPS);
  const isViolated = result.violations.length > 0 || failsForall(result);
  process.exitCode = isViolated ? EXIT.violation : isCutShort ? EXIT.limit : EXIT.done;

  const notes = [
    ...(stop === 'limit' && !limit && !json ? [`Stopped at the limit of ${plural(player.position, 'step')}.`] : []),
    ...(limit ? [limit] : []),
    ...(folder ? [] : unsavedFiles(machine)),
    ...(options.cacheCounters && !replays ? ['--cache-counters is skipped.'] : []),
    ...(options.tidy && !replays ? ['--tidy is skipped.'] : []),
    ...(result.caches ? uncounted(result.caches) : []),
    ...(warningLog.hasOverflowed ? [`Only the first ${result.warnings.length} warnings are listed.`] : []),
  ];
  if (json) {
    print(`${JSON.stringify(runJson(result, output.text))}\n`);
    notes.forEach(report);
  } else printText(loaded, result, output, notes);
  await interruption?.passOn();
}

export function addRunCommand(cli: Command): void {
  withProjectOptions(cli.command('run'))
    .description('follow a schedule, then let a scheduler run the program to its end')
    .option('--schedule <text>', 'the steps to take first, such as "core0*3 sb0"')
    .option('--seed <number>', 'choose steps at random, from this seed, instead of in turn', wholeNumber(0, MAX_SEED))
    .option('--max-steps <number>', 'stop after this many steps in all', wholeNumber(0))
    .option('--disk <file>', "put this image on the disk, as the schedule's first step")
    .option('--save-disk <file>', 'write the disk to this file when the run stops')
    .option('--files <folder>', 'let the program read and write the files in this folder, and no others')
    .option('--cache-counters', 'print hits, misses and bus traffic for this run under each protocol')
    .option('--tidy', 'print the same run with cores taking turns only at volatile accesses')
    .option('--trace', "print each step's sentence on standard error")
    .option('--json', 'print the result as one line of JSON')
    .action(run);
}
