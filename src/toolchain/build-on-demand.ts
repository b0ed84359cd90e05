// Building, for the machine's Worker, which starts with the assembler alone. Other callers use `build.ts`.
import { assemble } from './assembler/assemble';
import type { buildC } from './c/build-c';
import { isC } from './c/detect';
import { checkNameProblem } from './check-names';
import { FILE_START } from './diagnostics';
import { foreignSource } from './foreign-source';
import { MAX_SOURCE_CHARACTERS } from './limits';
import type { buildLitmus } from './litmus/build-litmus';
import { isLitmus } from './litmus/lexer';
import type { BuildResult, Overrides } from './program';
import { readOverride } from './settings';
import { splitLines } from './syntax/lexer';

/** A message for each bad `--machine key=value` or `--check NAME`. */
export function checkOverrides({ machine = [], checks = [] }: Overrides): string[] {
  return [...machine.map(readOverride), ...checks.map(checkNameProblem)].filter((result) => typeof result === 'string');
}

function refuse(messages: readonly string[]): BuildResult {
  return { diagnostics: messages.map((message) => ({ severity: 'error', ...FILE_START, message })) };
}

/** The languages besides assembly, as far as they are loaded. */
export const frontEnds: { c?: typeof buildC; litmus?: typeof buildLitmus } = {};

export async function loadCompiler(): Promise<void> {
  frontEnds.c ??= (await import('./c/build-c')).buildC;
}

/** Loads the C compiler if this source needs it. If that fails, `build` says so. */
export async function prepareToBuild(source: string, { language }: Overrides = {}): Promise<void> {
  if (frontEnds.c || source.length > MAX_SOURCE_CHARACTERS || !isC(splitLines(source), language)) return;
  await loadCompiler().catch(() => undefined);
}

const notLoaded = (what: string): BuildResult => refuse([`${what} could not be loaded. Reload the page to try again.`]);

/**
 * Builds an assembly, litmus or C file, telling them apart by content and extension. Any text gives a program or located errors.
 * The source's front end must be loaded.
 */
export function build(source: string, overrides: Overrides = {}): BuildResult {
  const problems = checkOverrides(overrides);
  if (problems.length > 0) return refuse(problems);
  if (source.length > MAX_SOURCE_CHARACTERS) {
    return refuse([`This source has ${source.length} characters; the limit is ${MAX_SOURCE_CHARACTERS}.`]);
  }
  if (source.includes('\0')) return refuse(['This is a binary file, not assembly or litmus source text.']);

  const lines = splitLines(source);
  if (isLitmus(lines)) return frontEnds.litmus?.(lines, overrides) ?? notLoaded('The litmus translator');
  if (isC(lines, overrides.language)) return frontEnds.c?.(lines, overrides) ?? notLoaded('The C compiler');
  const result = assemble(lines, overrides);
  const foreign = result.program ? undefined : foreignSource(lines);
  return foreign ? { diagnostics: [foreign] } : result;
}
