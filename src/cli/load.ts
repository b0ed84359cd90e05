import { withChecks } from '../checks';
import { loadJit, Machine } from '../machine';
import { build, checkOverrides, prepareToBuild, type Program } from '../toolchain';
import { pathOf } from './check-text';
import { InputError, report } from './exit';
import { adviceOnNeighbours } from './neighbours';
import { open, type Opened } from './open';
import type { OverrideOptions, ProjectOptions } from './options';

export interface Loaded extends Opened {
  readonly program: Program;
}

const hasNoCode = ({ code, text }: Program): boolean => code.length === 0 && text.length === 0;

/** Reads and assembles a file, a link or a project. Warnings are printed; errors are thrown, all in one InputError. */
export async function load(
  paths: string | readonly string[],
  options: OverrideOptions & ProjectOptions,
): Promise<Loaded> {
  const opened = await open([paths].flat(), options);
  const { name, scenario: stored } = opened;
  const scenario = {
    ...stored,
    machine: [...stored.machine, ...(options.machine ?? [])],
    checks: [...stored.checks, ...(options.check ?? [])],
  };
  const problems = checkOverrides(scenario);
  if (problems.length > 0) throw new InputError(problems.map((problem) => `mips86: ${problem}`).join('\n'));

  await Promise.all([prepareToBuild(scenario.source, scenario), loadJit()]);
  const { program, diagnostics } = withChecks(build(scenario.source, scenario));
  const messages = diagnostics.map(
    ({ file, line, column, severity, message }) =>
      `${pathOf(opened, file)}:${line}:${column}: ${severity === 'error' ? '' : `${severity}: `}${message}`,
  );
  if (program === undefined) throw new InputError([...messages, ...adviceOnNeighbours(opened, diagnostics)].join('\n'));
  messages.forEach(report);
  if (hasNoCode(program)) report(`${name}:1:1: warning: This program has no instruction.`);
  return { ...opened, scenario, program };
}

/** Refuses a program that takes no step and asks nothing, since running or exploring it would pass for a success. */
export function requireWork({ name, program }: Loaded): void {
  const { question, nevers, observed, image } = program;
  if (!hasNoCode(program) || question || nevers.length > 0 || observed.length > 0) return;
  if (Machine.boot(image).isFinal()) throw new InputError(`${name}: there is nothing to run`);
}
