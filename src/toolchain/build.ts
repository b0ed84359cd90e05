// Building, with assembly, litmus files and every platform ready at once. For C, await `prepareToBuild` first.
import { mips32Platform, providePlatforms } from '../machine';
import { readCheckData } from './assembler/check-data';
import { withSetup } from './cases/set-up';
import { assembleForPlatform } from './choosing/choose';
import { buildWith } from './front-ends';
import { buildLitmus } from './litmus/build-litmus';
import { Mips32Dialect } from './mips32/dialect';
import type { BuildResult, Overrides } from './program';
import { buildProject } from './project/build-project';

providePlatforms(mips32Platform);

export const build = (source: string, overrides: Overrides = {}): BuildResult =>
  buildWith(
    {
      litmus: buildLitmus,
      checks: readCheckData,
      choosing: assembleForPlatform,
      mips32: Mips32Dialect,
      project: buildProject,
      setup: withSetup,
    },
    source,
    overrides,
  );
