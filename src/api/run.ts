import { PrintedOutput, runJson, Runner, type RunSettings, runToEnd } from '../cli';
import { bootProgram, lengthOf, MAX_SEED, Names, nameStep, parseSchedule, WarningLog } from '../debugger';
import type { Program } from '../toolchain';
import { asPrinted } from './as-printed';
import { InputError, publicError, text, wholeNumber } from './input-error';
import type * as Api from './mips86';
import { addressesIn } from './project';

/** The command has no such limit, because someone can press Ctrl-C. A grader must outlive an endless loop. */
const DEFAULT_MAX_STEPS = 100_000_000;

const NEWLINE = 10;

/** Behaves as the command's standard input does when it is a file. */
function givenInput(input: string | Uint8Array): RunSettings['input'] {
  let rest = typeof input === 'string' ? new TextEncoder().encode(input) : Uint8Array.from(input);
  const take = (length = rest.indexOf(NEWLINE) + 1 || rest.length): Uint8Array | undefined => {
    const line = rest.subarray(0, length);
    rest = rest.subarray(line.length);
    return line.length === 0 ? undefined : line;
  };
  return {
    isSilent: false,
    take,
    readLine: () => Promise.resolve(take()),
    readBlock: () => Promise.resolve(take(rest.length)),
    waitForBytes: () => Promise.resolve(true),
  };
}

function addressOf(program: Program, place: string | number): number {
  const address = typeof place === 'string' ? new Map(Object.entries(addressesIn(program))).get(place) : place;
  if (address === undefined) throw new InputError(`The program has no label "${place}"`);
  if (wholeNumber('An address', address, 0, 0xffffffff) % 4 === 0) return address;
  throw new InputError(`A word's address is a multiple of 4, and that of "${place}" is not`);
}

export function startRun(program: Program, { input = '' }: Api.StartOptions = {}): Api.Run {
  const machine = bootProgram(program);
  const names = new Names(program);
  const output = new PrintedOutput(true);
  machine.output.sink = (bytes, isError) => isError || output.add(bytes);
  const settings: RunSettings = {
    scheduler: 'fair1',
    seed: 0,
    maxSteps: 0,
    trace: false,
    input: givenInput(input instanceof Uint8Array ? input : text('input', input)),
    flush: () => output.flush(),
  };
  const runner = new Runner(machine, names, [], settings);
  const { player } = runner;
  const warningLog = new WarningLog(machine, names, player);
  let previous: Promise<unknown> = Promise.resolve();

  /** `prepare` gives the number of steps that the whole run is to have at most. */
  function advance(prepare: () => number): Promise<Api.RunResult> {
    const work = async (): Promise<Api.RunResult> => {
      Object.assign(settings, { maxSteps: Math.max(prepare(), player.position) });
      const { stop } = await runToEnd(runner).finally(() => player.cut());
      const violations = [...runner.violations.values()];
      const warnings = warningLog.upTo(player.position);
      return asPrinted(runJson({ program, machine, player, stop, violations, warnings }, output.text));
    };
    const result = previous.then(work).catch((error) => Promise.reject(publicError(error) as Error));
    previous = result.catch(() => undefined);
    return result;
  }

  return {
    enabled: () => machine.enabled().map((step) => nameStep(machine, step)),
    step: (schedule, { maxSteps = DEFAULT_MAX_STEPS } = {}) =>
      advance(() => {
        const moves = parseSchedule(text('The schedule', schedule));
        const most = Math.min(wholeNumber('maxSteps', maxSteps, 0), player.position + lengthOf(moves));
        player.replace([...player.schedule, ...moves]);
        return most;
      }),
    finish: ({ seed, maxSteps = DEFAULT_MAX_STEPS } = {}) =>
      advance(() => {
        const scheduler = seed === undefined ? 'fair1' : 'random1';
        Object.assign(settings, { scheduler, seed: wholeNumber('seed', seed ?? 0, 0, MAX_SEED) });
        return wholeNumber('maxSteps', maxSteps, 0);
      }),
    readWord: (place) => machine.memory.peek(addressOf(program, place) | 0) >>> 0,
  };
}
