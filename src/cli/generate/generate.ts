import { join } from 'node:path';
import { type Command, InvalidArgumentError, Option } from 'commander';
import {
  complete,
  DEFAULT_PLAN,
  FEATURES,
  type GeneratedTest,
  MAX_LENGTH,
  type Plan,
  type Purpose,
  PURPOSE_NAMES,
  type Sketch,
  sketches,
  TestBench,
  testImage,
  testSource,
} from '../../analysis';
import { MAX_SEED } from '../../debugger';
import { either, plural } from '../../toolchain';
import { EXIT, InputError, print, report } from '../exit';
import { makeFolder, saveFile } from '../files';
import { wholeNumber } from '../options';
import { drained } from '../streams';
import { testEmulator } from './test-emulator';

interface GenerateOptions extends Omit<Plan, 'purposes' | 'without'> {
  readonly purpose?: readonly Purpose[];
  readonly without?: Plan['without'];
  readonly only?: string;
  readonly dir?: string;
  readonly against?: string;
  readonly timeout: number;
}

function someOf<Word extends string>(words: readonly Word[]): (text: string, earlier?: Word[]) => Word[] {
  return (text, earlier = []) => {
    const given = text.split(',').map((part) => words.find((word) => word === part));
    if (given.includes(undefined)) throw new InvalidArgumentError(`Expected ${either(words)}.`);
    return [...earlier, ...(given as Word[])];
  };
}

function writeFiles(folder: string, test: GeneratedTest): void {
  makeFolder(folder);
  saveFile(join(folder, `${test.name}.s`), testSource(test));
  for (const which of ['start', 'expected'] as const)
    saveFile(join(folder, `${test.name}.${which}.hex`), testImage(test, which));
}

function* chosenSketches(options: GenerateOptions): Generator<Sketch> {
  const { purpose: purposes = PURPOSE_NAMES, without = [], only } = options;
  let count = 0;
  for (const sketch of sketches({ ...options, purposes, without })) {
    if (only !== undefined && sketch.name !== only) continue;
    count++;
    yield sketch;
  }
  if (count === 0) throw new InputError(`mips86: these options give no test${only ? ` named ${only}` : 's'}.`);
}

async function generateTests(options: GenerateOptions): Promise<void> {
  const { dir, against, timeout } = options;
  if (against !== undefined) {
    const keep = dir === undefined ? undefined : (test: GeneratedTest): void => writeFiles(dir, test);
    if (!testEmulator({ command: against, seconds: timeout }, chosenSketches(options), keep))
      process.exitCode = EXIT.violation;
    return;
  }
  const oracle = new TestBench();
  let count = 0;
  for (const sketch of chosenSketches(options)) {
    const test = complete(sketch, oracle);
    if (dir !== undefined) writeFiles(dir, test);
    else print(`${JSON.stringify(test)}\n`);
    await drained();
    count++;
  }
  if (dir !== undefined) report(`Wrote ${plural(count, 'test')} to ${dir}.`);
}

export function addGenerateCommand(cli: Command): void {
  const numeric = (name: 'length' | 'samples' | 'sequences' | 'seed', help: string, min: number, max: number): Option =>
    new Option(`--${name} <n>`, help).argParser(wholeNumber(min, max)).default(DEFAULT_PLAN[name]);
  cli
    .command('generate')
    .description('write instruction tests with their expected states, one line of JSON each')
    .option('--purpose <names>', `test only ${either(PURPOSE_NAMES)} (repeatable)`, someOf(PURPOSE_NAMES))
    .option('--without <features>', `need no ${either(FEATURES)} (repeatable)`, someOf(FEATURES))
    .addOption(numeric('length', 'the longest sequence of instructions', 1, MAX_LENGTH))
    .addOption(numeric('samples', 'tests for each case and each sequence', 1, 100))
    .addOption(numeric('sequences', 'the most sequences of one purpose and length', 1, 200_000))
    .addOption(numeric('seed', 'the same seed gives the same tests', 0, MAX_SEED))
    .option('--only <name>', 'only the test of this name')
    .option('--dir <folder>', 'write each test as an assembly file and two $readmemh images instead')
    .option('--against <command>', 'give the tests to your emulator, and judge its answers')
    .option('--timeout <seconds>', 'how long the emulator may take for 1,000 tests', wholeNumber(1, 86_400), 60)
    .action(generateTests);
}
