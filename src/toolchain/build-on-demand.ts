// Building, for the machine's Worker, which starts with the assembler alone. Other callers use `build.ts`.
import { loadPlatform } from '../machine';
import { mayUseCheckDirectives } from './assembler/directives/check-syntax';
import { buildWith, loadCompiler, mayHaveC, type OptionalParts } from './front-ends';
import { MAX_SOURCE_CHARACTERS } from './limits';
import { isLitmus } from './litmus/detect';
import type { BuildResult, Overrides } from './program';
import { splitLines } from './syntax/lexer';

const loaded: OptionalParts = {};

/** Loads what this source needs. If that fails, the build says so. `forC` loads alongside the compiler. */
export async function loadOnDemand(
  source: string,
  { language, project }: Overrides = {},
  forC?: () => Promise<void>,
): Promise<void> {
  if (source.length > MAX_SOURCE_CHARACTERS) return;
  const lines = splitLines(source);
  const load = async (): Promise<void> => {
    if (project) loaded.project ??= (await import('./project/build-project')).buildProject;
    if (/platform\s*=\s*(mars|spim)/i.test(source)) await loadPlatform({ platform: 'mars' });
    if (isLitmus(lines)) loaded.litmus ??= (await import('./litmus/build-litmus')).buildLitmus;
    else if (mayHaveC(lines, { language, project })) await Promise.allSettled([loadCompiler(), forC?.()]);
    else if (project || mayUseCheckDirectives(source))
      loaded.checks ??= (await import('./assembler/check-data')).readCheckData;
  };
  await load().catch(() => undefined);
}

export const buildOnDemand = (source: string, overrides: Overrides): BuildResult =>
  buildWith(loaded, source, overrides);
