// Building, with assembly and litmus files ready at once. For C, await `prepareToBuild` first.
import { readCheckData } from './assembler/check-data';
import { buildOnDemand } from './build-on-demand';
import { buildLitmus } from './litmus/build-litmus';
import type { BuildResult, Overrides } from './program';

export const build = (source: string, overrides: Overrides = {}): BuildResult =>
  buildOnDemand(source, overrides, { litmus: buildLitmus, checks: readCheckData });

export { checkOverrides, loadCompiler, prepareToBuild } from './build-on-demand';
