// Building, for the machine's Worker, which starts with the assembler alone. Other callers use `build.ts`.
import { loadPlatform } from '../machine';
import { mayUseCheckDirectives } from './assembler/directives/check-syntax';
import { isC } from './c/detect';
import { buildWith, isPlainlyMips86, loadCompiler, mayHaveC, type OptionalParts } from './front-ends';
import { MAX_SOURCE_CHARACTERS } from './limits';
import { isLitmus } from './litmus/detect';
import type { BuildResult, Overrides } from './program';
import { splitLines } from './syntax/lexer';

const loaded: OptionalParts = {};

async function loadForAssembly(source: string, overrides: Overrides): Promise<void> {
  if (overrides.project || mayUseCheckDirectives(source))
    loaded.checks ??= (await import('./assembler/check-data')).readCheckData;
  if (isPlainlyMips86(source, overrides)) return;
  const { assembleForPlatform, mayWantMips32 } = await import('./choosing/choose');
  loaded.choosing = assembleForPlatform;
  if (loaded.mips32 || !mayWantMips32(source, overrides)) return;
  const [{ Mips32Dialect }] = await Promise.all([import('./mips32/dialect'), loadPlatform({ platform: 'mars' })]);
  loaded.mips32 = Mips32Dialect;
}

/** Loads what this source needs. If that fails, the build says so. `forC` loads alongside the compiler. */
export async function loadOnDemand(
  source: string,
  overrides: Overrides = {},
  forC?: () => Promise<void>,
): Promise<void> {
  if (source.length > MAX_SOURCE_CHARACTERS) return;
  const lines = splitLines(source);
  const { project, setup } = overrides;
  const load = async (): Promise<void> => {
    if (setup !== undefined) loaded.setup ??= (await import('./cases/set-up')).withSetup;
    if (project) loaded.project ??= (await import('./project/build-project')).buildProject;
    if (isLitmus(lines)) return void (loaded.litmus ??= (await import('./litmus/build-litmus')).buildLitmus);
    if (mayHaveC(lines, overrides)) await Promise.allSettled([loadCompiler(), forC?.()]);
    // A project's files of C may all be programs of their own, which are not built.
    if (!isC(lines, overrides.language)) await loadForAssembly(source, overrides);
  };
  await load().catch(() => undefined);
}

export const buildOnDemand = (source: string, overrides: Overrides): BuildResult =>
  buildWith(loaded, source, overrides);
