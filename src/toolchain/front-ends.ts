// Chooses a source's front end. build.ts and build-on-demand.ts differ in when they load the optional parts.
import { assemble } from './assembler/assemble';
import type { readCheckData } from './assembler/check-data';
import type { buildC } from './c/build-c';
import { hintIn, isC } from './c/detect';
import type { withSetup } from './cases/set-up';
import { checkNameProblem } from './check-names';
import type { assembleForPlatform } from './choosing/choose';
import { diagnostic, type DiagnosticCode, fileStart } from './diagnostics';
import { foreignSource } from './foreign-source';
import { MAX_SOURCE_CHARACTERS } from './limits';
import type { buildLitmus } from './litmus/build-litmus';
import { isLitmus } from './litmus/detect';
import type { Mips32Dialect } from './mips32/dialect';
import type { BuildResult, Overrides } from './program';
import type { buildProject } from './project/build-project';
import { readOverride } from './settings';
import { splitLines } from './syntax/lexer';
import { notLoaded } from './wording';

/** A message for each bad `--machine key=value` or `--check NAME`. */
export function checkOverrides({ machine = [], checks = [] }: Overrides): string[] {
  return [...machine.map(readOverride), ...checks.map(checkNameProblem)].filter((result) => typeof result === 'string');
}

/** What most programs do not need, besides the C compiler. */
export interface OptionalParts {
  litmus?: typeof buildLitmus;
  checks?: typeof readCheckData;
  choosing?: typeof assembleForPlatform;
  mips32?: typeof Mips32Dialect;
  project?: typeof buildProject;
  setup?: typeof withSetup;
}

const mayNamePlatform = (source: string, { machine = [], project }: Overrides): boolean =>
  project !== undefined || [source, ...machine].some((text) => /platform\s*=/i.test(text));

/** Most lessons are, and so load nothing of the other platforms. */
export const isPlainlyMips86 = (source: string, overrides: Overrides): boolean =>
  /^[ \t]*\.(core|machine|exists|forall|never|observe|check)\s/m.test(source) && !mayNamePlatform(source, overrides);

let compiler: typeof buildC | undefined;

export async function loadCompiler(): Promise<void> {
  compiler ??= (await import('./c/build-c')).buildC;
}

export const mayHaveC = (lines: readonly string[], { language, project }: Overrides): boolean =>
  isC(lines, language) ||
  [project?.main, ...(project?.files ?? []).map(({ name }) => name)].some((name = '') => hintIn(name) === 'c');

/** Loads the C compiler if this source needs it. If that fails, `build` says so. */
export async function prepareToBuild(source: string, overrides: Overrides = {}): Promise<void> {
  if (compiler || source.length > MAX_SOURCE_CHARACTERS || !mayHaveC(splitLines(source), overrides)) return;
  await loadCompiler().catch(() => undefined);
}

const refusal = ({ fileName }: Overrides, code: DiagnosticCode, ...messages: string[]): BuildResult => ({
  diagnostics: messages.map((message) => diagnostic('error', code, fileStart(fileName), message)),
});

export function buildWith(parts: OptionalParts, source: string, overrides: Overrides): BuildResult {
  const build = (given: Overrides): BuildResult => buildText(parts, source, given);
  const { project, setup } = overrides;
  const built = project && parts.project ? parts.project(source, project, overrides, build) : build(overrides);
  return setup === undefined
    ? built
    : (parts.setup?.(built, setup) ?? refusal(overrides, 'compiler', notLoaded('The case')));
}

/**
 * Builds an assembly, litmus or C file, telling them apart by content and extension. Any text gives a program or located errors.
 * For C, the compiler must be loaded.
 */
function buildText(
  { litmus, checks, choosing, mips32 }: OptionalParts,
  source: string,
  overrides: Overrides,
): BuildResult {
  const refuse = (code: DiagnosticCode, ...messages: string[]): BuildResult => refusal(overrides, code, ...messages);
  const problems = checkOverrides(overrides);
  if (problems.length > 0) return refuse('setting', ...problems);
  if (source.length > MAX_SOURCE_CHARACTERS) {
    return refuse('limit', `This source has ${source.length} characters; the limit is ${MAX_SOURCE_CHARACTERS}.`);
  }
  if (source.includes('\0')) return refuse('foreign', 'This is a binary file, not assembly or litmus source text.');

  const lines = splitLines(source);
  if (isLitmus(lines)) return litmus?.(lines, overrides) ?? refuse('compiler', notLoaded('The litmus translator'));
  if (overrides.sources?.built.some((each) => each.isC) ?? isC(lines, overrides.language))
    return compiler?.(lines, overrides) ?? refuse('compiler', notLoaded('The C compiler'));
  const options = { readChecks: checks };
  // A program for MIPS-86 still runs if the part that chooses could not be loaded.
  const result =
    isPlainlyMips86(source, overrides) || (!choosing && !mayNamePlatform(source, overrides))
      ? assemble(lines, overrides, options)
      : (choosing?.(lines, overrides, options, mips32) ?? refuse('compiler', notLoaded('A part of the assembler')));
  const foreign = result.program ? undefined : foreignSource(lines, overrides.fileName);
  return foreign ? { diagnostics: [foreign] } : result;
}
