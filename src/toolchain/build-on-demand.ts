// Building, for the machine's Worker, which starts with the assembler alone. Other callers use `build.ts`.
import { assemble } from './assembler/assemble';
import type { buildC } from './c/build-c';
import { isC } from './c/detect';
import { checkNameProblem } from './check-names';
import { diagnostic, type DiagnosticCode, fileStart } from './diagnostics';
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

/** The front ends besides the assembler, once they are loaded. */
const loaded: { c?: typeof buildC; litmus?: typeof buildLitmus } = {};

export async function loadCompiler(): Promise<void> {
  loaded.c ??= (await import('./c/build-c')).buildC;
}

export async function loadLitmusTranslator(): Promise<void> {
  loaded.litmus ??= (await import('./litmus/build-litmus')).buildLitmus;
}

/** Loads the C compiler if this source needs it. If that fails, `build` says so. */
export async function prepareToBuild(source: string, { language }: Overrides = {}): Promise<void> {
  if (loaded.c || source.length > MAX_SOURCE_CHARACTERS || !isC(splitLines(source), language)) return;
  await loadCompiler().catch(() => undefined);
}

/**
 * Builds an assembly, litmus or C file, telling them apart by content and extension. Any text gives a program or located errors.
 * The source's front end must be loaded.
 */
export function buildOnDemand(source: string, overrides: Overrides, litmus = loaded.litmus): BuildResult {
  const refuse = (code: DiagnosticCode, ...messages: string[]): BuildResult => ({
    diagnostics: messages.map((message) => diagnostic('error', code, fileStart(overrides.fileName), message)),
  });
  const notLoaded = (what: string): BuildResult =>
    refuse('compiler', `${what} could not be loaded. Reload the page to try again.`);
  const problems = checkOverrides(overrides);
  if (problems.length > 0) return refuse('setting', ...problems);
  if (source.length > MAX_SOURCE_CHARACTERS) {
    return refuse('limit', `This source has ${source.length} characters; the limit is ${MAX_SOURCE_CHARACTERS}.`);
  }
  if (source.includes('\0')) return refuse('foreign', 'This is a binary file, not assembly or litmus source text.');

  const lines = splitLines(source);
  if (isLitmus(lines)) return litmus?.(lines, overrides) ?? notLoaded('The litmus translator');
  if (isC(lines, overrides.language)) return loaded.c?.(lines, overrides) ?? notLoaded('The C compiler');
  const result = assemble(lines, overrides);
  const foreign = result.program ? undefined : foreignSource(lines, overrides.fileName);
  return foreign ? { diagnostics: [foreign] } : result;
}
