import { setImmediate } from 'node:timers/promises';
import { withChecks } from '../checks';
import { DEFAULT_MAX_STATES, drive, explore } from '../analysis';
import { DEFAULT_ADDRESS, explorationJson, FULL_URL, linkBaseOf } from '../cli';
import { encodeLink, formatSchedule, parseSchedule, Player, type Scenario } from '../debugger';
import { loadJit, Machine } from '../machine';
import { build, checkOverrides, type Diagnostic, prepareToBuild, type Program, textWords } from '../toolchain';
import { asPrinted } from './as-printed';
import { InputError, publicError, text, wholeNumber } from './input-error';
import type * as Api from './mips86';
import { addressesIn, filesOf } from './project';
import { startRun } from './run';

type Source = Pick<Scenario, 'source' | 'project' | 'machine' | 'checks' | 'assembly' | 'language'>;

async function search(program: Program, options: Api.ExploreOptions = {}): Promise<Api.ExploreResult> {
  const { maxStates = DEFAULT_MAX_STATES, first, signal } = options;
  const task = explore(program, { maxStates: wholeNumber('maxStates', maxStates, 1), first });
  const exploration = await drive(task, { isCancelled: () => signal?.aborted === true, pause: () => setImmediate() });
  return asPrinted(explorationJson(program, exploration));
}

function linkTo(given: Source, program: Program, options: Api.LinkOptions = {}): string {
  const { schedule = '', base = DEFAULT_ADDRESS } = options;
  const address = linkBaseOf(String(base));
  if (address === undefined) throw new InputError(`base must be ${FULL_URL}`);
  try {
    const player = new Player(Machine.boot(program.image), parseSchedule(text('schedule', schedule)));
    player.follow(Infinity);
    const place = { schedule: formatSchedule(player.schedule), position: player.length };
    const fresh = options.schedule === undefined || undefined;
    return address + encodeLink({ ...given, ...place, fresh, assembly: program.c?.assembly });
  } catch (error) {
    throw publicError(error);
  }
}

function publicDiagnostic({ severity, code, file, line, column, message }: Diagnostic): Api.Diagnostic {
  return { severity, code, ...(file && { file }), line, column, message };
}

export async function buildProgram(given: Source): Promise<Api.Program> {
  const problems = checkOverrides(given);
  if (problems.length > 0) throw new InputError(problems.join('\n'));
  await Promise.all([prepareToBuild(given.source, given), loadJit()]);
  const { program, diagnostics: found } = withChecks(build(given.source, given));
  const diagnostics = found.map(publicDiagnostic);
  if (program === undefined) {
    const errors = diagnostics.filter(({ severity }) => severity === 'error');
    throw new InputError(
      errors
        .map(({ file, line, column, message }) => `${file ? `${file}:` : ''}${line}:${column}: ${message}`)
        .join('\n'),
      diagnostics,
    );
  }
  return {
    source: given.source,
    files: filesOf(given.project),
    warnings: diagnostics,
    words: textWords(program),
    labels: addressesIn(program),
    start: (options) => startRun(program, options),
    explore: (options) => search(program, options),
    link: (options) => linkTo(given, program, options),
  };
}
