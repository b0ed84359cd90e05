// What a typed place means in the machine as it is now.
import {
  ASSEMBLY_LANGUAGE,
  attempt,
  C_LANGUAGE,
  hasStatements,
  type Language,
  type Reading,
  type ResolvedLocation,
  viewpointOf,
  type WatchLocation,
} from '../../debugger';
import type { Program } from '../../toolchain';
import { mirror } from '../connection/mirror';

export const languageOf = (program: Program): Language => (hasStatements(program) ? C_LANGUAGE : ASSEMBLY_LANGUAGE);

/** In C, `i` becomes `sum.i` while the core is in `sum`. */
export function qualified(text: string, program: Program, core: number): string {
  return (
    mirror.read(({ cores }) => cores[core] && languageOf(program).qualify(text, program, cores[core]))?.value ?? text
  );
}

export function locateNow({ kind, start, end, locate }: WatchLocation, core: number): Reading<ResolvedLocation> {
  if (kind === 'fixed') return { value: { address: start, physical: start, bytes: end - start } };
  const reading = mirror.read((machine) => attempt(() => locate(viewpointOf(machine, core))));
  return reading?.value ?? { problem: 'Stop the run first: this address depends on where it is.' };
}
