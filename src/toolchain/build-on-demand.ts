// Building, for the machine's Worker, which starts with the assembler alone. Other callers use `build.ts`.
import { assemble } from './assembler/assemble';
import type { readCheckData } from './assembler/check-data';
import { mayUseCheckDirectives } from './assembler/directives/check-syntax';
import type { buildC } from './c/build-c';
import { isC, type LanguageHint } from './c/detect';
import { checkNameProblem } from './check-names';
import { diagnostic, type DiagnosticCode, fileStart } from './diagnostics';
import { foreignSource } from './foreign-source';
import { MAX_SOURCE_CHARACTERS } from './limits';
import type { buildLitmus } from './litmus/build-litmus';
import { isLitmus } from './litmus/lexer';
import type { BuildResult, Overrides } from './program';
import { readOverride } from './settings';
import { splitLines } from './syntax/lexer';
import { notLoaded } from './wording';

/** A message for each bad `--machine key=value` or `--check NAME`. */
export function checkOverrides({ machine = [], checks = [] }: Overrides): string[] {
  return [...machine.map(readOverride), ...checks.map(checkNameProblem)].filter((result) => typeof result === 'string');
}

/** What most programs do not need. */
interface OptionalParts {
  c?: typeof buildC;
  litmus?: typeof buildLitmus;
  checks?: typeof readCheckData;
}

const loaded: OptionalParts = {};

export async function loadCompiler(): Promise<void> {
  loaded.c ??= (await import('./c/build-c')).buildC;
}

/** Loads what this source needs. If that fails, the build says so. `forC` loads alongside the compiler. */
export async function loadOnDemand(source: string, language?: LanguageHint, forC?: () => Promise<void>): Promise<void> {
  if (source.length > MAX_SOURCE_CHARACTERS) return;
  const lines = splitLines(source);
  const load = async (): Promise<void> => {
    if (isLitmus(lines)) loaded.litmus ??= (await import('./litmus/build-litmus')).buildLitmus;
    else if (isC(lines, language)) await Promise.allSettled([loadCompiler(), forC?.()]);
    else if (mayUseCheckDirectives(source)) loaded.checks ??= (await import('./assembler/check-data')).readCheckData;
  };
  await load().catch(() => undefined);
}

/** Loads the C compiler if this source needs it. If that fails, `build` says so. */
export async function prepareToBuild(source: string, { language }: Overrides = {}): Promise<void> {
  if (loaded.c || source.length > MAX_SOURCE_CHARACTERS || !isC(splitLines(source), language)) return;
  await loadCompiler().catch(() => undefined);
}

/**
 * Builds an assembly, litmus or C file, telling them apart by content and extension. Any text gives a program or located errors.
 * The parts that it needs must be loaded, or `given`.
 */
export function buildOnDemand(source: string, overrides: Overrides, given?: OptionalParts): BuildResult {
  const { c, litmus, checks } = { ...loaded, ...given };
  const refuse = (code: DiagnosticCode, ...messages: string[]): BuildResult => ({
    diagnostics: messages.map((message) => diagnostic('error', code, fileStart(overrides.fileName), message)),
  });
  const problems = checkOverrides(overrides);
  if (problems.length > 0) return refuse('setting', ...problems);
  if (source.length > MAX_SOURCE_CHARACTERS) {
    return refuse('limit', `This source has ${source.length} characters; the limit is ${MAX_SOURCE_CHARACTERS}.`);
  }
  if (source.includes('\0')) return refuse('foreign', 'This is a binary file, not assembly or litmus source text.');

  const lines = splitLines(source);
  if (isLitmus(lines)) return litmus?.(lines, overrides) ?? refuse('compiler', notLoaded('The litmus translator'));
  if (isC(lines, overrides.language)) return c?.(lines, overrides) ?? refuse('compiler', notLoaded('The C compiler'));
  const result = assemble(lines, overrides, { readChecks: checks });
  const foreign = result.program ? undefined : foreignSource(lines, overrides.fileName);
  return foreign ? { diagnostics: [foreign] } : result;
}
