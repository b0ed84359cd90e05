// Gives generated tests to a student's emulator, a line each way for each test, and reports where it goes wrong.
import { spawnSync } from 'node:child_process';
import * as z from 'zod/mini';
import { complete, departures, type GeneratedTest, shrink, type Sketch, TestBench } from '../../analysis';
import { plural } from '../../toolchain';
import { InputError, print, report } from '../exit';

export interface Emulator {
  readonly command: string;
  readonly seconds: number;
}

const BATCH = 1000;
const FAILURES_SHRUNK = 10;
const FAILURES_SHOWN = 5;
const MAX_ANSWER_BYTES = 64 << 20;

const word = z.int().check(z.gte(-(2 ** 31)), z.lt(2 ** 32));
const registerFile = z.array(word).check(z.length(32));
const ANSWER = z.object({
  pc: word,
  gpr: registerFile,
  memory: z.array(z.tuple([word, word])),
  hi: z.optional(word),
  lo: z.optional(word),
  spr: z.optional(registerFile),
});

function judge(test: GeneratedTest, line: string): string[] {
  const refuse = (why: string): InputError => new InputError(`mips86: the emulator's answer to ${test.name} ${why}.`);
  let json: unknown;
  try {
    json = JSON.parse(line);
  } catch {
    throw refuse(`is not JSON: ${JSON.stringify(line.slice(0, 60))}`);
  }
  const { data, error } = ANSWER.safeParse(json);
  if (data) return departures(test.expected, data);
  throw refuse(`has no valid ${error.issues[0]!.path.join('.') || 'state'}; it needs the form of "expected"`);
}

/** For each test, how the emulator's answer departs from it. `troubles` gets how it failed after the last answer. */
function ask({ command, seconds }: Emulator, tests: readonly GeneratedTest[], troubles?: Set<string>): string[][] {
  const { stdout, error, status, signal } = spawnSync(command, {
    shell: true,
    // It is not shown what is expected, so it cannot pass by echoing the wrong field.
    input: tests.map((test) => `${JSON.stringify({ ...test, expected: undefined })}\n`).join(''),
    stdio: ['pipe', 'pipe', 'inherit'],
    encoding: 'utf8',
    timeout: 1000 * seconds,
    maxBuffer: MAX_ANSWER_BYTES,
  });
  // An emulator that was killed has left its buffered output cut off in the middle of a line.
  const answers = signal === null ? (stdout ?? '') : stdout.slice(0, stdout.lastIndexOf('\n') + 1);
  const lines = answers.split('\n').filter((line) => line.trim() !== '');
  const verdicts = tests.slice(0, lines.length).map((test, index) => judge(test, lines[index]!));
  if (lines.length > tests.length) {
    throw new InputError(`mips86: the emulator gave ${lines.length} answers to ${plural(tests.length, 'test')}.`);
  }
  const timedOut = error !== undefined && 'code' in error && error.code === 'ETIMEDOUT';
  const how = timedOut ? `took more than ${seconds} s` : `ended with ${signal ?? `status ${status}`}`;
  if (lines.length === tests.length) {
    if (status !== 0) troubles?.add(how);
    return verdicts;
  }
  throw new InputError(`mips86: the emulator ${how}, and gave no answer to ${tests[lines.length]!.name}.`);
}

function* batchesOf<T>(items: Iterable<T>): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < BATCH) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Failures of the same instructions are most likely one bug. */
const mnemonics = ({ draft }: Sketch): string => draft.operations.map(({ instruction }) => instruction.name).join();

/** Prints a few failures, shrunk, and a score for each purpose. `keep` gets those failures. True if all tests pass. */
export function testEmulator(emulator: Emulator, all: Iterable<Sketch>, keep?: (test: GeneratedTest) => void): boolean {
  const oracle = new TestBench();
  const scores = new Map<string, { passed: number; total: number }>();
  const failures = new Map<string, { sketch: Sketch; found: string[] }>();
  const troubles = new Set<string>();
  for (const batch of batchesOf(all)) {
    const tests = batch.map((sketch) => complete(sketch, oracle));
    ask(emulator, tests, troubles).forEach((found, index) => {
      const sketch = batch[index]!;
      const { passed, total } = scores.get(sketch.purpose) ?? { passed: 0, total: 0 };
      scores.set(sketch.purpose, { passed: passed + Number(found.length === 0), total: total + 1 });
      if (found.length > 0 && !failures.has(mnemonics(sketch))) failures.set(mnemonics(sketch), { sketch, found });
    });
  }
  const lengthOf = ({ sketch }: { sketch: Sketch }): number => sketch.draft.operations.length;
  const shortest = [...failures.values()].sort((a, b) => lengthOf(a) - lengthOf(b)).slice(0, FAILURES_SHRUNK);
  const shown = new Set<string>();
  for (const { sketch, found } of shortest) {
    if (shown.size === FAILURES_SHOWN) break;
    const smallest = shrink(sketch, (test) => ask(emulator, [test])[0]!.length > 0, oracle);
    if (shown.has(mnemonics(smallest))) continue;
    shown.add(mnemonics(smallest));
    const test = complete(smallest, oracle);
    const note = smallest === sketch ? test.case : `shrunk to ${plural(test.assembly.length, 'instruction')}`;
    const details = [
      ...test.assembly.map((line) => `  ${line}`),
      ...(smallest === sketch ? found : ask(emulator, [test])[0]!),
    ];
    print(`FAIL ${test.name}${note ? ` (${note})` : ''}\n${details.map((line) => `  ${line}\n`).join('')}`);
    keep?.(test);
  }
  for (const [purpose, { passed, total }] of scores) print(`${purpose}: ${passed} of ${total} pass\n`);
  for (const how of troubles) report(`mips86: warning: the emulator answered every test, but ${how}.`);
  return failures.size === 0;
}
