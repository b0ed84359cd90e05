// Building, with assembly and litmus files ready at once. For C, await `prepareToBuild` first.
import { readCheckData } from './assembler/check-data';
import { buildWith } from './front-ends';
import { buildLitmus } from './litmus/build-litmus';
import type { BuildResult, Overrides } from './program';
import { buildProject } from './project/build-project';

export const build = (source: string, overrides: Overrides = {}): BuildResult =>
  buildWith({ litmus: buildLitmus, checks: readCheckData, project: buildProject }, source, overrides);
