import { existsSync } from 'node:fs';
import { withChecks } from '../checks';
import { looksLikeLink, openFile, type Scenario } from '../debugger';
import { loadJit, Machine } from '../machine';
import { build, checkOverrides, prepareToBuild, type Program } from '../toolchain';
import { InputError, report } from './exit';
import { readBytes } from './files';
import type { OverrideOptions } from './options';

export interface Loaded {
  /** What messages call it: the path, or `link`. */
  readonly name: string;
  readonly scenario: Scenario;
  readonly program: Program;
}

/** A file of that name wins. A URL without a fragment counts, so that it gets a message about links. */
export const isLinkArgument = (argument: string): boolean =>
  (looksLikeLink(argument) || /^https?:\/\//.test(argument)) && !existsSync(argument);

async function scenarioOfFile(path: string): Promise<Scenario> {
  const contents = await openFile(readBytes(path), path);
  if ('error' in contents) throw new InputError(`${path}:${contents.line}:${contents.column}: ${contents.error}`);
  return contents.scenario;
}

async function scenarioOfLink(link: string): Promise<Scenario> {
  const found = (await import('../debugger/sharing/links-in-text')).linkOf(link);
  if ('problem' in found) throw new InputError(`link: ${found.problem}`);
  return found.scenario;
}

const hasNoCode = ({ code, text }: Program): boolean => code.length === 0 && text.length === 0;

/** Reads and assembles a file or a link. Warnings are printed; errors are thrown, all in one InputError. */
export async function load(argument: string, options: OverrideOptions): Promise<Loaded> {
  const isLink = isLinkArgument(argument);
  const name = isLink ? 'link' : argument;
  const stored = await (isLink ? scenarioOfLink(argument) : scenarioOfFile(argument));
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
      `${file || name}:${line}:${column}: ${severity === 'warning' ? 'warning: ' : ''}${message}`,
  );
  if (program === undefined) throw new InputError(messages.join('\n'));
  messages.forEach(report);
  if (hasNoCode(program)) report(`${name}:1:1: warning: This program has no instruction.`);
  return { name, scenario, program };
}

/** Refuses a program that takes no step and asks nothing, since running or exploring it would pass for a success. */
export function requireWork({ name, program }: Loaded): void {
  const { question, nevers, observed, image } = program;
  if (!hasNoCode(program) || question || nevers.length > 0 || observed.length > 0) return;
  if (Machine.boot(image).isFinal()) throw new InputError(`${name}: there is nothing to run`);
}
