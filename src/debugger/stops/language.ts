// The readers of conditions and places. They are a chunk of their own, since a plain breakpoint needs none.
import type { Program } from '../../toolchain/program';
import { sourceLevelOf } from './source-level';
import type { Stops } from './stops';
import type { Language } from './viewpoint';

let assembly: Language | undefined;

export async function loadLanguage(): Promise<void> {
  assembly ??= (await import('./typed-text')).ASSEMBLY_LANGUAGE;
}

export const needLanguage = ({ breakpoints, watchpoints }: Stops): boolean =>
  watchpoints.length > 0 || breakpoints.some(({ condition }) => condition !== '');

export const loadedLanguageOf = (program: Program): Language | undefined =>
  sourceLevelOf(program)?.C_LANGUAGE ?? assembly;
