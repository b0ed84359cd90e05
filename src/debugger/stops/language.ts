// What only conditions and watchpoints need is a chunk of its own, since a plain breakpoint does without.
import type { Program } from '../../toolchain';
import type * as Extras from './extras';
import { sourceLevelOf } from './source-level';
import type { Stops } from './stops';
import type { Language } from './viewpoint';

let extras: typeof Extras | undefined;

export async function loadLanguage(): Promise<void> {
  extras ??= await import('./extras');
}

export const needLanguage = ({ breakpoints, watchpoints }: Stops): boolean =>
  watchpoints.length > 0 || breakpoints.some(({ condition }) => condition !== '');

export const loadedExtras = (): typeof Extras | undefined => extras;

export const loadedLanguageOf = (program: Program): Language | undefined =>
  extras && (sourceLevelOf(program)?.C_LANGUAGE ?? extras.ASSEMBLY_LANGUAGE);
